"""From the keywords that all questions share to a `Problem`."""

import numbers
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._arguments import Amount, budget_amount, flag, target_amount, word
from ._choices import Cost, Objective
from ._costs import Pricing, price, with_chances, with_nodes
from ._elements import Values
from ._limits import with_limits
from ._network import Network, as_network
from ._problem import Problem
from ._protection import Chosen
from ._running import note


def in_words(**keywords: object) -> tuple[str, ...]:
    """For the report. Of a keyword that holds data, it says only that it was given."""
    return tuple(
        f"{name}={repr(value) if np.isscalar(value) else '...'}"
        for name, value in keywords.items()
        if value is not None
    )


def column_in(given: object) -> str:
    return given if isinstance(given, str) else ""


def is_by_link(given: object) -> bool:
    return given is not None and not isinstance(given, numbers.Number)


def given_or(given: Any, usual: str) -> Any:
    return usual if given is None else given


@dataclass(frozen=True)
class Terms:
    """What the user says of the nodes and the edges. `dismantle` explains each."""

    cost: Cost | None
    node_cost: Values | None
    edge_cost: Values | None
    protect: Chosen | None
    node_size: Values | None
    sources: Chosen | None
    supplies: Values | None
    capacities: Values | None
    flow: bool
    directed: bool
    transmission: Values | None = None

    def words(self) -> tuple[str, ...]:
        switches = {"flow": self.flow or None, "directed": self.directed or None}
        return in_words(**(vars(self) | switches))

    def network_of(self, graph: Any) -> Network:
        links = is_by_link(self.transmission) or self.capacities is not None
        columns = column_in(self.edge_cost), column_in(self.capacities)
        return as_network(graph, links, self.directed, flag("flow", self.flow), *columns)

    def with_those_of_file(self, capacity_column: str) -> "Terms":
        """Under a flow, the file gives whatever the user does not, and links fail."""
        return replace(
            self,
            cost=given_or(self.cost, "bond") if self.node_cost is None else self.cost,
            node_size=given_or(self.node_size, "load"),
            supplies=given_or(self.supplies, "supply") if self.sources is None else self.supplies,
            capacities=given_or(self.capacities, capacity_column),
        )

    def pricing(self, network: Network) -> Pricing:
        has_link_values = is_by_link(self.transmission) or is_by_link(self.capacities)
        costs = self.cost, self.node_cost, self.edge_cost
        prices = price(network, *costs, self.protect, has_link_values)
        prices = with_nodes(prices, network, self.node_size, self.sources)
        prices = with_limits(prices, network, self.supplies, self.capacities)
        asks_for_cases = prices.sources is None and network._links.follows_directions
        if self.transmission is None and not asks_for_cases:
            return prices
        return with_chances(prices, network, self.transmission)


def note_if_meant_as_share(target: object, prices: Pricing) -> None:
    if not isinstance(target, float) or prices.chances is not None:
        return
    if prices.sizes is not None and 0 < target < 1:
        cause = "supplies or capacities" if prices.counts_load else "node_size"
        note(f"with {cause}, a target of {target} is a size; a share is a text such as '5%'")
    elif prices.sizes is None and target == 1:
        note("a target of 1.0 is one node; all the nodes are '100%'")


def target_of(target: float | str, prices: Pricing) -> Amount:
    sized = prices.sizes is not None or prices.chances is not None
    amount = target_amount(target, sized, prices.sources is not None)
    note_if_meant_as_share(target, prices)
    return amount


def pose(
    graph: Any,
    terms: Terms,
    target: float | str | None,
    budget: float | str | None,
    objective: Objective | None = None,
) -> Problem:
    network = terms.network_of(graph)
    if reading := network._flow:
        terms = terms.with_those_of_file(reading.capacity_column)
    prices = terms.pricing(network)
    problem = Problem(
        network,
        prices,
        None if target is None else target_of(target, prices),
        None if budget is None else budget_amount(budget),
        "cost" if objective is None else word("objective", objective),
        terms.words() + in_words(target=target, budget=budget, objective=objective),
    )
    problem.note_simplifications()
    return problem
