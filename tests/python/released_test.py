"""The calls and the pickles of each release still work. Their files here never change."""

import inspect
import json
import pickle

import networkx as nx
import numpy as np
import pytest

import geodismantle as gd
from project import ROOT

RELEASES = sorted(path.parent for path in ROOT.glob("tests/released/*/python_names.txt"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture
def pickled(release):
    return pickle.loads((release / "files/results.pickle").read_bytes())


def assert_takes_the_same_calls(function, released_parameters):
    old = inspect.signature(eval(f"lambda {released_parameters}: None")).parameters
    new = inspect.signature(function).parameters
    for place, (name, parameter) in enumerate(old.items()):
        assert (new[name].kind, new[name].default) == (parameter.kind, parameter.default), name
        if parameter.kind == parameter.POSITIONAL_OR_KEYWORD:
            assert list(new)[place] == name
    assert all(new[name].default is not inspect.Parameter.empty for name in new.keys() - old)


def test_names_keep_their_keywords(release):
    network = gd.generate("h2", 20)
    plan = gd.dismantle(network, bound=True, effort="fast")
    results = [network, gd.Network([]), plan, plan.bound, plan.curve, network.coordinates]
    results += [gd.Comparison(), gd.Frontier(), gd.methods()[0]]
    owners = {type(x).__name__: x for x in results}
    for line in (release / "python_names.txt").read_text().splitlines():
        path, is_called, parameters = line.partition("(")
        owner, _, name = path.rpartition(".")
        assert owner or name in gd.__all__
        found = getattr(owners[owner] if owner else gd, name)
        if is_called:
            assert_takes_the_same_calls(found, parameters.removesuffix(")"))


def test_methods_keep_their_names_and_settings(release):
    settings = {name: set(m.settings) for m in gd.methods() for name in (m.name, *m.aliases)}
    for line in (release / "methods.txt").read_text().splitlines():
        names, keywords = map(str.split, line.split(":"))
        assert all(settings[name] >= set(keywords) for name in names), line


def test_pickled_plans_are_whole(release, pickled, tmp_path):
    for name, then in json.loads((release / "files/pickled_plans.json").read_bytes()).items():
        plan = pickled[name]
        now = {figure: getattr(plan, figure) for figure in then}
        now.update(curve=np.array(plan.curve).tolist(), bound=plan.bound and plan.bound.value)
        assert json.loads(json.dumps(now)) == then
        assert f"at a cost of {plan.cost:g}" in repr(plan) and plan.method in str(plan)
        plan.save(report=tmp_path / "report.html", curve=tmp_path / "curve.csv")
        assert plan.method in (tmp_path / "report.html").read_text()
        left = plan.curve.largest[-1]
        assert (tmp_path / "curve.csv").read_text().endswith(f",{plan.cost:g},{left:g}\n")
    assert np.array_equal(pickled["curve"], pickled["plan"].curve)


def test_other_pickles_are_whole(pickled):
    families = nx.florentine_families_graph()
    assert gd.verify(families, pickled["bound"]) == pickled["bound"].value == 4
    for plan, target in zip(pickled["frontier"], (8, 3), strict=True):
        assert gd.evaluate(families, plan.order, target=target).largest == plan.largest <= target
    assert pickled["embedding"].polar and list(pickled["embedding"]) == list(families)
    assert gd.dismantle(families, coordinates=pickled["embedding"]).reached_target
    assert "families" in pickled["comparison"].report()
    assert "degree" in pickled["comparison"].summary()
    assert (pickled["method"].name, pickled["method"].removes_edges) == ("auto", True)


def test_pickled_networks_answer_questions(pickled):
    table, generated, file = pickled["table"], pickled["generated"], pickled["file"]
    assert table.edges == [(2, 1), (1, 0), (0, 3)]
    assert gd.dismantle(table, edge_cost="weight", target=3).order == [(0, 3)]
    assert gd.dismantle(generated, coordinates=generated.coordinates).reached_target
    assert gd.dismantle(file, target=11).largest <= 11 and "Strözzi, F." in file.nodes
