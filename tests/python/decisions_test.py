"""Ranked sets and defences, against brute force in NetworkX and against the program."""

import json
import math
import pickle
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import geodismantle as gd
from flows import GRID_FILE
from program import largest_component

FAMILIES = nx.florentine_families_graph()


def left_by(graph, nodes):
    return largest_component(graph.subgraph(graph.nodes - set(nodes)))


@pytest.fixture
def grid(tmp_path):
    (tmp_path / "grid.m").write_text(GRID_FILE)
    return tmp_path / "grid.m"


def test_the_best_sets_are_those_of_brute_force():
    minimal = [
        left_by(FAMILIES, each)
        for count in (1, 2)
        for each in combinations(FAMILIES, count)
        if all(left_by(FAMILIES, set(each) - {v}) > left_by(FAMILIES, each) for v in each)
    ]
    found = gd.best_sets(FAMILIES, 12, budget=2)
    assert found.is_complete
    assert [left_by(FAMILIES, plan.order) for plan in found] == sorted(minimal)[:12]
    assert found[0].target == 3
    tables = found.to_pandas(), found.criticality_to_pandas()
    found.reverse()
    assert found.to_pandas().equals(tables[0]) and found.criticality_to_pandas().equals(tables[1])
    found.reverse()
    assert list(found.to_pandas()["largest"]) == sorted(minimal)[:12]
    for element, alone, sets, rank in found.elements:
        holders = [place for place, plan in enumerate(found, 1) if element in plan.order]
        assert (alone, sets, rank) == (left_by(FAMILIES, [element]), len(holders), holders[0])


def test_a_ranked_plan_goes_below_the_default_target():
    plan = pickle.loads(pickle.dumps(gd.best_sets(nx.path_graph(9), 1, budget=4)))[0]
    assert sorted(plan.pieces) == [[0], [2], [4], [6], [8]]


def test_a_ranking_by_pairs_by_cases_and_of_parallel_edges():
    path = nx.path_graph(5)
    assert list(gd.best_sets(path, 2, budget=1, objective="pairs").to_pandas()["pairs"]) == [2, 3]
    assert gd.best_sets(path, 1, budget=1, transmission=0.5)[0].cases == pytest.approx(0.4)
    with pytest.warns(gd.Note):
        found = gd.best_sets(nx.MultiGraph([(0, 1), (0, 1), (1, 2)]), cost="bond", budget=2)
    assert {row.element[:2] for row in found.elements} == {(0, 1), (1, 2)}
    nothing = gd.best_sets(path, budget=0)
    assert len(nothing.criticality_to_pandas()) == 0 and '"set_count":0' in nothing.report()


@pytest.mark.filterwarnings("ignore::geodismantle.Note")
def test_the_files_of_a_ranking_are_those_of_the_program(grid, program, tmp_path):
    ours, theirs = ([tmp_path / f"{whose}-{i}.csv" for i in (0, 1)] for whose in ("our", "their"))
    found = gd.best_sets(grid, 5, flow=True, budget=2)
    found.save(sets=ours[0], criticality=ours[1], report=tmp_path / "report.html")
    program("dismantle", grid, "--flow", "--budget", 2, "--best", 5, "--sets", theirs[0],
            "--criticality", theirs[1])
    assert [path.read_text() for path in ours] == [path.read_text() for path in theirs]
    table = pd.read_csv(ours[1], dtype={"link": str})
    assert found.criticality_to_pandas().to_dict("list") == table.to_dict("list")
    assert '"set_count":5' in (tmp_path / "report.html").read_text()


def test_a_defence_is_that_of_brute_force():
    new = [("Pazzi", "Strozzi"), ("Ginori", "Peruzzi")]
    prices = {v: 2 if v == "Medici" else 1 for v in FAMILIES} | dict.fromkeys(new, 1)

    def worst(bought):
        graph = nx.Graph([*FAMILIES.edges, *(each for each in bought if each in new)])
        return min(left_by(graph, pair) for pair in combinations(graph.nodes - set(bought), 2))

    plan = gd.defend(FAMILIES, budget=2, defence_budget=2, prices=prices.get, candidates=new)
    affordable = [each for count in (1, 2) for each in combinations(prices, count)
                  if sum(map(prices.get, each)) <= 2]
    assert plan.is_best and plan.remaining == max(map(worst, affordable))
    assert plan.remaining == worst(plan.hardened + [link[:2] for link in plan.built])
    assert plan.undefended.remaining == worst([]) == left_by(FAMILIES, plan.undefended.attack)
    assert list(plan.to_pandas()["budget"]) == [0, 1, 2]


@pytest.mark.filterwarnings("ignore::geodismantle.Note")
def test_a_defence_is_that_of_the_program(grid, program, tmp_path):
    table = pd.DataFrame({"name": ["N1", "N2"], "from": ["1", "1"], "to": ["5", "3"],
                          "price": [0.5, 1], "capacity": [math.nan, 40]})
    table.to_csv(tmp_path / "new.csv", index=False)
    plan = gd.defend(grid, flow=True, budget=2, defence_budget=2.5, candidates=table, bound=True)
    printed = json.loads(program(
        "defend", grid, "--flow", "--budget", 2, "--defence-budget", 2.5, "--candidates",
        tmp_path / "new.csv", "--json", "--build", tmp_path / "their.csv"))
    assert plan.built and [link.name for link in plan.built] == printed["built"]
    assert (plan.hardened, plan.cut_off) == (printed["hardened"], printed["cut_off"])
    assert plan.attack + [link.name for link in plan.failed] == printed["attack"]
    assert plan.bound <= plan.remaining
    restored = pickle.loads(pickle.dumps(plan))
    assert restored == plan and str(restored) == str(plan)
    restored.save(order=tmp_path / "harden.txt", build=tmp_path / "our.csv")
    assert (tmp_path / "harden.txt").read_text().split() == plan.hardened
    assert (tmp_path / "our.csv").read_text() == (tmp_path / "their.csv").read_text()
    assert f'"edges":{6 + len(plan.built)}' in restored.report()


def test_candidates_may_be_an_array():
    plan = gd.defend(nx.path_graph(4), cost="bond", budget=1, defence_budget=1,
                     candidates=np.array([[0, 2], [0, 3]]))
    assert (plan.built, plan.remaining) == ([gd.Candidate(0, 3)], 4)


@pytest.mark.parametrize("keywords, error, cause", [
    ({"candidates": [(0, 9)]}, ValueError, "candidate 1"),
    ({"candidates": [(0, 2, -1)]}, ValueError, "price of candidate 1"),
    ({"candidates": [{"source": 0, "target": 2, "rating": 1}]}, ValueError, "field 'rating'"),
    ({"candidates": [{"source": 0, "target": 2, "price": math.nan}]}, ValueError, "price"),
    ({"candidates": [(0, 0)]}, ValueError, "to itself"),
    ({"candidates": ["ab"]}, TypeError, "two nodes"),
    ({"candidates": "new.csv"}, TypeError, "a list of links or a table"),
    ({"prices": [1, 1, -1, 1]}, ValueError, "price of node 2"),
    ({"defence_budget": "much"}, ValueError, "defence_budget"),
    ({"budget": None}, ValueError, "finite budget"),
    ({"objective": "robustness"}, ValueError, "robustness"),
])
def test_a_defence_refuses_bad_input(keywords, error, cause):
    with pytest.raises(error, match=cause):
        gd.defend(nx.path_graph(4), **{"budget": 1, "defence_budget": 1, **keywords})
