"""Costs, protection, sizes and sources, from an attribute, a dict, an array or a callable."""

import decimal
import math
import numbers
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._arguments import real_number
from ._elements import Edges, Elements, Floats, Nodes, Values
from ._network import Network
from ._protection import Chosen, chosen_ids
from ._running import note
from ._sources import Column, Ids, as_list, is_instance


def as_numbers(elements: Elements, values: Column, what: str) -> Floats:
    if not (isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and values.ndim == 1):
        for place, value in enumerate(as_list(values)):
            if value is None:
                raise ValueError(f"{elements.name(place)} has no {what}")
            if not isinstance(value, (numbers.Real, decimal.Decimal)):
                raise TypeError(f"the {what} of {elements.name(place)} is {value!r}, not a number")
    return np.array(values, np.float64)


def checked_sizes(nodes: Nodes, values: Column) -> Floats:
    sizes = as_numbers(nodes, values, "size")
    if not (valid := np.isfinite(sizes) & (sizes >= 0)).all():
        place = int(np.argmin(valid))
        advice = ", so give 0 for a node that feeds in"
        if nodes.network._source.node_attribute("load") is not None:
            advice += ", as 'load' does in the files of MATPOWER and EPANET"
        raise ValueError(
            f"the size of {nodes.name(place)} is {sizes[place]}; it must be a finite number from 0"
            + advice * bool(sizes[place] < 0)
        )
    return sizes


def note_if_repeated(values: Any, keyword: str) -> None:
    """Two equal loads or generators on one bus look like one that a merge has copied."""
    if is_instance(values, "pandas", "Series"):
        counts = (values != 0).to_numpy(bool, na_value=False)
        repeated = values.index[values.index.duplicated() & counts]
        if len(repeated):
            note(
                f"{keyword} has the node {repeated.tolist()[0]!r} more than once, and it counts "
                "once; series.groupby(level=0).sum() adds the rows up"
            )


def checked_amounts(elements: Elements, values: Column, what: str) -> Floats:
    """By id, each from 0 to infinity."""
    amounts = as_numbers(elements, values, what)
    if not (amounts >= 0).all():
        place = int(np.argmin(amounts >= 0))
        raise ValueError(
            f"the {what} of {elements.name(place)} is {amounts[place]}; it must be 0 or more"
        )
    return elements.by_id(amounts)


@dataclass(frozen=True)
class Pricing:
    name: str
    removes_edges: bool
    costs: Floats
    """By id. Empty when there are neither given costs nor protection."""
    # A plan that was pickled without these finds them in the class.
    sizes: Floats | None = None
    sources: Ids | None = None
    chances: Floats | None = None
    """By id. They make the question a spread."""
    supplies: Floats | None = None
    """By id. The sources are then the nodes that have one above 0."""
    capacities: Floats | None = None

    @property
    def counts_load(self) -> bool:
        """Whether the answer is told in failures and load."""
        return self.supplies is not None or self.capacities is not None

    @property
    def counts_removals(self) -> bool:
        """Whether each costs 1."""
        return self.name in ("unit", "bond")


def price(
    network: Network,
    cost: str | None,
    node_cost: Values | None,
    edge_cost: Values | None,
    protect: Chosen | None,
    has_link_values: bool = False,
) -> Pricing:
    if cost is not None and (not isinstance(cost, str) or cost not in ("unit", "degree", "bond")):
        raise (ValueError if isinstance(cost, str) else TypeError)(
            "cost must be 'unit', 'degree' or 'bond'; your own costs go in node_cost or edge_cost"
        )
    if node_cost is not None and (edge_cost is not None or cost in ("degree", "bond")):
        raise ValueError("node_cost goes with neither edge_cost nor the degree or bond cost")
    if edge_cost is not None and cost in ("unit", "degree"):
        raise ValueError(f"edge_cost removes edges, so it does not go with cost={cost!r}")
    if cost == "bond" and edge_cost is None:
        edge_cost = network._source.bond_costs()
    removes_edges = cost == "bond" or edge_cost is not None
    given = edge_cost if removes_edges else node_cost
    if network._source.is_weighted() and edge_cost is None and not has_link_values:
        note("ignored the weights of the edges; edge_cost='weight' removes edges at those costs")
    costs: Floats = np.empty(0)
    if given is not None or protect is not None:
        elements: Elements = Edges(network) if removes_edges else Nodes(network)
        costs = (
            np.ones(elements.count())
            if given is None
            else checked_amounts(elements, elements.values(given, f"{elements.kind}_cost"), "cost")
        )
        if protect is not None:
            costs[chosen_ids(elements, protect, "protect")] = math.inf
    return Pricing("given" if given is not None else cost or "unit", removes_edges, costs)


def with_nodes(
    prices: Pricing, network: Network, node_size: Values | None, sources: Chosen | None
) -> Pricing:
    if node_size is not None:
        nodes = Nodes(network)
        prices = replace(prices, sizes=checked_sizes(nodes, nodes.values(node_size, "node_size")))
        note_if_repeated(node_size, "node_size")
    if sources is not None:
        ids = np.unique(chosen_ids(Nodes(network), sources, "sources")).astype(np.uint32)
        if len(ids) == 0:
            raise ValueError("sources names no node")
        prices = replace(prices, sources=ids)
    return prices


def with_chances(prices: Pricing, network: Network, transmission: Values | None) -> Pricing:
    """Without a `transmission`, each chance is 1."""
    if transmission is None or isinstance(transmission, numbers.Number):
        chance = 1 if transmission is None else real_number("transmission", transmission)
        if chance > 1:
            raise ValueError(f"transmission is {chance}; it must be from 0 to 1")
        return replace(prices, chances=np.full(network._graph.edge_count(), float(chance)))
    links = Edges(network)
    chances = as_numbers(links, links.values(transmission, "transmission"), "chance")
    if not (valid := (chances >= 0) & (chances <= 1)).all():
        place = int(np.argmin(valid))
        raise ValueError(
            f"the chance of {links.name(place)} is {chances[place]}; it must be from 0 to 1"
        )
    return replace(prices, chances=chances)
