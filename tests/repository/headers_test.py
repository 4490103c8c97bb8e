"""Each header compiles alone, keeps its released names, and links with other units."""

import functools
import os
import re
from concurrent.futures import ThreadPoolExecutor

from project import COMPILER, ROOT, FolderTest

HEADERS = sorted(str(path.relative_to(ROOT / "include"))
                 for path in ROOT.glob("include/**/*.[hi]pp"))

# Its precompiled headers load lazily, which makes this several times quicker than with GCC. In
# the compiled mode a header gets nothing from its definitions, so that mode is the stricter.
CLANG = ["clang++-16", *COMPILER[1:], "-DGEODISMANTLE_COMPILED"]

# Slow headers that many others include. Each is precompiled, and used only for a header that
# includes it anyway, so it can hide no missing include. The first that fits is taken.
COMMON = [["search/moves/clustering.hpp", "support/context.hpp"],
          ["support/eigen.hpp", "support/context.hpp", "graph/csr_graph.hpp"],
          ["bisect/split.hpp"],
          ["support/context.hpp", "cost/problem.hpp"],
          ["support/context.hpp", "graph/csr_graph.hpp"],
          ["io/network_builder.hpp"],
          ["io/text/input_text.hpp"],
          ["cost/problem.hpp"],
          ["graph/csr_graph.hpp"]]


# A folder includes only itself and those in earlier layers.
LAYERS = ["support", "graph", "cost", "replay", "embed", "bisect", "greedy", "baselines", "search",
          "measure", "evaluate", "io generate", "pipeline", "strategy refine", "bound", "automatic",
          "decide", "methods", "compare", "dismantle.hpp"]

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


def direct_includes(header: str) -> list[str]:
    text = (ROOT / "include" / header).read_text("utf-8")
    return re.findall(r'^#include "(geodismantle/.*)"', text, re.MULTILINE)


@functools.cache
def included_by(header: str) -> frozenset[str]:
    """The library's headers that it includes in the compiled mode, directly or not."""
    direct = [other for other in direct_includes(header) if other.endswith(".hpp")]
    return frozenset(direct).union(*map(included_by, direct))


@functools.cache
def needed_by(header: str) -> frozenset[str]:
    """The same in the header-only mode, where a header and its definitions are one."""
    both = {header, header.replace(".ipp", ".hpp"), header.replace(".hpp", ".ipp")} & set(HEADERS)
    direct = {other for part in both for other in direct_includes(part)} - both
    return frozenset(direct).union(*map(needed_by, direct))


def includes(headers: list[str]) -> str:
    return "".join(f"#include <{header}>\n" for header in headers)


def released_names() -> dict[str, list[str]]:
    """The public names that each header of each release declared."""
    names: dict[str, list[str]] = {}
    for path in ROOT.glob("tests/released/*/names.txt"):
        for header, *declared in map(str.split, path.read_text("utf-8").splitlines()):
            names.setdefault(f"geodismantle/{header}", []).extend(declared)
    return names


def uses(names: list[str]) -> str:
    return "".join(f"using geodismantle::{name};\n" for name in names)


class HeadersTest(FolderTest):
    def test_each_compiles_alone(self) -> None:
        common = {f"common{i}.hpp": [f"geodismantle/{name}" for name in names]
                  for i, names in enumerate(COMMON)}
        for file, headers in common.items():
            self.call(*CLANG, "-xc++-header", "-fpch-instantiate-templates",
                      self.write(file, includes(headers)), "-o", f"{file}.pch")
        self.assertTrue(HEADERS)
        released = released_names()
        self.assertEqual(set(released) - set(HEADERS), set(), "a released header is gone")

        def compile_alone(header: str) -> None:
            fitting = [f"-include{file}" for file, headers in common.items()
                       if included_by(header).issuperset(headers)]
            self.call(*CLANG, *fitting[:1], "-fsyntax-only", "-xc++", "-",
                      stdin=includes([header]) + uses(released.get(header, [])))

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for header, compiled in [(name, pool.submit(compile_alone, name)) for name in HEADERS]:
                with self.subTest(header=header):
                    compiled.result()

    def test_includes_run_one_way(self) -> None:
        """`needed_by` never returns from a cycle."""
        for header in HEADERS:
            with self.subTest(header=header):
                wrong = [other for other in needed_by(header) if not may_include(header, other)]
                self.assertEqual(wrong, [])

    def test_all_definitions_serve_both_modes(self) -> None:
        units = [str(path) for path in ROOT.glob("include/geodismantle/compiled/*.cpp")]
        compiled = {header for unit in units for header in direct_includes(unit)}
        self.assertEqual(compiled, {header for header in HEADERS if header.endswith(".ipp")})
        for definitions in compiled:
            self.assertIn(definitions, direct_includes(definitions.replace(".ipp", ".hpp")))

    def test_engines_are_all_in_detail(self) -> None:
        for header in HEADERS:
            if folder_of(header) in ("greedy", "baselines", "search"):
                text = (ROOT / "include" / header).read_text("utf-8")
                opened = re.findall(r"^namespace (.*) \{", text, re.MULTILINE)
                self.assertEqual(opened, ["geodismantle::detail"], header)

    def test_two_units_link(self) -> None:
        self.call(*COMPILER, "-fPIC", "-c", self.write("all.cpp", includes(HEADERS)), "-o", "all.o")
        self.call(*COMPILER, "-shared", "all.o", "all.o", "-o", "twice.so")

    def test_no_name_is_a_macro_of_windows_h(self) -> None:
        for header in HEADERS:
            code = re.sub(r'//.*|"(?:\\.|[^"\\\n])*"', "",
                          (ROOT / "include" / header).read_text("utf-8"))
            self.assertEqual(re.findall(r"\b(?:near|far|small|interface)\b", code), [], header)

    def test_one_folder_knows_the_platform(self) -> None:
        specific = re.compile(r"__builtin|__attribute__|gnu::|__int128|__AVX|__linux|_WIN32|__GLIBC"
                              r"|<unistd.h>|<fcntl.h>|<sys/|pragma GCC (?!diagnostic)")
        knowing = [header for header in HEADERS
                   if specific.search((ROOT / "include" / header).read_text("utf-8"))]
        self.assertEqual({os.path.dirname(header) for header in knowing},
                         {"geodismantle/support/platform"})
