"""The library's copy of a user's graph, and the way between its ids and the user's nodes."""

import copy
import copyreg
import functools
import os
import reprlib
import sys
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Path, flag, word
from ._files import FileSource, Reading
from ._frames import from_frame, from_series, is_series_by_pair
from ._keyed import turned
from ._links import LinkFinder, LinkOptions, as_links, link_options
from ._matrices import from_sparse
from ._packages import from_graph_tool, from_igraph, from_networkx
from ._rows import from_rows
from ._running import note
from ._sources import Ids, Source, as_ids, as_list, is_instance, unmasked
from ._tables import from_array, from_columns

NO_ID = 2**32 - 1


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def reduced(graph: _core.Graph) -> tuple[type[_core.Graph], tuple[Any, ...]]:
    return _core.Graph, (graph.node_count(), graph.edges(), graph.one_way())


# Left to itself, a class of pybind11 aborts the interpreter under the protocols 0 and 1.
copyreg.pickle(_core.Graph, reduced)


def whole_source_of(graph: Any) -> Source | None:
    """Of the kinds that have no columns to choose."""
    if is_instance(graph, "networkx", "Graph"):
        return from_networkx(graph)
    if is_instance(graph, "igraph", "Graph"):
        return from_igraph(graph)
    if is_instance(graph, "graph_tool", "Graph"):
        return from_graph_tool(graph)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return from_sparse(graph)
    return from_array(graph) if isinstance(graph, np.ndarray) else None


def source_of(graph: Any, columns: Sequence[Any] | None) -> Source:
    if is_instance(graph, "pandas", "DataFrame"):
        return from_frame(graph, columns)
    if is_instance(graph, "pandas", "Series") and is_series_by_pair(graph):
        return from_series(graph, columns)
    if isinstance(graph, np.ndarray) and graph.dtype.names:
        return from_columns({name: unmasked(graph[name]) for name in graph.dtype.names}, columns)
    if source := whole_source_of(graph):
        if columns is not None:
            raise TypeError("columns is for a pandas table, records or a file")
        return source
    if isinstance(graph, Iterable) and not isinstance(graph, (dict, bytes)):
        return from_rows(graph, columns)
    raise TypeError(
        "a graph is one of NetworkX, igraph or graph-tool, a matrix, a table of edges, an "
        f"iterable of pairs or records, or a path, not {type(graph).__name__}"
    )


