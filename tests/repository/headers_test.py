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


# A folder includes only itself and those in earlier layers.
LAYERS = ["support", "graph", "cost", "evaluate", "embed", "io generate", "bisect", "search",
          "pipeline", "strategy refine", "automatic", "methods", "compare", "dismantle.hpp"]

# These only lead from a released path to today's, so nothing in the library may include them.
FORWARDING = [header for header in HEADERS
              if (ROOT / "include" / header).read_text("utf-8").startswith("// A released path")]


def folder_of(header: str) -> str:
    return header.split("/")[1]


def layer_of(header: str) -> int:
    if header in FORWARDING:
        return len(LAYERS)
    return next(i for i, folders in enumerate(LAYERS) if folder_of(header) in folders.split())


def may_include(header: str, other: str) -> bool:
    if other in FORWARDING:
        return False
    return folder_of(other) == folder_of(header) or layer_of(other) < layer_of(header)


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
                wrong = [other for other in included_by(header) if not may_include(header, other)]
                self.assertEqual(wrong, [])

    def test_engines_are_all_in_detail(self) -> None:
        for path in ROOT.glob("include/geodismantle/search/**/*.hpp"):
            opened = re.findall(r"^namespace (.*) \{", path.read_text("utf-8"), re.MULTILINE)
            self.assertEqual(opened, ["geodismantle::detail"], path.name)

    def test_two_units_link(self) -> None:
        self.call(*COMPILER, "-fPIC", "-c", self.write("all.cpp", includes(HEADERS)), "-o", "all.o")
        self.call(*COMPILER, "-shared", "all.o", "all.o", "-o", "twice.so")
