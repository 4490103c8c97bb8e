"""The areas that a plan leaves short of supply, in the user's own terms."""

from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._problem import Problem
from ._sources import Ids, as_ids


class ShortArea(NamedTuple):
    """Connected nodes that together get less than their sizes.

    Which of them goes without is for the operator to choose.
    """

    nodes: list[Any]
    """The largest first. A removed node is among them, and supplies nothing."""
    demand: float
    supply: float
    """Of their own sources, which give all that they have."""
    shortfall: float
    """The demand, less the supply and the capacities of the full links."""
    full_links: list[Any]
    """Those that still lead into the area, the widest first."""
    failures: list[Any]
    """The removals in it and on its border."""


def own_links(problem: Problem, groups: list[Ids]) -> list[list[Any]]:
    """Each group of ids with all its copies. One pass over the edges serves all the groups."""
    ids = np.unique(np.concatenate(groups))
    places, steps = problem.copies_of(ids)
    copies: dict[int, list[Any]] = {}
    for number, link in zip(ids[steps].tolist(), problem.network._own_links(places)):
        copies.setdefault(number, []).append(link)
    return [[link for number in group.tolist() for link in copies[number]] for group in groups]


def short_areas(
    problem: Problem, question: _core.Question, outcome: _core.Outcome
) -> list[ShortArea]:
    rows = question.short_areas(outcome)
    if not rows:
        return []
    nodes, demands, supplies, shortfalls, full, failed = zip(*rows)
    own_nodes, failures = problem.network._own_nodes, list(map(as_ids, failed))
    columns = (
        [own_nodes(as_ids(ids)) for ids in nodes],
        demands,
        supplies,
        shortfalls,
        own_links(problem, list(map(as_ids, full))),
        own_links(problem, failures) if problem.pricing.removes_edges else map(own_nodes, failures),
    )
    return list(map(ShortArea._make, zip(*columns)))
