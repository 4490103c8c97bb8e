"""Supplies and capacities, against the maximum flow of NetworkX and against the program."""

import io
import json
import math
import pickle
import random
import warnings
from itertools import combinations

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from matplotlib.figure import Figure

import geodismantle as gd
from project import ROOT

TOWN = ROOT / "examples/valley/town.inp"
LINES = [(0, 1, 9.0), (0, 2, 4.0), (1, 2, 3.0), (1, 3, 5.0), (2, 3, 2.0)]
LOADS = {0: 0, 1: 1, 2: 4, 3: 4}
ASKED = {"node_size": LOADS, "supplies": {0: 20}, "cost": "bond"}
GRID = """function mpc = grid
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
1 3 0  0 0 0 1 1 0 110 1 1.1 0.9;
2 1 60 0 0 0 1 1 0 110 1 1.1 0.9;
3 2 50 0 0 0 1 1 0 110 1 1.1 0.9;
];
mpc.gen = [
1 0 0 0 0 1 100 1 200 0;
3 0 0 0 0 1 100 1 10  0;
];
mpc.branch = [
1 2 0 0.1 0 70 90 0 0 0 1 -360 360;
1 2 0 0.1 0 50 60 0 0 0 1 -360 360;
2 3 0 0.1 0 0  0  0 0 0 1 -360 360;
1 3 0 0.1 0 15 20 0 0 0 1 -360 360;
];
"""


@pytest.fixture
def grid(tmp_path):
    (tmp_path / "grid.m").write_text(GRID)
    return tmp_path / "grid.m"


@pytest.fixture
def quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gd.Note)
        yield


def random_case(seed):
    """Parallel and one-way links, with fractional, zero and infinite limits."""
    draw = random.Random(seed)
    pairs = [(v, draw.randrange(v)) for v in range(1, 6)]
    pairs += [draw.sample(range(6), 2) for _ in range(5)]
    links = pd.DataFrame(pairs, columns=["from", "to"]).assign(
        id=[f"L{i}" for i in range(len(pairs))],
        rating=draw.choices([0, 0.5, 2.25, 3, 7, math.inf], k=len(pairs)),
        one_way=[True, *draw.choices([False, False, True], k=len(pairs) - 1)],
    )
    loads = {v: draw.choice([0, 1, 2.5, 4]) for v in range(6)}
    return links, loads, {0: draw.choice([6.5, math.inf]), 5: 1.5}


def served(links, loads, supplies, gone):
    flow = nx.DiGraph()
    for u, v, name, rating, one_way in links.itertuples(index=False):
        for way in [(u, v)] if one_way else [(u, v), (v, u)]:
            flow.add_edge(way[0], (name, way), capacity=0 if name in gone else rating)
            flow.add_edge((name, way), way[1])
    flow.add_edges_from(("in", v, {"capacity": most}) for v, most in supplies.items())
    flow.add_edges_from((v, "out", {"capacity": most}) for v, most in loads.items())
    flow.remove_nodes_from(gone)
    return nx.maximum_flow_value(flow, "in", "out")


@pytest.mark.parametrize("cost", ["unit", "bond"])
@pytest.mark.parametrize("seed", range(8))
def test_small_networks_agree_with_brute_force(seed, cost, quiet):
    links, loads, supplies = case = random_case(seed)
    network = gd.Network(links, id_column="id", one_way_column="one_way")
    asked = {"node_size": loads, "supplies": supplies, "capacities": "rating", "cost": cost}
    elements = list(links["id"] if cost == "bond" else loads)
    worst = {k: min(served(*case, gone) for gone in combinations(elements, k)) for k in (1, 2)}
    plan = gd.dismantle(network, budget=2, bound=True, **asked)
    assert plan.reach == pytest.approx(worst[2]) == served(*case, plan.order)
    assert plan.cut_off == pytest.approx(served(*case, ()) - worst[2])
    assert gd.verify(network, plan.bound, budget=2, **asked) == pytest.approx(worst[2])
    assert gd.lower_bound(network, budget=1, **asked) <= worst[1] + 1e-9
    assert gd.evaluate(network, elements[:1], **asked).reach == pytest.approx(
        served(*case, elements[:1] if served(*case, ()) else ())
    )
    for each in gd.frontier(network, budget=2, **asked):
        assert each.reach == pytest.approx(worst[each.budget])


