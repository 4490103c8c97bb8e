#!/usr/bin/python3
"""Time the worst 20 failures under limits, file reading included. Prints a Markdown table.

The network is like a road map: a square grid that has lost 30% of its links, except on every 25th
row and column, whose links are wider. Each node has a load from 0 to 9.
"""
import argparse
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Kind(NamedTuple):
    spacing: int  # One node in so many is a source.
    reserve: float  # All the supply over all the load.
    capacity: float  # Of an ordinary link, give or take 60%.
    highway: float  # The factor on that of a wide one.


KINDS = {
    "many plants, ample links": Kind(200, 1.3, 500, 8),
    "many plants, weak links": Kind(20, 1.3, 30, 1),
    "few plants, wide highways": Kind(35_000, 10, 500, 100),
}


def write_network(kind: Kind, links: int, folder: Path) -> None:
    draw = random.Random(1)
    side = math.isqrt(int(links / 1.42))
    nodes: set[int] = set()
    with (folder / "links.csv").open("w", encoding="ascii") as file:
        file.write("from,to,capacity\n")
        for v in range(side * side):
            row, column = divmod(v, side)
            for u, along, across in ((v - 1, column, row), (v - side, row, column)):
                is_wide = across % 25 == 0
                if along > 0 and (is_wide or draw.random() < 0.7):
                    width = kind.capacity * (kind.highway if is_wide else 1)
                    file.write(f"{u},{v},{round(width * draw.uniform(0.4, 1.6))}\n")
                    nodes.update((u, v))
    labels = sorted(nodes)
    (folder / "loads.txt").write_text("".join(f"{v} {draw.randrange(10)}\n" for v in labels))
    plants = draw.sample(labels, max(1, len(labels) // kind.spacing))
    each = 4.5 * kind.reserve * kind.spacing
    (folder / "plants.txt").write_text(
        "".join(f"{v} {round(each * draw.uniform(0.3, 1.7))}\n" for v in plants))


def row_of(program: Path, cost: str, folder: Path) -> str:
    command = [str(program.resolve()), "dismantle", "links.csv", "--capacity-column", "capacity",
               "--sizes", "loads.txt", "--supplies", "plants.txt", "--cost", cost, "--budget", "20",
               "--json"]
    start = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL) as run:
        answer = run.stdout.read() if run.stdout else b""
        _, status, usage = os.wait4(run.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return (f"{cost} | {json.loads(answer)['cut_off']:,} | {time.perf_counter() - start:.0f} s | "
            f"{usage.ru_maxrss * 1024 / 1e9:.1f} GB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/bin/geodismantle"))
    parser.add_argument("--links", type=int, default=1_000_000)
    args = parser.parse_args()
    print("| network | cost | load lost | time | memory |\n|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, kind in KINDS.items():
            write_network(kind, args.links, Path(folder))
            for cost in ("bond", "unit"):
                print(f"| {name} | {row_of(args.program, cost, Path(folder))} |", flush=True)


if __name__ == "__main__":
    main()
