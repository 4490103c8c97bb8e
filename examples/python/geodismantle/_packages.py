"""The graphs of NetworkX, igraph and graph-tool, each turned into nodes and pairs of ids.

None of them is imported: a graph of one can only exist once that is loaded.
"""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._running import note
from ._sources import Column, Source, columns_of, is_instance, pairs_array

NAME_ATTRIBUTES = ("name", "_nx_name")  # igraph keeps the nodes of NetworkX in the second.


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
        undirected=not graph.is_directed(),
    )


def note_if_names_are_other_numbers(indices: Iterable[int], columns: Mapping[Any, Column]) -> None:
    for attribute in NAME_ATTRIBUTES:
        for index, name in zip(indices, columns.get(attribute, ())):
            if isinstance(name, numbers.Real) and name != index:
                note(
                    f"a number means the index of a vertex and not its {attribute!r}, both in what "
                    f"you give and in a plan: vertex {index} is named {name}. To go by the names, "
                    "give the edges as pairs of names"
                )
                return


def from_igraph(graph: Any) -> Source:
    node_columns = {name: graph.vs[name] for name in graph.vs.attributes()}
    # igraph itself takes a string for a name, and a number for an index.
    names = [name for name in node_columns.get("name", ()) if isinstance(name, str)]
    nodes: Column = names
    if len(set(names)) != graph.vcount():
        nodes = range(graph.vcount())
        note_if_names_are_other_numbers(nodes, node_columns)
    return Source(
        nodes,
        pairs_array(end for edge in graph.get_edgelist() for end in edge),
        node_columns=node_columns,
        edge_columns={name: graph.es[name] for name in graph.es.attributes()},
        directed=graph.is_directed(),
        undirected=not graph.is_directed(),
        edge_indices=np.arange(graph.ecount()),
    )


def is_property_map(value: object) -> bool:
    return is_instance(value, "graph_tool", "PropertyMap")


def property_values(properties: Any) -> list[Any]:
    """Of graph-tool, by rising index. Its own vectors neither pickle nor outlive the graph."""
    values = list(properties)
    if properties.key_type() == "e":
        graph = properties.get_graph()
        values = [values[i] for i in np.argsort(graph.get_edges([graph.edge_index])[:, 2])]
    return list(map(list, values)) if properties.value_type().startswith("vector") else values


def from_graph_tool(graph: Any) -> Source:
    vertices = np.array(graph.get_vertices(), np.int64)  # With gaps, in a filtered view.
    edges = np.array(graph.get_edges([graph.edge_index]), np.int64).reshape(-1, 3)
    edges = edges[np.argsort(edges[:, 2])]
    node_columns = {name: property_values(values) for name, values in graph.vp.items()}
    note_if_names_are_other_numbers(vertices, node_columns)
    return Source(
        vertices,
        np.searchsorted(vertices, edges[:, :2]).astype(np.uint32),
        node_columns=node_columns,
        edge_columns={name: property_values(values) for name, values in graph.ep.items()},
        directed=graph.is_directed(),
        undirected=not graph.is_directed(),
        is_table=True,
        edge_indices=edges[:, 2].copy(),
    )
