"""The Python package in a few steps. It writes report.html in the current folder."""

from pathlib import Path

import networkx as nx
import pandas as pd

import geodismantle as gd


def first_use() -> None:
    G = nx.florentine_families_graph()
    plan = gd.dismantle(G, target=3)  # Or igraph, SciPy, NumPy, pandas, pairs, a path.
    G.remove_nodes_from(plan.order)
    print(plan.qc, plan.robustness, plan.curve.largest)


def own_costs() -> None:
    valley = nx.read_graphml(Path(__file__).parent / "valley/valley.graphml")
    plan = gd.dismantle(
        valley, node_cost="closing_cost", protect=["Abattoir"], budget=150, bound=True
    )
    print(plan.order, plan.largest, plan.bound)
    choices = gd.frontier(valley, node_cost="closing_cost", protect=["Abattoir"])
    plan.save(report="report.html", frontier=choices)
    plan.plot()


def sizes_and_sources() -> None:
    town = gd.read(Path(__file__).parent / "valley/town.inp")
    worst = gd.dismantle(town, cost="bond", node_size="load", sources="source", budget=2)
    print(worst.cut_off, worst.cut_off_nodes)
    print(worst.to_pandas(), worst.pieces_to_pandas())


def supply() -> None:
    lines = pd.DataFrame(
        {"id": ["L1", "L2", "L3", "L4"], "u": ["plant", "plant", "town", "plant"],
         "v": ["town", "town", "mill", "mill"], "rating": [70, 50, 60, 15]}
    )
    grid, load = gd.Network(lines, id_column="id"), {"plant": 0, "town": 60, "mill": 50}
    limits = {"plant": 200, "mill": 10}
    worst = gd.dismantle(
        grid, cost="bond", node_size=load, supplies=limits, capacities="rating", budget=1
    )
    print(worst.cut_off, worst.short_areas, worst.failures_to_pandas())


def decisions() -> None:
    families = nx.florentine_families_graph()
    worst = gd.best_sets(families, 5, budget=2)
    print(worst[0].order, worst.is_complete, worst.criticality_to_pandas())
    new = [gd.Candidate("Pazzi", "Strozzi", price=1), gd.Candidate("Ginori", "Peruzzi", price=2)]
    plan = gd.defend(families, budget=2, defence_budget=3, candidates=new)
    print(plan.hardened, plan.built, plan.remaining, plan.is_best, plan.to_pandas())


def spread() -> None:
    families = nx.florentine_families_graph()
    plan = gd.dismantle(families, transmission=0.2, budget=3)
    print(plan.order, plan.cases, plan.cases_error)
    moves = pd.DataFrame(
        {"id": ["m1", "m2", "m3"], "from": ["a", "a", "b"], "to": ["b", "b", "c"],
         "risk": [0.5, 0.1, 0.3]}
    )
    trade = gd.Network(moves, directed=True, id_column="id")
    print(gd.dismantle(trade, cost="bond", sources=["a"], transmission="risk", budget=1).order)


def methods_and_embeddings() -> None:
    network = gd.generate("h2", 1000, mean_degree=8)
    vectors = gd.embed(network, "node2vec", dimension=16)
    print(gd.dismantle(network, coordinates=vectors, cut="flow", cost="bond"))
    rows = gd.compare({"h2": network}, ["corehd", "laplacian"], cost=["unit", "bond"], seeds=3)
    print(pd.DataFrame(rows).groupby(["cost", "method"])["qc"].mean())


def own_method() -> None:
    networks = {"families": nx.florentine_families_graph(), "grid": nx.grid_2d_graph(9, 9)}
    print(gd.dismantle(networks["grid"], nx.closeness_centrality, reinsert=True))
    methods = {
        "closeness": nx.closeness_centrality,
        "springs": nx.spring_layout,
        "PageRank": "adaptive-pagerank",
        "auto, for cost": "auto",
        "auto, for R": {"method": "auto", "objective": "robustness"},
    }
    print(gd.compare(networks, methods, cost=["unit", "degree"]).summary("latex"))


if __name__ == "__main__":
    first_use()
    own_costs()
    sizes_and_sources()
    supply()
    decisions()
    spread()
    methods_and_embeddings()
    own_method()
