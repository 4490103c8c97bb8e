"""The compare command: its rows, resuming, failures, shards under GNU parallel, and the sweeps."""

import csv
import io

import networkx

from program import PROGRAM, ProgramTest, clustered_network

STUDY = ("--methods", "corehd,CI,LE", "--cost", "unit,bond", "--seeds", "2")


def results(table: str) -> list[list[str]]:
    """The rows of a table without their times, sorted."""
    return sorted([value for column, value in row.items() if "seconds" not in column]
                  for row in csv.DictReader(io.StringIO(table)))


class CompareTest(ProgramTest):
    def networks(self) -> tuple[str, str]:
        return (self.save(clustered_network(), "hubs.edges"),
                self.save(networkx.karate_club_graph(), "karate.edges"))

    def table(self, *arguments: object, status: int = 0) -> str:
        return self.program("compare", *arguments, "--table", "-", status=status).stdout

    def test_own_costs_protection_and_orders(self) -> None:
        network = self.networks()[1]
        costs = self.write("costs.txt", "".join(f"{v} {1 + v % 5}\n" for v in range(34)))
        own = ("--costs", costs, "--protect", self.write("kept.txt", "0\n"))
        self.write("mine.txt", "".join(f"{v}\n" for v in range(1, 34)))
        table = self.table(network, *own, "--methods", "corehd", "--orders", "mine.txt")
        rows = {row["method"]: float(row["qc"]) for row in csv.DictReader(io.StringIO(table))}
        self.assertAlmostEqual(rows.pop("corehd"), self.figures(
            "dismantle", network, *own, "--method", "corehd")["qc"], 5)
        self.assertAlmostEqual(rows.popitem()[1],
                               self.figures("evaluate", network, "mine.txt", *own)["qc"], 5)
        self.assertIn("the order leaves a component", self.table(
            network, "--methods", "HD", "--orders", self.write("short.txt", "1\n"), status=1))
        self.assertIn("one network", self.refusal(2, "compare", *self.networks(), *own))

    def test_variants_and_means(self) -> None:
        network = self.networks()[0]
        variant = ("--variant", "wide=CI,radius=1", "--variant", "modes=LE,dimension=3,converged")
        rows = {row["method"]: float(row["robustness"]) for row in csv.DictReader(io.StringIO(
            self.table(network, "--methods", "CI", *variant, "--means", "means.tex")))}
        for name, options in (("collective-influence", "CI"), ("wide", "CI --radius 1"),
                              ("modes", "LE --dimension 3 --converged")):
            alone = self.figures("dismantle", network, "--method", *options.split())
            self.assertEqual(rows[name], alone["robustness"])
        self.assertIn("wide & 1 & ", (self.folder / "means.tex").read_text())
        for wrong in ("wide", "wide=CI,radios=1", "wide=CI,radius=x", "wide=CI,exact=0",
                      "wide=auto,objective=pairs"):
            self.refusal(2, "compare", network, "--variant", wrong)

    def test_the_dimension_of_a_study_is_not_the_laplacians(self) -> None:
        run = (self.networks()[0], "--methods", "LE")
        self.assertEqual(results(self.table(*run, "--dimension", 4))[0][:11],
                         results(self.table(*run))[0][:11])
        self.assertIn("in a variant", self.program("compare", *run, "--dimension", 4).stderr)
        started = (run[0], "--methods", "auto", "--effort", "fast", "--start-method", "laplacian")
        self.assertIn("in a variant", self.program("compare", *started, "--dimension", 4).stderr)

    def test_a_variant_overrules_the_study(self) -> None:
        run = (self.save(clustered_network(600)), "--cost", "unit")
        for study, variant, alone in (("--paper", "no-paper", ""), ("", "paper", "--paper"),
                                      ("", "plain-reinsertion", "--plain-reinsertion")):
            varied = self.table(*run, *study.split(), "--variant", f"x=RND,{variant}")
            self.assertEqual(results(varied)[0][2:11],
                             results(self.table(*run, *alone.split(), "--methods", "RND"))[0][2:11])

    def test_rows_are_those_of_dismantle(self) -> None:
        network = self.networks()[0]
        rows = list(csv.DictReader(io.StringIO(self.table(network, *STUDY))))
        self.assertEqual(len(rows), 10)
        for row in rows[::3]:
            run = ("dismantle", network, "--method", row["method"], "--cost", row["cost"],
                   "--seed", row["seed"])
            self.assertEqual(float(row["robustness"]), self.figures(*run)["robustness"])
            self.assertEqual(float(row["reinserted_qc"]), self.figures(*run, "--reinsert")["qc"])

    def test_a_study_of_pairs(self) -> None:
        network = self.networks()[0]
        question = ("--objective", "pairs", "--budget", "10%", "--effort", "fast")
        means = self.program("compare", network, "--methods", "auto,corehd", *question,
                             "--table", "pairs.csv").stdout
        self.assertIn("connected pairs", means)
        rows = list(csv.DictReader(io.StringIO(self.read("pairs.csv"))))
        self.assertEqual([row["budget"] for row in rows], ["12", "12"])
        for row in rows:
            alone = self.figures("dismantle", network, "--method", row["method"], *question)
            self.assertEqual(int(row["pairs"]), alone["pairs"])
        self.assertIn("is for --objective pairs", self.refusal(2, "compare", "n", "--budget", 3))

    def test_a_table_of_version_1_resumes_and_merges(self) -> None:
        study = (self.networks()[1], "--methods", "corehd")
        new = self.table(*study)
        old = "".join(",".join(cells[:-3] + cells[-1:]) + "\n"
                      for cells in csv.reader(io.StringIO(new)))
        self.assertTrue(old.splitlines()[0].endswith(",failure,curve,status"))
        self.program("compare", *study, "--seeds", 2, "--table", self.write("old.csv", old))
        before, after = (list(csv.DictReader(io.StringIO(text)))
                         for text in (old, self.read("old.csv")))
        self.assertEqual(after[0], {**before[0], "budget": "", "pairs": ""})
        self.assertNotEqual(after[1]["pairs"], "")
        both = self.write("both.csv", old + self.table(*study, "--seed", 7))
        rows = list(csv.DictReader(io.StringIO(self.table("--merge", both))))
        self.assertEqual([row["pairs"] != "" for row in rows], [False, True])

    def test_a_table_does_not_resume_with_another_network_of_its_name(self) -> None:
        study = ("compare", self.networks()[1], "--methods", "corehd", "--table", "study.csv")
        self.program(*study)
        before = self.read("study.csv")
        self.save(clustered_network(), "karate.edges")
        self.assertIn("34 nodes and 78 edges", self.refusal(1, *study))
        self.assertEqual(self.read("study.csv"), before)

    def test_shards_under_gnu_parallel_merge_into_the_whole(self) -> None:
        networks = self.networks()
        parts = [self.write(f"part{shard}.csv", "") for shard in (1, 2, 3)]
        self.call("parallel", "--will-cite", "--quote", "--link", PROGRAM, "compare", *networks,
                  *STUDY, "--shard", "{1}/3", "--table", "{2}", ":::", 1, 2, 3, ":::", *parts)
        self.assertEqual(sum(len(results(self.table("--merge", part))) for part in parts), 20)
        self.assertEqual(results(self.table("--merge", *parts)),
                         results(self.table(*networks, *STUDY)))

    def test_resumes_a_table_that_was_cut_off(self) -> None:
        networks = self.networks()
        whole = self.table(*networks, *STUDY)
        path = self.write("table.csv", "".join(whole.splitlines(keepends=True)[:8])[:-30])
        done = self.program("compare", *networks, *STUDY, "--table", path)
        self.assertEqual(done.stderr.count("q_c"), 20 - 6)
        self.assertRegex(done.stdout, r"corehd +4 ")
        self.assertEqual(results(self.table("--merge", path)), results(whole))
        self.assertIn("radius=2", self.refusal(1, "compare", *networks, *STUDY, "--table", path,
                                               "--radius", 2))

    def test_a_missing_network_loses_no_other_run(self) -> None:
        table = self.table("missing.edges", self.networks()[1], "--methods", "HDA", status=1)
        self.assertEqual([row[-1] for row in results(table)], ["ok", "failed"])
        self.assertIn("cannot open", table)

    def test_paper_sweeps(self) -> None:
        report = self.write("sweep.html", "")
        printed = self.program("compare", "--paper", "--synthetic", "h2,lfr", "--nodes", 300,
                               "--dimension", 8, "--epochs", 1, "--no-exact",
                               "--instances", 1, "--gammas", 2.6, "--temperatures", 0.1,
                               "--mixings", 0.1, "--methods", "HYP,RND", "--report", report).stdout
        scores = [float(line.split()[1]) for line in printed.splitlines()
                  if line.startswith(("hyperbolic", "random"))]
        self.assertEqual(len(scores), 4)
        self.assertLess(scores[0], scores[1] / 2)
        self.assertLess(scores[2], scores[3])

    def test_wrong_usage(self) -> None:
        network = self.networks()[1]
        for shard in ("0/2", "3/2", "2", "a/b", "1/2/3"):
            self.assertIn("I/K", self.refusal(2, "compare", network, "--shard", shard))
        self.assertIn("only nodes", self.refusal(2, "compare", network, "--methods", "minsum",
                                                 "--cost", "bond"))
        self.assertIn("--synthetic", self.refusal(2, "compare"))
        self.assertIn("not a table", self.refusal(1, "compare", network, "--table",
                                                  self.write("notes.csv", "a,b\n")))
