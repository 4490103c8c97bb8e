"""Wrong usage, bad input, exhausted resources and Ctrl-C."""

import json
import os
import pty
import re
import signal
import subprocess

import networkx

from program import PROGRAM, ProgramTest, clustered_network
from project import ROOT


class UsageTest(ProgramTest):
    def test_wrong_usage_names_the_way_out(self) -> None:
        network = self.save(networkx.path_graph(9), "n")
        for command, expected in {
            "": "dismantle",
            "dismantel n": "no command 'dismantel'; the choices are dismantle, evaluate",
            "dismantle": "NETWORK is required",
            "dismantle n extra": "one argument too many",
            "dismantle n --metod CI": "no option --metod; the choices are .*--method",
            "dismantle n --method best": "choices are auto, laplacian",
            "dismantle n --method minsum --cost bond": "only nodes; .* corehd",
            "dismantle n --method coordinates": "needs --coordinates",
            "dismantle n --cost edges": "unit.*degree.*bond",
            "dismantle n --effort max": "fast, normal, thorough",
            "dismantle n --format xls": "edge-list",
            "dismantle n --target 0": "--target takes",
            "dismantle n --target 0.5": "such as 1%",
            "dismantle n --budget nan": "--budget takes",
            "dismantle n --seed -1": "whole number",
            "dismantle n --time-limit nan": "not a number",
            "dismantle n --cost degree --costs n": "--cost unit or --cost bond",
            "dismantle n --cost unit --weight-column 3": "--cost bond",
            "dismantle n --order - --json": "only one output",
            "dismantle n --order a --curve ./a": "two outputs",
            "dismantle n --order ./n": "would be overwritten",
            "evaluate - -": "only one input",
            "embed n --method corehd --output e": "choices are laplacian, hyperbolic, node2vec",
            "generate er --nodes 50 --mixing 0.1 --output g": "is for lfr",
            "generate h2 --nodes 50 --gamma 1 --output g": "above 2",
        }.items():
            with self.subTest(command=command):
                self.assertRegex(self.refusal(2, *command.split()), expected)
        self.assertEqual(os.listdir(self.folder), [network])

    def test_an_option_of_another_method_gets_a_note(self) -> None:
        done = self.program("dismantle", self.save(networkx.path_graph(9)), "--radius", 2)
        self.assertIn("--radius has no effect here; it is for collective-influence", done.stderr)

    def test_an_option_that_cannot_act_gets_a_note(self) -> None:
        network = self.save(networkx.path_graph(9))
        self.write("disk.csv", "node,angle,radius\n" + "".join(f"{v},{v},1\n" for v in range(9)))
        for options, notes in {
            "--method LE --cost bond --cover greedy": ["--cover"],
            "--method LE --cut paper --cover greedy": [],
            "--method HYP --coordinates disk.csv --beta 2": ["--beta"],
            "--method HDA --exact --plain-reinsertion": ["--exact", "--plain-reinsertion"],
            "--method HDA --exact --cost bond --plain-reinsertion --reinsert": [],
            "--method auto --paper": ["--paper"],
            "--method HD --coordinates disk.csv": ["--coordinates"],
            "--method auto --coordinates disk.csv --cut sweep": [],
            "--start-method coordinates --coordinates disk.csv": [],
            "--method auto --coordinates disk.csv --report map.html": [],
        }.items():
            with self.subTest(options=options):
                said = self.program("dismantle", network, *options.split()).stderr
                self.assertEqual(re.findall(r"(\S+) has no effect", said), notes)
        self.assertIn("--method auto",
                      self.program("dismantle", network, "--coordinates", "disk.csv").stderr)

    def test_a_broken_standard_error_loses_nothing(self) -> None:
        network = self.save(networkx.star_graph(9))
        for redirection in ("2>/dev/full", "2>&-"):
            self.write("order.txt", "")
            self.call("sh", "-c", f'"$0" dismantle {network} --order order.txt {redirection}',
                      PROGRAM)
            self.assertEqual(self.read("order.txt"), "0\n")
            self.call("sh", "-c", f'"$0" info missing {redirection}', PROGRAM, status=1)

    def test_standard_input_is_not_overwritten(self) -> None:
        network = self.write("n.txt", "a b\n")
        self.call("sh", "-c", f'"$0" dismantle - --order {network} < {network}', PROGRAM, status=2)
        self.assertEqual(self.read(network), "a b\n")

    def test_help_has_examples_and_the_manual_has_every_option(self) -> None:
        manual = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/*.md"))
        for command in ("dismantle", "evaluate", "verify", "embed", "compare", "generate", "info"):
            text = self.program(command, "--help").stdout
            self.assertIn(f"  geodismantle {command} ", text)
            flags = set(re.findall(r"--[a-z-]+", text))
            self.assertEqual(flags - set(re.findall(r"--[a-z-]+", manual)), set())


class FailureTest(ProgramTest):
    def limited(self, limit: str, *arguments: object) -> str:
        """The message of a command that must fail under a ulimit."""
        script = f'ulimit {limit} && exec "$@"'
        return self.call("bash", "-c", script, "bash", PROGRAM, *arguments, status=1).stderr

    def test_bad_input_names_the_cause(self) -> None:
        network = self.write("n.txt", "a b\nb c\nc d\n")
        self.assertIn("absent.txt", self.refusal(1, "dismantle", "absent.txt"))
        for text, command in {
            "a\nz\n": ["evaluate", network],
            "a\na\n": ["evaluate", network],
            "a 1\nb nan\nc 1\nd 1\n": ["dismantle", network, "--costs"],
            "a 1\nb -2\nc 1\nd 1\n": ["dismantle", network, "--costs"],
        }.items():
            with self.subTest(text=text):
                self.assertIn("line 2", self.refusal(1, *command, self.write("bad.txt", text)))

    def test_an_order_of_edges_is_not_taken_for_nodes(self) -> None:
        network, edges = self.write("n.txt", "a b\nb c\nc d\n"), "b\tc\n"
        self.assertIn("--cost bond", self.refusal(1, "evaluate", network, self.write("o", edges)))
        piped = self.program("evaluate", network, "-", stdin=edges, status=1)
        self.assertIn("--cost bond", piped.stderr)

    def test_outputs_are_checked_before_anything_is_read(self) -> None:
        for flag in ("--order", "--curve", "--report", "--graphml"):
            self.assertIn("cannot write nowhere/out",
                          self.refusal(1, "dismantle", "absent.txt", flag, "nowhere/out"))

    def test_a_failed_write_keeps_the_old_file(self) -> None:
        network = self.save(clustered_network(2000))
        self.write("curve.csv", "old")
        message = self.limited("-f 1", "dismantle", network, "--method", "degree",
                               "--curve", "curve.csv")
        self.assertIn("cannot write curve.csv", message)
        self.assertEqual(self.read("curve.csv"), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["curve.csv", network])

    def test_running_out_of_memory(self) -> None:
        self.write("big.edges", "old")
        message = self.limited("-v 300000", "generate", "h2", "--nodes", 100_000_000,
                               "--threads", 1, "--output", "big.edges")
        self.assertIn("out of memory", message)
        self.assertEqual(self.read("big.edges"), "old")


class InterruptTest(ProgramTest):
    def interrupt(self, stage: bytes, *options: str,
                  sent: int = signal.SIGINT) -> tuple[int, str]:
        """Presses Ctrl-C once the progress bar shows `stage`. Gives the status and the output."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        network = self.save(clustered_network(20000))
        with subprocess.Popen([PROGRAM, "dismantle", network, "--order", "order.txt", "--json",
                               *options], cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                              encoding="utf-8") as process:
            os.close(terminal)
            shown = b""
            while stage not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(sent)
            printed = process.communicate()[0]
        return process.returncode, printed

    def test_during_refinement_the_best_so_far_is_written(self) -> None:
        status, printed = self.interrupt(b"anneal", "--effort", "thorough")
        self.assertEqual(status, 0)
        self.assertTrue(json.loads(printed)["interrupted"])
        again = self.figures("evaluate", "network.edges", "order.txt")
        self.assertTrue(again["reached_target"])
        self.assertEqual(again["qc"], json.loads(printed)["qc"])

    def test_sigterm_ends_the_endless_effort_with_its_best(self) -> None:
        status, printed = self.interrupt(b"best so far: cost", "--effort", "endless",
                                         sent=signal.SIGTERM)
        self.assertEqual(status, 0)
        self.assertEqual(self.figures("evaluate", "network.edges", "order.txt")["qc"],
                         json.loads(printed)["qc"])

    def test_the_search_answers_without_a_start_that_was_stopped(self) -> None:
        status, printed = self.interrupt(b"%", "--start-method", "node2vec", "--epochs", "1000")
        self.assertEqual(status, 0)
        self.assertTrue(json.loads(printed)["reached_target"])

    def test_before_any_answer_nothing_is_written(self) -> None:
        self.assertEqual(self.interrupt(b"%", "--method", "node2vec", "--epochs", "1000"), (1, ""))
        self.assertEqual(os.listdir(self.folder), ["network.edges"])

    def test_a_time_limit_still_reaches_the_target(self) -> None:
        run = ("dismantle", self.save(clustered_network(2000)), "--cost", "bond")
        hurried = self.figures(*run, "--time-limit", 0)
        self.assertTrue(hurried["reached_target"] and hurried["time_limit_reached"])
        self.assertGreater(hurried["qc"], self.figures(*run)["qc"])

    def test_all_parts_of_a_run_share_one_note_on_the_time_limit(self) -> None:
        done = self.program("dismantle", self.save(clustered_network(2000)),
                            "--frontier", "--bound",
                            "--report", "report.html", "--time-limit", 0)
        self.assertEqual(done.stderr.count("the time limit cut the work short"), 1)
