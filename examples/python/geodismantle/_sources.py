"""The kinds of graph that users hold, each turned into nodes and pairs of ids.

No package but NumPy is imported: a graph of another can only exist once that is loaded.
"""

import sys
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._running import note

Ids: TypeAlias = NDArray[np.uint32]
Column: TypeAlias = Sequence[Any] | NDArray[Any]

END_NAMES = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


def as_ids(buffer: bytearray) -> Ids:
    return np.frombuffer(buffer, np.uint32)


def as_list(column: Iterable[Any]) -> list[Any]:
    """With Python's own numbers in place of NumPy's."""
    items: list[Any] = column.tolist() if isinstance(column, np.ndarray) else list(column)
    return items


def is_instance(value: object, package: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(package), name, ()))


class Source:
    """A user's graph. Node `nodes[i]` has the id i, and `ends` has a row for each listed edge."""

    nodes: Column
    ends: Ids
    keys: list[Any] | None = None
    """What tells the parallel edges of a multigraph apart."""
    name = ""
    directed = False
    weighted = False
    is_table = False
    """Whether the nodes are only known from the edges, and so have no sequence of their own."""

    def node_attribute(self, name: str) -> Column | None:
        """None if no node has it; else None for each node that lacks it."""
        return None

    def edge_attribute(self, name: str) -> Column | None:
        return None


def column_or_none(values: list[Any]) -> list[Any] | None:
    return None if values and all(value is None for value in values) else values


def pairs_array(ids: Iterable[int]) -> Ids:
    return np.fromiter(ids, np.uint32).reshape(-1, 2)


class NetworkXSource(Source):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.nodes = list(graph)
        ids = {node: i for i, node in enumerate(self.nodes)}
        self.ends = pairs_array(ids[end] for edge in graph.edges() for end in edge)
        if graph.is_multigraph():
            self.keys = [key for _, _, key in graph.edges(keys=True)]
        self.name = str(graph.name)
        self.directed = graph.is_directed()
        self.weighted = any(weight != 1 for _, _, weight in graph.edges(data="weight", default=1))

    def node_attribute(self, name: str) -> Column | None:
        return column_or_none([self.graph.nodes[node].get(name) for node in self.nodes])

    def edge_attribute(self, name: str) -> Column | None:
        nodes, edges = self.nodes, self.graph.edges
        rests = [[]] * len(self.ends) if self.keys is None else [[key] for key in self.keys]
        return column_or_none(
            [
                edges[(nodes[u], nodes[v], *rest)].get(name)
                for (u, v), rest in zip(self.ends.tolist(), rests)
            ]
        )


class IgraphSource(Source):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        # igraph itself takes a string for a name, and a number for an index.
        names = [name for name in self.node_attribute("name") or () if isinstance(name, str)]
        self.nodes = names if len(set(names)) == graph.vcount() else range(graph.vcount())
        self.ends = pairs_array(end for edge in graph.get_edgelist() for end in edge)
        self.directed = graph.is_directed()
        self.weighted = any(weight != 1 for weight in self.edge_attribute("weight") or ())

    def node_attribute(self, name: str) -> list[Any] | None:
        return self.graph.vs[name] if name in self.graph.vs.attributes() else None

    def edge_attribute(self, name: str) -> list[Any] | None:
        return self.graph.es[name] if name in self.graph.es.attributes() else None


class MatrixSource(Source):
    """The entries (i, j) and (j, i) are one edge, which weighs the larger of them."""

    def __init__(self, matrix: Any) -> None:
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
        self.nodes = range(matrix.shape[0])
        self.ends = np.column_stack(np.divmod(pairs[starts], 2**32)).astype(np.uint32)
        self.weights: NDArray[np.float64] = np.where(lower < 0, lower, higher)
        self.weighted = bool((self.weights != 1).any())
        above, below = np.sum(rows < columns), np.sum(rows > columns)
        self.directed = bool(above and below and len(pairs) - len(starts) < max(above, below))

    def edge_attribute(self, name: str) -> Column | None:
        return self.weights if name == "weight" else None


def is_missing(node: object) -> bool:
    if node is None or is_instance(node, "pandas._libs.missing", "NAType"):
        return True
    return bool(node != node)


def number_objects(ends: Iterable[Any]) -> tuple[list[Any], Ids]:
    ids: dict[Any, int] = {}
    try:
        numbered = pairs_array(ids.setdefault(end, len(ids)) for end in ends)
    except TypeError as fault:
        raise TypeError(f"a node must be hashable: {fault}") from None
    for node, number in ids.items():
        if is_missing(node):
            row = int(np.argmax((numbered == number).any(axis=1)))
            raise ValueError(f"row {row} of the edges has {node!r} for a node")
    return list(ids), numbered


