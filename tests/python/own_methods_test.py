"""A researcher's own methods, variants and orders, and the baselines that NetworkX also has."""

import functools
import json
import pickle
import threading

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import geodismantle as gd


@pytest.fixture
def uneven():
    """No two of its hubs have the same centrality."""
    return nx.relabel_nodes(nx.powerlaw_cluster_graph(150, 3, 0.3, seed=4), "v{}".format)


def adaptive_degree(graph):
    while graph.number_of_edges():
        hub = max(graph, key=graph.degree)
        graph.remove_node(hub)
        yield hub


def test_scores_in_every_form(uneven):
    scores = nx.pagerank(uneven)
    values = list(scores.values())
    expected = gd.dismantle(uneven, nx.pagerank)
    assert expected.method == "pagerank"
    assert expected.order[:5] == sorted(scores, key=scores.get, reverse=True)[:5]
    for form in (values, np.array(values) - 1, pd.Series(scores), pd.Series(scores).to_frame(),
                 np.array([values]), np.array([values]).T, sorted(scores.items()), scores.items()):
        assert gd.dismantle(uneven, lambda _: form).order == expected.order
    copy = igraph.Graph.from_networkx(uneven, vertex_attr_hashable="name")
    assert gd.dismantle(copy, igraph.Graph.pagerank).order[:5] == expected.order[:5]


def test_whole_numbers_are_an_order_only_if_they_name_nodes_once():
    graph = nx.barabasi_albert_graph(80, 2, seed=1)
    degrees = [degree for _, degree in graph.degree]
    hub = int(np.argmax(degrees))
    order = np.argsort(degrees)[::-1]
    for form in (graph.degree, list(graph.degree), degrees, order, pd.Series(order)):
        assert gd.dismantle(graph, lambda _: form).order[0] == hub
    assert gd.dismantle(graph, lambda given: given.nodes).order[:2] == [0, 1]
    assert gd.dismantle(graph, lambda _: np.arange(80.0)).order[0] == 79


def test_tables_of_nodes_and_scores_are_neither_misread_nor_cut():
    graph = nx.barabasi_albert_graph(80, 2, seed=1)
    scores = nx.pagerank(graph)
    table = pd.DataFrame({"node": scores.keys(), "score": scores.values()})
    column = table.sort_values("score", ascending=False).node
    expected = gd.dismantle(graph, nx.pagerank).order
    for form in table, pd.Series(scores).reset_index(), column.head(60):
        assert gd.dismantle(graph, lambda _: form).order == expected
    named = nx.relabel_nodes(graph, str)
    assert gd.dismantle(named, lambda _: column.astype(str)).order == list(map(str, expected))
    pairs = list(scores.items())
    for form in column, np.array(pairs), list(map(list, pairs)), [pair[::-1] for pair in pairs]:
        with pytest.raises(ValueError, match="could"):
            gd.dismantle(graph, lambda _: form)
    unsorted = nx.Graph(list(graph.edges)[::-1])
    with pytest.warns(gd.Note, match="argsort"):
        gd.dismantle(unsorted, lambda _: np.arange(80))


def test_a_third_number_beside_an_edge_is_a_key_or_refused():
    graph = nx.barbell_graph(5, 0)
    by_edges = functools.partial(gd.dismantle, cost="bond", target=5)
    assert by_edges(graph, lambda _: pd.DataFrame({"from": [4], "to": [5]})).order == [(4, 5)]
    assert by_edges(nx.MultiGraph(graph), lambda _: [(4, 5, 0)]).order == [(4, 5, 0)]
    triples = list(nx.preferential_attachment(graph, graph.edges))
    for form in triples, pd.DataFrame(triples):
        with pytest.raises(ValueError, match="or their scores"):
            by_edges(graph, lambda _: form)


def test_an_order_may_take_its_copy_apart(uneven):
    edges = uneven.number_of_edges()
    plan = gd.dismantle(uneven, adaptive_degree, cost="degree")
    assert uneven.number_of_edges() == edges
    assert plan.qc == gd.evaluate(uneven, plan.order, cost="degree").qc
    assert gd.dismantle(uneven, adaptive_degree, cost="degree", reinsert=True).qc < plan.qc
    spared = gd.dismantle(uneven, nx.pagerank, protect=plan.order[:1])
    assert spared.reached_target and plan.order[0] not in spared.order
    assert pickle.loads(pickle.dumps(plan)).method == "adaptive_degree"


def test_edges_by_score_and_by_order():
    graph = nx.barbell_graph(5, 0)
    for method in (nx.edge_betweenness_centrality, nx.bridges, lambda _: np.array([[4, 5]])):
        assert gd.dismantle(graph, method, cost="bond", target=5).order == [(4, 5)]
    with pytest.raises(ValueError, match="ranks edges, but the cost is on nodes"):
        gd.dismantle(graph, nx.bridges)
    with pytest.raises(ValueError, match="ranks nodes, but the cost is on edges"):
        gd.dismantle(graph, nx.pagerank, cost="bond")


