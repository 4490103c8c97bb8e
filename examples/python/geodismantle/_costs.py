"""Costs and protection, from whatever holds them: an attribute, a dict, an array or a callable."""

import decimal
import math
import numbers
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import is_flag
from ._network import NO_ID, Network, counted
from ._running import note
from ._sources import Column, as_list, is_instance, is_missing

Values: TypeAlias = str | Mapping[Any, Any] | Callable[..., Any] | ArrayLike
Protected: TypeAlias = Values | Iterable[Any]
Floats: TypeAlias = NDArray[np.float64]

FLAG_WORDS = {"true": True, "yes": True, "false": False, "no": False}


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

    def values(self, given: Any, keyword: str) -> Column:
        network = self.network
        if isinstance(given, str):
            return attribute(network._source.node_attribute(given), self.kind, given)
        if is_keyed(given):
            table = given if isinstance(given, Mapping) else dict(given.items())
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


class Edges(Nodes):
    """The same for the listed edges. Self-loops need no values, and parallel ones add up."""

    kind = "edge"

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self.places = np.flatnonzero(network._edge_ids != NO_ID)

    def name(self, place: int) -> str:
        return f"edge {self.network._own_edges(self.places[place:place + 1])[0]!r}"

    def values(self, given: Any, keyword: str) -> Column:
        is_list = is_instance(given, "pandas", "Series") and not isinstance(
            next(iter(given.index), 0), tuple
        )
        if is_keyed(given) and not is_list:
            table = given if isinstance(given, Mapping) else dict(given.items())
            return [
                looked_up(table, (u, v, *key), (v, u, *key), (u, v), (v, u))
                for u, v, *key in self.network._own_edges(self.places)
            ]
        if callable(given):
            return [given(u, v) for u, v, *_ in self.network._own_edges(self.places)]
        listed = (
            attribute(self.network._source.edge_attribute(given), self.kind, given)
            if isinstance(given, str)
            else as_column(given, keyword)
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
        raise ValueError(f"the {kind}s have no attribute {name!r}")
    return values


def checked_costs(elements: Nodes, values: Column) -> Floats:
    if not (isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and values.ndim == 1):
        for place, value in enumerate(as_list(values)):
            if value is None:
                raise ValueError(f"{elements.name(place)} has no cost")
            if not isinstance(value, (numbers.Real, decimal.Decimal)):
                raise TypeError(f"the cost of {elements.name(place)} is {value!r}, not a number")
    costs = np.array(values, np.float64)
    if not (costs >= 0).all():
        place = int(np.argmin(costs >= 0))
        raise ValueError(
            f"the cost of {elements.name(place)} is {costs[place]}; it must be 0 or more"
        )
    return elements.by_id(costs)


def says_yes(elements: Nodes, place: int, value: Any) -> bool:
    if isinstance(value, str) and value.lower() in FLAG_WORDS:
        return FLAG_WORDS[value.lower()]
    if not is_missing(value) and value not in (0, 1):
        raise ValueError(f"protect says {value!r} of {elements.name(place)}, not yes or no")
    return not is_missing(value) and bool(value)


def protected_ids(elements: Nodes, protect: Any) -> NDArray[Any]:
    """`protect` lists elements, or says yes or no of each."""
    is_series = is_instance(protect, "pandas", "Series")
    if isinstance(protect, Iterable) and not isinstance(protect, (str, dict)):
        listed = as_list(protect)
        if not listed or not all(map(is_flag, listed)):
            return elements.ids(listed, "protect")
        protect = protect if is_series else listed
    flags = [
        says_yes(elements, place, value)
        for place, value in enumerate(as_list(elements.values(protect, "protect")))
    ]
    return np.flatnonzero(elements.by_id(np.array(flags, np.float64)))


@dataclass(frozen=True)
class Pricing:
    name: str
    removes_edges: bool
    costs: Floats
    """By id. Empty when there are neither given costs nor protection."""


def price(
    network: Network,
    cost: str | None,
    node_cost: Values | None,
    edge_cost: Values | None,
    protect: Protected | None,
) -> Pricing:
    if cost is not None and (not isinstance(cost, str) or cost not in ("unit", "degree", "bond")):
        raise (ValueError if isinstance(cost, str) else TypeError)(
            "cost must be 'unit', 'degree' or 'bond'; your own costs go in node_cost or edge_cost"
        )
    if node_cost is not None and (edge_cost is not None or cost in ("degree", "bond")):
        raise ValueError("node_cost goes with neither edge_cost nor the degree or bond cost")
    if edge_cost is not None and cost in ("unit", "degree"):
        raise ValueError(f"edge_cost removes edges, so it does not go with cost={cost!r}")
    removes_edges = cost == "bond" or edge_cost is not None
    given = edge_cost if removes_edges else node_cost
    if network._source.weighted and edge_cost is None:
        note("ignored the weights of the edges; edge_cost='weight' removes edges at those costs")
    costs: Floats = np.empty(0)
    if given is not None or protect is not None:
        elements = Edges(network) if removes_edges else Nodes(network)
        costs = (
            np.ones(elements.count())
            if given is None
            else checked_costs(elements, elements.values(given, f"{elements.kind}_cost"))
        )
        if protect is not None:
            costs[protected_ids(elements, protect)] = math.inf
    return Pricing("given" if given is not None else cost or "unit", removes_edges, costs)
