"""Sizes, sources and pieces from files, against NetworkX."""

import csv
import io
import itertools

import networkx

from program import ProgramTest, clustered_network
from project import ROOT

GRID = """mpc.bus = [1 3 0; 2 1 10; 3 1 20.5; 4 1 4];
mpc.gen = [1 0 0 0 0 1 100 1 50];
mpc.branch = [1 2; 1 2; 2 3; 1 4];
"""


class SizesAndSourcesTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.graph = clustered_network(80)
        self.network = self.save(self.graph)
        self.size = {v: i * 7 % 11 / 2 for i, v in enumerate(self.graph)}
        rows = "".join(f"{v},{size}\n" for v, size in self.size.items())
        self.sized = ("--sizes", self.write("sizes.csv", f"node,herd\n{rows}"))
        self.sourced = ("--sources", self.write("sources.txt", "n3\nn50\n"))

    def table(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.read(name))))

    def pieces_left(self) -> list[set[str]]:
        left = self.graph.copy()
        for ends in (line.split("\t") for line in self.read("order.txt").splitlines()):
            (left.remove_node if len(ends) == 1 else left.remove_edge)(*ends)
        return list(networkx.connected_components(left))

    def size_of(self, nodes: set[str]) -> float:
        return sum(self.size[v] for v in nodes)

    def test_figures_and_pieces_are_sizes(self) -> None:
        for cost in ("unit", "degree", "bond"):
            with self.subTest(cost=cost):
                problem = (*self.sized, "--cost", cost, "--target", "12.5")
                found = self.figures("dismantle", self.network, *problem, "--effort", "fast",
                                     "--order", "order.txt", "--pieces", "pieces.csv",
                                     "--certificate", "proof.txt")
                pieces = self.pieces_left()
                self.assertEqual(found["largest"], max(map(self.size_of, pieces)))
                self.assertLessEqual(found["largest"], 12.5)
                self.assertEqual(found["pairs"], sum(
                    self.size[u] * self.size[v]
                    for piece in pieces for u, v in itertools.combinations(piece, 2)))
                written: dict[str, set[str]] = {"-1": set()}
                for row in self.table("pieces.csv"):
                    written.setdefault(row["piece"], set()).add(row["node"])
                self.assertEqual(written.pop("-1"), set(self.graph).difference(*pieces))
                self.assertCountEqual(written.values(), pieces)
                self.assertEqual(self.size_of(written["0"]), found["largest"])
                again = self.figures("evaluate", self.network, "order.txt", *problem)
                self.assertEqual(again["robustness"], found["robustness"])
                proved = self.figures("verify", self.network, "proof.txt", *problem)
                self.assertEqual(proved["lower_bound"], found["lower_bound"])

    def test_the_reach_takes_the_place_of_the_largest_component(self) -> None:
        for cost in ("unit", "degree", "bond"):
            with self.subTest(cost=cost):
                guard = () if cost == "bond" else ("--protect", "sources.txt")
                problem = (*self.sized, *self.sourced, *guard, "--cost", cost, "--budget", 6)
                found = self.figures("dismantle", self.network, *problem, "--effort", "fast",
                                     "--order", "order.txt", "--pieces", "pieces.csv",
                                     "--curve", "curve.csv", "--certificate", "proof.txt")
                reached = set().union(*(p for p in self.pieces_left() if p & {"n3", "n50"}))
                self.assertEqual(found["reach"], self.size_of(reached))
                self.assertEqual(found["cut_off"], self.size_of(set(self.graph) - reached))
                self.assertEqual(float(self.table("curve.csv")[-1]["reach"]), found["reach"])
                self.assertEqual(
                    {row["node"] for row in self.table("pieces.csv") if row["reached"] == "1"},
                    reached)
                proved = self.figures("verify", self.network, "proof.txt", *problem)
                self.assertEqual(proved["lower_bound"], found["lower_bound"])
                self.assertLessEqual(found["lower_bound"], found["reach"])

    def test_a_frontier_of_reaches(self) -> None:
        self.program("frontier", self.network, *self.sized, *self.sourced, "--cost", "bond",
                     "--targets", "150,50%,20", "--output", "costs.csv")
        rows = self.table("costs.csv")
        self.assertEqual(len(rows), 3)
        self.assertTrue(all(float(row["reach"]) <= float(row["target"]) for row in rows))
        self.assertEqual(rows, sorted(rows, key=lambda row: float(row["cost"])))

    def test_a_double_circuit_can_count_twice(self) -> None:
        run = ("dismantle", self.write("grid.m", GRID), "--supply", "--cost", "bond", "--budget", 1)
        self.assertEqual(self.figures(*run)["cut_off"], 30.5)
        self.assertEqual(self.figures(*run, "--count-parallel")["cut_off"], 20.5)
        other = self.write("other.txt", "source\n3\n")
        self.assertEqual(self.figures(*run, "--sources", other)["cut_off"], 14)

    def test_supply_says_what_it_leaves_out(self) -> None:
        grid = self.write("grid.m", GRID.replace("; 1 4]", "]"))
        run = ("dismantle", grid, "--supply", "--budget", 1)
        notes = self.program(*run, "--cost", "bond").stderr
        self.assertIn("hides 1 link; --count-parallel", notes)
        self.assertIn("no source reaches a load of 4 in 1 node, such as '4'", notes)
        self.assertNotIn("hides", self.program(*run, "--count-parallel").stderr)
        self.assertNotIn("Note", self.program("dismantle", grid, "--cost", "bond").stderr)
        town = self.write("town.inp", "[RESERVOIRS]\nR 9\n[JUNCTIONS]\nA 0 5\n"
                                      "[PIPES]\nP R A 1 1 1 0 CV\n")
        self.assertRegex(self.program("dismantle", town, "--supply", "--budget", 0).stderr,
                         "Note: .*check valves")

    def test_dropped_directions_are_noted_once_there_are_sources(self) -> None:
        run = ("dismantle", self.write("moves.csv", "from,to\nn3,n50\nn1,n3\n"), "--budget", 1)
        self.assertIn("'from' and 'to' are dropped", self.program(*run, *self.sourced).stderr)
        self.assertNotIn("Note", self.program(*run).stderr)

    def test_the_flags_that_an_error_offers_read_a_table_of_loads(self) -> None:
        loads = self.write("loads.csv", "id,load_bus,kw,mw\n1,3,0,5\n2,3,0,2\n3,4,0,1\n")
        run = ["dismantle", self.write("grid.m", GRID), "--supply", "--cost", "bond", "--budget",
               "1", "--sizes", loads, "--size-column", "mw", "--sum-rows"]
        for flag in ("--node-column load_bus", "--default-size 0"):
            self.assertIn(flag, self.refusal(1, *run))
            run += flag.split()
        self.assertEqual(self.figures(*run)["cut_off"], 7)

    def test_the_summary_says_what_the_model_is(self) -> None:
        town = ROOT / "examples/valley/town.inp"
        done = self.program("dismantle", town, "--supply", "--cost", "bond", "--budget", 2)
        self.assertIn("connectivity only", done.stdout)

    def test_what_cannot_be_answered_is_refused(self) -> None:
        run = ("dismantle", self.network)
        self.assertIn("budget", self.refusal(2, *run, *self.sourced))
        self.assertIn("alone has a size of 5",
                      self.refusal(1, *run, *self.sized, "--cost", "bond", "--target", 4))
        self.assertIn("node 'n", self.refusal(1, "frontier", self.network, *self.sized, "--cost",
                                              "bond", "--targets", "50,4"))
        self.assertIn("'n2' has no size",
                      self.refusal(1, *run, "--sizes", self.write("few.txt", "n0 1\n")))
        self.assertIn("'x'", self.refusal(1, *run, "--budget", 1, "--sources",
                                          self.write("unknown.txt", "n1\nx\n")))
        self.assertIn("sizes.csv is an input",
                      self.refusal(2, *run, *self.sized, "--pieces", "sizes.csv"))
        negative = self.write("grid.m", GRID.replace("1 10", "1 -10"))
        self.assertIn("give 0", self.refusal(1, "dismantle", negative, "--size-column", "Pd"))