def test_a_list_of_scores_is_for_what_it_has_the_length_of():
    club = igraph.Graph.Famous("Zachary")
    rows = gd.compare(club, [igraph.Graph.edge_betweenness, igraph.Graph.pagerank],
                      cost=["unit", "bond"])
    assert [row["cost"] for row in rows] == ["bond", "unit"]
    with pytest.raises(ValueError, match="nodes or for the edges"):
        gd.compare(igraph.Graph.Ring(9), igraph.Graph.pagerank, cost=["unit", "bond"])


def test_a_series_with_the_index_of_the_edge_table_scores_its_rows(uneven):
    table = nx.to_pandas_edgelist(nx.convert_node_labels_to_integers(uneven))
    table["load"] = np.random.default_rng(1).random(len(table))
    for rows in table[table.index % 7 != 3], table.sample(frac=1, random_state=1):
        by_position = gd.dismantle(rows, lambda own: own.load.to_numpy(), cost="bond")
        by_index = gd.dismantle(rows, lambda own: own.load.sort_values(), cost="bond")
        assert by_index.order == by_position.order


def test_it_can_be_a_start():
    grid = nx.grid_2d_graph(20, 20)
    steep = functools.partial(gd.dismantle, grid, objective="robustness", effort="fast")
    places = {node: node for node in grid}
    assert steep(start=lambda _: places).order == steep("auto", coordinates=places).order
    with pytest.raises(ValueError, match="excludes coordinates"):
        steep("auto", coordinates=places, start=lambda _: places)
    with pytest.warns(gd.Note, match="start has no effect"):
        ignored = gd.dismantle(grid, "laplacian", start=lambda _: places)
    assert ignored.order == gd.dismantle(grid, "laplacian").order
    good = gd.dismantle(grid, protect=[(0, 0)])
    hurried = functools.partial(gd.dismantle, grid, protect=[(0, 0)], time_limit=0)
    with pytest.warns(gd.Note, match="time limit"):
        assert hurried(start=lambda _: [(0, 0), *good.order]).cost <= good.cost < hurried().cost


def test_an_embedding_is_cut_by_flow(uneven):
    layout = nx.spring_layout(uneven, seed=3)
    for cost, cut in (("unit", None), ("bond", "sweep")):
        expected = gd.dismantle(uneven, coordinates=layout, cost=cost, cut=cut or "flow", seed=3)
        for method in (nx.spring_layout, lambda _: np.array(list(layout.values()))):
            assert gd.dismantle(uneven, method, cost=cost, cut=cut, seed=3).order == expected.order
    assert gd.dismantle(uneven, gd.embed).order == gd.dismantle(uneven, "HYP", cut="flow").order


@pytest.mark.parametrize("answer, kind, words", [
    (None, TypeError, "must be"),
    ({"v1", "v2"}, TypeError, "must be"),
    ({"v1": 1.0}, ValueError, "has no score"),
    ([float("nan")] * 150, ValueError, "node 'v0' has no score"),
    (["v1", "w"], ValueError, "'w', which the graph lacks"),
    (["v1", "v1"], ValueError, "more often"),
    (np.arange(150), ValueError, "positions in an order, or ranks"),
    ([0.5, 0.25], ValueError, "2 scores for 150 nodes"),
    (["v1"], ValueError, "stops short"),
    (np.full((150, 2), np.inf), ValueError, "not finite"),
])
def test_a_wrong_answer_is_named(uneven, answer, kind, words):
    with pytest.raises(kind, match=words):
        gd.dismantle(uneven, lambda _: answer)


@pytest.mark.parametrize("fault", [ZeroDivisionError("mine"), KeyboardInterrupt()])
def test_its_errors_come_through(uneven, fault):
    def broken(_):
        raise fault

    for call in (gd.dismantle, gd.compare):
        with pytest.raises(type(fault)) as caught:
            call(uneven, broken)
        assert caught.value is fault
    assert "geodismantle" not in [thread.name for thread in threading.enumerate()]


def test_a_study_calls_it_once_for_each_network_and_seed(uneven, graph, tmp_path):
    calls = []

    def mine(given, seed):
        calls.append((len(given), seed, threading.current_thread()))
        return nx.pagerank(given)

    study = functools.partial(
        gd.compare, {"a": uneven, "b": graph}, ["PR", mine], cost=["unit", "degree", "bond"],
        table=tmp_path / "study.csv")
    study(seeds=1)
    rows = [row for row in study(seeds=2) if row["method"] == "mine"]
    sizes, here = (len(uneven), len(graph)), threading.current_thread()
    assert {(size, seed, here) for size in sizes for seed in (1, 2)} == set(calls)
    assert len(calls) == 5  # On resuming, one more call tells that it has no row at the bond cost.
    assert len(rows) == 8 and {row["cost"] for row in rows} == {"unit", "degree"}
    assert rows[0]["qc"] == pytest.approx(gd.dismantle(uneven, nx.pagerank).qc, 1e-5)
    with pytest.raises(ValueError, match="ranks nodes"):
        gd.compare(uneven, mine, cost="bond")


