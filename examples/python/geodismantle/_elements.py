"""The nodes or the edges of a network, and the user's values for them in any form."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._files import FileSource
from ._network import NO_ID, Network, counted
from ._sources import Column, is_instance

Values: TypeAlias = str | Mapping[Any, Any] | Callable[..., Any] | ArrayLike
Floats: TypeAlias = NDArray[np.float64]


def looked_up(table: Any, *keys: Any) -> Any:
    for key in keys:
        if key in table:
            return table[key]
    try:
        return table[keys[0]]  # A defaultdict has what it does not contain.
    except KeyError:
        return None


def is_keyed(values: object) -> bool:
    return isinstance(values, Mapping) or is_instance(values, "pandas", "Series")


def as_mapping(keyed: Any) -> Mapping[Any, Any]:
    return keyed if isinstance(keyed, Mapping) else dict(keyed.items())


def as_column(values: Any, keyword: str) -> NDArray[Any]:
    column = np.asarray(values)
    if column.ndim == 0:
        raise TypeError(
            f"{keyword} must be an attribute's name, a dict, an array or a callable, "
            f"not {type(values).__name__}"
        )
    return column


class Nodes:
    """The nodes of a network, as things to give values to."""

    kind = "node"

    def __init__(self, network: Network) -> None:
        self.network = network

    def name(self, place: int) -> str:
        return f"node {self.network.nodes[place]!r}"

    def is_by_row(self, given: Any) -> bool:
        """The index of a Series always names nodes."""
        return False

    def values(self, given: Any, keyword: str) -> Column:
        network = self.network
        if isinstance(given, str):
            return attribute(network._source.node_attribute(given), self.kind, given)
        if is_keyed(given):
            table = as_mapping(given)
            return [looked_up(table, node) for node in network.nodes]
        if callable(given):
            return [given(node) for node in network.nodes]
        return network._by_node(as_column(given, keyword), keyword)

    def ids(self, elements: list[Any], place: str) -> NDArray[np.uint32]:
        return np.array([self.network._node_id(node, place) for node in elements], np.uint32)

    def count(self) -> int:
        return self.network._graph.node_count()

    def by_id(self, values: Floats) -> Floats:
        return values


class Edges:
    """The same for the listed edges. Self-loops need no values, and parallel ones add up."""

    kind = "edge"

    def __init__(self, network: Network) -> None:
        self.network = network
        self.places = np.flatnonzero(network._edge_ids != NO_ID)

    def name(self, place: int) -> str:
        return f"edge {self.network._own_edges(self.places[place:place + 1])[0]!r}"

    def is_by_row(self, given: Any) -> bool:
        """Whether it is a Series whose index names rows of a table, and not pairs of nodes."""
        is_series = is_instance(given, "pandas", "Series")
        return is_series and not isinstance(next(iter(given.index), 0), tuple)

    def in_sequence(self, given: Any, keyword: str) -> NDArray[Any]:
        source = self.network._source
        if isinstance(source, FileSource):
            raise TypeError(f"for a file, {keyword} must be a column's name, a dict or a callable")
        if self.is_by_row(given):
            rows = list(range(len(given)) if source.index is None else source.index)
            if list(given.index) != rows:
                if not given.index.is_unique or not set(rows) <= set(given.index):
                    raise ValueError(f"the index of {keyword} does not match the rows of the edges")
                given = given.loc[rows]
        return as_column(given, keyword)

    def values(self, given: Any, keyword: str) -> Column:
        if is_keyed(given) and not self.is_by_row(given):
            table = as_mapping(given)
            return [
                looked_up(table, (u, v, *key), (v, u, *key), (u, v), (v, u))
                for u, v, *key in self.network._own_edges(self.places)
            ]
        if callable(given):
            return [given(u, v) for u, v, *_ in self.network._own_edges(self.places)]
        listed = (
            attribute(self.network._source.edge_attribute(given), self.kind, given)
            if isinstance(given, str)
            else self.in_sequence(given, keyword)
        )
        if len(listed) != len(self.network._edge_ids):
            raise ValueError(
                f"{keyword} has {len(listed)} rows for "
                f"{counted(len(self.network._edge_ids), 'edge')}"
            )
        return (
            listed[self.places]
            if isinstance(listed, np.ndarray)
            else [listed[i] for i in self.places]
        )

    def ids(self, elements: list[Any], place: str) -> NDArray[np.uint32]:
        return self.network._ids_of_edges(elements, place)

    def count(self) -> int:
        return self.network._graph.edge_count()

    def by_id(self, values: Floats) -> Floats:
        return np.bincount(self.network._edge_ids[self.places], values, self.count()).astype(
            np.float64
        )


def attribute(values: Column | None, kind: str, name: str) -> Column:
    if values is None:
        raise ValueError(f"the {kind}s have no attribute {name!r}; a string always names one")
    return values


Elements: TypeAlias = Nodes | Edges
