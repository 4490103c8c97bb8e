"""Values by node or by edge, from a dict or a pandas Series, which may repeat a key."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._sources import is_instance, is_missing


def is_keyed(values: object) -> bool:
    return isinstance(values, Mapping) or is_instance(values, "pandas", "Series")


def turned(edge: tuple[Any, ...]) -> tuple[Any, ...]:
    return (edge[1], edge[0], *edge[2:])


def are_alike(first: Any, second: Any) -> bool:
    if np.ndim(first) == np.ndim(second) == 0 and (is_missing(first) or is_missing(second)):
        return is_missing(first) and is_missing(second)
    return np.array_equal(first, second)


class Keyed:
    """It never lets one of two different values for an element win in silence."""

    def __init__(self, given: Any, keyword: str) -> None:
        self.given, self.keyword = given, keyword
        self.lists: dict[Any, list[Any]] = {}
        if not isinstance(given, Mapping):
            for key, value in given.items():
                self.lists.setdefault(key, []).append(value)

    def entries(self, key: Any) -> list[Any]:
        if isinstance(self.given, Mapping):
            return [self.given[key]] if key in self.given else []
        return self.lists.get(key, [])

    def default(self, key: Any) -> Any:
        """A defaultdict has what it does not contain."""
        try:
            return self.given[key] if isinstance(self.given, Mapping) else None
        except KeyError:
            return None

    def agreed(self, entries: list[Any], kind: str, key: Any) -> Any:
        for other in entries[1:]:
            if not are_alike(entries[0], other):
                raise ValueError(
                    f"{self.keyword} has both {entries[0]!r} and {other!r} for the {kind} {key!r}; "
                    "keep the one that you mean, or add them up"
                )
        return entries[0] if entries else self.default(key)

    def of_nodes(self, nodes: list[Any]) -> list[Any]:
        return [self.agreed(self.entries(node), "node", node) for node in nodes]

    def of_link(self, spellings: list[Any]) -> Any:
        """By the first way of naming it that has an entry."""
        spelling = next(filter(self.entries, spellings), spellings[0])
        return self.agreed(self.entries(spelling), "link", spelling)

    def of_edges(self, edges: list[tuple[Any, ...]], ids: list[int]) -> list[Any]:
        """Edges with the same id are parallel. An entry with the key of one is for that alone."""
        names = [
            edge if len(edge) == 2 or self.entries(edge) or self.entries(turned(edge)) else edge[:2]
            for edge in edges
        ]
        groups: dict[Any, list[int]] = {}
        for place, (name, number) in enumerate(zip(names, ids)):
            groups.setdefault((number, *name[2:]), []).append(place)
        values: list[Any] = [None] * len(edges)
        for places in groups.values():
            found = self.of_copies([names[place] for place in places], edges[places[0]])
            for place, value in zip(places, found):
                values[place] = value
        return values

    def of_copies(self, copies: list[tuple[Any, ...]], first: tuple[Any, ...]) -> list[Any]:
        """An entry for each copy, or else one for each direction, or one for all."""
        forward, backward = self.entries(copies[0]), self.entries(turned(copies[0]))
        if len(forward) + len(backward) == len(copies):
            return forward + backward
        if forward and backward and turned(copies[0]) in copies:
            each_way = {edge: self.agreed(self.entries(edge), "edge", edge) for edge in set(copies)}
            return [each_way[edge] for edge in copies]
        return [self.agreed(forward + backward, "edge", first)] * len(copies)