def number_ends(ends: NDArray[Any]) -> tuple[Column, Ids]:
    """The nodes as they first appear in an array of pairs, and the pairs of their ids."""
    if ends.dtype.kind == "f" and (np.abs(ends) < 2**53).all() and (ends % 1 == 0).all():
        ends = ends.astype(np.int64)
    if ends.dtype.kind not in "iu" or ends.size == 0:
        return number_objects(ends.ravel().tolist())
    if ends.min() >= 0 and ends.max() < min(8 * ends.size + 1000, 2**32 - 1):
        values, keys = np.arange(int(ends.max()) + 1), ends
    else:
        values, keys = np.unique(ends.ravel(), return_inverse=True)
    ids, distinct = _core.number_keys(np.ascontiguousarray(keys, np.uint32), len(values))
    return values[as_ids(distinct)], as_ids(ids).reshape(-1, 2)


class TableSource(Source):
    is_table = True

    def __init__(self, numbered: tuple[Column, Ids], columns: dict[Any, Column]) -> None:
        self.nodes, self.ends = numbered
        self.columns = columns
        self.weighted = "weight" in columns and bool(np.any(np.asarray(columns["weight"]) != 1))

    def edge_attribute(self, name: str) -> Column | None:
        return self.columns.get(name)


def from_array(given: NDArray[Any]) -> Source:
    table = np.asarray(given)
    if table.size == 0:
        table = table.reshape(0, 2)
    looks_square = table.shape == (3, 3) and (table == table.T).all()
    if table.ndim != 2 or table.shape[1] not in (2, 3) or looks_square:
        raise ValueError(
            "an array of edges has a row for each, with two ends and perhaps a weight; "
            f"this one has the shape {table.shape}. Transpose a list of columns, and give "
            "an adjacency matrix as scipy.sparse.csr_array(A)"
        )
    return TableSource(
        number_ends(table[:, :2]), {"weight": table[:, 2]} if table.shape[1] == 3 else {}
    )


def end_columns(names: list[Any]) -> Sequence[Any]:
    by_word = {str(name).lower(): name for name in names}
    for pair in END_NAMES:
        if all(end in by_word for end in pair):
            return [by_word[end] for end in pair]
    if len(names) > 2:
        note(
            f"took the columns {names[0]!r} and {names[1]!r} for the ends of the edges; "
            "Network(table, columns=...) chooses others"
        )
    return names[:2]


def from_frame(frame: Any, columns: Sequence[Any] | None) -> Source:
    names = list(frame.columns)
    if len(names) > 2 and names == list(frame.index):
        raise ValueError(
            "this table looks like an adjacency matrix; give one with a row for each edge"
        )
    ends = end_columns(names) if columns is None else columns
    if len(ends) != 2 or any(names.count(end) != 1 for end in ends):
        raise ValueError(f"the ends of the edges must be two of the columns {names}, not {ends}")
    first, second = (frame[end].to_numpy() for end in ends)
    if first.dtype != second.dtype or first.dtype.kind not in "iuf":
        first, second = (frame[end].to_numpy(object) for end in ends)
    return TableSource(
        number_ends(np.column_stack((first, second))),
        {name: frame[name].to_numpy() for name in names if name not in ends},
    )


def from_pairs(pairs: Iterable[Any]) -> Source:
    """A third item is a weight, or a dict of attributes as NetworkX gives it."""
    ends: list[Any] = []
    rests: list[dict[Any, Any]] = []
    for row, pair in enumerate(pairs):
        items = (
            tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, (str, bytes)) else ()
        )
        if len(items) not in (2, 3):
            raise TypeError(f"edge {row} must be a pair of nodes, not {pair!r}")
        ends += items[:2]
        rests.append(
            {}
            if len(items) == 2
            else items[2]
            if isinstance(items[2], dict)
            else {"weight": items[2]}
        )
    names = {name for rest in rests for name in rest}
    return TableSource(
        number_objects(ends), {name: [rest.get(name) for rest in rests] for name in names}
    )


def source_of(graph: Any, columns: Sequence[Any] | None) -> Source:
    if is_instance(graph, "pandas", "DataFrame"):
        return from_frame(graph, columns)
    if columns is not None:
        raise TypeError("columns is for a pandas table or a file")
    if is_instance(graph, "networkx", "Graph"):
        return NetworkXSource(graph)
    if is_instance(graph, "igraph", "Graph"):
        return IgraphSource(graph)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return MatrixSource(graph)
    if isinstance(graph, np.ndarray):
        return from_array(graph)
    if isinstance(graph, Iterable) and not isinstance(graph, (dict, bytes)):
        return from_pairs(graph)
    raise TypeError(
        "a graph is one of NetworkX or igraph, a sparse matrix, a table of edges, an "
        f"iterable of pairs or a path, not {type(graph).__name__}"
    )
