"""Supply with capacities, against augmenting paths and brute force."""

import csv
import itertools
import math
from dataclasses import replace
from typing import Any

import networkx

from flows import GRID, GRID_FILE, TOWN, TOWN_FILE, Supply, random_supply, table_of
from program import FlowFilesTest, largest_component, rows_of, unit_costs


class SupplyTest(FlowFilesTest):
    def answer(self, net: Supply, *question: object) -> dict[str, Any]:
        """The figures of `dismantle`, once they are known to be those of its order."""
        found = self.figures("dismantle", *question, "--order", "order.txt")
        found["order"] = self.read("order.txt").split()
        self.assertEqual(found["reach"], net.served(found["order"]))
        self.assertEqual(found["cut_off"], net.served() - found["reach"])
        return found

    def check_worst(self, net: Supply, costs: dict[str, float], budget: float,
                    *question: object) -> dict[str, Any]:
        found = self.answer(net, *question, "--budget", budget)
        self.assertEqual(found["cost"], sum(costs[name] for name in found["order"]))
        self.assertLessEqual(found["cost"], budget)
        self.assertEqual(found["reach"], net.least_served(costs, budget))
        return found


class TablesTest(SupplyTest):
    def test_the_worst_failures_of_links_and_of_nodes(self) -> None:
        for seed, cost, budget in itertools.product(range(6), ("bond", "unit"), (1, 2, 3)):
            with self.subTest(seed=seed, cost=cost, budget=budget):
                net = random_supply(seed)
                self.check_worst(net, unit_costs(net, cost), budget, *self.files_of(net),
                                 "--cost", cost)

    def test_either_limit_may_be_left_out(self) -> None:
        for net in map(random_supply, range(4)):
            self.files_of(net)
            run, costs = (*self.links_of(net), "--cost", "bond"), unit_costs(net, "bond")
            wide = {name: link._replace(capacity=math.inf) for name, link in net.links.items()}
            self.check_worst(replace(net, links=wide), costs, 2, *run, "--supplies", "plants.csv")
            self.check_worst(replace(net, supplies=dict.fromkeys(net.supplies, math.inf)), costs, 2,
                             *run, "--capacity-column", "rating",
                             "--sources", self.write("sources.txt", "\n".join(net.supplies)))

    def test_supplies_from_a_named_column_or_from_bare_rows(self) -> None:
        net = random_supply(1)
        run = (*self.links_of(net), "--capacity-column", "rating", "--cost", "bond", "--supplies")
        wide = "".join(f"{v},1,{supply}\n" for v, supply in net.supplies.items())
        bare = "".join(f"{v} {supply}\n" for v, supply in net.supplies.items())
        for supplies in ((self.write("wide.csv", f"node,supply,winter\n{wide}"),
                          "--supply-column", "winter"), (self.write("bare.txt", bare),)):
            self.check_worst(net, unit_costs(net, "bond"), 2, *run, *supplies)

    def test_limits_from_the_attributes_of_a_graph(self) -> None:
        net = random_supply(2)
        net.links = {name: link._replace(one_way=False) for name, link in net.links.items()}
        graph = networkx.MultiGraph()
        for v, load in net.loads.items():
            graph.add_node(v, load=float(load), plant=float(net.supplies.get(v, 0)))
        for link in net.links.values():
            graph.add_edge(link.start, link.end, rating=float(link.capacity))
        networkx.write_graphml(graph, self.folder / "net.graphml")
        self.check_worst(net, unit_costs(net, "unit"), 2, "net.graphml", "--size-column", "load",
                         "--supply-column", "plant", "--capacity-column", "rating")

    def test_costs_and_protection(self) -> None:
        for seed, cost in itertools.product(range(4), ("bond", "unit")):
            with self.subTest(seed=seed, cost=cost):
                net = random_supply(seed)
                costs = {name: 1 + i % 3 / 2 for i, name in enumerate(unit_costs(net, cost))}
                head = "link,cost" if cost == "bond" else "node,cost"
                run = (*self.files_of(net), "--cost", cost,
                       "--costs", self.write("costs.csv", table_of(head, costs)))
                kept = self.check_worst(net, costs, 3.5, *run)["order"][0]
                del costs[kept]
                self.check_worst(net, costs, 3.5, *run, "--protect", self.write("keep.txt", kept))

    def test_the_fewest_failures_for_a_target(self) -> None:
        for seed, cost in itertools.product(range(4), ("bond", "unit")):
            with self.subTest(seed=seed, cost=cost):
                net = random_supply(seed)
                costs = unit_costs(net, cost)
                target = net.least_served(costs, 3) + 0.25
                found = self.answer(net, *self.files_of(net), "--cost", cost, "--target", target,
                                    "--bound")
                self.assertLessEqual(found["reach"], target)
                self.assertEqual(found["cost"], net.least_cost(costs, target))
                self.assertLessEqual(found["lower_bound"], found["cost"])

    def test_evaluate_follows_any_order(self) -> None:
        for seed, cost in itertools.product(range(3), ("bond", "unit")):
            net = random_supply(seed)
            order = list(unit_costs(net, cost))[1::3]
            network, *options = self.files_of(net)
            found = self.figures("evaluate", network, self.write("o.txt", "\n".join(order)),
                                 *options, "--cost", cost, "--curve", "curve.csv")
            self.assertEqual(found["reach"], net.served(order))
            self.assertEqual([float(row["reach"]) for row in rows_of(self.read("curve.csv"))],
                             [net.served(order[:step]) for step in range(found["removed"] + 1)])

    def test_each_short_area_is_behind_its_full_links(self) -> None:
        for seed in range(8):
            net = random_supply(seed)
            found = self.answer(net, *self.files_of(net), "--cost", "bond", "--budget", 2)
            self.assertTrue(found["short_areas"])
            for area in found["short_areas"]:
                inside = set(area["nodes"])
                entering = {name: link.capacity for name, link in net.links.items()
                            if (link.start in inside) != (link.end in inside)
                            and (link.end in inside or not link.one_way)
                            and name not in found["order"] and link.capacity > 0}
                self.assertCountEqual(area["full_links"], entering)
                self.assertEqual(area["demand"], sum(net.loads[v] for v in inside))
                self.assertEqual(area["supply"], sum(net.supplies.get(v, 0) for v in inside))
                self.assertEqual(area["shortfall"],
                                 area["demand"] - area["supply"] - sum(entering.values()))
            lacking = sum(area["shortfall"] for area in found["short_areas"])
            self.assertGreaterEqual(lacking, found["cut_off"])
            self.assertLessEqual(lacking, sum(net.loads.values()) - found["reach"])

    def test_a_bound_is_proved_and_verified(self) -> None:
        for seed, cost in itertools.product(range(4), ("bond", "unit")):
            with self.subTest(seed=seed, cost=cost):
                net = random_supply(seed)
                network, *options = self.files_of(net) + ("--cost", cost)
                found = self.check_worst(net, unit_costs(net, cost), 2, network, *options,
                                         "--bound", "--certificate", "proof.txt")
                self.assertTrue(found["optimal"])
                self.assertLessEqual(found["lower_bound"], found["reach"])
                self.assertAlmostEqual(found["lower_bound"], found["reach"], places=4)
                proved = self.figures("verify", network, "proof.txt", *options, "--budget", 2)
                self.assertEqual(proved["lower_bound"], found["lower_bound"])

    def test_a_frontier_has_the_worst_case_for_each_number_of_failures(self) -> None:
        for seed, cost in itertools.product(range(3), ("bond", "unit")):
            net = random_supply(seed)
            rows = rows_of(self.program("frontier", *self.files_of(net), "--cost", cost,
                                        "--budget", 3, "--sets", "sets.csv").stdout)
            least = [net.least_served(unit_costs(net, cost), budget) for budget in (1, 2, 3)]
            self.assertEqual([(int(row["budget"]), float(row["reach"])) for row in rows],
                             list(enumerate(least, 1))[:least.index(0) + 1 if 0 in least else 3])
            sets = list(csv.reader(self.read("sets.csv").splitlines()))
            for row in rows:
                failed = [name for budget, name in sets if budget == row["budget"]]
                self.assertEqual(len(failed), int(row["removed"]))
                self.assertEqual(net.served(failed), float(row["reach"]))
                self.assertEqual(net.served() - net.served(failed), float(row["cut_off"]))

    def test_a_frontier_by_budget_of_the_largest_component(self) -> None:
        graph = networkx.florentine_families_graph()
        rows = rows_of(self.program("frontier", self.save(graph), "--budget", 3).stdout)
        self.assertEqual(
            [(int(row["budget"]), int(row["largest"])) for row in rows],
            [(count, min(largest_component(graph.subgraph(set(graph) - set(failed)))
                         for failed in itertools.combinations(graph, count)))
             for count in (1, 2, 3)])


