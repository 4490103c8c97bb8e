"""Costs and protection, from whatever holds them: an attribute, a dict, an array or a callable."""

import decimal
import math
import numbers
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arguments import is_flag
from ._elements import Edges, Elements, Floats, Nodes, Values, is_keyed
from ._network import Network
from ._running import note
from ._sources import Column, as_list, is_instance, is_missing

Protected: TypeAlias = Values | Iterable[Any]

YES_WORDS = {"yes", "y", "true", "t", "x"}
NO_WORDS = {"no", "n", "false", "f"}


def checked_costs(elements: Elements, values: Column) -> Floats:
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


def says_yes(value: Any, name: Callable[[Any], str], element: Any) -> bool:
    """`name(element)` is slow, so it is called only for the error."""
    if isinstance(value, str) and value.lower() in YES_WORDS | NO_WORDS:
        return value.lower() in YES_WORDS
    if not is_missing(value) and value not in (0, 1):
        raise ValueError(f"protect says {value!r} of {name(element)}, not yes or no")
    return not is_missing(value) and bool(value)


def is_mask(items: list[Any]) -> bool:
    """Of flags, or of more zeros and ones than a list of the nodes 0 and 1 would have."""
    if len(items) > 2 and all(isinstance(x, numbers.Real) and x in (0, 1) for x in items):
        return True
    return bool(items) and all(map(is_flag, items))


def protected_ids(elements: Elements, protect: Any) -> NDArray[Any]:
    """`protect` lists elements, or says yes or no of each."""
    # The views of NetworkX are both sets and mappings.
    is_dict = isinstance(protect, Mapping) and not isinstance(protect, Set)
    if isinstance(protect, Iterable) and not isinstance(protect, str) and not is_dict:
        listed = as_list(protect)
        if not is_mask(listed):
            return elements.ids(listed, "protect")
        protect = protect if is_instance(protect, "pandas", "Series") else listed
    if is_keyed(protect) and not elements.is_by_row(protect):
        # A key that names nothing must not leave something unprotected in silence.
        name = f"{elements.kind} {{!r}}".format
        wanted = [key for key, value in protect.items() if says_yes(value, name, key)]
        elements.ids(wanted, "protect")
    values = as_list(elements.values(protect, "protect"))
    flags = [says_yes(value, elements.name, place) for place, value in enumerate(values)]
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
    if network._source.is_weighted() and edge_cost is None:
        note("ignored the weights of the edges; edge_cost='weight' removes edges at those costs")
    costs: Floats = np.empty(0)
    if given is not None or protect is not None:
        elements: Elements = Edges(network) if removes_edges else Nodes(network)
        costs = (
            np.ones(elements.count())
            if given is None
            else checked_costs(elements, elements.values(given, f"{elements.kind}_cost"))
        )
        if protect is not None:
            costs[protected_ids(elements, protect)] = math.inf
    return Pricing("given" if given is not None else cost or "unit", removes_edges, costs)