def weighted(kind):
    graph = kind()
    graph.add_weighted_edges_from(LINES)
    return graph


@pytest.mark.parametrize(
    "make",
    [
        lambda: LINES,
        lambda: weighted(nx.Graph),
        lambda: weighted(nx.MultiGraph),
        lambda: igraph.Graph.from_networkx(weighted(nx.Graph)),
        lambda: pd.DataFrame(LINES, columns=["u", "v", "weight"]),
        lambda: np.array(LINES),
        lambda: nx.to_numpy_array(weighted(nx.Graph)),
        lambda: scipy.sparse.csr_array(nx.to_numpy_array(weighted(nx.Graph))),
    ],
)
def test_each_kind_of_graph_gives_its_capacities(make):
    plan = gd.dismantle(make(), capacities="weight", budget=1, **ASKED)
    assert (plan.order[0][:2], plan.reach, plan.cut_off) == ((0, 1), 4, 5)


def test_each_form_of_the_limits():
    graph = nx.Graph([(u, v, {"most": most}) for u, v, most in LINES])
    graph.nodes[0]["gives"] = 9
    by_pair = {(v, u): most for u, v, most in LINES}
    capacities = ["most", by_pair, pd.Series(by_pair), [9, 4, 3, 5, 2], lambda u, v: by_pair[v, u]]
    supplies = ["gives", {0: math.inf}, pd.Series({0: 9}), [9, 0, 0, 0], lambda v: 9 * (v == 0)]
    for most, gives in zip(capacities, supplies, strict=True):
        asked = {**ASKED, "supplies": gives, "capacities": most}
        assert gd.evaluate(graph, [(0, 1)], **asked).curve.largest.tolist() == [9, 4]
    for most, reach in ((8, 8), (math.inf, 9)):
        asked = {"node_size": LOADS, "sources": [0], "capacities": most, "cost": "bond"}
        assert gd.evaluate(graph, [(0, 1)], **asked).reach == reach


def test_without_sizes_each_node_takes_one():
    with pytest.warns(gd.Note, match="a load of 1.5 cannot be served even before any failure"):
        plan = gd.evaluate(nx.path_graph(4), [1], supplies={0: 2.5})
    assert plan.curve.largest.tolist() == [2.5, 1] and plan.load_unit == ""


def test_parallel_edges_are_links_with_their_own_capacities():
    rows = [("a", "b", 2), ("b", "b", 1), ("b", "a", 5)]
    asked = {"node_size": {"a": 0, "b": 6}, "sources": ["a"], "cost": "bond", "budget": 1}
    multigraph = nx.MultiGraph([(u, v, {"most": most}) for u, v, most in rows])
    table = pd.DataFrame(rows, columns=["u", "v", "most"])
    for graph, link, place in ((multigraph, ("a", "b", 1), 1), (table, ("b", "a", 1), 2)):
        with pytest.warns(gd.Note, match="dropped 1 self-loop"):
            plan = gd.dismantle(graph, capacities="most", **asked)
        assert (plan.order, plan.edge_ids, plan.reach) == ([link], [place], 2)
        assert plan.short_areas == [gd.ShortArea(["b"], 6, 0, 4, [("a", "b", 0)], [link])]


def test_supplies_follow_directions():
    with pytest.warns(gd.Note, match="cannot be served"):
        plan = gd.evaluate([(1, 0), (1, 2), (2, 3)], [], supplies={2: 9}, directed=True)
    assert (plan.reach, plan.cases) == (2, None)


def test_short_areas_name_removed_nodes_and_every_copy():
    with pytest.warns(gd.Note, match="joined 1 repeated edge"):
        network = gd.Network(nx.MultiGraph(["ab", "ab", "bc"]))
    plan = gd.dismantle(network, supplies={"a": 3}, cost="bond", budget=1)
    assert plan.short_areas == [(["b", "c"], 2, 0, 2, [], [("a", "b", 0), ("a", "b", 1)])]
    assert plan.failures_to_pandas()["lost"].tolist() == [0, 2]
    plan = gd.evaluate(network, ["b"], sources=["a"])
    assert plan.short_areas == [(["b", "c"], 2, 0, 2, [], ["b"])]
    assert plan.failures_to_pandas().to_dict("list") == {"node": ["b"], "lost": [2]}
    assert gd.evaluate(network, [], sources=["a"]).short_areas == []
    assert gd.evaluate(network, []).short_areas is None


