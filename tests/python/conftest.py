import subprocess

import pytest

from program import PROGRAM, clustered_network


@pytest.fixture
def graph():
    return clustered_network()


@pytest.fixture
def edge_file(graph, tmp_path):
    path = tmp_path / "network.edges"
    path.write_text("".join(f"{u} {v}\n" for u, v in graph.edges))
    return path


@pytest.fixture
def program():
    """Runs the program, and gives what it prints."""

    def run(*arguments):
        words = [PROGRAM, *map(str, arguments)]
        return subprocess.run(words, check=True, capture_output=True, text=True).stdout

    return run
