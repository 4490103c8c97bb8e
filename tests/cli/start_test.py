"""Going on from an order, and looking into the search."""

import networkx

from program import ProgramTest, clustered_network


class StartTest(ProgramTest):
    def test_a_start_is_never_made_worse(self) -> None:
        network = self.save(clustered_network(600))
        for cost in ("unit", "bond"):
            with self.subTest(cost=cost):
                first = self.figures("dismantle", network, "--cost", cost, "--order", "first.txt")
                hurried = ("dismantle", network, "--cost", cost, "--time-limit", 0)
                self.assertGreater(self.figures(*hurried)["cost"], first["cost"])
                self.assertLessEqual(self.figures(*hurried, "--start", "first.txt")["cost"],
                                     first["cost"])

    def test_a_wrong_start_is_refused_or_noted(self) -> None:
        run = ("dismantle", self.save(clustered_network()), "--start")
        self.assertIn("unknown node 'x'", self.refusal(1, *run, self.write("wrong.txt", "n1\nx\n")))
        start = self.write("start.txt", "n1\n")
        self.assertIn("protected", self.refusal(1, *run, start, "--protect", start))
        self.assertIn("--start has no effect", self.program(*run, start, "--method", "HD").stderr)

    def test_coordinates_and_embeddings_join_the_search(self) -> None:
        grid = networkx.convert_node_labels_to_integers(networkx.grid_2d_graph(30, 30))
        for node, attributes in grid.nodes(data=True):
            attributes.update(x=node // 30, y=node % 30)
        networkx.write_graphml(grid, self.folder / "grid.graphml")
        places = self.write("places.csv", "node,x,y\n" + "".join(
            f"{node},{node // 30},{node % 30}\n" for node in grid))
        run = ("dismantle", "grid.graphml", "--effort", "fast", "--objective", "robustness")
        alone = self.figures(*run)["robustness"]
        cuts = self.figures("dismantle", "grid.graphml", "--coordinates", places, "--cut", "flow")
        given = self.figures(*run, "--method", "auto", "--coordinates", places)
        self.assertLess(given["robustness"], alone)
        self.assertLessEqual(given["robustness"], cuts["robustness"])
        self.assertEqual(self.figures(*run, "--start-method", "coordinates")["robustness"],
                         given["robustness"])
        done = self.program(*run, "--start-method", "laplacian", "--dimension", 2, "--beta", 2)
        self.assertNotIn("--dimension", done.stderr)
        self.assertIn("--beta has no effect", done.stderr)
        by_embedding = (*run, "--start-method", "hyperbolic")
        self.assertEqual(self.figures(*by_embedding, "--coordinates", places)["robustness"],
                         self.figures(*by_embedding)["robustness"])
        self.assertIn("--coordinates has no effect",
                      self.program(*by_embedding, "--coordinates", places).stderr)
        self.assertIn("positions", self.refusal(
            2, "dismantle", self.save(clustered_network()), "--start-method", "coordinates"))

    def test_verbose_shows_the_operators_beside_the_result(self) -> None:
        run = ("dismantle", self.save(clustered_network()), "--json")
        self.assertNotIn("operator", self.program(*run).stderr)
        done = self.program(*run, "--verbose")
        self.assertRegex(done.stderr, r"\nstart: hubs +\d+ +[\d.]+ +[\d.]+\n")
        self.assertTrue(done.stdout.startswith("{"))
