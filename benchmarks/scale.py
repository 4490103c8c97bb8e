#!/usr/bin/python3
"""Time the program, file reading included, on large generated networks. Prints a Markdown table.

With two sizes, a cell holds both times and their ratio. The network "hub" is the H² one plus a node
with a tenth as many neighbours as there are edges.
"""
import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

METHODS = ["auto --effort fast", "corehd", "adaptive-degree", "auto", "laplacian", "hyperbolic",
           "node2vec"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/bin/geodismantle")
    parser.add_argument("--edges", type=int, nargs="+", default=[1_000_000])
    parser.add_argument("--networks", nargs="+", default=["h2", "lfr", "grid"],
                        choices=["h2", "lfr", "grid", "hub", "star"])
    parser.add_argument("--costs", nargs="+", default=["unit", "degree", "bond"])
    parser.add_argument("--methods", nargs="+", default=METHODS, help="each with its options")
    return parser.parse_args()


def write_network(program: str, kind: str, edges: int, path: Path) -> None:
    if kind in ("h2", "lfr", "hub"):
        subprocess.run([program, "generate", "lfr" if kind == "lfr" else "h2", "--nodes",
                        str(edges // 3), "--mean-degree", "6", "--output", path],
                       check=True, capture_output=True)
    side = math.isqrt(edges // 2) + 1
    with path.open("a", encoding="ascii") as file:
        if kind == "hub":
            file.writelines(f"{edges} {3 * v}\n" for v in range(edges // 10))
        elif kind == "star":
            file.writelines(f"0 {v + 1}\n" for v in range(edges))
        elif kind == "grid":
            file.writelines(f"{v - 1} {v}\n" for v in range(side * side) if v % side)
            file.writelines(f"{v - side} {v}\n" for v in range(side, side * side))


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
        _, status, usage = os.wait4(run.pid, 0)
        if status != 0 or run.stdout is None or not json.load(run.stdout)["reached_target"]:
            sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def cell(values: list[float], unit: str) -> str:
    text = " → ".join(f"{value:.{0 if value >= 10 else 1 if value >= 1 else 2}f}"
                      for value in values)
    return f"{text} {unit}" + (f" ({values[-1] / values[0]:.0f}×)" if len(values) > 1 else "")


def row(command: list[str], files: list[Path], costs: list[str]) -> str:
    """The times at each cost, and the most memory at any."""
    runs = [[measure([*command, "--cost", cost, str(file)]) for file in files] for cost in costs]
    times = [cell([seconds for seconds, _ in sizes], "s") for sizes in runs]
    memory = [max(peak for _, peak in at_size) for at_size in zip(*runs)]
    return " | ".join([*times, cell(memory, "MB")])


def main() -> None:
    args = parse_arguments()
    print(f"| method | network | {' | '.join(args.costs)} | memory |")
    print("|---" * (len(args.costs) + 3) + "|")
    with tempfile.TemporaryDirectory() as folder:
        files = {kind: [Path(folder, f"{kind}{i}") for i in range(len(args.edges))]
                 for kind in args.networks}
        for kind, paths in files.items():
            for edges, path in zip(args.edges, paths):
                write_network(args.program, kind, edges, path)
        for method in args.methods:
            command = [args.program, "dismantle", "--json", "--method", *method.split()]
            for kind, paths in files.items():
                print(f"| `{method}` | {kind} | {row(command, paths, args.costs)} |", flush=True)


if __name__ == "__main__":
    main()
