"""A question on a network, in a form that pickles."""

import math
import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Amount
from ._costs import Pricing
from ._elements import Edges, Elements, Nodes, is_listing, listed
from ._files import FileSource
from ._network import NO_ID, Network
from ._running import in_keywords, note, respelled
from ._sources import Ids


@dataclass(frozen=True)
class Problem:
    network: Network
    pricing: Pricing
    target: Amount | None = None
    budget: Amount | None = None
    objective: str = "cost"
    words: tuple[str, ...] = ()
    """The keywords that posed it, as the report shows them."""
    seed: int = 1
    threads: int = 0
    """Both for the simulations of a spread."""

    def question(self, labelled: bool = False) -> _core.Question:
        prices = self.pricing
        # With sizes, an error may have to name a node.
        needs_labels = labelled or prices.sizes is not None
        graph = self.network._labelled() if needs_labels else self.network._graph
        sources = prices.sources if prices.supplies is None else None
        with in_keywords():
            return _core.Question(
                graph,
                prices.name,
                prices.removes_edges,
                prices.costs,
                np.empty(0) if prices.sizes is None else prices.sizes,
                np.empty(0, np.uint32) if sources is None else sources,
                np.empty(0) if prices.supplies is None else prices.supplies,
                np.empty(0) if prices.capacities is None else prices.capacities,
                self.target,
                self.budget,
                self.objective,
                prices.chances,
                self.seed,
                self.threads,
            )

    @property
    def figure_name(self) -> str:
        """What a set is to lower, as the attribute of a plan."""
        if self.pricing.chances is not None:
            return "cases"
        if self.pricing.sources is not None:
            return "reach"
        return "pairs" if self.objective == "pairs" else "largest"

    def with_goal_of(self, outcome: _core.Outcome) -> "Problem":
        """What one plan of a frontier answers."""
        if math.isinf(outcome.budget()):
            return replace(self, target=(outcome.target(), False))
        return replace(self, budget=(outcome.budget(), False))

    def note_simplifications(self) -> None:
        if self.pricing.sources is None and self.pricing.chances is None:
            return
        source = self.network._source
        texts = list(source.simplifications)
        if isinstance(source, FileSource) or self.pricing.counts_load:
            texts += self.question().simplifications()
        for text in texts:
            note(respelled(text))

    def in_own_terms(self, ids: Ids) -> tuple[list[Any], NDArray[np.intp]]:
        """The user's elements for an order of ids, and the points of the curve around them.

        Every copy of a parallel edge is named, and the last one pays for all.
        """
        if not self.pricing.removes_edges:
            return self.network._own_nodes(ids), np.arange(len(ids) + 1)
        places, steps = self.copies_of(ids)
        return self.network._own_links(places), np.append(steps, len(ids))

    def columns_of(self, elements: list[Any]) -> dict[str, list[Any]]:
        """Those that name the user's elements in a table."""
        if not self.pricing.removes_edges:
            return {"node": elements}
        if self.network._source.names is not None:
            return {"link": elements}
        ends = zip(("source", "target", "key"), zip(*elements))
        return {"source": [], "target": [], **{name: list(end) for name, end in ends}}

    def copies_of(self, ids: Ids) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The places of the listed edges that have these ids, and the step of each from 0."""
        network = self.network
        step_of_id = np.zeros(network._graph.edge_count() + 1, np.intp)  # The last is for loops.
        step_of_id[ids] = np.arange(1, len(ids) + 1)
        steps = step_of_id[np.minimum(network._edge_ids, len(step_of_id) - 1)]
        places = np.flatnonzero(steps)
        places = places[np.argsort(steps[places], kind="stable")]
        return places, steps[places] - 1

    def ids_of(self, given: Iterable[Any], name: str) -> Ids:
        """Raises an error that names any element that is unknown, repeated or protected."""
        if isinstance(given, (str, dict, os.PathLike)) or not is_listing(given):
            raise TypeError(f"{name} must be a list of nodes or edges, not {type(given).__name__}")
        order = listed(given, name, self.network)
        network, edges = self.network, self.pricing.removes_edges
        elements: Elements = Edges(network) if edges else Nodes(network)
        ids = elements.ids(order, "the order")
        copies = (
            np.bincount(network._edge_ids[network._edge_ids != NO_ID])
            if edges
            else np.ones(elements.count(), int)
        )
        named = np.bincount(ids, minlength=len(copies))[ids]
        faults = {
            "more often than the graph has it": named > copies[ids],
            "but not all its parallel copies": named < copies[ids],
        }
        if len(self.pricing.costs):
            faults["which is protected"] = np.isinf(self.pricing.costs[ids])
        for fault, holds in faults.items():
            if holds.any():
                raise ValueError(
                    f"the order names the {elements.kind} {order[int(np.argmax(holds))]!r}, {fault}"
                )
        if edges:
            self.require_distinct_keys(order)
        last_places = len(ids) - 1 - np.unique(ids[::-1], return_index=True)[1]
        distinct: Ids = ids[np.sort(last_places)]
        return distinct

    def require_distinct_keys(self, order: list[Any]) -> None:
        for edge, times in Counter(self.network._copies_named(order, "the order")).items():
            if times > 1:
                raise ValueError(f"the order names the edge {edge!r} {times} times")
