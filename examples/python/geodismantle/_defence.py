"""What to harden or build, so that the worst attack does least."""

from __future__ import annotations  # So that help() shows the short names of the types.

import json
import numbers
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from . import _core
from ._arguments import Path, budget_amount, flag, real_number, word
from ._candidates import Candidate, Row, as_candidates, row_of
from ._choices import Cost, Effort, Objective
from ._costs import checked_amounts
from ._dismantle import origin_of
from ._elements import Edges, Elements, Floats, Nodes, Values
from ._files import write_whole
from ._optional import data_frame
from ._plan import Origin, in_frame
from ._posing import Terms, pose
from ._problem import Problem
from ._protection import Chosen
from ._running import Progress, Runner
from ._sources import Ids, as_ids


@dataclass(frozen=True)
class Defence:
    """Some elements to harden and links to build, and the worst case that they leave."""

    budget: float
    price: float
    hardened: list[Any]
    built: list[Candidate]
    attack: list[Any]
    """Your own elements in the worst attack that remains."""
    failed: list[Candidate]
    """The new links in that attack."""
    remaining: float
    """What that leaves: the largest component, the pairs, the reach or the cases."""
    cut_off: float | None
    attack_is_worst: bool
    """Whether it is proved that no attack does more. Else this is the worst one found."""
    ceiling: float
    """It is proved that no defence within the budget leaves more."""
    is_best: bool
    """Whether both sides are proved."""


@dataclass(frozen=True)
class Kept:
    """What the report and the files of a defence are made from."""

    problem: Problem
    origin: Origin
    candidates: list[Row]
    hardened: Ids
    built: list[int]
    attack: Ids
    texts: dict[str, str]


@dataclass(frozen=True, repr=False)
class DefencePlan(Defence):
    """The best defence that was found, with others to hold it against."""

    undefended: Defence
    yardstick: Defence
    """It hardens the worst set, and then the next, until the budget is spent."""
    smaller: list[Defence]
    """For 1, 2, 3, ... times the lowest price below the budget, in at most 20 steps."""
    bound: float | None
    """After bound=True: no attack on this defence leaves less."""
    seconds: float
    interrupted: bool
    time_limit_reached: bool
    _kept: Kept = field(compare=False)

    def to_pandas(self) -> Any:
        """A row for each budget from 0, with what it buys."""
        steps = [self.undefended, *self.smaller, self]
        names = ["budget", "price", "hardened", "built", "remaining", "cut_off", "is_best"]
        if self.cut_off is None:
            names.remove("cut_off")
        return data_frame({name: [getattr(each, name) for each in steps] for name in names})

    def __repr__(self) -> str:
        return (
            f"<DefencePlan: harden {len(self.hardened)} and build {len(self.built)}, "
            f"{self._kept.problem.figure_name} {self.undefended.remaining:g} -> "
            f"{self.remaining:g} at worst{', proved best' if self.is_best else ''}>"
        )

    def __str__(self) -> str:
        return self._kept.texts["summary"].rstrip()

    def _repr_html_(self) -> str:
        return in_frame(self.report())

    def report(self) -> str:
        """The program's report, as one HTML page that needs no other file."""
        kept = self._kept
        question = _core.defended(
            kept.problem.question(labelled=True), kept.hardened, kept.candidates, kept.built
        )
        outcome = question.evaluate(kept.attack)
        outcome.method, outcome.seconds, outcome.bound = "auto", self.seconds, self.bound
        outcome.interrupted, outcome.hurried = self.interrupted, self.time_limit_reached
        return kept.origin.page(kept.problem, question, outcome, kept.texts["page"])

    def save(
        self, *, report: Path | None = None, order: Path | None = None, build: Path | None = None
    ) -> None:
        """Writes what the program's options of these names do, each file whole or not at all."""
        if order is not None:
            question = self._kept.problem.question(labelled=True)
            write_whole(order, question.order_text(self._kept.hardened, os.fsencode(order)))
        if build is not None:
            write_whole(build, self._kept.texts["build"])
        if report is not None:
            write_whole(report, self.report())