class Network:
    """A copy of a graph with its attributes. It saves the copying when you ask many questions.

    Args:
        graph: a graph of NetworkX, igraph or graph-tool, an adjacency matrix, a NumPy or pandas
            table with a row for each edge, an iterable of pairs or records, or a path.
        columns: the two that hold the ends, in a pandas table or its index, records or a file.
        links: keep each edge as a link of its own, also beside parallel ones. So do the next three.
        directed: follow the directions. A row of a table leads from its first end to its second.
        one_way_column: the attribute of the edges that says yes where one is one-way.
        id_column: the attribute that names the links. Plans then list those names.
    """

    _links = LinkOptions()  # A network that was pickled without it finds it here.

    def __init__(
        self,
        graph: Any,
        *,
        columns: Sequence[Any] | None = None,
        links: bool = False,
        directed: bool = False,
        one_way_column: str = "",
        id_column: str = "",
    ) -> None:
        self._links = link_options(links, directed, one_way_column, id_column)
        if isinstance(graph, (str, os.PathLike)):
            ends = tuple(map(str, columns or ()))
            graph = FileSource(graph, Reading(columns=ends, links=self._links))
        self._source: Source = graph if isinstance(graph, Source) else source_of(graph, columns)
        if isinstance(graph, FileSource):
            self._graph = graph.graph  # Its reader has said what it dropped.
            self._links = graph.reading.links
            return
        if columns is not None:
            self._source.backwards = False
        if self._links:
            self._source = as_links(self._source, self._links)
        source = self._source
        self._graph = _core.Graph(len(source.nodes), source.ends, source.one_way)
        self._note_dropped()

    def _with_links(self, directed: bool) -> "Network":
        """The same with links, which follow their directions if that is asked for now or before."""
        if self._links.follows_directions or (self._links and not directed):
            return self
        wanted, source = replace(self._links, links=True, directed=directed), self._source
        if isinstance(source, FileSource):
            return Network(FileSource(source.path, replace(source.reading, links=wanted)))
        return Network(source, **asdict(wanted))

    @property
    def _flow(self) -> Reading | None:
        """How its file was read, if that was with the file's own loads and limits."""
        source = self._source
        return source.reading if isinstance(source, FileSource) and source.reading.flow else None

    def _note_dropped(self) -> None:
        loops, repeats = self._graph.dropped()
        remarks = {
            f"dropped {counted(loops, 'self-loop')}": loops,
            "ignored directions": self._source.directed,
            f"joined {counted(repeats, 'repeated edge')} to the first of their pair": repeats,
        }
        if any(remarks.values()):
            note("; ".join(text for text, holds in remarks.items() if holds))

    @property  # Not cached under its own name, where older pickles have another sequence.
    def nodes(self) -> list[Any]:
        """Your own nodes, in the sequence that arrays follow. Those of a file are strings."""
        return self._nodes_by_row

    @property
    def edges(self) -> list[tuple[Any, ...]]:
        """As you listed them, which is the sequence for an array of costs. A file's are sorted."""
        return self._own_edges(np.arange(len(self._source.ends)))

    def __repr__(self) -> str:
        return (
            f"<Network of {counted(self._graph.node_count(), 'node')} and "
            f"{counted(self._graph.edge_count(), 'link' if self._links else 'edge')}>"
        )

    def _detached(self) -> "Network":
        """Without the attributes, which may be large and need not pickle."""
        bare, source = copy.copy(self), self._source
        bare._source = Source(
            source.nodes,
            source.ends,
            source.keys,
            source.name,
            edge_indices=source.edge_indices,
            one_way=source.one_way,
            names=source.names,
            load_unit=source.load_unit,
        )
        bare.__dict__.pop("_finder", None)
        return bare

    @functools.cached_property
    def _nodes_by_id(self) -> list[Any]:
        return as_list(self._source.nodes)

    @functools.cached_property
    def _nodes_by_row(self) -> list[Any]:
        return self._own_nodes(self._id_of_row())

    def _id_of_row(self) -> NDArray[np.intp]:
        """The ids follow the edges, as the program's do, but the rows of a table's numbers rise."""
        numbers = self._numbers() if self._source.is_table else None
        return np.arange(len(self._source.nodes)) if numbers is None else np.argsort(numbers)

    def _numbers(self) -> NDArray[Any] | None:
        """The nodes by id, if all are whole numbers from 0."""
        nodes = self._source.nodes
        is_whole = isinstance(nodes, np.ndarray) or all(
            isinstance(node, (int, np.integer)) for node in nodes
        )
        numbers = np.asarray(nodes if is_whole else [])
        return numbers if len(numbers) and numbers.min() >= 0 else None

    @functools.cached_property
    def _ids(self) -> dict[Any, int]:
        return {node: i for i, node in enumerate(self._nodes_by_id)}

    @functools.cached_property
    def _edge_ids(self) -> Ids:
        """Of each listed edge. Parallel ones share theirs, and a self-loop has NO_ID."""
        if self._links:
            is_link = self._source.ends[:, 0] != self._source.ends[:, 1]
            return np.where(is_link, np.cumsum(is_link) - 1, NO_ID).astype(np.uint32)
        return as_ids(self._graph.edge_ids(self._source.ends))

    @functools.cached_property
    def _finder(self) -> LinkFinder:
        return LinkFinder(self._source, self.edges)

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
            raise TypeError(
                f"{place} names {reprlib.repr(node)}, which cannot be a node"
            ) from None

    def _ids_of_edges(self, edges: list[Any], place: str) -> Ids:
        if self._links:
            return self._edge_ids[self._finder.in_turn(edges, place)]
        for edge in edges:
            if not isinstance(edge, (tuple, list, np.ndarray)) or len(edge) not in (2, 3):
                raise TypeError(f"{place} must name edges, as pairs of nodes, not {edge!r}")
        ends = [self._node_id(end, place) for edge in edges for end in edge[:2]]
        ids = as_ids(self._graph.edge_ids(np.array(ends, np.uint32)))
        if (ids == NO_ID).any():
            stranger = edges[int(np.argmax(ids == NO_ID))]
            raise ValueError(f"{place} names the edge {stranger!r}, which the graph lacks")
        self._copies_named(edges, place)
        return ids

    def _copies_named(self, edges: list[Any], place: str) -> list[tuple[Any, ...]]:
        """Those edges that have a key, each in the direction that the multigraph has it in."""
        if self._source.keys is None or self._links:
            return []
        keyed = [tuple(edge) for edge in edges if len(edge) == 3 and not isinstance(edge[2], dict)]
        known = set(self.edges if keyed else ())
        for edge in keyed:
            if edge not in known and turned(edge) not in known:
                raise ValueError(f"{place} names the edge {edge!r}, but no copy has that key")
        return [edge if edge in known else turned(edge) for edge in keyed]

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

    def _own_links(self, places: NDArray[Any]) -> list[Any]:
        """By their names, if they have any."""
        names = self._source.names
        return self._own_edges(places) if names is None else [names[i] for i in places]

    def _by_node(self, values: NDArray[Any], name: str) -> NDArray[Any]:
        """The rows of a user's array in the sequence of the ids."""
        numbers, count = self._numbers(), self._graph.node_count()
        if numbers is None or not self._source.is_table:
            if len(values) != count:
                raise ValueError(f"{name} has {len(values)} rows for {counted(count, 'node')}")
            self._note_if_unsorted(numbers, name)
            return values
        if len(values) > numbers.max():
            return np.take(values, numbers.astype(np.intp), axis=0)
        if len(values) != count:
            raise ValueError(
                f"{name} has {len(values)} rows; it needs one for each of the {count} nodes in "
                f"rising order, or row v for node v up to {numbers.max()}"
            )
        return np.take(values, np.argsort(self._id_of_row()), axis=0)

    def _note_if_unsorted(self, numbers: NDArray[Any] | None, name: str) -> None:
        nodes = self._nodes_by_id
        if numbers is None:
            numbers = np.array([int(v) for v in nodes if isinstance(v, str) and v.isdecimal()])
        if len(numbers) == len(nodes) and (numbers[1:] < numbers[:-1]).any():
            note(
                f"the rows of {name} follow the graph's own sequence of nodes, which starts "
                f"{nodes[:3]}; give a dict to match them by name"
            )

    def _labelled(self) -> _core.Graph:
        """The graph with a distinct text for each node, for files and reports."""
        if not self._graph.is_labelled():
            names = self._source.names
            kept = [] if names is None else list(compress(names, self._edge_ids != NO_ID))
            labels = distinct_texts(self._nodes_by_id)
            self._graph.label(labels, distinct_texts(kept), self._source.load_unit)
        return self._graph


