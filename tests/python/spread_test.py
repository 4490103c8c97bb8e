"""Directions, named links and chances, for each kind of graph."""

import json
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import geodismantle as gd

ARCS = [(1, 0), (1, 2), (2, 3)]


@pytest.fixture
def pipes():
    return pd.DataFrame(
        {
            "id": ["P-1", "P-2", "P-3", "P-4"],
            "from": ["well", "well", "a", "c"],
            "to": ["a", "a", "b", "a"],
            "one_way": [False, False, True, True],
            "chance": [0.5, 0.5, 0.2, 1],
            "cost": [4, 1, 2, 1],
        }
    )


def matrix():
    return nx.to_numpy_array(nx.DiGraph(ARCS), range(4))


@pytest.mark.parametrize(
    "make",
    [
        lambda: ARCS,
        lambda: nx.DiGraph(ARCS),
        lambda: nx.MultiDiGraph(ARCS),
        lambda: igraph.Graph(ARCS, directed=True),
        lambda: pd.DataFrame(ARCS, columns=["source", "target"]),
        lambda: np.array(ARCS),
        matrix,
        lambda: scipy.sparse.csc_array(matrix()),
    ],
)
def test_each_kind_of_graph_gives_its_directions(make):
    reaches = [gd.evaluate(make(), [], directed=True, sources=[v]).reach for v in range(4)]
    assert reaches == [1, 4, 2, 1]
    assert gd.evaluate(make(), [], directed=True).cases == 1
    plan = gd.dismantle(make(), directed=True, cost="bond", budget=1)
    assert (plan.order[0][:2], plan.cases) == ((1, 2), 0.5)


def test_an_undirected_graph_stays_so():
    with pytest.warns(gd.Note, match="every link is two-way"):
        assert gd.evaluate(nx.Graph(ARCS), [], directed=True).cases == 3


@pytest.mark.parametrize("from_file", [False, True])
def test_named_links_with_chances(pipes, tmp_path, from_file):
    columns = {"one_way_column": "one_way", "id_column": "id"}
    if from_file:
        pipes.to_csv(tmp_path / "pipes.csv", index=False)
        with pytest.warns(gd.Note, match="leads from column 'from'"):
            network = gd.read(tmp_path / "pipes.csv", **columns)
    else:
        network = gd.Network(pipes, **columns)
    question = {"sources": ["well"], "transmission": "chance", "edge_cost": "cost"}
    plan = gd.dismantle(network, budget=3, **question)
    assert plan.order == ["P-2", "P-3"] and plan.edge_ids == [1, 2]
    assert list(plan.curve.largest) == pytest.approx([0.9, 0.6, 0.5])
    assert (plan.cases, plan.cases_error, plan.reach) == (0.5, 0, None)
    assert list(plan.to_pandas()) == ["step", "link", "cost", "cumulative_cost", "cases"]
    assert gd.evaluate(network, ["P-1"], **question).cost == 4
    assert gd.dismantle(network, budget=3, protect=["P-2"], **question).order == ["P-3"]
    by_name = {**question, "edge_cost": pipes.set_index("id")["cost"]}
    assert gd.dismantle(network, target=0.7, **by_name).order == ["P-2"]
    assert list(gd.frontier(network, [0.7, 0], **question).to_pandas()["cost"]) == [1, 5]
    again = pickle.loads(pickle.dumps(plan))
    assert "P-2, P-3" in str(again) and "P-3" in again.report() and "0.5 further" in repr(again)
    with pytest.raises(ValueError, match="link 'P-9'"):
        gd.evaluate(network, ["P-9"], **question)


def test_parallel_links_without_names_get_keys():
    rows = pd.DataFrame([(0, 1, 0.1), (0, 1, 0.9)], columns=["source", "target", "p"])
    question = {"transmission": "p", "sources": [0], "cost": "bond"}
    plan = gd.dismantle(rows, budget=1, **question)
    assert (plan.order, plan.edge_ids) == ([(0, 1, 1)], [1])
    assert gd.evaluate(rows, plan.order, **question).cases == pytest.approx(0.1)
    assert gd.evaluate(rows, [(1, 0), (1, 0)], **question).cases == 0
    assert gd.dismantle(rows, budget=1, protect=[(0, 1)], **question).order == []


def test_opposite_links_have_their_own_values():
    chances = {(0, 1): 0.25, (1, 0): 0.5}
    graph = nx.DiGraph(list(chances))
    plan = gd.evaluate(graph, [], directed=True, transmission=chances, sources=[1])
    assert plan.cases == 0.5


def test_the_package_and_the_program_agree(edge_file, program):
    plan = gd.dismantle(edge_file, transmission=0.3, budget=6, seed=5, effort="fast")
    words = ("--transmission", 0.3, "--budget", 6, "--seed", 5, "--effort", "fast", "--json")
    assert json.loads(program("dismantle", edge_file, *words))["cases"] == plan.cases
    assert gd.evaluate(edge_file, plan.order, transmission=0.3, seed=5).cases == plan.cases


def test_a_method_of_ones_own_is_scored_by_cases(graph):
    def hubs(network):
        return sorted(network, key=network.degree, reverse=True)

    plan = gd.dismantle(graph, start=hubs, transmission=0.3, target=0.5, effort="fast")
    with pytest.warns(gd.Note, match="does not know of chances"):
        own = gd.dismantle(graph, hubs, transmission=0.3, target=0.5)
    assert own.order == hubs(graph)[: len(own.order)] and own.cases <= 0.5
    assert plan.cost <= own.cost


def test_the_bound_follows_directions():
    bound = gd.lower_bound(ARCS, directed=True, sources=[2], cost="bond", target=1)
    assert gd.verify(ARCS, bound, directed=True, sources=[2], cost="bond") == 1


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"transmission": 2, "budget": 1}, "from 0 to 1"),
        ({"transmission": [0.1, 7, 0.1], "budget": 1}, r"edge \(1, 2\) is 7"),
        ({"transmission": 0.1}, "give budget"),
        ({"transmission": 0.1, "budget": 1, "bound": True}, "no bound on the cases"),
    ],
)
def test_refusals(keywords, message):
    with pytest.raises(ValueError, match=message):
        gd.dismantle(ARCS, **keywords)


def test_a_link_leads_from_the_column_that_is_called_like_its_start():
    moves = pd.DataFrame({"destination": ["b", "c"], "origin": ["a", "b"]})
    assert gd.evaluate(moves, [], directed=True, sources=["a"]).reach == 3
    turned = gd.Network(moves, columns=("destination", "origin"), directed=True)
    assert gd.evaluate(turned, [], sources=["a"]).reach == 1


def test_names_that_are_numbers_of_rows_go_by_the_name_of_the_index():
    table = pd.DataFrame({"id": [2, 1, 0], "u": [0, 1, 2], "v": [1, 2, 3], "w": [9, 5, 1]})
    network = gd.Network(table, id_column="id")
    for costs in (table.set_index("id").w.sort_index(), table.w.sort_values()):
        assert gd.evaluate(network, [2], edge_cost=costs, target=1).cost == 9


def test_directions_that_a_graph_cannot_hold_are_not_guessed():
    with pytest.raises(ValueError, match="needs a directed graph"):
        gd.Network(nx.Graph([(2, 1, {"oneway": True})]), one_way_column="oneway")
    uneven = scipy.sparse.csr_matrix([[0, 0.1], [0.5, 0]])
    with pytest.warns(gd.Note, match="the larger counts"):
        gd.evaluate(uneven, [], transmission="weight")
