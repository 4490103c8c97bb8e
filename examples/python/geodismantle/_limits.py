"""The supplies of nodes and the capacities of links, which make the reach a maximum flow."""

import numbers
from dataclasses import replace
from typing import Any

import numpy as np

from ._arguments import real_number
from ._costs import Pricing, checked_amounts, note_if_repeated
from ._elements import Edges, Floats, Nodes, Values, attribute
from ._keyed import is_keyed
from ._network import Network
from ._sources import as_list, is_missing


def supplies_of(network: Network, given: Any) -> Floats:
    """Few nodes are sources, so one without an attribute or an entry has 0.

    An entry that is NaN is refused, since it could as well mean no limit.
    """
    nodes = Nodes(network)
    values = nodes.values(given, "supplies")
    if isinstance(given, str):
        values = [0 if is_missing(value) else value for value in as_list(values)]
    elif is_keyed(given):
        nodes.ids(list(given.keys()), "supplies")  # It refuses a key that is no node.
        values = [0 if value is None else value for value in values]
    supplies = checked_amounts(nodes, values, "supply")
    if not supplies.any():
        raise ValueError("supplies gives no node a supply above 0")
    note_if_repeated(given, "supplies")
    return supplies


def capacities_of(network: Network, given: Values) -> Floats:
    links = Edges(network)
    if isinstance(given, numbers.Number):
        return np.full(links.count(), real_number("capacities", given))
    if isinstance(given, str):
        column = attribute(network._source.capacities(given), links.kind, given)
        return checked_amounts(links, links.without_loops(column, "capacities"), "capacity")
    return checked_amounts(links, links.values(given, "capacities"), "capacity")


def with_limits(
    prices: Pricing, network: Network, supplies: Values | None, capacities: Values | None
) -> Pricing:
    if supplies is not None:
        if prices.sources is not None:
            raise ValueError("give sources or supplies, not both; a source has a supply above 0")
        amounts = supplies_of(network, supplies)
        sources = np.flatnonzero(amounts).astype(np.uint32)
        prices = replace(prices, supplies=amounts, sources=sources)
    if capacities is not None:
        if prices.sources is None:
            raise ValueError("capacities needs supplies or sources")
        prices = replace(prices, capacities=capacities_of(network, capacities))
    if prices.counts_load and prices.sizes is None:
        # A flow may serve a part of a node, so its figures are sizes and not counts.
        prices = replace(prices, sizes=np.ones(network._graph.node_count()))
    return prices
