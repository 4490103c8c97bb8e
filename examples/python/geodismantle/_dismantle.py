"""The questions: what to remove, how good an order is, and what no order can beat."""

from __future__ import annotations  # So that help() shows the short names of the types.

import time
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._arguments import word
from ._choices import Cost, Effort, MethodName, Objective
from ._elements import Values, is_listing
from ._embedding import Points, points_of, positions_of
from ._frontier import Frontier
from ._own_method import OwnMethod, name_of, propose
from ._plan import Bound, Origin, Plan, bound_from
from ._posing import Terms, in_words, pose, target_of
from ._problem import Problem
from ._protection import Chosen
from ._running import Progress, Runner, in_keywords, note
from ._settings import Setting, given_options, lists_settings
from ._sources import Ids


def origin_of(
    problem: Problem, coordinates: Values | Sequence[str] | None, seed: int, **keywords: object
) -> Origin:
    network = problem.network
    points = positions_of(network) if coordinates is None else points_of(network, coordinates)
    options = ", ".join(problem.words + in_words(coordinates=coordinates, **keywords))
    return Origin(options, points, seed)


@lists_settings()
def dismantle(
    graph: Any,
    method: MethodName | OwnMethod | None = None,
    *,
    cost: Cost | None = None,
    node_cost: Values | None = None,
    edge_cost: Values | None = None,
    protect: Chosen | None = None,
    node_size: Values | None = None,
    sources: Chosen | None = None,
    supplies: Values | None = None,
    capacities: Values | None = None,
    flow: bool = False,
    directed: bool = False,
    transmission: Values | None = None,
    target: float | str | None = None,
    budget: float | str | None = None,
    objective: Objective | None = None,
    effort: Effort | None = None,
    start: Plan | Iterable[Any] | OwnMethod | None = None,
    coordinates: Values | Sequence[str] | None = None,
    reinsert: bool = False,
    bound: bool = False,
    paper: bool = False,
    seed: int = 1,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
    **settings: Setting,
) -> Plan:
    """Finds what to remove so that the network falls into small pieces, and in which order.

    Args:
        graph: a graph of NetworkX, igraph or graph-tool, an adjacency matrix, a NumPy or pandas
            table with a row for each edge, an iterable of pairs or records, a path, or a
            `Network`. It is not changed.
        method: a name from `methods()`. The default is "auto", or with coordinates "coordinates".
            Or a callable of your own, which gets a copy of the graph, and the seed if it has that
            parameter. It returns a score for each node or edge, an order, or coordinates to cut by.
        cost: "unit" (nodes at 1 each, the default), "degree" (nodes at the price of their remaining
            edges) or "bond" (edges at 1 each).
        node_cost: your own cost of each node: the name of an attribute, a dict, an array or a
            callable. Infinity protects a node.
        edge_cost: the same to remove edges. A callable takes the two ends.
        protect: the nodes or edges that may not be removed; or yes or no for each, in any of the
            forms of a cost.
        node_size: the size of each node, such as people or load, in any of the forms of a cost.
        sources: nodes, as for `protect`. Their reach, the size of all components that hold one,
            then takes the place of the largest component. It needs a budget or a target.
        supplies: in place of sources, the most that each node gives, in any of the forms of a cost.
            A node that a dict or an attribute leaves out gives nothing, and infinity is no limit.
            The reach is then a maximum flow, in which each node takes at most its size.
        capacities: the most that each link carries: a number, or in any of the forms of a cost.
            Parallel edges are then links of their own. It needs supplies or sources.
        flow: for a MATPOWER or EPANET file, take its own loads, supplies, capacities and named
            links, unless you give others. The cost is then "bond" by default.
        directed: follow the directions of the edges. With sources that asks for their reach, and
            without for the spread at a chance of 1. `Network` takes one-way and named links.
        transmission: the chance that a link infects: a number, or in any of the forms of a cost.
            The expected further cases then take the place of the largest component, from the
            sources or from one node anywhere. It needs a budget, or a target of cases.
        target: the largest component allowed. A whole number is nodes, and a fraction or a text
            such as "1%" is a share of them. The default is the square root of their number.
            With node_size, supplies or capacities, any number is a size.
        budget: the most that may be paid; a text such as "5%" is a share of the total cost.
        objective: "cost" (the cheapest set, the default), "robustness" (the fastest collapse) or
            "pairs" (the fewest connected pairs for the budget).
        effort: "fast", "normal", "thorough" or "endless", which goes on until the time limit or
            Ctrl-C and then returns its best.
        start: a plan, an order or a method of your own, which joins the automatic method. The
            result is never worse.
        coordinates: points to cut by, or with method="auto" to start from: an `Embedding`, an
            array, a dict, a callable, or the names of attributes. They also draw the map.
        reinsert: afterwards, put back what the target does not need.
        bound: also prove how good any answer can be at best.
        paper: default to the published form of the method.
        seed: the same seed gives the same order, here and in the program.
        threads: 0 uses every core. The answer does not depend on it.
        time_limit: in seconds; then the best answer so far is returned.
        progress: by default long work shows a line in a terminal or a notebook. True and False
            force that, and a callable gets the stage and its fraction.

    Raises:
        ValueError, TypeError: for bad input, with the node or the keyword in the message.
        UnreachableTarget: when protected elements hold more nodes together than the target.
    """
    runner = Runner(seed, threads, time_limit, progress, keeps_best=effort == "endless")
    given = given_options(
        {"objective": objective, "effort": effort, **settings},
        reinsert=reinsert,
        bound=bound,
        paper=paper,
    )
    if objective == "pairs" and budget is None:
        raise ValueError("objective='pairs' needs a budget, the most that may be paid")
    cuts_by_them = coordinates is not None and "start-method" not in given
    name = "" if callable(method) else method_for(method, cuts_by_them, paper)
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed, transmission,
    )
    problem = pose(graph, terms, target, budget, objective)
    problem = replace(problem, seed=runner.seed, threads=threads)
    switches = dict.fromkeys(sorted(given.keys() & {"reinsert", "bound", "paper"}), True)
    origin = origin_of(
        problem,
        coordinates,
        runner.seed,
        effort=effort,
        start=None if start is None else ...,
        time_limit=time_limit,
        **switches,
        **settings,
    )
    by_positions = "coordinates" in (name, given.get("start-method"))
    points = origin.points if coordinates is not None or by_positions else None
    question = problem.question()
    first = np.empty(0, np.uint32)
    if start is not None:
        given["start"] = ""
        first, own_points = start_from(start, graph, problem, runner.seed)
        if own_points and name == "auto":
            if points or "start-method" in given:
                raise ValueError("a start by points excludes coordinates and start_method")
            points = own_points
    if callable(method):
        outcome = own_outcome(method, graph, problem, question, given, runner)
    else:
        called = method or name
        outcome = runner.do(lambda run: question.dismantle(called, given, points, first, run))
    outcome.interrupted = runner.interrupted
    plan = Plan(problem, outcome, origin)
    if isinstance(budget, float) and 0 < budget < 1 and not plan.order and not plan.reached_target:
        note(f"a budget of {budget} buys nothing; a share of the cost is a text such as '5%'")
    return plan


