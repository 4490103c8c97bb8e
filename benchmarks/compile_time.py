#!/usr/bin/python3
"""How long small programs that include dismantle.hpp take to compile at -O2."""

import os
import subprocess
import time
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[1] / "include"
LAPLACIAN = "gd::geometric{gd::laplacian{}, gd::sign_cut{}} | gd::reinsert{}"
MERCATOR = "gd::geometric{gd::mercator{}, gd::flow_cut{}} | gd::reinsert{} | gd::reorder{}"
BODIES = {
    "nothing": "return graph.node_count();",
    "CoreHD": "return gd::dismantle(graph, gd::corehd{} | gd::reinsert{}).qc();",
    "Laplacian, sign cut": f"return gd::dismantle(graph, {LAPLACIAN}).qc();",
    "Mercator, flow cut": f"return gd::dismantle(graph, {MERCATOR}).qc();",
    "automatic": "return gd::dismantle(graph).qc();",
    "`read_network`, automatic": 'return gd::dismantle(gd::read_network("a").graph).qc();',
}


def seconds_for(header: str, body: str, flags: list[str]) -> float:
    source = (f"#include <geodismantle/{header}>\nnamespace gd = geodismantle;\n"
              f"double run(const gd::csr_graph& graph) {{ {body} }}\n")
    start = time.perf_counter()
    subprocess.run([os.environ.get("CXX", "c++"), "-std=c++20", "-O2", f"-I{INCLUDE}", *flags, "-c",
                    "-xc++", "-", "-o", os.devnull], input=source, text=True, check=True)
    return time.perf_counter() - start


def main() -> None:
    flags = subprocess.check_output(["pkg-config", "--cflags", "eigen3"], text=True).split()
    print("| the program runs | compile time |\n|---|--:|")
    cases = [(name, "dismantle.hpp", body) for name, body in BODIES.items()]
    narrow = "strategy/any_graph.hpp"
    cases.append((f"automatic, `{narrow}` only", narrow, BODIES["automatic"]))
    for name, header, body in cases:
        print(f"| {name} | {seconds_for(header, body, flags):.1f} s |", flush=True)


if __name__ == "__main__":
    main()