def test_a_generated_network_arrives_as_a_network():
    rows = gd.compare(methods=lambda network: network.nodes, synthetic="lfr", nodes=300,
                      instances=1, gammas=[2.6], mixings=[0.1])
    assert [row["failure"] for row in rows] == [""]


def test_variants(uneven, tmp_path):
    steep = {"objective": "robustness"}
    methods = {"cheap": "auto", "steep": steep, "cut": {"method": nx.spring_layout, "cut": "sweep"}}
    rows = gd.compare({"a": uneven}, methods, effort="fast", table=tmp_path / "t.csv")
    assert {row["method"]: row["robustness"] for row in rows} == {
        "cheap": gd.dismantle(uneven, effort="fast").robustness,
        "steep": gd.dismantle(uneven, effort="fast", **steep).robustness,
        "cut": gd.dismantle(uneven, nx.spring_layout, cut="sweep").robustness,
    }
    with pytest.raises(ValueError, match="one set of settings"):
        gd.compare({"a": uneven}, {"steep": "auto"}, effort="fast", table=tmp_path / "t.csv")
    with pytest.raises(TypeError, match="'efort'"):
        gd.compare(uneven, {"x": {"efort": "fast"}})
    for name in ("t.tex", "t.md"):
        rows.save_means(tmp_path / name)
    assert f"steep & 1 & {rows[1]['qc']:.4f} & " in (tmp_path / "t.tex").read_text()
    assert (tmp_path / "t.md").read_text() == rows.summary("markdown")


def test_orders_for_many_networks(uneven, graph):
    networks = {"a": uneven, "b": graph}
    plans = {name: gd.dismantle(each, "HDA") for name, each in networks.items()}
    orders = {"all": plans, "one": {"b": plans["b"].order}}
    with pytest.warns(gd.Note, match="the means of one are over 1 of the 2"):
        rows = gd.compare(networks, "HD", orders=orders)
    found = {(row["method"], row["network"]): row["qc"]
             for row in rows if row["method"] in orders}
    qc = {name: plan.qc for name, plan in plans.items()}
    assert found == {("all", "a"): qc["a"], ("all", "b"): qc["b"], ("one", "b"): qc["b"]}
    assert len(gd.compare(graph, np.array(["HD", "HDA"]), orders={"view": graph.nodes})) == 3
    with pytest.raises(ValueError, match="the study has 'a', 'b'"):
        gd.compare(networks, "HD", orders={"mine": {"c": []}})


@pytest.mark.parametrize("name, centrality", [
    ("pagerank", functools.partial(nx.pagerank, tol=1e-13, max_iter=999)),
    ("eigenvector", functools.partial(nx.eigenvector_centrality, tol=1e-12, max_iter=99999)),
])
@pytest.mark.parametrize("adaptive", [False, True])
def test_the_baselines_take_what_networkx_ranks_highest(uneven, name, centrality, adaptive):
    order = gd.dismantle(uneven, "adaptive-" * adaptive + name).order
    scores, left = centrality(uneven), uneven.copy()
    assert len(order) > 30
    for node in order:
        piece = nx.node_connected_component(left, node)
        if adaptive:
            scores = centrality(left.subgraph(piece).copy())
        assert scores[node] >= max(scores[other] for other in piece) * (1 - 1e-5)
        left.remove_node(node)


def test_the_parameters_of_mercators_map(edge_file, program, tmp_path):
    disk = gd.embed(edge_file, "hyperbolic")
    printed = json.loads(program(
        "embed", edge_file, "--method", "hyperbolic", "--output", tmp_path / "disk.csv", "--json"))
    assert (printed["beta"], printed["mu"]) == (disk.beta, disk.mu)
    assert printed["kappa"] == dict(zip(disk.nodes, disk.kappa))
    # The model gives the radius from all three.
    radius = 2 * np.log(len(disk) / np.pi) - 2 / min(1, disk.beta) * np.log(
        disk.mu * disk.kappa.min() * disk.kappa)
    assert disk.array[:, 1] == pytest.approx(np.maximum(radius, 0))
    assert gd.embed(edge_file, "laplacian").beta is None


def test_the_laplacian_eigenmap(uneven):
    modes = np.linalg.eigh(nx.laplacian_matrix(uneven).toarray())[1][:, 1:4]
    found = gd.embed(uneven, "laplacian", dimension=3).array
    assert np.abs(found.T @ modes) == pytest.approx(np.eye(3), abs=1e-3)