def test_a_plan_speaks_of_failures_and_load_also_after_pickling(grid, tmp_path):
    with pytest.warns(gd.Note, match="this is no power flow"):
        first = gd.dismantle(grid, flow=True, budget=1, bound=True)
    for plan in (first, pickle.loads(pickle.dumps(first))):
        assert (plan.order, plan.reach, plan.cut_off, plan.load_unit) == (["1"], 75, 35, "MW")
        assert plan.short_areas == [(["2", "3"], 110, 10, 35, ["2", "4"], ["1"])]
        assert plan.cut_off_nodes == [] and plan.bound == 75 and plan.budget == 1
        assert repr(plan) == "<Plan: 1 failure, load lost 35 of 110 MW>"
        assert "35 of 110 MW" in str(plan) and "share of the total cost" not in str(plan)
        plan.save(failures=tmp_path / "failures.csv", report=tmp_path / "report.html")
        assert (tmp_path / "failures.csv").read_text() == "link,from,to,lost\n1,1,2,35\n"
        assert plan.failures_to_pandas().values.tolist() == [["1", "1", "2", 35]]
    axes = first.plot(Figure().subplots())
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("Failures", "Load served (MW)")
    assert axes.lines[0].get_xydata().tolist() == [[0, 110], [1, 75]]


def test_what_is_given_takes_the_place_of_the_files_own(grid, quiet):
    read = gd.read(grid, flow=True)
    for network in (grid, gd.read(grid), read, pickle.loads(pickle.dumps(read))):
        def lost(**keywords):
            return gd.evaluate(network, ["1"], flow=True, **keywords).cut_off

        assert [lost(), lost(capacities="rateB"), lost(capacities=math.inf)] == [35, 20, 0]
        assert [lost(sources=["1"]), lost(supplies={"1": 200, "3": 5})] == [45, 40]
        assert lost(capacities=pd.Series({"1": 70, "2": 30, "3": 99, "4": 15})) == 55
        assert [lost(cost="unit"), lost(node_cost=lambda bus: 2)] == [100, 100]
    assert gd.dismantle(read, budget=1, protect=["1"]).order != ["1"]
    assert gd.dismantle(read, edge_cost="rateA", target=60).order == ["1", "4"]


@pytest.mark.parametrize("tanks", [True, False])
def test_the_package_and_the_program_agree_on_a_flow(tanks, program, tmp_path, quiet):
    town, words = gd.read(TOWN, flow=True, tanks=tanks), ["--flow"] + ["--no-tanks"] * (not tanks)
    plan = gd.dismantle(town, budget=3, seed=5)
    plan.save(failures=tmp_path / "failures.csv")
    table = program("dismantle", TOWN, *words, "--budget", 3, "--seed", 5, "--failures", "-")
    assert (tmp_path / "failures.csv").read_text() == table
    pd.testing.assert_frame_equal(
        plan.failures_to_pandas(), pd.read_csv(io.StringIO(table)), check_dtype=False
    )
    rows = pd.read_csv(io.StringIO(program("frontier", TOWN, *words)))
    pd.testing.assert_frame_equal(gd.frontier(town).to_pandas(), rows, check_dtype=False)


def test_the_package_and_the_program_agree_on_a_table(graph, program, tmp_path, quiet):
    table = nx.to_pandas_edgelist(graph).assign(most=lambda rows: 3 + rows.index % 7)
    path, supplies = tmp_path / "lines.csv", {"n0": 50, "n7": 90}
    table.to_csv(path, index=False)
    (tmp_path / "supplies.txt").write_text("n0 50\nn7 90\n")
    words = ("--supplies", tmp_path / "supplies.txt", "--capacity-column", "most", "--budget", 4)
    figures = json.loads(program("dismantle", path, *words, "--json", "--order", tmp_path / "o"))
    for given in (table, path, gd.read(path)):
        plan = gd.dismantle(given, supplies=supplies, capacities="most", budget=4)
        assert plan.order == (tmp_path / "o").read_text().split()
        assert plan.cut_off == figures["cut_off"]


