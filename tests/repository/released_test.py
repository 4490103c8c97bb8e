"""Programs written against a release still build and run. Their files here never change."""

from pathlib import Path

from project import COMPILER, ROOT, FolderTest

RELEASES = sorted((ROOT / "tests" / "released").iterdir())

RUNNER = """
#include <string>
int status_of(int (*example)()) { return example(); }
int status_of(void (*example)()) { return example(), 0; }
"""


def joined(sources: list[Path]) -> str:
    """One program that runs the example whose number it gets. Each alone would compile the library.

    Only a real main may end without a return, so each `int main()` has its result deduced.
    """
    bodies = [f'#define main() unused(); auto example{i}()\n#include "{path}"\n#undef main\n'
              for i, path in enumerate(sources)]
    calls = [f"if (std::stoi(words[1]) == {i}) return status_of(example{i});\n"
             for i in range(len(sources))]
    return "".join([*bodies, RUNNER, "int main(int, char** words) {\n", *calls, "return 2;\n}\n"])


class ReleasedTest(FolderTest):
    def test_examples_build_and_run(self) -> None:
        for release in RELEASES:
            with self.subTest(release=release.name):
                sources = sorted(release.glob("*.cpp"))
                self.assertTrue(sources)
                self.call(*COMPILER, "-DFMT_HEADER_ONLY", "-pthread",
                          self.write("joined.cpp", joined(sources)), "-o", "examples")
                for number in range(len(sources)):
                    self.assertTrue(self.call("./examples", number).stdout)