class FilesTest(SupplyTest):
    def setUp(self) -> None:
        super().setUp()
        self.grid = (self.write("grid.m", GRID_FILE), "--flow")
        self.town = (self.write("town.inp", TOWN_FILE), "--flow")

    def test_a_grid_loses_its_circuits_one_by_one(self) -> None:
        for budget in (1, 2, 3):
            found = self.check_worst(GRID, unit_costs(GRID, "bond"), budget, *self.grid)
            self.assertEqual(found["load_unit"], "MW")

    def test_a_grid_loses_buses(self) -> None:
        found = self.figures("dismantle", *self.grid, "--cost", "unit", "--budget", 1,
                             "--protect", self.write("keep.txt", "1\n"))
        costs = dict.fromkeys(GRID.loads.keys() - {"b1"}, 1.0)
        self.assertEqual(found["reach"], GRID.least_served(costs, 1))

    def test_coordinates_do_not_replace_the_search(self) -> None:
        places = self.write("xy.csv", "node,x,y\n1,1,0\n2,2,2\n3,3,2\n4,4,0\n5,5,0\n")
        self.check_worst(GRID, unit_costs(GRID, "bond"), 1, *self.grid, "--coordinates", places)

    def test_a_percentage_is_a_target_too(self) -> None:
        found = self.answer(GRID, *self.grid, "--target", "50%")
        self.assertEqual(found["target"], 55)
        self.assertEqual(found["cost"], GRID.least_cost(unit_costs(GRID, "bond"), 55))

    def test_a_town_with_and_without_its_tank(self) -> None:
        costs, dry = unit_costs(TOWN, "bond"), replace(TOWN, supplies={"Lake": math.inf})
        for budget in (1, 2):
            found = self.check_worst(TOWN, costs, budget, *self.town)
            self.assertEqual(found["load_unit"], "LPS")
            self.check_worst(dry, costs, budget, *self.town, "--no-tanks")

    def test_the_table_of_failures(self) -> None:
        found = self.answer(GRID, *self.grid, "--budget", 3, "--failures", "failures.csv")
        rows, order = rows_of(self.read("failures.csv")), found["order"]
        self.assertEqual(
            [(row["link"], f"b{row['from']}", f"b{row['to']}", float(row["lost"])) for row in rows],
            [(name, *GRID.links[name][:2], GRID.served() - GRID.served(order[:step]))
             for step, name in enumerate(order, 1)])
        again = self.figures("evaluate", "grid.m", "failures.csv", "--flow")
        self.assertEqual(again["reach"], found["reach"])

    def test_a_certificate_does_not_hold_for_lower_limits(self) -> None:
        run = ("--flow", "--budget", 2)
        self.program("dismantle", "grid.m", *run, "--certificate", "proof.txt")
        self.assertIn("Valid", self.program("verify", "grid.m", "proof.txt", *run).stdout)
        for limit, lower in (("0.1 0 25", "0.1 0 24"), ("100 1 10;", "100 1 9;")):
            weaker = self.write("weaker.m", GRID_FILE.replace(limit, lower))
            self.assertIn("not valid", self.refusal(1, "verify", weaker, "proof.txt", *run))

    def test_a_frontier_counts_failures_unless_it_has_targets(self) -> None:
        costs = unit_costs(GRID, "bond")
        rows = rows_of(self.program("frontier", *self.grid).stdout)
        self.assertEqual([(float(row["budget"]), float(row["reach"])) for row in rows],
                         [(budget, GRID.least_served(costs, budget)) for budget in range(1, 7)])
        rows = rows_of(self.program("frontier", *self.grid, "--targets", "80,40,10").stdout)
        self.assertEqual([(float(row["target"]), float(row["cost"])) for row in rows],
                         [(target, GRID.least_cost(costs, target)) for target in (80, 40, 10)])

    def test_the_summary_speaks_of_failures_and_load(self) -> None:
        done = self.program("dismantle", *self.grid, "--budget", 1)
        self.assertEqual([" ".join(line.split()) for line in done.stdout.splitlines()[:-1]], [
            "Method auto",
            "Failures 1 link: 1 (1 -- 2)",
            "Load lost 35 of 110 MW (31.8%)",
            "Still served 75 MW",
            "Falls short by 35 of 90 MW, in 2 nodes: 2, 3",
            "its own sources give 10 MW",
            "2 links are full with 45 MW: 2 (1 -- 2), 4 (4 -- 3)",
            "Model a maximum flow within the limits: no power flow or hydraulics",
        ])
        self.assertIn("this is no power flow", done.stderr)
        self.assertIn("1 link: Pump (Lake -> A)",
                      self.program("dismantle", *self.town, "--budget", 1).stdout)

    def test_what_is_proved_is_told_in_failures_and_load(self) -> None:
        for goal, claim, verdict in (
            (("--budget", 2), "no 2 failures shed more than 75 MW", "least 35 MW is still served"),
            (("--target", 50), "the target takes at least 2 failures",
             "50 MW served costs at least 2"),
        ):
            done = self.program("dismantle", *self.grid, *goal, "--certificate", "proof.txt")
            self.assertIn(f"{claim}: the answer is optimal", done.stdout)
            self.assertIn(verdict,
                          self.program("verify", "grid.m", "proof.txt", "--flow", *goal).stdout)

    def test_load_that_is_never_served_is_not_lost(self) -> None:
        run = ("dismantle", self.write("weak.m", GRID_FILE.replace("0.1 0 8", "0.1 0 3")), "--flow",
               "--budget", 1)
        self.assertRegex(self.program(*run).stderr, "a load of 2 .*even before any failure.*'5'")
        found = self.figures(*run)
        self.assertEqual((found["cut_off"], found["reach"], found["short_area_count"]), (35, 73, 1))

    def test_supply_keeps_its_meaning_and_points_to_flow(self) -> None:
        run = ("dismantle", "grid.m", "--supply", "--cost", "bond", "--budget", 1)
        self.assertEqual(self.figures(*run)["cut_off"], 5)
        self.assertIn("--flow", self.program(*run).stderr)
        self.assertIn("--flow", self.program("dismantle", "town.inp", *run[2:]).stderr)

    def test_wrong_usage(self) -> None:
        sources, plants = self.write("sources.txt", "1\n"), self.write("plants.txt", "1 5\n")
        for words, *options in (
            ("give --budget for the most failures", "--flow"),
            ("excludes", "--flow", "--supply"),
            ("excludes", "--flow", "--sources", sources),
            ("excludes", "--supplies", plants, "--sources", sources),
            ("needs --supplies or --sources", "--capacity-column", "rateA", "--budget", 1),
            ("no supplies or capacities", "--flow", "--transmission", 0.5, "--budget", 1),
            ("takes no sources", "--flow", "--objective", "pairs", "--budget", 1),
            ("--failures is for", "--failures", "failures.csv"),
            ("plants.txt is an input", "--supplies", plants, "--order", plants),
        ):
            with self.subTest(options=options):
                self.assertIn(words, self.refusal(2, "dismantle", "grid.m", *options))
        self.assertIn("excludes",
                      self.refusal(2, "frontier", *self.grid, "--budget", 2, "--targets", 50))

    def test_bad_input(self) -> None:
        links = self.write("links.csv", "from,to,rating\na,b,1\nb,c,-2\n")
        for words, *question in (
            ("MATPOWER", links, "--flow"),
            ("EPANET", *self.grid, "--no-tanks"),
            (r"line 3|:3", links, "--capacity-column", "rating", "--sources", self.write("s", "a")),
            ("'limit'", links, "--capacity-column", "limit", "--sources", "s"),
            ("'9'", "grid.m", "--supplies", self.write("unknown.txt", "1 5\n9 5\n")),
            ("-5", "grid.m", "--supplies", self.write("negative.txt", "1 -5\n")),
        ):
            with self.subTest(question=question):
                self.assertRegex(self.refusal(1, "dismantle", *question, "--budget", 1), words)
        self.assertIn("out of reach", self.refusal(1, "dismantle", *self.grid, "--target", 5))
