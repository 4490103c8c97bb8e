"""Many methods on many networks."""

from __future__ import annotations  # So that help() shows the short names of the types.

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

from . import _core
from ._arguments import Path, flag, goal, goal_words, real_number, whole_number, word, words
from ._choices import Cost, MethodName, Sweep, TableStyle
from ._costs import price
from ._elements import Values
from ._files import write_whole
from ._network import Network, as_network
from ._own_method import OwnMethod, Proposal, name_of, propose
from ._plan import Plan, in_frame
from ._problem import Problem
from ._protection import Chosen
from ._running import Progress, Runner, in_keywords, note
from ._settings import Setting, given_options
from ._sources import Source, as_ids

Entrant: TypeAlias = MethodName | OwnMethod
Methods: TypeAlias = Entrant | Iterable[Entrant] | Mapping[str, Entrant | Mapping[str, Any]]
Order: TypeAlias = Plan | Iterable[Any]
Orders: TypeAlias = Mapping[str, Order | dict[str, Order]]


class Comparison(list[dict[str, Any]]):
    """A dict for each run, with the columns of the program's table: `pandas.DataFrame(rows)`."""

    def summary(self, style: TableStyle = "text") -> str:
        """The means of each method, as "text", "markdown" or "latex"."""
        with in_keywords():
            return _core.Rows(self).summary(word("style", style))

    def report(self) -> str:
        """The program's report, as one HTML page that needs no other file."""
        return _core.Rows(self).report()

    def save(self, *, report: Path) -> None:
        """Writes that page, whole or not at all."""
        write_whole(report, self.report())

    def save_means(self, path: Path) -> None:
        """Writes the summary: as LaTeX if the name ends in .tex, as Markdown for .md, else text."""
        write_whole(path, _core.Rows(self).means_text(os.fsencode(path)))

    def _repr_html_(self) -> str:
        return in_frame(self.report())


class Subject(NamedTuple):
    """A network of a study, as the user gave it and as we hold it."""

    graph: Any
    network: Network


def by_name(networks: Any, needs_names: bool) -> dict[str, Subject]:
    if isinstance(networks, Mapping):
        return {str(name): Subject(graph, as_network(graph)) for name, graph in networks.items()}
    several = isinstance(networks, (list, tuple))
    if several and any(isinstance(each, tuple) for each in networks):
        raise TypeError(
            "a list of pairs could be edges or named graphs; give a dict from names to graphs"
        )
    subjects = [Subject(each, as_network(each)) for each in (networks if several else [networks])]
    names = [subject.network._source.name for subject in subjects]
    if needs_names and ("" in names or len(set(names)) < len(names)):
        raise ValueError("a table knows a network by its name; give a dict from names to graphs")
    return {
        name if name and names.count(name) == 1 else f"{name or 'network'} {place}": subject
        for place, (name, subject) in enumerate(zip(names, subjects), 1)
    }


def entrants_of(methods: Methods | None) -> list[tuple[str, Any]]:
    """Each with its name, which is empty for one of ours that keeps its own."""
    if isinstance(methods, Mapping):
        if "" in methods:
            raise ValueError("the name of a method must not be empty")
        return [(word("each name in methods", name), each) for name, each in methods.items()]
    if methods is None:
        return []
    listed = [methods] if isinstance(methods, str) or callable(methods) else methods
    return [(name_of(each) if callable(each) else "", each) for each in listed]


def split_variant(name: str, variant: Any) -> tuple[Any, dict[str, str]]:
    """The method, and its own options."""
    if not isinstance(variant, Mapping) or not name:
        return variant, {}
    settings = dict(variant)
    method, paper = settings.pop("method", "auto"), settings.pop("paper", None)
    given = given_options(settings)
    if paper is not None:
        given["paper"] = "" if flag("paper", paper) else "false"
    return method, given


def proposer(
    method: OwnMethod, subjects: dict[str, Subject], kinds: set[bool], runner: Runner
) -> Callable[[str, int, bytearray, int], Proposal | None]:
    """For the study's thread. `kinds` says of each cost whether it is on edges."""

    def call(name: str, nodes: int, edges: bytearray, seed: int) -> Proposal:
        if name in subjects:
            graph, network = subjects[name]
        else:
            graph = network = Network(Source(range(nodes), as_ids(edges).reshape(-1, 2)))
        return propose(method, graph, network, kinds, seed)

    return lambda *arguments: runner.errands.ask(lambda: call(*arguments))


def add_orders(study: _core.Study, problems: dict[str, Problem], orders: Orders) -> None:
    if not isinstance(orders, Mapping):
        raise TypeError("orders must be a dict from names to orders")
    for name, given in orders.items():
        if not isinstance(given, dict) and len(problems) != 1:
            raise ValueError(
                f"a single order is for a study of one network; for more, orders[{name!r}] must be "
                "a dict from their names to orders"
            )
        by_network = given if isinstance(given, dict) else dict.fromkeys(problems, given)
        if not by_network:
            raise ValueError(f"orders[{name!r}] is empty")
        ids = {}
        for network, order in by_network.items():
            if str(network) not in problems:
                raise ValueError(
                    f"orders[{name!r}] names the network {network!r}; "
                    f"the study has {', '.join(map(repr, problems))}"
                )
            problem = problems[str(network)]
            elements = order.order if isinstance(order, Plan) else order
            ids[str(network)] = problem.ids_of(elements, f"the order {name!r}")
        if len(ids) < len(problems):
            note(f"the means of {name} are over {len(ids)} of the {len(problems)} networks")
        study.add_orders(str(name), problem.pricing.removes_edges, ids)


