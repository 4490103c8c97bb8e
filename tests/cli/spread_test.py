"""Directions, named links and chances from files, against NetworkX and closed forms."""

import csv
import io
import random

import networkx

from program import ProgramTest, clustered_network

PIPES = """id,from,to,one_way,chance,cost
P-1,well,a,no,0.5,4
P-2,well,a,no,0.5,1
P-3,a,b,yes,0.2,2
P-4,c,a,yes,1,1
"""


class SpreadTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        self.pipes = (self.write("pipes.csv", PIPES), "--one-way-column", "one_way",
                      "--sources", self.write("wells.txt", "well\n"))
        self.named = (*self.pipes, "--id-column", "id")

    def test_cases_agree_with_a_plain_simulation(self) -> None:
        graph = clustered_network()
        question = ("--transmission", "40%", "--budget", 10)
        figures = self.figures("dismantle", self.save(graph), *question, "--order", "order.txt",
                               "--curve", "curve.csv", "--effort", "fast")
        graph.remove_nodes_from(self.read("order.txt").split())
        draws = random.Random(1)

        def simulated(chance: float) -> float:
            worlds = [networkx.Graph([e for e in graph.edges if draws.random() < chance])
                      for _ in range(1500)]
            parts = [len(part) for world in worlds for part in networkx.connected_components(world)]
            return sum(size * (size - 1) for size in parts) / 120 / len(worlds)

        for key, chance in [("cases", 0.4), ("cases_at_half_chance", 0.2),
                            ("cases_at_twice_chance", 0.8)]:
            self.assertAlmostEqual(figures[key] / simulated(chance), 1, delta=0.05)
        self.assertLess(0, figures["cases_error"])
        self.assertLess(figures["cases"], figures["cases_by_degree"])
        self.assertLess(figures["cases_by_degree"], figures["cases_at_random"])
        by_degree = self.figures("dismantle", "network.edges", *question, "--method", "degree")
        self.assertAlmostEqual(by_degree["cases"] / figures["cases_by_degree"], 1, delta=0.03)
        again = self.figures("evaluate", "network.edges", "order.txt", *question, "--threads", 1)
        self.assertEqual(again["cases"], figures["cases"])
        curve = list(csv.DictReader(io.StringIO(self.read("curve.csv"))))
        self.assertAlmostEqual(float(curve[-1]["cases"]), figures["cases"])

    def test_a_column_of_chances_and_named_links(self) -> None:
        question = (*self.named, "--transmission-column", "chance", "--weight-column", "cost")
        figures = self.figures("dismantle", *question, "--budget", 3, "--order", "order.txt")
        self.assertAlmostEqual(figures["cases_before"], 0.75 * 1.2)
        self.assertAlmostEqual(figures["cases"], 0.5)
        self.assertEqual(self.read("order.txt"), "P-2\nP-3\n")
        self.assertRegex(self.program("evaluate", *question[:1], "order.txt", *question[1:]).stdout,
                         r"(?s)2 links.*0\.2 to 1 for each link.*0\.9 -> 0\.5\n.*P-2, P-3")
        self.program("frontier", *question, "--targets", "0.7,0", "--sets", "sets.csv")
        self.assertEqual(sorted(self.read("sets.csv").split()),
                         ["0,P-1", "0,P-2", "0.7,P-2", "target,link"])

    def test_the_reach_follows_directions_with_its_proof(self) -> None:
        question = ("--cost", "bond", "--budget", 1, *self.named[1:])
        figures = self.figures("dismantle", "pipes.csv", *question, "--certificate", "proof.txt",
                               "--order", "order.txt", "--pieces", "pieces.csv")
        self.assertEqual((figures["reach"], figures["cut_off"], figures["optimal"]), (2, 1, True))
        self.assertEqual(self.read("order.txt"), "P-3\n")
        self.assertIn("c,2,1,1,0", self.read("pieces.csv"))
        proved = self.figures("verify", "pipes.csv", "proof.txt", *question)
        self.assertEqual(proved["lower_bound"], 2)
        kept = self.figures("dismantle", "pipes.csv", *question,
                            "--protect", self.write("kept.txt", "P-3\n"))
        self.assertEqual(kept["cut_off"], 0)

    def test_directions_alone_mean_a_chance_of_one(self) -> None:
        graph = networkx.gnm_random_graph(40, 60, seed=1, directed=True)
        graph.remove_nodes_from(list(networkx.isolates(graph)))
        figures = self.figures("dismantle", self.save(graph), "--directed", "--budget", 0)
        further = sum(len(networkx.descendants(graph, v)) for v in graph)
        self.assertAlmostEqual(figures["cases"], further / len(graph))

    def test_every_method_takes_named_links(self) -> None:
        rows = "".join(f"L{i},{u},{v}\n" for i, (u, v) in enumerate(
            [*clustered_network(60).edges, *clustered_network(30).edges]))
        question = (self.write("links.csv", f"id,from,to\n{rows}"), "--id-column", "id")
        for method in ("auto", "laplacian", "hyperbolic", "explosive"):
            figures = self.figures("dismantle", *question, "--cost", "bond", "--method", method,
                                   "--reinsert", "--order", "order.txt", "--report", "page.html")
            gone = set(self.read("order.txt").split())
            left = networkx.MultiGraph(
                [row[1:] for row in csv.reader(io.StringIO(rows)) if row[0] not in gone])
            self.assertEqual(figures["cost"], len(gone))
            self.assertEqual(figures["largest"], max(map(len, networkx.connected_components(left))))

    def test_what_is_left_out_gets_a_note(self) -> None:
        notes = self.program("dismantle", "pipes.csv", "--transmission", 0.5, "--budget", 1).stderr
        self.assertIn("--directed follows them", notes)
        self.assertIn("1 repeated contact adds no chance of infection here; --links", notes)

    def test_questions_without_a_meaning_say_what_to_ask(self) -> None:
        for words, advice in [((), "give --budget"),
                              (("--budget", 1, "--bound"), "reach of --sources"),
                              (("--budget", 1, "--objective", "pairs"), "leave it out"),
                              (("--budget", 1, "--reinsert"), "use the method auto"),
                              (("--transmission", "2"), "from 0 to 1")]:
            self.assertIn(advice, self.refusal(2, "dismantle", "pipes.csv", "--directed", *words))
