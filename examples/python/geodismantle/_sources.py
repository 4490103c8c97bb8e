"""The graphs of other packages, each turned into nodes and pairs of ids.

No package but NumPy is imported: a graph of another can only exist once that is loaded.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ids: TypeAlias = NDArray[np.uint32]
Column: TypeAlias = Sequence[Any] | NDArray[Any]


def as_ids(buffer: bytearray) -> Ids:
    return np.frombuffer(buffer, np.uint32)


def as_list(column: Iterable[Any]) -> list[Any]:
    """With Python's own numbers in place of NumPy's."""
    items: list[Any] = column.tolist() if isinstance(column, np.ndarray) else list(column)
    return items


def is_instance(value: object, package: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(package), name, ()))


def is_missing(value: object) -> bool:
    if value is None or is_instance(value, "pandas._libs.missing", "NAType"):
        return True
    return bool(value != value)


def named(columns: Mapping[Any, Column], name: str) -> Column | None:
    """In any letter case, as in the program."""
    alike = [key for key in (name, *columns) if key in columns and str(key).lower() == name.lower()]
    return columns[alike[0]] if alike else None


@dataclass
class Source:
    """A copy of what a user's graph holds, which later changes to the graph do not reach."""

    nodes: Column
    """Node `nodes[i]` has the id i."""
    ends: Ids
    """A row for each listed edge."""
    keys: list[Any] | None = None
    """What tells the parallel edges of a multigraph apart."""
    name: str = ""
    node_columns: Mapping[Any, Column] = field(default_factory=dict)
    """The attributes by name, with None for a node that lacks one."""
    edge_columns: Mapping[Any, Column] = field(default_factory=dict)
    directed: bool = False
    is_table: bool = False
    """Whether the nodes are only known from the edges, and so have no sequence of their own."""
    index: Any = None
    """That of a pandas table."""

    def node_attribute(self, name: str) -> Column | None:
        return named(self.node_columns, name)

    def edge_attribute(self, name: str) -> Column | None:
        return named(self.edge_columns, name)

    def is_weighted(self) -> bool:
        weights = named(self.edge_columns, "weight")
        if isinstance(weights, np.ndarray) and weights.dtype != object:
            return bool((weights != 1).any())
        return weights is not None and any(not is_missing(x) and x != 1 for x in weights)


def columns_of(rows: list[Mapping[Any, Any]]) -> dict[Any, Column]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def pairs_array(ids: Iterable[int]) -> Ids:
    return np.fromiter(ids, np.uint32).reshape(-1, 2)


def from_networkx(graph: Any) -> Source:
    ids = {node: i for i, node in enumerate(graph)}
    return Source(
        list(graph),
        pairs_array(ids[end] for edge in graph.edges() for end in edge),
        [key for _, _, key in graph.edges(keys=True)] if graph.is_multigraph() else None,
        str(graph.name),
        columns_of([data for _, data in graph.nodes(data=True)]),
        columns_of([data for _, _, data in graph.edges(data=True)]),
        graph.is_directed(),
    )


def from_igraph(graph: Any) -> Source:
    node_columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    # igraph itself takes a string for a name, and a number for an index.
    names = [name for name in node_columns.get("name", ()) if isinstance(name, str)]
    return Source(
        names if len(set(names)) == graph.vcount() else range(graph.vcount()),
        pairs_array(end for edge in graph.get_edgelist() for end in edge),
        node_columns=node_columns,
        edge_columns={name: graph.es[name] for name in graph.es.attributes()},
        directed=graph.is_directed(),
    )


def from_matrix(matrix: Any) -> Source:
    """The entries (i, j) and (j, i) are one edge, which weighs the larger of them."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocsr().tocoo()  # That adds up repeated entries, as SciPy means them.
    stored = entries.data != 0
    rows, columns = entries.row[stored].astype(np.int64), entries.col[stored].astype(np.int64)
    pairs = np.minimum(rows, columns) << 32 | np.maximum(rows, columns)
    by_pair = np.argsort(pairs, kind="stable")
    pairs, values = pairs[by_pair], entries.data[stored][by_pair].astype(np.float64)
    starts = np.flatnonzero(np.diff(pairs, prepend=-1))
    lower, higher = np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    above, below = np.sum(rows < columns), np.sum(rows > columns)
    return Source(
        range(matrix.shape[0]),
        np.column_stack(np.divmod(pairs[starts], 2**32)).astype(np.uint32),
        edge_columns={"weight": np.where(lower < 0, lower, higher)},  # An error must not be hidden.
        directed=bool(above and below and len(pairs) - len(starts) < max(above, below)),
    )
