"""The worst cases in their ranks, and the elements that they are made of."""

from __future__ import annotations  # So that help() shows the short names of the types.

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._arguments import Path, whole_number, word
from ._choices import Cost, Effort, Objective
from ._dismantle import origin_of
from ._elements import Values
from ._files import write_whole
from ._optional import data_frame
from ._plan import Origin, Plan, in_frame
from ._posing import Terms, pose
from ._problem import Problem
from ._protection import Chosen
from ._running import Progress, Runner


class CriticalElement(NamedTuple):
    """An element of some ranked set. Of parallel edges that count as one, it is the first."""

    element: Any
    alone: float
    """The figure that it leaves by itself."""
    sets: int
    rank: int
    """Of the first of those sets, from 1."""


class Ranking(list[Plan]):
    """A plan for each set, the best first. Each does less without any one of its elements.

    Attributes:
        is_complete: whether it is proved that no better set is missing.
        elements: a `CriticalElement` for each member of a set, by its first rank.
    """

    def __init__(
        self,
        plans: Iterable[Plan],
        is_complete: bool,
        elements: list[CriticalElement],
        texts: dict[str, str],
        problem: Problem,
        origin: Origin,
    ) -> None:
        super().__init__(plans)
        self._ranked = tuple(self)  # The list is the user's to change.
        self.is_complete, self.elements = is_complete, elements
        self._problem = replace(problem, network=problem.network._detached())
        self._texts, self._origin = texts, origin

    def _figures(self, values: list[float], suffix: str = "") -> dict[str, list[float]]:
        name = self._problem.figure_name
        columns = {name + suffix: values}
        if name == "reach":
            columns["cut_off" + suffix] = [self._ranked[0].curve.largest[0] - x for x in values]
        return columns

    def _left_by(self, ranks: Iterable[int]) -> list[float]:
        return [getattr(self._ranked[rank - 1], self._problem.figure_name) for rank in ranks]

    def to_pandas(self) -> Any:
        """A row for each set, with its elements and its figures."""
        ranks = range(1, len(self._ranked) + 1)
        return data_frame(
            {
                "rank": list(ranks),
                "elements": [plan.order for plan in self._ranked],
                **self._figures(self._left_by(ranks)),
                "cost": [plan.cost for plan in self._ranked],
            }
        )

    def criticality_to_pandas(self) -> Any:
        """A row for each of the `elements`, with the columns of the program's --criticality."""
        ranks = [row.rank for row in self.elements]
        return data_frame(
            {
                **self._problem.columns_of([row.element for row in self.elements]),
                **self._figures([row.alone for row in self.elements], "_alone"),
                "sets": [row.sets for row in self.elements],
                "rank": ranks,
                **self._figures(self._left_by(ranks)),
            }
        )

    def __str__(self) -> str:
        return self._texts["summary"].rstrip()

    def _repr_html_(self) -> str:
        return in_frame(self.report())

    def report(self) -> str:
        """The report of the first set, with all the others to light up on its map."""
        if self._ranked:
            question, outcome = self._ranked[0]._restored()
        else:
            question = self._problem.question(labelled=True)
            outcome = question.evaluate(np.empty(0, np.uint32))
        return self._origin.page(self._problem, question, outcome, self._texts["page"])

    def save(
        self,
        *,
        report: Path | None = None,
        sets: Path | None = None,
        criticality: Path | None = None,
    ) -> None:
        """Writes what the program's options of these names do, each file whole or not at all."""
        for kind, path in {"sets": sets, "criticality": criticality}.items():
            if path is not None:
                write_whole(path, self._texts[kind])
        if report is not None:
            write_whole(report, self.report())


def answered_by(outcome: _core.Outcome, problem: Problem) -> Problem:
    """A set that goes below the default target has a lower one."""
    if problem.figure_name != "largest":
        return problem
    return replace(problem, target=(outcome.target(), False))


def best_sets(
    graph: Any,
    count: int = 10,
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
    effort: Effort = "normal",
    coordinates: Values | Sequence[str] | None = None,
    seed: int = 1,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Ranking:
    """The `count` minimal sets within the budget that do most, or the cheapest for the target.

    Under a budget, only a target that you give counts. The keywords are those of `dismantle`, and
    the coordinates are for the report's map.
    """
    level, most = word("effort", effort), whole_number("count", count, 1, 2**31 - 1)
    runner = Runner(seed, threads, time_limit, progress, keeps_best=level == "endless")
    terms = Terms(
        cost, node_cost, edge_cost, protect, node_size, sources, supplies, capacities, flow,
        directed, transmission,
    )
    problem = pose(graph, terms, target, budget, objective)
    problem = replace(problem, seed=runner.seed, threads=threads)
    origin = origin_of(problem, coordinates, runner.seed, count=most, effort=level)
    question = problem.question(labelled=True)
    outcomes, is_complete, rows, texts = runner.do(
        lambda run: _core.rank_sets(question, most, level, run)
    )
    for outcome in outcomes:
        outcome.interrupted = runner.interrupted
    named, steps = problem.in_own_terms(np.array([row[0] for row in rows], np.uint32))
    firsts = np.searchsorted(steps, np.arange(len(rows))).tolist()
    elements = [
        CriticalElement(named[first], alone, sets, place + 1)
        for first, (_, alone, sets, place) in zip(firsts, rows)
    ]
    plans = (Plan(answered_by(outcome, problem), outcome, origin) for outcome in outcomes)
    return Ranking(plans, is_complete, elements, texts, problem, origin)
