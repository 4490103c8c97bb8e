"""The files that each release wrote still open, whole. Each folder's are for its network.csv."""

import csv
import json
import shutil
from collections.abc import Iterator

from program import ProgramTest
from project import ROOT

NETWORK = "network.csv"
OF_THE_SEARCH = {"seconds", "method", "interrupted", "time_limit_reached", "lower_bound",
                 "bound_on", "gap", "optimal"}


class ReleasedFilesTest(ProgramTest):
    def released(self, pattern: str) -> Iterator[str]:
        """The name of each such file, while its release's files are in the folder."""
        paths = sorted(ROOT.glob(f"tests/released/*/files/{pattern}"))
        self.assertTrue(paths)
        for path in paths:
            files = next(folder for folder in path.parents if folder.name == "files")
            for folder in (files, path.parent):
                shutil.copytree(folder, self.folder, dirs_exist_ok=True)
            yield path.name

    def rows(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader(self.read(name).splitlines()))

    def assert_kept(self, old: str, new: str) -> None:
        """The new table has every cell of the old one, and perhaps more columns."""
        before = self.rows(old)
        after = [{column: row[column] for column in before[0]} for row in self.rows(new)]
        self.assertCountEqual(after, before)

    def assert_scored_as_then(self, name: str, *problem: str) -> None:
        now = self.figures("evaluate", NETWORK, f"{name}.order", *problem, "--curve", "curve.csv",
                           "--pieces", "pieces.csv")
        then = json.loads(self.read(f"{name}.json"))
        for figure in then.keys() - OF_THE_SEARCH:
            self.assertAlmostEqual(now[figure], then[figure], msg=figure)
        self.assert_kept(f"{name}.curve.csv", "curve.csv")
        if (self.folder / f"{name}.pieces.csv").exists():
            self.assert_kept(f"{name}.pieces.csv", "pieces.csv")

    def test_an_order_has_the_figures_the_curve_and_the_pieces_that_it_had(self) -> None:
        for order in self.released("*.order"):
            cost = order.removesuffix(".order")
            self.assert_scored_as_then(cost, "--cost", cost)

    def test_answers_with_sizes_and_sources_keep_their_figures_and_proofs(self) -> None:
        for arguments in self.released("sized/*.arguments"):
            name, problem = arguments.removesuffix(".arguments"), self.read(arguments).split()
            self.assert_scored_as_then(name, *problem)
            proved = self.figures("verify", NETWORK, f"{name}.proof", *problem)["lower_bound"]
            self.assertEqual(proved, json.loads(self.read(f"{name}.json"))["lower_bound"])

    def test_coordinates_place_every_node(self) -> None:
        for pattern in ("disk.csv", "vectors.*"):
            for points in self.released(pattern):
                found = self.figures("dismantle", NETWORK, "--coordinates", points)
                self.assertEqual((found["method"], found["reached_target"]), ("coordinates", True))

    def test_networks_keep_their_nodes_and_edges(self) -> None:
        for name in self.released("network.graphml"):
            self.assertEqual(self.figures("info", name), self.figures("info", NETWORK))
        for name in self.released("generated.edges"):
            found = self.figures("info", name)
            edges = [line for line in self.read(name).splitlines() if line[0] != "#"]
            self.assertEqual((found["nodes"], found["edges"]), (20, len(edges)))

    def test_results_merge_and_resume_without_loss(self) -> None:
        for table in self.released("results.csv"):
            self.program("compare", "--merge", table, "--table", "merged.csv")
            self.assert_kept(table, "merged.csv")
            resumed = self.write("resumed.csv", self.read(table))
            self.program("compare", NETWORK, "--methods", "corehd,degree", "--cost", "unit,bond",
                         "--table", resumed)
            self.assert_kept(table, resumed)

    def test_certificates_prove_what_they_claim(self) -> None:
        for proof in self.released("*.proof"):
            cost = proof.removesuffix(".proof").replace("budget", "unit")
            found = self.figures("verify", NETWORK, proof, "--cost", cost)
            _, target, claim = self.read(proof).splitlines()[1].split("\t")
            self.assertEqual((found["target"], found["lower_bound"]), (int(target), float(claim)))

    def test_a_frontier_is_written_as_it_was_and_its_sets_open(self) -> None:
        for frontier in self.released("frontier.csv"):
            self.program("frontier", NETWORK, "--targets", "10,6,3", "--output", "now.csv",
                         "--sets", "sets.csv")
            for old, new in ((frontier, "now.csv"), ("frontier_sets.csv", "sets.csv")):
                self.assertLessEqual(self.rows(old)[0].keys(), self.rows(new)[0].keys())
            for row in self.rows(frontier):
                nodes = [each["node"] for each in self.rows("frontier_sets.csv")
                         if each["target"] == row["target"]]
                order = self.write("set.txt", "".join(f'"{node}"\n' for node in nodes))
                found = self.figures("evaluate", NETWORK, order, "--target", row["target"])
                self.assertEqual({name: found[name] for name in row},
                                 {name: float(cell) for name, cell in row.items()})
