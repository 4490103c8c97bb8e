#!/usr/bin/python3
"""What each part of the search is worth: the guard tests with that part switched off.

It builds the tests and the program in build/ablation, where the environment variable
GEODISMANTLE_WITHOUT names the part to leave out. It exits with 1 if some part can be switched off
without a test failing.
"""

import argparse
import os
import re
import shlex
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build/ablation"
RULE = r'\b(?:uses|unless_ablated)\(\s*"([^"]+)"'
WORK = "the work"
USUAL_SEEDS = 12  # Enough to know a standard deviation within a quarter.


@dataclass
class Trial:
    figures: dict[str, float]  # Of each question, and of the work.
    ratios: dict[str, float]  # Of those to the usual ones.
    caught: bool


def parts() -> list[str]:
    """The operators by their names, and the traits and rules where the code asks for them."""
    found: set[str] = set()
    for path in ROOT.glob("include/geodismantle/**/*.hpp"):
        text = path.read_text("utf-8")
        found.update(re.findall(RULE, text))
        if "operator_kind" in text or "shape" in text.lower():  # Measures have names too.
            found.update(re.findall(r'string_view name = "([^"]+)"', text))
    return sorted(found)


def build() -> None:
    subprocess.run(["cmake", "-S", ROOT, "-B", BUILD, "-G", "Ninja", "--log-level=WARNING",
                    "-DGEODISMANTLE_BUILD_TESTS=ON", "-DCMAKE_CXX_FLAGS=-DGEODISMANTLE_ABLATION"],
                   check=True, stdout=sys.stderr)
    subprocess.run(["cmake", "--build", BUILD, "--target", "geodismantle_tests",
                    "geodismantle_program"], check=True, stdout=sys.stderr)


def run_without(part: str, *command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, env={**os.environ, "GEODISMANTLE_WITHOUT": part}, text=True,
                          stdout=subprocess.PIPE, check=False)


def guard(part: str, seed: int) -> Trial:
    done = run_without(part, str(BUILD / "bin/geodismantle_tests"), "[guard]", "--success",
                       "--rng-seed", str(seed))
    rows = re.findall(r"figure of (.*): (\S+) =\s+(\S+)\s+x\s+usual", done.stdout)
    if WORK not in (name for name, *_ in rows):
        sys.exit(f"without {part or 'nothing'}, the tests ended early:\n{done.stdout[-2000:]}")
    return Trial({name: float(figure) for name, figure, _ in rows},
                 {name: float(ratio) for name, _, ratio in rows}, done.returncode != 0)


def row(part: str, trials: list[Trial]) -> str:
    means = {name: statistics.geometric_mean(trial.ratios[name] for trial in trials)
             for name in trials[0].ratios}
    work = means.pop(WORK)
    worst = max(means, key=means.__getitem__)
    return (f"| {part or 'nothing'} | {statistics.geometric_mean(means.values()):.4f} "
            f"| {means[worst]:.3f}, {worst} | {work:.2f} "
            f"| {sum(trial.caught for trial in trials)} of {len(trials)} |")


def print_usual() -> None:
    trials = [guard("", seed) for seed in range(USUAL_SEEDS)]
    for name in trials[0].figures:
        figures = [trial.figures[name] for trial in trials]
        usual = statistics.geometric_mean(figures)
        print(f'"{name}", {usual:.5g}, {statistics.stdev(figures) / usual:.4f}')
    print(f"The tests fail at {sum(trial.caught for trial in trials)} of {USUAL_SEEDS} seeds.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("part", nargs="*", help="one of: " + ", ".join(parts()))
    parser.add_argument("--seeds", type=int, default=1, help="how many to run each part with")
    parser.add_argument("--also", metavar="COMMAND",
                        help="a check of your own to run without each part, in which {} stands "
                             "for the program; its last line is shown")
    parser.add_argument("--usual", action="store_true",
                        help="only print each question's mean and spread over the seeds, to renew "
                             "tests/guard/usual_answers_test.cpp after the search has improved")
    args = parser.parse_args()
    if unknown := set(args.part) - set(parts()):
        parser.error(f"the search has no part called {', '.join(sorted(unknown))}")
    build()
    if args.usual:
        print_usual()
        return 0
    print("| without | mean | worst | work | a test fails |\n|---|--:|---|--:|---|")
    missed = []
    for part in ["", *(args.part or parts())]:
        trials = [guard(part, seed) for seed in range(args.seeds)]
        print(row(part, trials), flush=True)
        if args.also:
            program = shlex.quote(str(BUILD / "bin/geodismantle"))
            output = run_without(part, "sh", "-c", args.also.replace("{}", program)).stdout
            print(*output.splitlines()[-1:], flush=True)
        if not part and any(trial.caught for trial in trials):
            sys.exit("the tests fail with nothing switched off")
        if part and not all(trial.caught for trial in trials):
            missed.append(part)
    if missed:
        print(f"\nNo test fails without: {', '.join(missed)}")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