def prices_of(problem: Problem, given: Values | None) -> Floats:
    network = problem.network
    elements: Elements = Edges(network) if problem.pricing.removes_edges else Nodes(network)
    if given is None or isinstance(given, numbers.Number):
        return np.full(elements.count(), 1.0 if given is None else real_number("prices", given))
    return checked_amounts(elements, elements.values(given, "prices"), "price")


def defence_of(
    problem: Problem,
    links: list[Candidate],
    row: tuple[bytearray, list[int], bytearray, list[int]],
    figures: dict[str, Any],
) -> Defence:
    hardened, built, attack, failed = row
    return Defence(
        figures["defence_budget"],
        figures["price"],
        problem.in_own_terms(as_ids(hardened))[0],
        [links[place] for place in built],
        problem.in_own_terms(as_ids(attack))[0],
        [links[place] for place in failed],
        figures[problem.figure_name],
        figures.get("cut_off"),
        figures["attack_is_worst"],
        figures["ceiling"],
        figures["is_best"],
    )


def defend(
    graph: Any,
    *,
    budget: float | str,
    defence_budget: float | str,
    prices: Values | None = None,
    candidates: Any = None,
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
    objective: Objective | None = None,
    effort: Effort = "normal",
    coordinates: Values | Sequence[str] | None = None,
    bound: bool = False,
    seed: int = 1,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> DefencePlan:
    """Finds what to harden or build, so that the worst attack within `budget` does least.

    The time limit, or the first Ctrl-C, returns the best defence so far.

    Args:
        defence_budget: the most for hardening and building together; "5%" is of all the prices.
        prices: of hardening each node or edge: a number, or in any of the forms of a cost. The
            default is 1, and infinity rules it out.
        candidates: links that could be built: each a `Candidate`, or a tuple or a dict of its
            fields; or a pandas table with those columns.
        bound: also prove what no attack on the defence can pass.

    The other keywords are those of `dismantle`, and the coordinates are for the report's map.
    """
    level, proves = word("effort", effort), flag("bound", bound)
    runner = Runner(seed, threads, time_limit, progress, keeps_best=True)
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed, transmission,
    )
    problem = pose(graph, terms, None, budget, objective)
    problem = replace(problem, seed=runner.seed, threads=threads)
    means, price_of = budget_amount(defence_budget, "defence_budget"), prices_of(problem, prices)
    links = as_candidates(candidates)
    rows = [row_of(link, i, problem.network, directed) for i, link in enumerate(links, 1)]
    origin = origin_of(
        problem, coordinates, runner.seed, defence_budget=defence_budget, prices=prices,
        candidates=links or None, effort=level,
    )
    question = problem.question(labelled=True)
    found, texts = runner.do(
        lambda run: _core.defend(question, means, price_of, rows, level, proves, run)
    )
    figures = json.loads(texts.pop("json"))
    best, undefended, yardstick, *smaller = (
        defence_of(problem, links, row, own)
        for row, own in zip(
            found, [figures, figures["undefended"], figures["yardstick"], *figures["smaller"]]
        )
    )
    hardened, built, attack, failed = found[0]
    new_ids = [problem.network._graph.edge_count() + built.index(place) for place in failed]
    kept = Kept(
        replace(problem, network=problem.network._detached()), origin, rows, as_ids(hardened),
        built, np.append(as_ids(attack), new_ids).astype(np.uint32), texts,
    )
    return DefencePlan(
        **vars(best), undefended=undefended, yardstick=yardstick, smaller=smaller,
        bound=figures.get("lower_bound"), seconds=figures["seconds"],
        interrupted=runner.interrupted, time_limit_reached=figures["time_limit_reached"],
        _kept=kept,
    )
