"""Ranked sets and defences, against augmenting paths and brute force."""

import itertools
import math
import signal
import subprocess
import time
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import networkx

from flows import GRID_FILE, Link, Supply, random_supply, table_of
from program import (PROGRAM, FlowFilesTest, clustered_network, largest_component, rows_of,
                     unit_costs)


def subsets(items: Collection[str], most: int) -> list[set[str]]:
    return [set(each) for count in range(most + 1) for each in itertools.combinations(items, count)]


class RankingTest(FlowFilesTest):
    def test_the_sets_are_the_worst_minimal_ones(self) -> None:
        for seed, cost in itertools.product(range(4), ("bond", "unit")):
            with self.subTest(seed=seed, cost=cost):
                net = random_supply(seed)
                found = self.figures("dismantle", *self.files_of(net), "--cost", cost, "--budget",
                                     2, "--best", 7, "--sets", "sets.csv", "--criticality",
                                     "each.csv")
                minimal = [each for each in subsets(unit_costs(net, cost), 2)[1:]
                           if all(net.served(each - {one}) > net.served(each) for one in each)]
                self.assertTrue(found["sets_complete"])
                self.assertEqual([row["reach"] for row in found["sets"]],
                                 sorted(map(net.served, minimal))[:7])
                self.assertEqual(found["reach"], found["sets"][0]["reach"])
                noun = "link" if cost == "bond" else "node"
                self.assertEqual(
                    [(int(row["rank"]), row[noun], float(row["cut_off"]))
                     for row in rows_of(self.read("sets.csv"))],
                    [(row["rank"], name, net.served() - net.served(row["elements"]))
                     for row in found["sets"] for name in row["elements"]])
                for row in rows_of(self.read("each.csv")):
                    holders = [each for each in found["sets"] if row[noun] in each["elements"]]
                    self.assertEqual(
                        [float(row[key]) for key in ("reach_alone", "sets", "rank", "reach")],
                        [net.served([row[noun]]), len(holders), holders[0]["rank"],
                         holders[0]["reach"]])

    def test_under_a_budget_only_a_given_target_counts(self) -> None:
        path = self.save(networkx.path_graph(9))
        ranked = ("dismantle", path, "--budget", 4, "--best", 1)
        self.assertEqual(self.figures(*ranked)["sets"][0]["largest"], 1)
        self.assertEqual(self.figures(*ranked)["cost"], 2)
        self.assertEqual(self.figures(*ranked, "--target", 4)["sets"][0]["elements"], ["4"])
        self.assertEqual(self.figures(*ranked, "--objective", "pairs")["sets"][0]["pairs"], 0)

    def test_the_summary_says_whether_the_list_is_proved(self) -> None:
        proved = self.program("dismantle", self.write("grid.m", GRID_FILE), "--flow", "--budget", 1,
                              "--best", 3).stdout
        self.assertIn("2: it is proved that no better one is missing", proved)
        self.assertRegex(proved, r"\n  1 +load lost 35 MW: 1\n")
        found = self.program("dismantle", self.save(clustered_network()), "--best", 3).stdout
        self.assertIn("others may be better", found)

    def test_refusals(self) -> None:
        path = self.save(networkx.path_graph(9))
        for cause, *options in (("--best", "--sets", "sets.csv"),
                                ("--best", "--best", 0),
                                ("method auto", "--best", 2, "--method", "degree"),
                                ("robustness", "--best", 2, "--objective", "robustness"),
                                ("would be overwritten", "--best", 2, "--sets", path)):
            self.assertIn(cause, self.refusal(2, "dismantle", path, *options))


