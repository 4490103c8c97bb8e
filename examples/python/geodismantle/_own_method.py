"""A method of the user's own: a callable that gives scores, an order or an embedding."""

import inspect
import numbers
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._costs import Pricing, as_numbers
from ._elements import Edges, Elements, Nodes, is_listing, listed
from ._embedding import Embedding, Points, points_of
from ._keyed import is_keyed
from ._network import NO_ID, Network
from ._packages import is_property_map, property_values
from ._plan import Plan
from ._problem import Problem
from ._running import note
from ._sources import Ids, as_ids, is_instance

OwnMethod: TypeAlias = Callable[..., Any]

NO_ORDER = np.empty(0, np.uint32)


class Proposal(NamedTuple):
    """An order of ids, or else points to cut by."""

    removes_edges: bool
    order: Ids
    points: Points | None = None


def name_of(method: OwnMethod) -> str:
    return str(getattr(getattr(method, "func", method), "__name__", type(method).__name__))


def argument_for(graph: Any, network: Network) -> Any:
    """A copy of the user's graph, so that the method may take it apart."""
    if isinstance(graph, (str, os.PathLike, Iterator)):
        return network
    return graph.copy() if hasattr(graph, "copy") else graph


def takes_seed(method: OwnMethod) -> bool:
    if "seed" in getattr(method, "keywords", ()):  # A partial that has its own.
        return False
    try:
        return "seed" in inspect.signature(method).parameters
    except (TypeError, ValueError):  # Some built-in ones have no signature.
        return False


def is_loop(item: Any) -> bool:
    return isinstance(item, (tuple, list)) and len(item) > 1 and bool(item[0] == item[1])


def plain_form(given: Any) -> Any:
    """The answers of other packages as a list, an array or a Series."""
    views = "networkx.classes.reportviews"
    if is_instance(given, views, "NodeView") or is_instance(given, views, "OutEdgeView"):
        return list(given)
    if is_instance(given, "igraph", "Layout"):
        return np.array(given.coords)
    if is_property_map(given):
        return np.asarray(property_values(given), np.float64)
    if is_instance(given, "pandas", "DataFrame") and given.shape[1] == 1:
        return given.iloc[:, 0]
    return np.asarray(given) if isinstance(given, np.matrix) else given