@pytest.mark.parametrize(
    "asked, figure, last",
    [
        ({}, "largest", "qc"),
        ({"sources": [0], "protect": [0]}, "reach", "cut_off"),
        ({"transmission": 1}, "cases", "qc"),
    ],
)
def test_a_frontier_by_budget_for_each_measure(asked, figure, last):
    path = nx.path_graph(15)
    plans = gd.frontier(path, budget=3, **asked)
    assert list(plans.to_pandas()) == ["budget", figure, "removed", "cost", last]
    assert [plan.budget for plan in pickle.loads(pickle.dumps(plans))] == [1, 2, 3]
    for plan in plans:
        sets = combinations(range(1, 15), int(plan.budget))
        best = min(getattr(gd.evaluate(path, gone, **asked), figure) for gone in sets)
        assert getattr(plan, figure) == pytest.approx(best)
    assert plans.plot(Figure().subplots()).lines[0].get_label() == "best for each budget"


def test_a_frontier_of_the_load_counts_failures_unless_a_goal_or_costs_are_given():
    star, asked = nx.star_graph(14), {"supplies": {0: 15}, "cost": "bond"}
    assert [plan.cut_off for plan in gd.frontier(star, **asked)] == list(range(1, 11))
    for other in ({"target": 5}, {"targets": [5]}, {"edge_cost": lambda u, v: 2}):
        assert gd.frontier(star, **asked, **other)[-1].budget is None
    assert gd.dismantle(star, budget="50%", **asked).budget == 7
    with pytest.raises(ValueError, match="targets or a budget, not both"):
        gd.frontier(star, [5], budget=2)


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"supplies": {9: 1}}, "supplies names the node 9"),
        ({"supplies": {0: -1}}, "supply of node 0 is -1"),
        ({"supplies": pd.Series({0: 4, 1: math.nan})}, "supply of node 1 is nan"),
        ({"supplies": {0: 0}}, "no node a supply above 0"),
        ({"supplies": "gives"}, "no attribute 'gives'"),
        ({"supplies": {0: 4}, "sources": [0]}, "sources or supplies, not both"),
        ({"supplies": {0: 4}, "budget": None}, "give budget for the most failures"),
        ({"supplies": {0: 4}, "transmission": 0.5}, "give its first cases as sources"),
        ({"capacities": 1}, "capacities needs supplies or sources"),
        ({"sources": [0], "capacities": -1}, "capacities is -1"),
        ({"sources": [0], "capacities": [1, -2, 1]}, r"capacity of edge \(1, 2\) is -2"),
        ({"sources": [0], "capacities": {(0, 1): 1}}, r"edge \(1, 2\) has no capacity"),
        ({"flow": True}, "flow=True needs a MATPOWER or EPANET file"),
    ],
)
def test_refusals(keywords, message):
    with pytest.raises(ValueError, match=message):
        gd.dismantle(nx.path_graph(4), **{"budget": 1, **keywords})


def test_messages_about_files_use_keywords(grid, edge_file, tmp_path):
    with pytest.raises(ValueError, match="flow=True needs .* with supplies and capacities"):
        gd.read(edge_file, flow=True)
    with pytest.warns(gd.Note) as notes:
        gd.evaluate(TOWN, [], flow=True)
        gd.evaluate(grid, [], sources="source")
    said = " ".join(str(each.message) for each in notes)
    assert "read(..., tanks=False) leaves" in said and "flow=True keeps" in said
    assert "--" not in said
    with pytest.raises(ValueError, match="table of failures is for the reach"):
        gd.evaluate(edge_file, []).save(failures=tmp_path / "failures.csv")


def test_equal_generators_on_one_bus_are_noted():
    with pytest.warns(gd.Note, match="supplies has the node 0 more than once"):
        gd.evaluate(nx.path_graph(4), [], supplies=pd.Series([4, 4], [0, 0]))
