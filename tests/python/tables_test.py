"""The ends of a table are those that the program finds, and nothing hidden is used."""

import json
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import geodismantle as gd

PATH = nx.path_graph(6)


def table_with(names, rows):
    draw = random.Random(rows)
    ends = [draw.sample(range(rows // 2), 2) for _ in range(rows)]
    cells = {
        "key": range(rows),
        "word": [f"l{i}" for i in range(rows)],
        "same": [1] * rows,
        "day": pd.to_datetime([f"2020-03-{draw.randint(1, 28):02}" for _ in range(rows)]),
        "hour": [draw.randint(6, 12) for _ in range(rows)],
        "u": [u for u, _ in ends],
        "v": [v for _, v in ends],
        "left": [f"a{u}" for u, _ in ends],
        "right": [f"b{v}" for _, v in ends],
    }
    return pd.DataFrame({name: cells[kind] for name, kind in names.items()})


@pytest.mark.parametrize("rows", [60, 3000])
@pytest.mark.parametrize(
    "names",
    [
        {"name": "word", "std_type": "same", "from_bus": "u", "to_bus": "v"},
        {"line": "key", "bus0": "u", "bus1": "v"},
        {"when": "day", "who": "u", "whom": "v"},
        {"layer": "same", "who": "u", "whom": "v"},
        {"farm": "left", "market": "right", "opens": "hour", "closes": "hour"},
    ],
    ids=",".join,
)
def test_a_table_has_the_ends_that_its_file_has(names, rows, program, tmp_path):
    table = table_with(names, rows)
    table.to_csv(tmp_path / "table.csv", index=False)
    ends = [name for name, kind in names.items() if kind in ("u", "v", "left", "right")]
    truth = nx.from_pandas_edgelist(table, *ends)
    assert json.loads(program("info", tmp_path / "table.csv", "--json"))["edges"] == truth.size()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", gd.Note)
        for given in (table, table.to_dict("records")):
            assert nx.utils.edges_equal(nx.Graph(gd.Network(given).edges).edges, truth.edges)


def test_the_usual_names_win_over_a_start_and_an_end():
    edges = [(0, 1), (1, 2), (2, 0), (2, 3)]
    spans = pd.DataFrame({"start": [10, 20, 30, 40], "end": [20, 30, 40, 50]})
    for names in (["source", "target"], ["u", "v"]):
        table = spans.join(pd.DataFrame(edges, columns=names))
        assert gd.Network(table).edges == gd.Network(table.set_index(names)).edges == edges
    with pytest.warns(gd.Note, match="'a' and 'b'"):
        table = pd.DataFrame(edges, columns=["a", "b"]).join(spans + [0, 1])
        assert gd.Network(table).edges == edges
    assert gd.Network(pd.DataFrame(edges, columns=["child", "parent"])).edges == edges


def test_a_doubt_about_the_ends_names_the_other_pair():
    star = pd.DataFrame({"p": [1] * 5, "who": [2, 3, 4, 5, 6], "whom": [1, 2, 6, 3, 5]})
    with pytest.warns(gd.Note, match="'who' and 'whom' may be meant"):
        assert gd.Network(star).edges == [(1, v) for v in range(2, 7)]


def test_a_matrix_may_have_labels_that_are_called_like_ends():
    for labels in (["node1", "node2", "node3", "node4"], ["nodeA", "nodeB", "start", "end"]):
        graph = nx.path_graph(labels)
        matrix = nx.to_pandas_adjacency(graph)
        for given in (matrix, matrix.reset_index()):
            assert nx.utils.edges_equal(gd.Network(given).edges, graph.edges)


@pytest.mark.parametrize("text", [object, "string"])
def test_labels_may_have_any_dtype_of_text(text):
    rows = pd.Index(list("abcd"), dtype=text)
    matrix = pd.DataFrame(np.diag([4, 6, 2, 3]), index=rows, columns=list("bcde"))
    assert gd.Network(matrix).edges == list(zip("abcd", "bcde"))
    points = pd.DataFrame({"id": [11, 12, 13, 14], "x": range(4), "y": [0, 1, 0, 1]}, index=rows)
    assert len(gd.dismantle(nx.path_graph("abcd"), coordinates=points, target=2).order) == 1


def test_dropped_directions_are_noted_once_there_are_sources(tmp_path):
    moves = pd.DataFrame({"source": list("acd"), "destination": list("bbc")})
    moves.to_csv(tmp_path / "moves.csv", index=False)
    for given in (moves, tmp_path / "moves.csv"):
        gd.dismantle(given, budget=1)
        with pytest.warns(gd.Note, match="'source' and 'destination' are dropped"):
            gd.dismantle(given, sources=["b"], protect=["b"], budget=1)


def test_a_masked_value_is_missing():
    hidden = np.arange(6) == 2
    with pytest.raises(ValueError, match="node 2 has no cost"):
        gd.dismantle(PATH, node_cost=np.ma.array([5, 5, 0, 5, 5, 5], mask=hidden))
    with pytest.raises(ValueError, match="node 2 has no size"):
        gd.dismantle(PATH, node_size=np.ma.array(np.ones(6), mask=hidden))
    with pytest.raises(ValueError, match="node 2"):
        gd.dismantle(PATH, coordinates=np.ma.masked_equal(np.arange(12.0).reshape(6, 2), 4))
    with pytest.raises(ValueError, match="row 1 of the edges"):
        gd.Network(np.ma.masked_equal([[0, 1], [1, -1], [1, 2], [2, 3]], -1))
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has no cost"):
        rows = np.ma.masked_equal([[0, 1, 5], [1, 2, -1], [2, 3, 5], [3, 4, 5]], -1)
        gd.dismantle(rows, edge_cost="weight")
    for flags in (np.ma.array(~hidden, mask=hidden), pd.Series({5: True}).reindex(range(6))):
        with pytest.raises(ValueError, match="sources has missing values"):
            gd.dismantle(PATH, sources=flags, budget=1)
    assert gd.dismantle(PATH, node_cost=np.ma.array([5, 5, 1, 5, 5, 5]), target=3).order == [2]


def test_equal_loads_on_one_node_are_noted():
    loads = pd.Series([0, 5, 5, 4], index=[0, 1, 1, 2])
    asked = {"sources": [0], "cost": "bond", "budget": 1}
    with pytest.warns(gd.Note, match="node 1 more than once"):
        gd.dismantle(nx.path_graph(3), node_size=loads, **asked)
    summed = loads.groupby(level=0).sum()
    assert gd.dismantle(nx.path_graph(3), node_size=summed, **asked).cut_off == 14


@pytest.mark.parametrize("names", [None, list("abcdef")])
def test_a_selection_of_igraph_lists_its_elements(names):
    ring = igraph.Graph.Ring(6)
    if names:
        ring.vs["name"] = names
    asked = {"sources": ring.vs.select([0]), "cost": "bond", "budget": 2}
    assert gd.dismantle(ring, **asked).cut_off == 5
    assert gd.dismantle(ring, protect=ring.es.select([0]), **asked).cut_off == 4
    with pytest.raises(ValueError, match="sources selects from another graph"):
        gd.dismantle(PATH, **asked)


def test_a_name_from_the_literature_says_that_it_runs_our_form():
    with pytest.warns(gd.Note, match="GND runs our improved form.*paper"):
        gd.dismantle(PATH, method="GND")
    gd.dismantle(PATH, method="GND", paper=True)