@dataclass
class Reader:
    """Tells what a method's answer is, and refuses one that could be two things."""

    network: Network
    kinds: set[bool]
    """Of each cost that is asked for, whether it is on edges."""
    place: str
    seed: int

    def read(self, given: Any) -> Proposal:
        if isinstance(given, Plan):
            return self.by_order(given.order, given._problem.pricing.removes_edges)
        if isinstance(given, Embedding):
            return Proposal(False, NO_ORDER, points_of(self.network, given))
        if is_instance(given, "pandas", "DataFrame"):
            return self.from_table(given)
        if is_instance(given, "pandas", "Series") and self.is_sequence(given):
            return self.from_items(given.tolist())
        if is_keyed(given):
            return self.from_keyed(given) if len(given) else self.from_items([])
        if isinstance(given, (str, set, frozenset)) or not is_listing(given):
            raise TypeError(
                f"{self.place} must be a score for each node or edge, an order, or coordinates, "
                f"not {type(given).__name__}"
            )
        items = listed(given, self.place, self.network)
        is_column = isinstance(given, np.ndarray) and given.ndim == 2 and 1 in given.shape
        if is_column and not self.are_edges(items):
            items = given.ravel().tolist()
        if isinstance(given, np.ndarray) and self.are_nodes(items):
            self.note_if_positions(items)
        return self.from_items(items)

    def is_node(self, item: Any) -> bool:
        """A score of 3.0 is not the node 3."""
        try:
            own = self.network._nodes_by_id[self.network._ids[item]]
        except (KeyError, TypeError):
            return False
        return isinstance(item, numbers.Integral) or not isinstance(own, numbers.Integral)

    def are_nodes(self, items: list[Any]) -> bool:
        return all(map(self.is_node, items)) and len(set(items)) == len(items)

    def are_edges(self, items: list[Any]) -> bool:
        return all(
            isinstance(item, (tuple, list))
            and len(item) in (2, 3)
            and not self.is_node(item)
            and all(map(self.is_node, item[:2]))
            for item in items
        ) and self.are_linked(items)

    def are_linked(self, pairs: list[Any]) -> bool:
        ends = [self.network._ids[end] for pair in pairs if not is_loop(pair) for end in pair[:2]]
        ids = as_ids(self.network._graph.edge_ids(np.array(ends, np.uint32)))
        return bool((ids != NO_ID).all())

    def names_nodes(self, series: Any) -> bool:
        return len(series) == len(self.network.nodes) and self.are_nodes(list(series.index))

    def names_rows(self, given: Any) -> bool:
        """Whether it is a Series with the index of the user's table of edges, in any sequence."""
        rows = self.network._source.index
        if rows is None or not is_instance(given, "pandas", "Series") or len(given) != len(rows):
            return False
        is_for_nodes = False in self.kinds and self.names_nodes(given)
        return not is_for_nodes and bool(given.index.isin(rows).all())

    def is_sequence(self, series: Any) -> bool:
        """Whether its index only numbers rows, and does not name what it scores."""
        items = series.tolist()
        if is_instance(series.index, "pandas", "RangeIndex"):
            return not self.names_nodes(series) or self.are_nodes(items)
        if not (self.are_nodes(items) or self.are_edges(items)):
            return False
        if not all(isinstance(item, numbers.Real) for item in items):
            return True
        if self.names_nodes(series):
            raise ValueError(
                f"{self.place} could be an order, or scores by its index; return .tolist() for "
                "the first, or floats for the second"
            )
        return bool(series.index.dtype.kind in "iu") and not self.names_rows(series)

    def from_table(self, table: Any) -> Proposal:
        rows = list(table.itertuples(index=False, name=None))
        if self.are_edges([row[:2] for row in rows]):
            return self.from_items([row[:3] for row in rows])
        return self.from_points(table)

    def from_keyed(self, given: Any) -> Proposal:
        key, value = next(iter(given.items()))
        if np.ndim(value) > 0:
            return self.from_points(given)
        return self.by_score(given, self.are_edges([key]) or self.names_rows(given))

    def from_items(self, items: list[Any]) -> Proposal:
        if not items:
            return self.by_order(items, all(self.kinds))
        if self.are_nodes(items):
            return self.by_order(items, False)
        if self.are_edges(items):
            self.require_plain(items)
            return self.by_order(items, True)
        if all(isinstance(item, numbers.Real) for item in items):
            return self.from_numbers(items)
        if all(isinstance(item, tuple) and len(item) == 2 for item in items):
            keys = [key for key, _ in items]
            has_every_node = len(keys) == len(self.network.nodes) and self.are_nodes(keys)
            if has_every_node or self.are_edges(keys):
                return self.from_keyed(dict(items))
        is_point = not self.is_node(items[0]) and np.ndim(items[0]) > 0
        if is_point and len(items) == len(self.network.nodes):
            return self.from_points(items)
        return self.by_order(items, is_point)  # It names the fault.

    def from_numbers(self, items: list[Any]) -> Proposal:
        counts = {False: len(self.network.nodes), True: len(self.network._edge_ids)}
        fitting = {edges for edges, count in counts.items() if count == len(items)}
        if not fitting:
            if all(isinstance(item, numbers.Integral) for item in items):
                return self.by_order(items, False)  # It names the fault.
            raise ValueError(
                f"{self.place} has {len(items)} scores for {counts[False]} nodes and "
                f"{counts[True]} edges"
            )
        if isinstance(items[0], numbers.Integral) and sorted(items) == list(range(len(items))):
            raise ValueError(
                f"{self.place} could be positions in an order, or ranks; return the nodes or edges "
                "themselves, or scores as floats"
            )
        if len(fitting & self.kinds) > 1:
            raise ValueError(f"{self.place} could be for the nodes or for the edges; return a dict")
        return self.by_score(items, all(fitting & self.kinds or fitting))

    def from_points(self, given: Any) -> Proposal:
        """A single number for each node is a score."""
        points = points_of(self.network, given)
        if points and points[1] == 1:
            return self.highest_first(points[0].ravel(), False)
        nodes = set(self.network.nodes)
        if points and not is_keyed(given) and any(set(axis) == nodes for axis in points[0].T):
            raise ValueError(
                f"a column of {self.place} could name the nodes, or be an axis; return a dict"
            )
        return Proposal(False, NO_ORDER, points)

    def require_plain(self, edges: list[Any]) -> None:
        """A third number is the key of a parallel edge, or else a score or a weight."""
        thirds = [edge[2] for edge in edges if len(edge) > 2 and isinstance(edge[2], numbers.Real)]
        if not set(thirds) <= set(self.network._source.keys or ()):
            raise ValueError(
                f"{self.place} could be an order of edges, or their scores; return pairs for the "
                "first, or a dict for the second"
            )

    def note_if_positions(self, order: list[Any]) -> None:
        positions = list(range(len(self.network.nodes)))
        if set(order) == set(positions) and list(self.network.nodes) != positions:
            note(
                f"took the numbers in {self.place} for nodes; positions in the graph's sequence of "
                "nodes, as from argsort, would be other nodes"
            )

    def by_score(self, given: Any, of_edges: bool) -> Proposal:
        """Parallel edges add up."""
        elements: Elements = Edges(self.network) if of_edges else Nodes(self.network)
        values = as_numbers(elements, elements.values(given, self.place), "score")
        if (missing := np.isnan(values)).any():
            raise ValueError(f"{elements.name(int(missing.argmax()))} has no score")
        return self.highest_first(elements.by_id(values), of_edges)

    def highest_first(self, scores: NDArray[np.float64], of_edges: bool) -> Proposal:
        """Ties are in a random sequence."""
        ties = np.random.RandomState(self.seed % 2**32).permutation(len(scores))
        return Proposal(of_edges, np.lexsort((ties, -scores)).astype(np.uint32))

    def by_order(self, order: list[Any], of_edges: bool) -> Proposal:
        if of_edges:  # A self-loop parts nothing.
            order = [edge for edge in order if not is_loop(edge)]
        problem = Problem(self.network, Pricing("", of_edges, np.empty(0)))
        return Proposal(of_edges, problem.ids_of(order, self.place))


def propose(
    method: OwnMethod, graph: Any, network: Network, kinds: set[bool], seed: int
) -> Proposal:
    """Calls `method`. `kinds` says of each cost that is asked for whether it is on edges."""
    keywords = {"seed": seed} if takes_seed(method) else {}
    given = plain_form(method(argument_for(graph, network), **keywords))
    proposal = Reader(network, kinds, f"the answer of {name_of(method)}", seed).read(given)
    if proposal.points is None and proposal.removes_edges not in kinds:
        ranked, priced = ("edges", "nodes") if proposal.removes_edges else ("nodes", "edges")
        raise ValueError(f"{name_of(method)} ranks {ranked}, but the cost is on {priced}")
    return proposal