def start_from(start: Any, graph: Any, problem: Problem, seed: int) -> tuple[Ids, Points | None]:
    """An order, or points whose cuts are the start."""
    if not callable(start) or is_listing(start):
        return problem.ids_of(start.order if isinstance(start, Plan) else start, "start"), None
    _, order, points = propose(start, graph, problem.network, {problem.pricing.removes_edges}, seed)
    costs = problem.pricing.costs
    return (order[np.isfinite(costs[order])] if len(costs) else order), points


def own_outcome(
    method: OwnMethod,
    graph: Any,
    problem: Problem,
    question: _core.Question,
    given: dict[str, str],
    runner: Runner,
) -> _core.Outcome:
    edges, began = problem.pricing.removes_edges, time.monotonic()
    proposal = propose(method, graph, problem.network, {edges}, runner.seed)
    seconds = time.monotonic() - began
    outcome = runner.do(lambda run: question.dismantle_by(name_of(method), given, proposal, run))
    outcome.seconds += seconds
    return outcome


def method_for(method: str | None, by_coordinates: bool, paper: bool) -> str:
    if method is not None:
        with in_keywords():
            return _core.method_name(word("method", method))
    if paper and not by_coordinates:
        raise ValueError("paper=True needs a method, since the default is not one of the paper's")
    return "coordinates" if by_coordinates else "auto"


def evaluate(
    graph: Any,
    order: Iterable[Any],
    *,
    cost: Cost | None = None,
    node_cost: Values | None = None,
    edge_cost: Values | None = None,
    protect: Chosen | None = None,
    node_size: Values | None = None,
    sources: Chosen | None = None,
    supplies: Values | None = None,
    capacities: Values | None = None,
    flow: bool = False,
    directed: bool = False,
    transmission: Values | None = None,
    target: float | str | None = None,
    budget: float | str | None = None,
    objective: Objective | None = None,
    coordinates: Values | Sequence[str] | None = None,
    seed: int = 1,
) -> Plan:
    """Scores an order of nodes or of edges as it stands, up to the target or the budget.

    The keywords are those of `dismantle`. With objective="pairs", only a given target ends the
    order. The coordinates are for the report's map, and the seed for the simulations of a spread.
    """
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed, transmission,
    )
    problem = pose(graph, terms, target, budget, objective)
    problem = replace(problem, seed=Runner(seed).seed)
    outcome = problem.question().evaluate(problem.ids_of(order, "the order"))
    return Plan(problem, outcome, origin_of(problem, coordinates, problem.seed))


