"""The nodes or the edges of a network, and the user's values for them in any form."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._files import FileSource
from ._keyed import Keyed, is_keyed
from ._network import NO_ID, Network, counted
from ._packages import is_property_map, property_values
from ._sources import Column, as_list, is_instance, unmasked

Values: TypeAlias = str | Mapping[Any, Any] | Callable[..., Any] | ArrayLike
Floats: TypeAlias = NDArray[np.float64]


def is_listing(given: object) -> bool:
    """The selections of igraph have items, but no `__iter__`."""
    is_selection = any(is_instance(given, "igraph", name) for name in ("VertexSeq", "EdgeSeq"))
    return is_selection or isinstance(given, Iterable)


def in_own_terms(item: Any, place: str, network: Network) -> Any:
    """The node or the pair that a vertex or an edge of igraph stands for."""
    is_vertex = is_instance(item, "igraph", "Vertex")
    if not is_vertex and not is_instance(item, "igraph", "Edge"):
        return item
    nodes = network._nodes_by_id
    if network._source.edge_indices is None or item.graph.vcount() != len(nodes):
        raise ValueError(f"{place} selects from another graph; give the nodes themselves")
    return nodes[item.index] if is_vertex else (nodes[item.source], nodes[item.target])


def listed(elements: Any, place: str, network: Network) -> list[Any]:
    if is_instance(elements, "pandas", "DataFrame"):  # Iterating gives the names of its columns.
        raise TypeError(f"{place} cannot be a whole table; give a column of nodes, or the pairs")
    items = as_list(elements)
    if items and type(items[0]).__module__.startswith("igraph"):
        return [in_own_terms(item, place, network) for item in items]
    return items


def as_column(values: Any, kind: str, keyword: str) -> NDArray[Any]:
    if is_property_map(values):
        if (values.key_type() == "e") != (kind == "edge"):
            raise TypeError(f"{keyword} needs a property map of the {kind}s")
        values = property_values(values)
    column = unmasked(values)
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
        return f"node {self.network._nodes_by_id[place]!r}"

    def is_by_row(self, given: Any) -> bool:
        """The index of a Series always names nodes."""
        return False

    def are_nodes(self, items: list[Any]) -> bool:
        return all(item in self.network._ids for item in items)

    def values(self, given: Any, keyword: str) -> Column:
        network = self.network
        if isinstance(given, str):
            return attribute(network._source.node_attribute(given), self.kind, given)
        if is_keyed(given):
            return Keyed(given, keyword).of_nodes(network._nodes_by_id)
        if callable(given):
            return [given(node) for node in network._nodes_by_id]
        return network._by_node(as_column(given, self.kind, keyword), keyword)

    def ids(self, elements: list[Any], place: str) -> NDArray[np.uint32]:
        return np.array([self.network._node_id(node, place) for node in elements], np.uint32)

    all_ids = ids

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
        if (names := self.network._source.names) is not None:
            return f"link {names[self.places[place]]!r}"
        return f"edge {self.network._own_edges(self.places[place:place + 1])[0]!r}"

    def is_by_row(self, given: Any) -> bool:
        """Whether it is a Series whose index names rows of a table, and not pairs of nodes."""
        if not is_instance(given, "pandas", "Series"):
            return False
        index = self.network._source.index
        is_tables_own = index is not None and index.equals(given.index)
        # Names and the numbers of rows may be the same numbers.
        if (column := self.network._links.id_column) and self.are_nodes(list(given.index)):
            is_named = str(given.index.name).lower() == column.lower()
            return not is_named and index is not None and set(index) == set(given.index)
        return is_tables_own or not isinstance(next(iter(given.index), 0), tuple)

    def are_nodes(self, items: list[Any]) -> bool:
        """Links that have names are named as nodes are."""
        names = self.network._source.names
        return names is not None and set(names).issuperset(items)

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
        return as_column(given, self.kind, keyword)

    def values(self, given: Any, keyword: str) -> Column:
        if is_keyed(given) and not self.is_by_row(given):
            if self.network._links:
                keyed, finder = Keyed(given, keyword), self.network._finder
                return [keyed.of_link(finder.spellings(place)) for place in self.places.tolist()]
            ids = self.network._edge_ids[self.places].tolist()
            return Keyed(given, keyword).of_edges(self.network._own_edges(self.places), ids)
        if callable(given):
            return [given(u, v) for u, v, *_ in self.network._own_edges(self.places)]
        column = (
            attribute(self.network._source.edge_attribute(given), self.kind, given)
            if isinstance(given, str)
            else self.in_sequence(given, keyword)
        )
        return self.without_loops(column, keyword)

    def without_loops(self, column: Column, keyword: str) -> Column:
        if len(column) != len(self.network._edge_ids):
            raise ValueError(
                f"{keyword} has {len(column)} rows for "
                f"{counted(len(self.network._edge_ids), 'edge')}"
            )
        return (
            column[self.places]
            if isinstance(column, np.ndarray)
            else [column[i] for i in self.places]
        )

    def ids(self, elements: list[Any], place: str) -> NDArray[np.uint32]:
        return self.network._ids_of_edges(elements, place)

    def all_ids(self, elements: list[Any], place: str) -> NDArray[np.uint32]:
        """Two ends stand for all their parallel links."""
        if not self.network._links:
            return self.ids(elements, place)
        finder = self.network._finder
        return self.network._edge_ids[[i for link in elements for i in finder.all_of(link, place)]]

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
