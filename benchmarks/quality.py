#!/usr/bin/python3
"""Rerun the automatic method on the networks of docs/networks.md, from the public collection.

Prints that page's table with our figures measured anew, and then the mean ratios.
"""
import argparse
import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

ROOT = Path(__file__).resolve().parents[1]
COLUMNS = [
    (figure, cost) for figure in ("cost", "robustness") for cost in ("unit", "degree", "bond")
]


@dataclass(frozen=True)
class Row:
    network: str
    nodes: int
    edges: int
    best_other: list[float]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="dataset/test_review of the collection")
    parser.add_argument("--program", default=ROOT / "build/bin/geodismantle")
    parser.add_argument("--effort", default="normal")
    parser.add_argument("--max-nodes", type=int, default=100_000, help="the default leaves 28")
    return parser.parse_args()


def read_rows() -> list[Row]:
    page = (ROOT / "docs/networks.md").read_text("utf-8")
    return [
        Row(name, int(nodes), int(edges), [float(x) for x in re.findall(r"/ ([\d.]+)", rest)])
        for name, nodes, edges, rest in re.findall(r"\| `(.+)` \| (\d+) \| (\d+) \|(.*)", page)
    ]


def measure(args: argparse.Namespace, row: Row, figure: str, cost: str) -> float:
    command = [
        args.program,
        "dismantle",
        args.folder / f"{row.network}.gt.xz",
        "--json",
        "--largest-component",
        "--cost",
        cost,
        "--objective",
        figure,
        "--effort",
        args.effort,
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    result = json.loads(done.stdout)
    if (result["nodes"], result["edges"]) != (row.nodes, row.edges):
        raise SystemExit(f"{row.network} is not the network of the table")
    return float(result[figure])


def shown(figure: str, value: float) -> str:
    return f"{value:.0f}" if figure == "cost" else f"{value:.4g}"


def main() -> None:
    args = parse_arguments()
    ratios = []
    for row in read_rows():
        if row.nodes > args.max_nodes:
            continue
        ours = [measure(args, row, *column) for column in COLUMNS]
        cells = [
            f"{shown(figure, own)} / {shown(figure, other)}"
            for (figure, _), own, other in zip(COLUMNS, ours, row.best_other)
        ]
        print(f"| `{row.network}` | {row.nodes} | {row.edges} | {' | '.join(cells)} |", flush=True)
        ratios.append([own / other for own, other in zip(ours, row.best_other)])
    for (figure, cost), column in zip(COLUMNS, zip(*ratios)):
        print(
            f"{figure} at {cost} cost: mean ratio {geometric_mean(column):.3f}, "
            f"behind on {sum(ratio > 1 for ratio in column)} of {len(column)}"
        )


if __name__ == "__main__":
    main()