class DefenceTest(FlowFilesTest):
    NEW = {"N1": Link("n0", "n4", 6), "N2": Link("n2", "n7", 3), "N3": Link("n1", "n5")}

    def test_hardening_and_building_share_the_budget(self) -> None:
        rows = "".join(f"{name},{u},{v},{i + 1},{rating}\n"
                       for i, (name, (u, v, rating, _)) in enumerate(self.NEW.items()))
        self.write("new.csv", "id,from,to,price,rating\n" + rows)
        for seed, can_fail in itertools.product(range(3), (True, False)):
            with self.subTest(seed=seed, can_fail=can_fail):
                net = random_supply(seed)
                prices = {name: 1.0 + i % 2 for i, name in enumerate(net.links)}
                self.write("prices.csv", table_of("link,price", prices))
                prices |= {"N1": 1, "N2": 2, "N3": 3}

                def with_links(bought: set[str]) -> Supply:
                    built = {name: link for name, link in self.NEW.items() if name in bought}
                    return replace(net, links=net.links | built)

                def worst(bought: set[str]) -> float:
                    wider = with_links(bought)
                    safe = bought - self.NEW.keys() if can_fail else bought
                    return wider.least_served(dict.fromkeys(wider.links.keys() - safe, 1), 1)

                found = self.figures(
                    "defend", *self.files_of(net), "--cost", "bond", "--budget", 1,
                    "--defence-budget", 3, "--prices", "prices.csv", "--candidates", "new.csv",
                    *["--protect-candidates"] * (not can_fail), "--order", "harden.txt", "--build",
                    "build.csv", "--attack", "attack.txt", "--bound")
                bought = set(found["hardened"] + found["built"])
                self.assertEqual(self.read("harden.txt").split(), found["hardened"])
                self.assertEqual([row["name"] for row in rows_of(self.read("build.csv"))],
                                 found["built"])
                self.assertEqual(with_links(bought).served(self.read("attack.txt").split()),
                                 found["reach"])
                self.assertEqual(found["cut_off"], with_links(bought).served() - worst(bought))
                self.assertLessEqual(found["lower_bound"], found["reach"])
                self.assertEqual(found["undefended"]["reach"], worst(set()))
                for step in (*found["smaller"], found):
                    affordable = [each for each in subsets(prices, 3)
                                  if sum(prices[one] for one in each) <= step["defence_budget"]]
                    self.assertEqual(step["reach"], max(map(worst, affordable)))
                    self.assertTrue(step["is_best"])

    def test_every_measure(self) -> None:
        star = self.write("star.edges", "hub a\nhub b\nhub c\nc d\n")
        cases: tuple[tuple[Any, ...], ...] = (
                ("largest", 2, 3), ("largest", 2, 3, "--target", 4),
                ("pairs", 1, 3, "--objective", "pairs"),
                ("reach", 1, 3, "--sources", self.write("a.txt", "a\n"), "--protect", "a.txt"),
                ("cases", 0.2, 0.5, "--transmission", 0.5))
        for key, before, after, *options in cases:
            with self.subTest(key=key):
                found = self.figures("defend", star, "--budget", 1, "--defence-budget", 1, *options)
                self.assertEqual((found["hardened"], found["attack"]), (["hub"], ["c"]))
                self.assertAlmostEqual(found["undefended"][key], before)
                self.assertAlmostEqual(found[key], after)

    def test_the_summary(self) -> None:
        asked = ("defend", self.write("grid.m", GRID_FILE), "--flow", "--budget", 1,
                 "--defence-budget", 2)
        text = self.program(*asked).stdout
        for line in ("Harden +2 links: 1, 6", "Worst case +load lost 35 MW before, 0 MW after",
                     "Smaller budgets +1: 5 MW", "it is proved that no defence does better"):
            self.assertRegex(text, line)
        built = self.program(*asked, "--default-price", "inf", "--candidates",
                             self.write("new.txt", "1 2 1 10\n")).stdout
        self.assertRegex(built, r"Harden +nothing\nBuild +1 link: 1 -- 2 \(new\)")

    def test_what_a_question_does_not_count_is_noted(self) -> None:
        done = self.program("defend", self.save(networkx.path_graph(5)), "--budget", 1,
                            "--defence-budget", 1, "--candidates", self.write("new", "0 4 1 9\n"))
        self.assertIn("ignored the capacities of the candidates", done.stderr)

    def test_an_interruption_keeps_the_best_so_far(self) -> None:
        graph = clustered_network(600)
        words = [PROGRAM, "defend", self.save(graph), "--budget", "15", "--defence-budget", "15",
                 "--effort", "endless", "--order", "harden.txt", "--attack", "attack.txt",
                 "--verbose"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE, text=True) as process:
            assert process.stderr is not None
            for _ in range(2):  # The second line is from a search, which hears the signal.
                process.stderr.readline()
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            summary = process.communicate(timeout=60)[0]
        self.assertEqual(process.returncode, 0)
        self.assertIn("interrupted: its best so far", summary)
        hardened, attack = (set(self.read(name).split()) for name in ("harden.txt", "attack.txt"))
        self.assertTrue(hardened and hardened.isdisjoint(attack))
        graph.remove_nodes_from(attack)
        self.assertIn(f"{largest_component(graph)} after", summary)

    def test_refusals(self) -> None:
        path = self.save(networkx.path_graph(5))
        both = ("--budget", 1, "--defence-budget", 1)
        cases: tuple[tuple[Any, ...], ...] = (
                (2, "--defence-budget", "--budget", 1),
                (2, "--budget", "--defence-budget", 1),
                (2, "finite --budget", "--budget", math.inf, "--defence-budget", 1),
                (2, "--defence-budget takes a cost", "--budget", 1, "--defence-budget", "much"),
                (2, "no bound on the cases", *both, "--transmission", 0.5, "--bound"),
                (2, "--candidates", *both, "--build", "build.csv"),
                (1, "'9' is not in the network", *both, "--candidates", self.write("new", "0 9")),
                (1, "--default-price", *both, "--prices", self.write("prices.txt", "0 2\n")))
        for status, cause, *options in cases:
            self.assertIn(cause, self.refusal(status, "defend", path, *options))
