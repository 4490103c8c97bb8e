"""The library's copy of a user's graph, and the way between its ids and the user's nodes."""

import copy
import functools
import os
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Path, flag, word
from ._files import FileSource, Reading
from ._running import note
from ._sources import (
    Ids,
    Source,
    as_ids,
    as_list,
    from_igraph,
    from_matrix,
    from_networkx,
    is_instance,
)
from ._tables import from_array, from_frame, from_pairs

NO_ID = 2**32 - 1


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def source_of(graph: Any, columns: Sequence[Any] | None) -> Source:
    if is_instance(graph, "pandas", "DataFrame"):
        return from_frame(graph, columns)
    if columns is not None:
        raise TypeError("columns is for a pandas table or a file")
    if is_instance(graph, "networkx", "Graph"):
        return from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return from_igraph(graph)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return from_matrix(graph)
    if isinstance(graph, np.ndarray):
        return from_array(graph)
    if isinstance(graph, Iterable) and not isinstance(graph, (dict, bytes)):
        return from_pairs(graph)
    raise TypeError(
        "a graph is one of NetworkX or igraph, a sparse matrix, a table of edges, an "
        f"iterable of pairs or a path, not {type(graph).__name__}"
    )


class Network:
    """A copy of a graph with its attributes. It saves the copying when you ask many questions.

    Args:
        graph: a NetworkX or igraph graph, a SciPy sparse matrix, a NumPy or pandas table with a
            row for each edge, an iterable of pairs, or a path.
        columns: the two columns of a pandas table, or of a file, that hold the ends.
    """

    def __init__(self, graph: Any, *, columns: Sequence[Any] | None = None) -> None:
        if isinstance(graph, (str, os.PathLike)):
            graph = FileSource(graph, Reading(columns=tuple(map(str, columns or ()))))
        self._source: Source = graph if isinstance(graph, Source) else source_of(graph, columns)
        if isinstance(graph, FileSource):
            self._graph = graph.graph  # Its reader has said what it dropped.
        else:
            self._graph = _core.Graph(len(self._source.nodes), self._source.ends)
            self._note_dropped()

    def _note_dropped(self) -> None:
        loops, repeats = self._graph.dropped()
        remarks = {
            f"dropped {counted(loops, 'self-loop')}": loops,
            "ignored directions": self._source.directed,
            f"joined {counted(repeats, 'repeated edge')} to the first of their pair": repeats,
        }
        if any(remarks.values()):
            note("; ".join(text for text, holds in remarks.items() if holds))

    @functools.cached_property
    def nodes(self) -> list[Any]:
        """Your own nodes. Those of a file are strings."""
        return as_list(self._source.nodes)

    @property
    def edges(self) -> list[tuple[Any, ...]]:
        """As you listed them, which is the sequence for an array of costs. A file's are sorted."""
        return self._own_edges(np.arange(len(self._source.ends)))

    def __repr__(self) -> str:
        return (
            f"<Network of {counted(self._graph.node_count(), 'node')} and "
            f"{counted(self._graph.edge_count(), 'edge')}>"
        )

    def _detached(self) -> "Network":
        """Without the attributes, which may be large and need not pickle."""
        bare, source = copy.copy(self), self._source
        bare._source = Source(source.nodes, source.ends, source.keys, source.name)
        return bare

    @functools.cached_property
    def _ids(self) -> dict[Any, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    @functools.cached_property
    def _edge_ids(self) -> Ids:
        """Of each listed edge. Parallel ones share theirs, and a self-loop has NO_ID."""
        return as_ids(self._graph.edge_ids(self._source.ends))

    def _node_id(self, node: Any, place: str) -> int:
        try:
            return self._ids[node]
        except KeyError:
            hint = "; its nodes are strings" if str(node) in self._ids else ""
            if isinstance(node, tuple) and all(end in self._ids for end in node[:2]):
                hint = "; edges need cost='bond' or edge_cost"
            raise ValueError(
                f"{place} names the node {node!r}, which the graph lacks{hint}"
            ) from None
        except TypeError:
            raise TypeError(f"{place} names {node!r}, which cannot be a node") from None

    def _ids_of_edges(self, edges: list[Any], place: str) -> Ids:
        for edge in edges:
            if not isinstance(edge, (tuple, list, np.ndarray)) or len(edge) not in (2, 3):
                raise TypeError(f"{place} must name edges, as pairs of nodes, not {edge!r}")
        ends = [self._node_id(end, place) for edge in edges for end in edge[:2]]
        ids = as_ids(self._graph.edge_ids(np.array(ends, np.uint32)))
        if (ids == NO_ID).any():
            stranger = edges[int(np.argmax(ids == NO_ID))]
            raise ValueError(f"{place} names the edge {stranger!r}, which the graph lacks")
        return ids

    def _own_nodes(self, ids: NDArray[Any]) -> list[Any]:
        nodes = self._source.nodes
        return (
            as_list(nodes[ids])
            if isinstance(nodes, np.ndarray)
            else [nodes[i] for i in ids.tolist()]
        )

    def _own_edges(self, places: NDArray[Any]) -> list[tuple[Any, ...]]:
        ends, keys = self._source.ends[places], self._source.keys
        columns = [self._own_nodes(ends[:, 0]), self._own_nodes(ends[:, 1])]
        return list(zip(*columns, *([] if keys is None else [[keys[i] for i in places.tolist()]])))

    def _by_node(self, values: NDArray[Any], name: str) -> NDArray[Any]:
        """The rows of a user's array in the sequence of the ids."""
        nodes = np.asarray(self._source.nodes) if self._has_number_nodes() else None
        count = self._graph.node_count()
        if nodes is not None and self._source.is_table:
            if len(values) <= nodes.max():
                raise ValueError(
                    f"{name} has {len(values)} rows, and so none for node {nodes.max()}; "
                    "with a table of numbered nodes, row v belongs to node v"
                )
            return np.take(values, nodes, axis=0)
        if len(values) != count:
            raise ValueError(f"{name} has {len(values)} rows for {counted(count, 'node')}")
        numbers = (
            nodes
            if nodes is not None
            else np.array(
                [int(node) for node in self.nodes if isinstance(node, str) and node.isdecimal()]
            )
        )
        if len(numbers) == count and (np.diff(numbers) < 0).any():
            note(
                f"the rows of {name} follow the graph's own sequence of nodes, which starts "
                f"{self.nodes[:3]}; give a dict to match them by name"
            )
        return values

    def _has_number_nodes(self) -> bool:
        return bool(self.nodes) and all(
            isinstance(node, (int, np.integer)) and node >= 0 for node in self.nodes
        )

    def _labelled(self) -> _core.Graph:
        """The graph with a distinct text for each node, for files and reports."""
        if not self._graph.is_labelled():
            labels = [str(node) for node in self.nodes]
            if "" in labels or len(set(labels)) < len(labels):
                labels = [f"{node!r} #{i}" for i, node in enumerate(self.nodes)]
            self._graph.label([text.encode(errors="backslashreplace").decode() for text in labels])
        return self._graph


def as_network(graph: Any, edge_cost: object = None) -> Network:
    if isinstance(graph, (str, os.PathLike)) and isinstance(edge_cost, str):
        return Network(FileSource(graph, Reading(), edge_cost))
    return graph if isinstance(graph, Network) else Network(graph)


def read(
    path: Path,
    *,
    format: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] = (),
    delimiter: str | None = None,
    encoding: str | None = None,
    weight: str = "",
    sum_weights: bool = False,
    largest_component: bool = False,
) -> Network:
    """Reads a network in any of the program's formats. What is not given is found from the file.

    Args:
        format: such as "edge-list", "graphml" or "matpower".
        header: whether the first row of a table is a header.
        columns: the two ends of an edge, by name or by number from 1.
        delimiter: one character, "tab" or "space".
        encoding: such as "utf-8" or "windows-1252".
        weight: the column or attribute that you will give as `edge_cost`.
        sum_weights: add up the weights of repeated edges; otherwise the largest counts.
        largest_component: keep only that.
    """
    texts = {"format": format, "delimiter": delimiter, "encoding": encoding, "weight": weight}
    for name, text in texts.items():
        word(name, "" if text is None else text)
    reading = Reading(
        format,
        None if header is None else flag("header", header),
        tuple(map(str, columns)),
        delimiter,
        encoding,
        flag("sum_weights", sum_weights),
        flag("largest_component", largest_component),
    )
    return Network(FileSource(path, reading, weight))