def frontier(
    graph: Any,
    targets: Iterable[float | str] | None = None,
    *,
    cost: Cost | None = None,
    node_cost: Values | None = None,
    edge_cost: Values | None = None,
    protect: Chosen | None = None,
    node_size: Values | None = None,
    sources: Chosen | None = None,
    supplies: Values | None = None,
    capacities: Values | None = None,
    flow: bool = False,
    directed: bool = False,
    transmission: Values | None = None,
    target: float | str | None = None,
    budget: float | str | None = None,
    effort: Effort = "normal",
    seed: int = 1,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Frontier:
    """The trade-off: the cheapest plan found for each target, or the best for each budget.

    Args:
        targets: by default 90%, 80% ... 10% of the nodes, then 5%, 2%, 1% and so on, to `target`.
        budget: in place of targets, each budget up to this, in steps of the lowest cost; so the
            worst 1, 2, 3 ... failures. There are at most 50 steps, and they end at `target`. With
            supplies or capacities, at the unit or bond cost and without a target, it is 10.

    The other keywords are those of `dismantle`.
    """
    runner, level = Runner(seed, threads, time_limit, progress), word("effort", effort)
    if targets is not None and target is not None:
        raise ValueError("target is the smallest of the usual targets, so it excludes targets")
    if targets is not None and budget is not None:
        raise ValueError("a frontier takes targets or a budget, not both")
    if isinstance(targets, str) or not (targets is None or isinstance(targets, Iterable)):
        raise TypeError(f"targets must be a list, not {targets!r}")
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed, transmission,
    )
    problem = replace(pose(graph, terms, target, budget), seed=runner.seed, threads=threads)
    amounts = [] if targets is None else [target_of(each, problem.pricing) for each in targets]
    counts_failures = problem.pricing.counts_load and problem.pricing.counts_removals
    if counts_failures and not (amounts or problem.target or problem.budget):
        problem = replace(problem, budget=(_core.usual_failures, False))
    question, origin = problem.question(), origin_of(problem, None, runner.seed, effort=level)
    outcomes = runner.do(lambda run: question.frontier(amounts, level, run))
    return Frontier(Plan(problem.with_goal_of(outcome), outcome, origin) for outcome in outcomes)


def lower_bound(
    graph: Any,
    *,
    cost: Cost | None = None,
    node_cost: Values | None = None,
    edge_cost: Values | None = None,
    protect: Chosen | None = None,
    node_size: Values | None = None,
    sources: Chosen | None = None,
    supplies: Values | None = None,
    capacities: Values | None = None,
    flow: bool = False,
    directed: bool = False,
    target: float | str | None = None,
    budget: float | str | None = None,
    effort: Effort = "normal",
    seed: int = 1,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Bound:
    """Proves a cost that every set for the target has at least.

    Under a budget, it proves a size that the largest component, or the reach, keeps at least. The
    keywords are those of `dismantle`.
    """
    level = word("effort", effort)
    runner = Runner(seed, threads, time_limit, progress, keeps_best=level == "endless")
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed,
    )
    problem = pose(graph, terms, target, budget)
    question = problem.question()
    return bound_from(problem, runner.do(lambda run: question.lower_bound(level, run)))


def verify(
    graph: Any,
    certificate: str | Bound,
    *,
    cost: Cost | None = None,
    node_cost: Values | None = None,
    edge_cost: Values | None = None,
    protect: Chosen | None = None,
    node_size: Values | None = None,
    sources: Chosen | None = None,
    supplies: Values | None = None,
    capacities: Values | None = None,
    flow: bool = False,
    directed: bool = False,
    target: float | str | None = None,
    budget: float | str | None = None,
) -> float:
    """Checks a bound, or the text of its certificate, and returns the cost that it proves.

    With a budget, it returns the size that the largest component, or the reach, keeps at least.

    Raises:
        ValueError: if the proof does not hold for this network, these costs, this target or this
            budget.
    """
    if isinstance(certificate, Bound) and certificate.on != "cost" and budget is None:
        note("gave the cost behind this bound; with its budget=..., verify gives its own value")
    text = (
        certificate.certificate
        if isinstance(certificate, Bound)
        else word("certificate", certificate)
    )
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed,
    )
    problem = pose(graph, terms, target, budget)
    question = problem.question(labelled=True)
    return Runner().do(lambda _: question.verify(text))
