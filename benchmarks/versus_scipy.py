#!/usr/bin/python3
"""The converged Fiedler vector beside SciPy's two sparse solvers, all on one thread.

Our time is the whole program's, with reading and writing; SciPy's is its solver's alone. A vector
is judged by its Rayleigh quotient over ours: above 1 it has not converged.
"""

import argparse
import os
import subprocess
import tempfile
import time
import warnings
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Read when NumPy loads.

import numpy as np  # noqa: E402
from scipy.sparse import coo_matrix, csgraph, diags, linalg  # noqa: E402

from scale import write_network  # noqa: E402


def largest_laplacian(path: Path) -> tuple[Any, Any]:
    """The Laplacian of the largest component, and the label of each of its rows."""
    edges = np.loadtxt(path, dtype=int)
    size = edges.max() + 1
    links = coo_matrix((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), (size, size)).tocsr()
    _, component = csgraph.connected_components(links, directed=False)
    labels = np.flatnonzero(component == np.bincount(component).argmax())
    return csgraph.laplacian((links + links.T)[labels][:, labels]).tocsc(), labels


def by_shift_invert(laplacian: Any) -> Any:
    values, vectors = linalg.eigsh(laplacian, k=2, sigma=-1e-8, tol=1e-6)
    return vectors[:, values.argmax()]


def by_lobpcg(laplacian: Any) -> Any:
    size = laplacian.shape[0]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The quotient tells whether it converged.
        _, vectors = linalg.lobpcg(laplacian, np.random.default_rng(1).normal(size=(size, 1)),
                                   M=diags(1 / laplacian.diagonal()), Y=np.ones((size, 1)),
                                   largest=False, tol=1e-6, maxiter=2000)
    return vectors[:, 0]


def quotient(laplacian: Any, vector: Any) -> float:
    centred = vector - vector.mean()
    return float(centred @ (laplacian @ centred) / (centred @ centred))


def compare(program: str, kind: str, edges: int, folder: Path) -> None:
    network, output = folder / f"{kind}.edges", folder / "line.csv"
    write_network(program, kind, edges, network)
    laplacian, labels = largest_laplacian(network)
    start = time.perf_counter()
    subprocess.run([program, "embed", network, "--method", "laplacian", "--largest-component",
                    "--threads", "1", "--output", output], check=True, capture_output=True)
    cells = [f"{kind}, {laplacian.shape[0]:,} nodes", f"{time.perf_counter() - start:.2f} s"]
    place = dict(np.loadtxt(output, delimiter=",", skiprows=1))
    ours = quotient(laplacian, np.array([place[label] for label in labels]))
    for solver in (by_shift_invert, by_lobpcg):
        start = time.perf_counter()
        vector = solver(laplacian)
        seconds = time.perf_counter() - start
        cells.append(f"{seconds:.2f} s, {quotient(laplacian, vector) / ours:.3f}")
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/bin/geodismantle")
    program = parser.parse_args().program
    print("| network | ours | `eigsh`, shift-invert | `lobpcg`, Jacobi |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        # A factorisation fills in on a small world, so LFR has to be small.
        for kind, edges in (("grid", 200_000), ("h2", 100_000), ("lfr", 30_000)):
            compare(program, kind, edges, Path(folder))


if __name__ == "__main__":
    main()
