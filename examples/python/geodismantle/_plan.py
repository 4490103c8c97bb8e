"""Answers: a plan, its curve and a lower bound."""

import html
import json
import numbers
import os
from collections.abc import Iterable
from dataclasses import astuple, dataclass, field, replace
from typing import Any, Literal, NamedTuple, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Path
from ._embedding import Points
from ._files import write_whole
from ._network import counted
from ._optional import axes, data_frame
from ._problem import Problem
from ._running import Runner, note
from ._short_areas import ShortArea, short_areas
from ._sources import Source, as_ids, as_list


class Curve(NamedTuple):
    """Entry 0 is the whole network, and entry t follows removal t."""

    cost: NDArray[np.float64]
    """What has been paid so far."""
    largest: NDArray[Any]
    """The nodes in the largest component, or its size. With sources it is their reach, and in a
    spread the further cases."""

    def to_pandas(self) -> Any:
        """A row for each entry."""
        return data_frame(self._asdict()).rename_axis("step")


@dataclass(frozen=True, eq=False)
class Bound:
    """What no answer can beat. It compares with a number, and `float(bound)` is its value."""

    value: float
    on: Literal["cost", "largest", "reach"]
    """Under a budget it is a size that the largest component, or the reach, keeps at least."""
    certificate: str = field(repr=False)
    """The proof, which `verify` and the program's command of that name check."""

    def __float__(self) -> float:
        return self.value

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Bound):
            return astuple(self) == astuple(other)
        if not isinstance(other, numbers.Real):
            return NotImplemented
        return self.value == float(other)

    def __hash__(self) -> int:
        return hash(self.value)

    def __lt__(self, other: SupportsFloat) -> bool:
        return self.value < float(other)

    def __le__(self, other: SupportsFloat) -> bool:
        return self.value <= float(other)

    def __gt__(self, other: SupportsFloat) -> bool:
        return self.value > float(other)

    def __ge__(self, other: SupportsFloat) -> bool:
        return self.value >= float(other)


def bound_from(problem: Problem, outcome: _core.Outcome) -> Bound:
    assert outcome.bound is not None
    budgeted = problem.budget is not None and np.isfinite(problem.budget[0])
    return Bound(
        outcome.bound,
        ("largest" if problem.pricing.sources is None else "reach") if budgeted else "cost",
        problem.question(labelled=True).file_text(outcome, "certificate", b""),
    )


def in_frame(page: str) -> str:
    """A whole page inside a notebook's cell, where neither's style or scripts reach the other."""
    return (
        f'<iframe srcdoc="{html.escape(page)}" sandbox="allow-scripts allow-downloads" '
        'title="geodismantle report" style="width:100%;height:1100px;border:0"></iframe>'
    )


def note_if_pairs_fall_short(source: Source, edges: list[Any]) -> None:
    """In a package that numbers its edges, a pair always finds the same one of its copies."""
    if source.edge_indices is None or source.one_way is not None:
        return
    if len(set(edges if source.directed else map(frozenset, edges))) < len(edges):
        note(
            "deleting the pairs in plan.order would leave parallel copies; "
            "delete plan.edge_ids, which has every copy"
        )


@dataclass(frozen=True)
class Origin:
    """What a report tells and needs besides the answer."""

    options: str = ""
    points: Points | None = None
    seed: int = 1

    def page(
        self,
        problem: Problem,
        question: _core.Question,
        outcome: _core.Outcome,
        decision: str,
        trade_off: Iterable[tuple[float, float]] = (),
        by_budget: bool = False,
    ) -> str:
        name, dots = problem.network._source.name or "a network", list(trade_off)
        return Runner(self.seed).do(
            lambda run: question.report(
                outcome, name, self.options, self.points, dots, by_budget, decision, run
            )
        )


