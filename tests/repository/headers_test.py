"""Each header compiles alone, and none defines a symbol that two units would both emit."""

import functools
import re

from project import COMPILER, ROOT, FolderTest

HEADERS = sorted(str(path.relative_to(ROOT / "include")) for path in ROOT.glob("include/**/*.hpp"))

# Slow headers that many others include. Each is precompiled, and used only for a header that
# includes it anyway, so it can hide no missing include. The first that fits is taken.
COMMON = [["support/eigen.hpp", "support/context.hpp", "graph/csr_graph.hpp"],
          ["support/context.hpp", "cost/problem.hpp"],
          ["support/context.hpp", "graph/csr_graph.hpp"],
          ["io/text/source.hpp"],
          ["graph/csr_graph.hpp"]]


# A folder includes only itself and those before it. Strategies and refiners are one layer.
LAYERS = ["support", "graph", "cost", "evaluate", "embed", "io generate", "bisect",
          "strategy refine", "compare", "dismantle.hpp"]


def layer_of(header: str) -> int:
    return next(i for i, folders in enumerate(LAYERS) if header.split("/")[1] in folders.split())


@functools.cache
def included_by(header: str) -> frozenset[str]:
    """The library's headers that it includes, directly or not."""
    text = (ROOT / "include" / header).read_text("utf-8")
    direct = re.findall(r'^#include "(geodismantle/.*)"', text, re.MULTILINE)
    return frozenset(direct).union(*map(included_by, direct))


def includes(headers: list[str]) -> str:
    return "".join(f"#include <{header}>\n" for header in headers)


class HeadersTest(FolderTest):
    def test_each_compiles_alone(self) -> None:
        common = {f"common{i}.hpp": [f"geodismantle/{name}" for name in names]
                  for i, names in enumerate(COMMON)}
        for file, headers in common.items():
            self.call(*COMPILER, "-xc++-header", self.write(file, includes(headers)),
                      "-o", f"{file}.gch")
        self.assertTrue(HEADERS)
        for header in HEADERS:
            fitting = [f"-include{file}" for file, headers in common.items()
                       if included_by(header).issuperset(headers)]
            with self.subTest(header=header):
                self.call(*COMPILER, *fitting[:1], "-fsyntax-only", "-xc++", "-",
                          stdin=includes([header]))

    def test_includes_run_one_way(self) -> None:
        """`included_by` never returns from a cycle."""
        for header in HEADERS:
            with self.subTest(header=header):
                later = [other for other in included_by(header)
                         if layer_of(other) > layer_of(header)]
                self.assertEqual(later, [])

    def test_two_units_link(self) -> None:
        self.call(*COMPILER, "-fPIC", "-c", self.write("all.cpp", includes(HEADERS)), "-o", "all.o")
        self.call(*COMPILER, "-shared", "all.o", "all.o", "-o", "twice.so")