def add_own(
    study: _core.Study,
    subjects: dict[str, Subject],
    costs: list[str],
    own: tuple[Values | None, Values | None, Chosen | None],
    orders: Orders,
) -> None:
    has_prices = any(each is not None for each in own)
    if has_prices and len(subjects) != 1:
        raise ValueError("your own costs and protection are for a study of one network")
    if len(costs) > 1 and (has_prices or "bond" in costs):
        raise ValueError("with your own costs, protection or orders, give cost one value")
    problems = {}
    for name, (_, network) in subjects.items():
        prices = price(network, costs[0] if costs else None, *own)
        if has_prices:
            study.set_prices(prices.name, prices.removes_edges, prices.costs)
        problems[name] = Problem(network, prices)
    add_orders(study, problems, orders)


def compare(
    networks: Any = (),
    methods: Methods | None = None,
    *,
    cost: Cost | Iterable[Cost] | None = None,
    node_cost: Values | None = None,
    edge_cost: Values | None = None,
    protect: Chosen | None = None,
    orders: Orders | None = None,
    seeds: int = 1,
    target: float | str | None = None,
    budget: float | str | None = None,
    paper: bool = False,
    table: Path | None = None,
    shard: tuple[int, int] = (1, 1),
    synthetic: Sweep | Iterable[Sweep] | None = None,
    nodes: int | None = None,
    instances: int | None = None,
    gammas: Iterable[float] | None = None,
    temperatures: Iterable[float] | None = None,
    mixings: Iterable[float] | None = None,
    seed: int = 1,
    threads: int = 0,
    progress: Progress = None,
    **settings: Setting,
) -> Comparison:
    """Runs each method on each network, at each cost and with each seed.

    A run that fails has the cause in its "failure", and gets a warning. What a callable of your
    own raises ends the study, and comes through as it is.

    Args:
        networks: a dict from names to graphs, a list of graphs, or one graph.
        methods: their names, or callables as for `dismantle`. By default all but betweenness,
            PageRank and eigenvector centrality. A dict gives them names of your own, and there each
            may have its own settings: {"steep": {"method": "auto", "objective": "robustness"}}.
        cost: one or several of "unit", "degree" and "bond".
        node_cost, edge_cost, protect: as for `dismantle`, in a study of one network.
        orders: a dict from names to orders of your own, to judge beside the methods. Each is
            scored as it stands. For several networks, each is a dict from their names to orders.
        seeds: the runs of each, with seeds from `seed` up.
        budget: only for objective="pairs".
        table: a CSV file that gets each row as it ends. If it exists, the study resumes from it.
        shard: (i, k) does only part i of k, counted from 1.
        synthetic: "h2", "lfr" or both, to add the paper's sweeps over those models.
        nodes, instances, gammas, temperatures, mixings: the sizes and the points of those sweeps.

    The target, paper, the seed, the threads, progress and the settings are those of `dismantle`.
    """
    runner, limits = Runner(seed, threads, None, progress), goal(target, budget)
    given = {**given_options(settings, paper=paper), **goal_words(*limits)}
    if not isinstance(shard, (tuple, list)) or len(shard) != 2:
        raise TypeError(f"shard must be a pair such as (1, 4), not {shard!r}")
    part = whole_number("shard", shard[0], 1), whole_number("shard", shard[1], 1)
    costs = words("cost", cost)
    with in_keywords():
        study = _core.Study(
            costs,
            whole_number("seeds", seeds, 1),
            part,
            given,
            os.fsencode(table or ""),
        )
    named = by_name(networks, table is not None)
    for name, subject in named.items():
        if subject.network._links:
            raise ValueError(f"a comparison takes simple networks, and {name} has links")
        study.add_network(name, subject.network._graph)
    if any(own is not None for own in (node_cost, edge_cost, protect, orders)):
        add_own(study, named, costs, (node_cost, edge_cost, protect), orders or {})
    points = {"gammas": gammas, "temperatures": temperatures, "mixings": mixings}
    study.add_sweeps(
        words("synthetic", synthetic),
        None if nodes is None else whole_number("nodes", nodes, 2),
        None if instances is None else whole_number("instances", instances, 1, 10000),
        {
            name: [real_number(name, value) for value in values]
            for name, values in points.items()
            if values is not None
        },
    )
    kinds = {each == "bond" for each in study.costs()}
    for name, variant in entrants_of(methods):
        method, options = split_variant(name, variant)
        if callable(method):
            study.add_own_method(name, proposer(method, named, kinds, runner), options)
        else:
            study.add_method(name, word("each of methods", method), options)
    rows = Comparison(runner.do(lambda run: study.run(*limits, run)).dicts())
    for row in rows:
        if row["failure"]:
            note(f"{row['method']} failed on {row['network']}: {row['failure']}")
    return rows
