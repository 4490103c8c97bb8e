"""The dismantle and evaluate commands, checked against NetworkX."""

import csv
import io

import networkx

from program import ProgramTest, clustered_network, largest_component, replay

NODE_METHODS = ["collective-influence", "minsum", "bpd"]
METHODS = ["auto", "laplacian", "hyperbolic", "node2vec", "random", "degree", "adaptive-degree",
           "nonbacktracking", "corehd", "explosive", "annealing", *NODE_METHODS]


class DismantleTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.graph = clustered_network()
        self.network = self.save(self.graph)

    def order(self, *options: object) -> str:
        return self.program("dismantle", self.network, "--order", "-", *options).stdout

    def test_a_name_from_the_literature_says_that_it_runs_our_form(self) -> None:
        run = ("dismantle", self.save(clustered_network(40)), "--method")
        self.assertRegex(self.program(*run, "GND").stderr, "GND runs our improved form.*--paper")
        for others in (("GND", "--paper"), ("laplacian",), ("HDA",), ("bpd",)):
            self.assertNotIn("improved", self.program(*run, *others).stderr)
        self.assertIn("improved", self.program("compare", run[1], "--methods", "GND").stderr)

    def test_every_method_reports_the_figures_of_its_order(self) -> None:
        for method in METHODS:
            for cost in ["unit", "degree"] + ["bond"] * (method not in NODE_METHODS):
                with self.subTest(method=method, cost=cost):
                    found = self.figures("dismantle", self.network, "--method", method,
                                         "--cost", cost, "--order", "order.txt")
                    again = self.figures("evaluate", self.network, "order.txt", "--cost", cost)
                    self.assertEqual((found["method"], found["target"]), (method, 10))
                    self.assertLessEqual(found["largest"], 10)
                    for name, value in replay(self.graph, self.read("order.txt"), cost).items():
                        self.assertAlmostEqual(found[name], value, places=9)
                        self.assertAlmostEqual(again[name], value, places=9)

    def test_pairs_are_those_of_the_order_and_fewer_than_by_degree(self) -> None:
        for cost, budget in {"unit": 40, "degree": 150, "bond": 60}.items():
            question = ("--cost", cost, "--objective", "pairs", "--budget", budget)
            found = self.figures("dismantle", self.network, *question, "--order", "order.txt")
            truth = replay(self.graph, self.read("order.txt"), cost)
            self.assertEqual((found["pairs"], found["target"]), (truth["pairs"], 1))
            self.assertLessEqual(truth["cost"], budget)
            self.assertIn(f"7140 -> {truth['pairs']}\n", self.program(
                "evaluate", self.network, "order.txt", *question).stdout)
            self.assertLess(found["pairs"], self.figures(
                "dismantle", self.network, *question, "--method", "degree")["pairs"])
        self.assertIn("needs --budget", self.refusal(2, "dismantle", "n", "--objective", "pairs"))

    def test_a_bound_has_a_certificate_that_verifies_only_as_it_is(self) -> None:
        for cost in ["unit", "degree", "bond"]:
            found = self.figures("dismantle", self.network, "--cost", cost, "--effort", "fast",
                                 "--certificate", "proof.txt")
            self.assertTrue(0.6 * found["cost"] < found["lower_bound"] <= found["cost"])
            self.assertAlmostEqual(found["gap"], 1 - found["lower_bound"] / found["cost"])
            verify = ("verify", self.network, "proof.txt", "--cost", cost)
            self.assertEqual(self.figures(*verify),
                             {"target": 10, "lower_bound": found["lower_bound"]})
            self.assertIn("up to 10", self.refusal(1, *verify, "--target", 11))
            lines = self.read("proof.txt").splitlines(keepends=True)
            self.write("proof.txt", "".join(lines[:len(lines) // 2]))
            self.assertIn("not valid", self.refusal(1, *verify))

    def test_a_bound_that_is_met_says_so(self) -> None:
        path = self.save(networkx.path_graph(99))
        self.assertIn("the cost is at least 9: the answer is optimal",
                      self.program("dismantle", path, "--bound").stdout)
        found = self.figures("dismantle", path, "--certificate", "proof.txt", "--budget", 3,
                             "--effort", "fast")
        self.assertEqual((found["bound_on"], found["lower_bound"]), ("largest", 24))
        verify = ("verify", path, "proof.txt", "--budget")
        self.assertEqual(self.figures(*verify, 3), {"bound_on": "largest", "lower_bound": 24})
        self.assertIn("largest component is at least 24", self.program(*verify, 3).stdout)
        self.assertIn("a budget of 4 pays", self.refusal(1, *verify, 4))
        self.assertIn("not on pairs", self.refusal(2, "dismantle", path, "--bound", "--budget", 3,
                                                   "--objective", "pairs"))

    def test_frontier_lists_sets_that_reach_their_targets(self) -> None:
        for cost in ["unit", "bond"]:
            done = self.program("frontier", self.network, "--cost", cost, "--targets", "12,50%,30",
                                "--sets", "sets.csv")
            rows = list(csv.DictReader(io.StringIO(done.stdout)))
            self.assertEqual([row["target"] for row in rows], ["60", "30", "12"])
            removals = list(csv.reader(io.StringIO(self.read("sets.csv"))))[1:]
            for row in rows:
                order = "\n".join("\t".join(ends) for target, *ends in removals
                                  if target == row["target"])
                truth = replay(self.graph, order, cost)
                self.assertEqual((truth["cost"], truth["largest"]),
                                 (float(row["cost"]), int(row["largest"])))
                self.assertLessEqual(truth["largest"], int(row["target"]))
        self.assertIn("excludes --targets",
                      self.refusal(2, "frontier", "n", "--budget", 3, "--targets", 12))

    def test_short_names(self) -> None:
        for alias, name in {"LE": "laplacian", "HYP": "hyperbolic", "N2V": "node2vec",
                            "RND": "random", "hd": "degree", "HDA": "adaptive-degree",
                            "CI": "collective-influence", "NBT": "nonbacktracking",
                            "CoreHD": "corehd", "Min-Sum": "minsum", "EP": "explosive",
                            "EI": "explosive", "SA": "annealing"}.items():
            self.assertEqual(self.figures("dismantle", self.network, "--method", alias)["method"],
                             name)

    def test_each_method_option_changes_the_order(self) -> None:
        self.network = self.save(clustered_network(400))
        for method, changes in {
            "auto": ["--objective robustness", "--effort fast"],
            "laplacian": ["--cut paper", "--cut sweep", "--shuffle-cuts"],
            "laplacian --cut paper": ["--cover greedy", "--converged", "--reinsert"],
            "hyperbolic --cut paper": ["--beta 5", "--sweeps 0", "--plain-halves"],
            "node2vec --cut paper": ["--dimension 3", "--walks 1", "--walk-length 4", "--window 1",
                                     "--negatives 9", "--epochs 3", "--learning-rate 0.002",
                                     "--return 0.2", "--in-out 0.2"],
            "collective-influence": ["--radius 1"],
            "collective-influence --radius 9": ["--other-radius 2"],
            "betweenness": ["--samples 5"],
            "corehd": ["--plain"],
            "random --cost bond --reinsert": ["--plain-reinsertion"],
            "adaptive-degree --cost bond": ["--exact"],
            "minsum": ["--depth 1", "--reinforcement 0.5"],
            "bpd": ["--cost-weight 0.01", "--fraction 0.5"],
            "explosive": ["--candidates 2", "--plain"],
            "annealing --cost bond": ["--nu 50", "--annealing-sweeps 2"],
            "random": ["--seed 2"],
        }.items():
            usual = self.order("--method", *method.split())
            for change in changes:
                with self.subTest(method=method, change=change):
                    self.assertNotEqual(self.order("--method", *method.split(), *change.split()),
                                        usual)

    def test_paper_sets_the_published_options_unless_others_are_given(self) -> None:
        cuts = "--cut paper --cover greedy --shuffle-cuts"
        for short, spelt_out in {
            "LE": f"LE {cuts} --converged",
            "LE --no-converged --cover exact": "LE --cut paper --shuffle-cuts",
            "HYP --cost bond --reinsert":
                f"HYP --cost bond {cuts} --plain-halves --reinsert --plain-reinsertion",
            "CI": "CI --radius 3 --other-radius 4",
            "CI --radius 2": "CI --radius 2",
            "EI": "EI --plain",
            "NBT --no-exact --cost bond": "NBT --cost bond",
        }.items():
            with self.subTest(method=short):
                self.assertEqual(self.order("--method", *short.split(), "--paper"),
                                 self.order("--method", *spelt_out.split()))
        self.assertIn("--method", self.refusal(2, "dismantle", self.network, "--paper"))

    def test_threads_do_not_change_the_order(self) -> None:
        self.assertEqual(self.order("--threads", 1), self.order("--threads", 3))

    def test_target_and_budget(self) -> None:
        self.assertEqual(self.figures("dismantle", self.network, "--target", "25%")["target"], 30)
        self.assertEqual(self.figures("dismantle", self.network, "--target", 1)["largest"], 1)
        for budget in ("6", "5%"):
            found = self.figures("dismantle", self.network, "--budget", budget)
            self.assertEqual((found["cost"], found["reached_target"]), (6, False))
        self.assertIn("short of the target",
                      self.program("dismantle", self.network, "--budget", 1).stdout)

    def test_own_costs_and_protected_nodes(self) -> None:
        self.network = self.write("path.txt", "a b\nb c\nc d\nd e\nf e\n")
        costs = self.write("costs.csv", "node,cost\na,9\nb,9\nc,5\nd,0.5\ne,9\nf,9\n")
        self.assertEqual(self.order("--target", 3, "--costs", costs), "d\n")
        keep = self.write("keep.txt", "d\n")
        self.assertEqual(self.order("--target", 3, "--costs", costs, "--protect", keep), "c\n")
        self.assertEqual(self.order("--target", 3, "--cost", "degree", "--protect", keep), "c\n")
        self.write(keep, "b\nc\nd\ne\n")
        self.assertIn("out of reach", self.refusal(1, "dismantle", self.network, "--protect", keep))

    def test_edge_costs_from_a_column_or_a_file(self) -> None:
        self.network = self.write("lines.csv", "source,target,km\na,b,9\nb,c,1.5\nc,d,7\nd,e,9\n")
        for options in (["--weight-column", "km"], ["--costs", self.network]):
            self.assertEqual(self.order("--target", 3, *options), "b\tc\n")

    def test_awkward_labels_survive_the_order_file(self) -> None:
        hubs = ["two words", "tab\there", 'a "quote"', "#hash", "=1+1", "007", "7", "Zürich"]
        text = io.StringIO()
        rows = [(hub, f"leaf{i}-{k}") for i, hub in enumerate(hubs) for k in range(4)]
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows([("source", "target"), *rows])
        network = self.write("stars.csv", text.getvalue())
        for cost, removed in (("unit", 8), ("bond", 32)):
            goal = ("--cost", cost, "--target", 1)
            self.program("dismantle", network, *goal, "--order", "order.txt")
            again = self.figures("evaluate", network, "order.txt", *goal)
            self.assertEqual((again["removed"], again["largest"]), (removed, 1))

    def test_curve_and_graphml(self) -> None:
        order = self.order("--curve", "curve.csv", "--graphml", "out.graphml").split()
        rows = [row for row in csv.reader(self.read("curve.csv").splitlines()[1:]) if row[1]]
        exported = networkx.read_graphml(self.folder / "out.graphml")
        self.assertTrue(networkx.is_isomorphic(exported, self.graph))
        self.assertEqual(len(rows), len(order))
        for step, (node, row) in enumerate(zip(order, rows), 1):
            self.graph.remove_node(node)
            self.assertEqual(row, [str(step), node, str(step), str(largest_component(self.graph))])

    def test_a_saved_embedding_gives_the_same_order(self) -> None:
        for method, file in (("hyperbolic", "disk.csv"), ("node2vec", "vectors.emb")):
            with self.subTest(method=method):
                self.program("embed", self.network, "--method", method, "--output", file)
                self.assertEqual(self.order("--coordinates", file), self.order("--method", method))
        self.assertIn("Euclidean", self.refusal(1, "dismantle", self.network, "--method", "HYP",
                                                "--coordinates", "vectors.emb"))

    def test_pipes(self) -> None:
        done = self.program("dismantle", "-", "--order", "-", stdin=self.read(self.network))
        self.assertIn("q_c", done.stderr)
        again = self.figures("evaluate", self.network, "-", stdin=done.stdout)
        self.assertTrue(again["reached_target"])

    def test_summary(self) -> None:
        done = self.program("dismantle", self.save(networkx.star_graph(8)))
        self.assertIn("9 nodes, 8 edges", done.stderr)
        for line in (r"Removed +1 node \(11.1%", r"q_c +0.1111", r"First to remove +0\n"):
            self.assertRegex(done.stdout, line)

    def test_a_network_within_its_target(self) -> None:
        found = self.figures("dismantle", self.write("pairs.txt", "a b\nc d\n"), "--order", "o.txt")
        self.assertEqual((found["removed"], found["qc"], found["robustness"]), (0, 0, 0))
        self.assertEqual(self.figures("evaluate", "pairs.txt", "o.txt")["removed"], 0)
