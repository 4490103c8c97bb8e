"""The example that checks failures in the real model. It needs packages that the project lacks."""

import runpy

import pytest

from project import ROOT

EXAMPLE = runpy.run_path(str(ROOT / "examples/check_failures.py"))

# Two thirds of what bus 1 sends to bus 3 take the direct line, so its rating limits the whole.
RING = """function mpc = ring
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
1 3 0  0 0 0 1 1 0 110 1 1.1 0.9;
2 1 0  0 0 0 1 1 0 110 1 1.1 0.9;
3 2 90 0 0 0 1 1 0 110 1 1.1 0.9;
];
mpc.gen = [
1 0 0 0 0 1 100 1 200 0;
3 0 0 0 0 1 100 1 10  0;
];
mpc.branch = [
1 2 0 0.1 0 70 0 0 0 0 1 -360 360;
2 3 0 0.1 0 70 0 0 0 0 1 -360 360;
1 3 0 0.1 0 40 0 0 0 0 1 -360 360;
];
"""
STAR = """[JUNCTIONS]
a 0 1
b 0 2
c 0 4
d 0 8
[RESERVOIRS]
lake 50
[PIPES]
main lake a 10 300 100 0 Open
check a b 10 300 100 0 CV
[PUMPS]
pump a c HEAD lift
[VALVES]
valve a d 300 PRV 30 0
[CURVES]
lift 4 10
[CONTROLS]
LINK pump OPEN AT TIME 2
[OPTIONS]
UNITS LPS
"""


@pytest.mark.parametrize("failed, served", [([], 70), (["1"], 50), (["3"], 80), (["2", "3"], 10)])
def test_the_load_in_a_dc_power_flow(failed, served, tmp_path):
    pytest.importorskip("pandapower")
    pytest.importorskip("matpowercaseframes")
    (tmp_path / "ring.m").write_text(RING)
    assert EXAMPLE["load_served"](str(tmp_path / "ring.m"), failed) == pytest.approx(served, 1e-3)


@pytest.mark.parametrize("link, lost", [("main", 15), ("check", 2), ("pump", 4), ("valve", 8)])
def test_each_kind_of_water_link_stays_closed(link, lost, tmp_path, capsys):
    pytest.importorskip("wntr")
    (tmp_path / "star.inp").write_text(STAR)
    (tmp_path / "failures.csv").write_text(f"link,from,to,lost\n{link},u,v,{lost}\n")
    EXAMPLE["main"](str(tmp_path / "star.inp"), str(tmp_path / "failures.csv"))
    assert capsys.readouterr().out == f"link,lost,checked\n{link},{lost},{lost:.1f}\n"


def test_failures_of_nodes_are_refused(tmp_path):
    (tmp_path / "failures.csv").write_text("node,lost\n3,90\n")
    with pytest.raises(SystemExit, match="only failures of links"):
        EXAMPLE["main"]("ring.m", str(tmp_path / "failures.csv"))
