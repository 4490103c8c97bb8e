"""Coordinates for the nodes: ours, and the user's."""

from __future__ import annotations  # So that help() shows the short names of the types.

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import word
from ._choices import EmbeddingName
from ._coordinate_tables import by_node
from ._elements import Nodes
from ._network import Network, as_network
from ._running import Progress, Runner, note
from ._settings import Setting, given_options, lists_settings
from ._sources import Column, is_instance, unmasked

Points: TypeAlias = tuple[NDArray[np.float64], int, bool]
"""A row for each id, the length of a row, and whether the rows are polar."""

POSITION_NAMES = [("pos",), ("longitude", "latitude"), ("lon", "lat"), ("x", "y")]


class Embedding(Mapping[Any, NDArray[np.float64]]):
    """A dict from each node to its point. `dismantle` takes it as `coordinates`.

    Attributes:
        nodes: the nodes, in the sequence of the rows.
        array: a row for each node.
        polar: whether the rows are (angle, radius) in the hyperbolic disk, and not vectors.
        beta: of Mercator's map, the inverse temperature; otherwise None, like the next two.
        mu: the constant that sets its mean degree.
        kappa: the hidden degree of each node, in the sequence of the rows.
    """

    beta: float | None = None
    mu: float | None = None
    kappa: NDArray[np.float64] | None = None

    def __init__(self, nodes: Sequence[Any], array: ArrayLike, *, polar: bool = False) -> None:
        self.nodes = list(nodes)
        self.array: NDArray[np.float64] = unmasked(array).astype(np.float64, copy=False)
        self.polar = polar
        if self.array.ndim != 2 or len(self.array) != len(self.nodes):
            raise ValueError(
                f"the shape {self.array.shape} is not a row for each of {len(self.nodes)} nodes"
            )
        if polar and self.array.shape[1] != 2:
            raise ValueError("a polar point is an angle and a radius")

    @functools.cached_property
    def _rows(self) -> dict[Any, int]:
        return {node: row for row, node in enumerate(self.nodes)}

    def __getitem__(self, node: Any) -> NDArray[np.float64]:
        point: NDArray[np.float64] = self.array[self._rows[node]]
        return point

    def __iter__(self) -> Iterator[Any]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return len(self.nodes)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Embedding)
            and (self.nodes, self.polar) == (other.nodes, other.polar)
            and np.array_equal(self.array, other.array)
        )

    def __repr__(self) -> str:
        space = "the hyperbolic disk" if self.polar else f"{self.array.shape[1]} dimensions"
        return f"<Embedding of {len(self)} nodes in {space}>"


def embedding_from(network: Network, points: tuple[bytearray, int, bool]) -> Embedding:
    numbers, dimension, polar = points
    by_id = np.frombuffer(numbers).reshape(-1, dimension)
    return Embedding(network.nodes, by_id[network._id_of_row()], polar=polar)


def stacked(nodes: Nodes, rows: Column) -> NDArray[np.float64]:
    if isinstance(rows, np.ndarray) and rows.dtype.kind in "iuf":
        return rows.astype(np.float64).reshape(len(rows), -1)
    points = []
    for place, row in enumerate(rows):
        if row is None:
            raise ValueError(f"{nodes.name(place)} has no coordinates")
        try:
            points.append(unmasked(row).astype(np.float64).ravel())
        except (TypeError, ValueError):
            raise TypeError(
                f"the coordinates of {nodes.name(place)} are {row!r}, not numbers"
            ) from None
        if len(points[-1]) != len(points[0]):
            raise ValueError(
                f"{nodes.name(place)} has {len(points[-1])} coordinates, "
                f"but {nodes.name(0)} has {len(points[0])}"
            )
    return np.array(points)


def from_table(given: Any, nodes: list[Any]) -> Embedding:
    """By its index, or by a column of nodes, as the program writes coordinates."""
    table = by_node(given, nodes)
    words = [str(name).lower() for name in table.columns]
    polar = sorted(words) == ["angle", "radius"]
    array = np.asarray(table, np.float64)
    return Embedding(table.index, array[:, np.argsort(words)] if polar else array, polar=polar)


def note_if_first_axis_names_nodes(array: NDArray[Any], network: Network) -> None:
    if array.ndim == 2 and array.shape[1] > 2 and network._numbers() is not None:
        if set(array[:, 0].tolist()) == set(network._nodes_by_id):
            note(
                "took the first column of coordinates for an axis, although it holds the nodes; "
                "if it names them, give Embedding(array[:, 0], array[:, 1:])"
            )


def points_of(network: Network, given: Any) -> Points | None:
    """`given` is as a cost is, or the names of several attributes, or a pandas table by node."""
    nodes = Nodes(network)
    if nodes.count() == 0:
        return None
    if is_instance(given, "pandas", "DataFrame"):
        given = from_table(given, network._nodes_by_id)
    several = isinstance(given, (tuple, list)) and all(isinstance(name, str) for name in given)
    parts = given if several and given else [given]
    points = np.hstack([stacked(nodes, nodes.values(part, "coordinates")) for part in parts])
    if isinstance(given, np.ndarray):
        note_if_first_axis_names_nodes(given, network)
    usable = (np.abs(points) <= np.finfo(np.float32).max).all(axis=1)
    if not usable.all() or points.shape[1] == 0:
        raise ValueError(
            f"the coordinates of {nodes.name(int(np.argmin(usable)))} are empty or not finite"
        )
    return (
        np.ascontiguousarray(points),
        points.shape[1],
        isinstance(given, Embedding) and given.polar,
    )


def positions_of(network: Network) -> Points | None:
    """Points in the plane from the usual attributes, if every node has them."""
    for names in POSITION_NAMES:
        try:
            points = points_of(network, names)
        except (TypeError, ValueError):
            continue
        if points and points[1] == 2 and np.ptp(points[0], axis=0).any():
            return points
    return None


@lists_settings(embeddings_only=True)
def embed(
    graph: Any,
    method: EmbeddingName = "hyperbolic",
    *,
    seed: int = 1,
    threads: int = 0,
    progress: Progress = None,
    **settings: Setting,
) -> Embedding:
    """Finds coordinates for the nodes.

    Args:
        graph, seed, threads, progress: as for `dismantle`.
        method: "hyperbolic" (Mercator), "node2vec" or "laplacian".
    """
    runner = Runner(seed, threads, None, progress)
    name, given = word("method", method), given_options(settings)
    network = as_network(graph)
    points, parameters = runner.do(lambda run: _core.embed(network._graph, name, given, run))
    found = embedding_from(network, points)
    if parameters:
        found.beta, found.mu, kappa = parameters
        found.kappa = np.frombuffer(kappa)[network._id_of_row()]
    return found
