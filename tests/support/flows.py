"""Small supply networks, their files, and their maximum flows by augmenting paths."""

import itertools
import math
import random
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple


class Link(NamedTuple):
    start: str
    end: str
    capacity: float = math.inf
    one_way: bool = False


Room = dict[str, dict[str, float]]


def path_with_room(room: Room) -> list[tuple[str, str]]:
    """The arcs of a shortest path from "in" to "out", or none."""
    paths: dict[str, list[tuple[str, str]]] = {"in": []}
    queue = ["in"]
    for u in queue:
        for v, left in room[u].items():
            if left > 0 and v not in paths:
                paths[v] = paths[u] + [(u, v)]
                queue.append(v)
    return paths.get("out", [])


@dataclass
class Supply:
    """Nodes and links have different names, so a set of failures may hold either."""

    loads: dict[str, float]
    supplies: dict[str, float]
    links: dict[str, Link]

    def room(self, failed: Collection[str]) -> Room:
        room: Room = defaultdict(lambda: defaultdict(float))
        for v in self.loads.keys() - failed:
            room["in"][v] = self.supplies.get(v, 0)
            room[v]["out"] = self.loads[v]
        for name, (u, v, capacity, one_way) in self.links.items():
            if {name, u, v}.isdisjoint(failed):
                room[u][v] += capacity
                room[v][u] += 0 if one_way else capacity
        return room

    def served(self, failed: Collection[str] = ()) -> float:
        room, total = self.room(failed), 0.0
        while path := path_with_room(room):
            sent = min(room[u][v] for u, v in path)
            for u, v in path:
                room[u][v] -= sent
                room[v][u] += sent
            total += sent
        return total

    def outcomes(self, costs: dict[str, float], budget: float) -> Iterator[tuple[float, float]]:
        """The cost and the load served of each set within the budget. No cost is below 1."""
        for count in range(int(budget) + 1):
            for failed in itertools.combinations(costs, count):
                if (cost := sum(costs[name] for name in failed)) <= budget:
                    yield cost, self.served(failed)

    def least_served(self, costs: dict[str, float], budget: float) -> float:
        return min(served for _, served in self.outcomes(costs, budget))

    def least_cost(self, costs: dict[str, float], target: float) -> float:
        """The costs are whole numbers, and the target can be met."""
        return next(budget for budget in itertools.count()
                    if self.least_served(costs, budget) <= target)

    def links_csv(self) -> str:
        return "id,from,to,rating,oneway\n" + "".join(
            f"{name},{u},{v},{capacity},{'yes' if one_way else 'no'}\n"
            for name, (u, v, capacity, one_way) in self.links.items())


def table_of(head: str, values: dict[str, float]) -> str:
    return f"{head}\n" + "".join(f"{name},{value}\n" for name, value in values.items())


def random_supply(seed: int) -> Supply:
    """Eight nodes on a ring, with chords. All figures are halves, so their sums are exact."""
    draw = random.Random(seed)
    nodes = [f"n{v}" for v in range(8)]
    ends = list(itertools.pairwise(nodes + nodes[:1])) + [
        (u, v) for u, v in (draw.sample(nodes, 2) for _ in range(6))]
    capacities = [0, 2.5, 4, 6, 7.5, 9, 12, math.inf]
    return Supply(
        {v: draw.randrange(12) / 2 for v in nodes},
        dict(zip(draw.sample(nodes, 3), (math.inf, 9.5, 3))),
        {f"L{i}": Link(u, v, draw.choice(capacities), draw.random() < 0.2)
         for i, (u, v) in enumerate(ends)})


# Without branch 1, the buses 2 and 3 need 90 MW, make 10 and get 25 + 20, so they lack 35.
# The last branch and the last generator are out of service.
GRID_FILE = """mpc.bus = [1 3 0; 2 1 60; 3 2 30; 4 1 15; 5 1 5];
mpc.gen = [1 0 0 0 0 1 100 1 200; 3 0 0 0 0 1 100 1 10; 2 0 0 0 0 1 100 0 500];
mpc.branch = [
1 2 0 0.1 0 100 0 0 0 0 1;
1 2 0 0.1 0 25 0 0 0 0 1;
2 3 0 0.1 0 0 0 0 0 0 1;
4 3 0 0.1 0 20 0 0 0 0 1;
1 4 0 0.1 0 50 0 0 0 0 1;
4 5 0 0.1 0 8 0 0 0 0 1;
1 3 0 0.1 0 90 0 0 0 0 0;
];
"""
GRID = Supply(
    {"b1": 0, "b2": 60, "b3": 30, "b4": 15, "b5": 5},
    {"b1": 200, "b3": 10},
    {"1": Link("b1", "b2", 100), "2": Link("b1", "b2", 25), "3": Link("b2", "b3"),
     "4": Link("b4", "b3", 20), "5": Link("b1", "b4", 50), "6": Link("b4", "b5", 8)})

# The pattern doubles the demand of B, and the check valve keeps the tank from A.
TOWN_FILE = """[OPTIONS]
UNITS LPS
[RESERVOIRS]
Lake 90
[TANKS]
Tower 50 5 0 9 10 0
[JUNCTIONS]
A 0 7
B 0 2.25 day
C 0 3
[PATTERNS]
day 1 3
[PUMPS]
Pump Lake A POWER 5
[PIPES]
P-1 A B 1 1 1 0 CV
P-2 B C 1 1 1 0 Open
P-3 C Tower 1 1 1 0 Open
[COORDINATES]
Lake 0 0
A 1 0
B 2 0
C 3 0
Tower 4 0
"""
TOWN = Supply(
    {"Lake": 0, "Tower": 0, "A": 7, "B": 4.5, "C": 3},
    {"Lake": math.inf, "Tower": math.inf},
    {"Pump": Link("Lake", "A", one_way=True), "P-1": Link("A", "B", one_way=True),
     "P-2": Link("B", "C"), "P-3": Link("C", "Tower")})