def distinct_texts(items: list[Any]) -> list[str]:
    texts = [str(item) for item in items]
    if "" in texts or len(set(texts)) < len(texts):
        texts = [f"{item!r} #{i}" for i, item in enumerate(items)]
    return [text.encode(errors="backslashreplace").decode() for text in texts]


def with_flow(graph: Any) -> Network:
    if not isinstance(graph, Network) or not isinstance(source := graph._source, FileSource):
        raise ValueError(
            "flow=True needs a MATPOWER or EPANET file; for any other graph, give the limits with "
            "supplies and capacities"
        )
    return graph if graph._flow else Network(FileSource(source.path, source.reading.with_flow()))


def as_network(
    graph: Any,
    links: bool = False,
    directed: bool = False,
    flow: bool = False,
    weight: str = "",
    capacity_column: str = "",
) -> Network:
    """A path is read with the two columns at once."""
    if isinstance(graph, (str, os.PathLike)):
        options = link_options(links, directed, "", "")
        reading = Reading(links=options, capacity_column=capacity_column)
        return Network(FileSource(graph, reading.with_flow() if flow else reading, weight))
    if flow:
        return with_flow(graph)
    if isinstance(graph, Network):
        return graph._with_links(directed) if links or flag("directed", directed) else graph
    return Network(graph, links=links, directed=directed)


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
    count_parallel: bool = False,
    links: bool = False,
    directed: bool = False,
    one_way_column: str = "",
    id_column: str = "",
    flow: bool = False,
    tanks: bool = True,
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
        count_parallel: at the bond cost, an edge costs 1 for each copy, so 2 for a double circuit.
        links, directed, one_way_column, id_column: as for `Network`.
        flow: for MATPOWER and EPANET, take the file's own loads, supplies, and named links with
            their directions and capacities. Questions on the network then use them.
        tanks: for EPANET, whether tanks are sources. Reservoirs always are.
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
        flag("count_parallel", count_parallel),
        link_options(links, directed, one_way_column, id_column),
        tanks=flag("tanks", tanks),
    )
    return Network(FileSource(path, reading.with_flow() if flag("flow", flow) else reading, weight))
