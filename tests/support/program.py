"""Runs the geodismantle program as a user does, and scores orders without it."""

import csv
import json
import math
import os
import subprocess
from typing import Any

import networkx

from flows import Supply, table_of
from project import ROOT, FolderTest

PROGRAM = os.environ.get("GEODISMANTLE_PROGRAM", str(ROOT / "build/bin/geodismantle"))


class ProgramTest(FolderTest):
    def program(self, *arguments: object, status: int = 0,
                stdin: str = "") -> subprocess.CompletedProcess[str]:
        return self.call(PROGRAM, *arguments, status=status, stdin=stdin)

    def figures(self, *arguments: object, stdin: str = "") -> dict[str, Any]:
        """What the command prints with --json."""
        printed: dict[str, Any] = json.loads(self.program(*arguments, "--json", stdin=stdin).stdout)
        return printed

    def refusal(self, status: int, *arguments: object) -> str:
        """The message of a command that must fail, and print nothing on standard output."""
        done = self.program(*arguments, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def save(self, graph: Any, name: str = "network.edges") -> str:
        """Writes a NetworkX graph as an edge list."""
        return self.write(name, "".join(f"{u} {v}\n" for u, v in graph.edges))


def rows_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(text.splitlines()))


def unit_costs(net: Supply, cost: str) -> dict[str, float]:
    return dict.fromkeys(list(net.links) if cost == "bond" else list(net.loads), 1)


class FlowFilesTest(ProgramTest):
    def links_of(self, net: Supply) -> tuple[str, ...]:
        """The arguments for the links and the loads, without capacities or supplies."""
        return (self.write("links.csv", net.links_csv()), "--id-column", "id", "--one-way-column",
                "oneway", "--sizes", self.write("loads.csv", table_of("node,load", net.loads)))

    def files_of(self, net: Supply) -> tuple[str, ...]:
        return (*self.links_of(net), "--capacity-column", "rating", "--supplies",
                self.write("plants.csv", table_of("node,supply", net.supplies)))


def clustered_network(nodes: int = 120) -> Any:
    """Connected, with hubs and triangles. The labels are n0, n1 and so on."""
    graph = networkx.powerlaw_cluster_graph(nodes, 2, 0.6, seed=1)
    return networkx.relabel_nodes(graph, lambda v: f"n{v}")


def largest_component(graph: Any) -> int:
    return max(map(len, networkx.connected_components(graph)), default=0)


def replay(graph: Any, order: str, cost: str) -> dict[str, float]:
    """The figures of an order file, straight from the definitions."""
    left, nodes = graph.copy(), len(graph)
    total = nodes if cost == "unit" else graph.number_of_edges()
    paid, area = 0, 0.0
    for line in order.splitlines():
        price = left.degree(line) if cost == "degree" else 1
        if cost == "bond":
            left.remove_edge(*line.split("\t"))
        else:
            left.remove_node(line)
        paid += price
        if largest_component(left) > math.isqrt(nodes):
            area += largest_component(left) / nodes * price / total
    return {"removed": len(order.splitlines()), "cost": paid, "qc": paid / total,
            "robustness": area, "largest": largest_component(left),
            "pairs": sum(math.comb(len(part), 2) for part in networkx.connected_components(left))}