class Plan:
    """What to remove, in which order, and how good that is.

    It keeps its own copy of the network, so the graph may change afterwards.

    Attributes:
        order: your own nodes, or edges as tuples, first to last. Links with names are those.
        edge_ids: for each edge of the order, its index in igraph or graph-tool, or else its row
            in your own sequence of edges. None if nodes are removed.
        qc: the share of the total cost that was paid.
        robustness: R, the area under the curve. Lower is a faster collapse.
        curve: the cost and the largest component after each removal, as NumPy arrays.
        cost, total_cost: of the order, and of everything that is not protected.
        largest, target, reached_target: the largest component at the end, and what it should be.
        pairs: of nodes that are still connected at the end. With sizes, these three are sizes.
        pieces: the components that are left, as lists of your nodes, the largest first.
        reach, cut_off: with sources, the size that they still reach, and the size that they have
            lost; otherwise None. With supplies or capacities they are the load that is served and
            the load that is shed. `cut_off_nodes` lists the nodes that have lost every path from a
            source, the largest first.
        short_areas: with sources, each `ShortArea` that a failure has a part in, by falling
            shortfall; otherwise None.
        load_unit: such as "MW", for a file with flow=True; otherwise empty.
        budget: the most that could be paid, or None.
        cases, cases_error: in a spread, the expected further cases and their standard error;
            otherwise None. `str(plan)` holds them against degree, and half and twice the chance.
        bound, gap: after `bound=True`, the `Bound` and 1 - bound / answer; otherwise None.
        method: its name; empty for an order that you gave.
        seconds: how long the search took.
        interrupted, time_limit_reached: whether Ctrl-C or the time limit ended it.
    """

    # A plan that was pickled without these finds them here.
    reach: float | None = None
    cut_off: float | None = None
    cases: float | None = None
    cases_error: float | None = None

    def __init__(self, problem: Problem, outcome: _core.Outcome, origin: Origin) -> None:
        figures = json.loads(problem.question().figures(outcome))
        self._ids = as_ids(outcome.order())
        self.order, steps = problem.in_own_terms(self._ids)
        points = np.frombuffer(outcome.curve()).reshape(-1, 2)[steps]
        counts = problem.pricing.sizes is None and problem.pricing.chances is None
        self.curve = Curve(points[:, 0].copy(), points[:, 1].astype(np.int64 if counts else float))
        self.qc: float = figures["qc"]
        self.robustness: float = figures["robustness"]
        self.cost: float = figures["cost"]
        self.total_cost: float = figures["total_cost"]
        self.largest: int | Any = figures["largest"]
        self.target: int | Any = figures["target"]
        self.reached_target: bool = figures["reached_target"]
        self.pairs: int | Any = figures["pairs"]
        self.reach, self.cut_off = figures.get("reach"), figures.get("cut_off")
        self.cases, self.cases_error = figures.get("cases"), figures.get("cases_error")
        self.bound = None if outcome.bound is None else bound_from(problem, outcome)
        self.gap: float | None = figures.get("gap")
        self.method = outcome.method
        self.seconds = outcome.seconds
        self.interrupted = outcome.interrupted
        self.time_limit_reached = outcome.hurried
        self._problem = replace(problem, network=problem.network._detached())
        self._origin = origin
        if problem.pricing.removes_edges:
            note_if_pairs_fall_short(problem.network._source, self.order)

    @property
    def edge_ids(self) -> list[int] | None:
        """They tell parallel edges apart: `graph.delete_edges(plan.edge_ids)` in igraph."""
        if not self._problem.pricing.removes_edges:
            return None
        places = self._problem.copies_of(self._ids)[0]
        indices = self._problem.network._source.edge_indices
        return as_list(places if indices is None else indices[places])

    @property
    def pieces(self) -> list[list[Any]]:
        found: dict[int, list[Any]] = {}
        for node, place in zip(self._problem.network._nodes_by_id, self._places().tolist()):
            found.setdefault(place, []).append(node)
        return [found[place] for place in sorted(found) if place >= 0]

    @property
    def cut_off_nodes(self) -> list[Any] | None:
        if self.reach is None:
            return None
        question, outcome = self._restored()
        return self._problem.network._own_nodes(as_ids(question.cut_off(outcome)))

    @property
    def short_areas(self) -> list[ShortArea] | None:
        return None if self.reach is None else short_areas(self._problem, *self._restored())

    @property
    def load_unit(self) -> str:
        return self._problem.network._source.load_unit

    @property
    def budget(self) -> float | None:
        value, is_percentage = self._problem.budget or (np.inf, False)
        if np.isinf(value):
            return None
        return value * self.total_cost / 100 if is_percentage else value

    def to_pandas(self) -> Any:
        """A row for each removal, with what it costs and what it leaves."""
        return data_frame(
            {
                "step": np.arange(1, len(self.order) + 1),
                **self._problem.columns_of(self.order),
                "cost": np.diff(self.curve.cost),
                "cumulative_cost": self.curve.cost[1:],
                self._figure: self.curve.largest[1:],
            }
        )

    def failures_to_pandas(self) -> Any:
        """A row for each failure, with the load that is lost once it and those before it are gone.

        The columns are link, from, to and lost, or node and lost, as `save(failures=...)` writes.
        """
        self._require_reach()
        columns: dict[str, list[Any]] = {"node": self.order}
        if self._problem.pricing.removes_edges:
            ends = self._problem.network._own_edges(self._problem.copies_of(self._ids)[0])
            columns = {"link": self.order, "from": [e[0] for e in ends], "to": [e[1] for e in ends]}
        return data_frame({**columns, "lost": self.curve.largest[0] - self.curve.largest[1:]})

    def _require_reach(self) -> None:
        if self.reach is None:
            raise ValueError(
                "the table of failures is for the reach of sources or supplies; the curve is for "
                "any question"
            )

    def pieces_to_pandas(self) -> Any:
        """A row for each node, with its place in `pieces`, or -1 if it is removed."""
        places, prices = self._places(), self._problem.pricing
        kept = places >= 0
        sizes = np.ones(len(places)) if prices.sizes is None else prices.sizes
        columns = {
            "node": self._problem.network._nodes_by_id,
            "piece": places,
            "piece_nodes": np.bincount(places + 1)[places + 1] * kept,
            "piece_size": np.bincount(places + 1, sizes)[places + 1] * kept,
        }
        if prices.sources is not None:
            columns["reached"] = np.isin(places, places[prices.sources]) & kept
        return data_frame(columns)

    def _places(self) -> NDArray[np.int32]:
        question, outcome = self._restored()
        return np.frombuffer(question.piece_places(outcome), np.int32)

    @property
    def _figure(self) -> str:
        """The attribute that the target limits."""
        return "cases" if self.cases is not None else "largest" if self.reach is None else "reach"

    @property
    def _scales(self) -> tuple[float, float]:
        """What a plot divides the cost and the size by. Failures and load keep their units."""
        if self._problem.pricing.counts_load:
            return 1, 1
        sizes = self._problem.pricing.sizes
        nodes = self._problem.network._graph.node_count()
        return self.total_cost or 1, float(nodes if sizes is None else sizes.sum()) or 1

    def _restored(self) -> tuple[_core.Question, _core.Outcome]:
        question = self._problem.question(labelled=True)
        outcome = question.evaluate(self._ids)
        outcome.method, outcome.seconds = self.method, self.seconds
        outcome.interrupted, outcome.hurried = self.interrupted, self.time_limit_reached
        outcome.bound = None if self.bound is None else self.bound.value
        return question, outcome

    def __repr__(self) -> str:
        has_default = self._problem.objective != "pairs" and self._figure == "largest"
        has_target = has_default or self._problem.target is not None
        remarks = {
            f", short of the target {self.target}": has_target and not self.reached_target,
            ", interrupted": self.interrupted,
            ", time limit reached": self.time_limit_reached,
        }
        remarked = "".join(text for text, holds in remarks.items() if holds)
        if self._problem.pricing.counts_load:
            return f"<Plan: {self._load_words()}{remarked}>"
        shares = f"qc {self.qc:.4g}, robustness {self.robustness:.4g}"
        return f"<Plan: {self._removal_words()}{remarked}, {shares}>"

    def _removal_words(self) -> str:
        kind = "edges" if self._problem.pricing.removes_edges else "nodes"
        left = f"largest component {self.largest}" if self.reach is None else f"reach {self.reach}"
        if self.cases is not None:
            left = f"{self.cases:.3g} further cases"
        return f"{len(self.order)} {kind} at a cost of {self.cost:g}, {left}"

    def _load_words(self) -> str:
        cost = "" if self.cost == len(self.order) else f" at a cost of {self.cost:g}"
        load = f"{self.cut_off:g} of {self.curve.largest[0]:g} {self.load_unit}".rstrip()
        return f"{counted(len(self.order), 'failure')}{cost}, load lost {load}"

    def __str__(self) -> str:
        question, outcome = self._restored()
        return question.summary(outcome).rstrip()

    def _repr_html_(self) -> str:
        return in_frame(self.report())

    def report(self, frontier: Iterable["Plan"] = ()) -> str:
        """The program's report, as one HTML page that needs no other file.

        Args:
            frontier: what `frontier` gave for the same network and costs, to draw beside the curve.
        """
        return self._page(*self._restored(), frontier)

    def _page(
        self, question: _core.Question, outcome: _core.Outcome, frontier: Iterable["Plan"]
    ) -> str:
        plans = list(frontier)
        whole = self.curve.largest[0]
        slack = 1e-5 if self.cases is None else 0.5  # The cases at first are estimates.
        costs = [plan.total_cost for plan in plans]
        starts = [plan.curve.largest[0] for plan in plans]
        if not np.allclose(costs, self.total_cost) or not np.allclose(starts, whole, slack):
            raise ValueError("the frontier is for another network or other costs")
        by_budget = all(plan.budget is not None for plan in plans)
        trade_off = [
            (plan.budget if by_budget and plan.budget else plan.cost, float(plan.curve.largest[-1]))
            for plan in plans
        ]
        return self._origin.page(self._problem, question, outcome, "", trade_off, by_budget)

    def save(
        self,
        *,
        report: Path | None = None,
        order: Path | None = None,
        curve: Path | None = None,
        failures: Path | None = None,
        pieces: Path | None = None,
        graphml: Path | None = None,
        frontier: Iterable["Plan"] = (),
    ) -> None:
        """Writes what the program's options of these names do, each file whole or not at all."""
        if failures is not None:
            self._require_reach()
        question, outcome = self._restored()
        paths = dict(order=order, curve=curve, failures=failures, pieces=pieces, graphml=graphml)
        for kind, path in paths.items():
            if path is not None:
                write_whole(path, question.file_text(outcome, kind, os.fsencode(path)))
        if report is not None:
            write_whole(report, self._page(question, outcome, frontier))

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws the curve with Matplotlib, and returns the axes.

        Args:
            ax: the axes; by default the current ones, so that several plans share a picture.
            style: goes to `Axes.step`.
        """
        ax, (whole_cost, whole_size) = axes(ax), self._scales
        ax.step(
            self.curve.cost / whole_cost,
            self.curve.largest / whole_size,
            where="post",
            **{"label": self.method or "given order", **style},
        )
        ax.axhline(self.target / whole_size, color="grey", linestyle="--", linewidth=0.8)
        self._name_axes(ax)
        return ax

    def _name_axes(self, ax: Any) -> None:
        if self._problem.pricing.counts_load:
            ax.set(
                xlabel="Failures" if self._problem.pricing.counts_removals else "Cost paid",
                ylabel="Load served" + (f" ({self.load_unit})" if self.load_unit else ""),
            )
            return
        figure = {"largest": "Largest component", "reach": "Reach", "cases": "Cases"}[self._figure]
        whole = "N" if self._problem.pricing.sizes is None else "the total size"
        ax.set(
            xlabel="Cost paid, as a share of the total (q)",
            ylabel=f"{figure}, as a share of {whole}",
        )
