"""Programs written against a release still build and run. Their files here never change."""

from project import COMPILER, ROOT, FolderTest

RELEASES = sorted((ROOT / "tests" / "released").iterdir())


class ReleasedTest(FolderTest):
    def test_examples_build_and_run(self) -> None:
        library = self.write("library.hpp", "#include <geodismantle/dismantle.hpp>\n")
        flags = [*COMPILER, "-DFMT_HEADER_ONLY", "-pthread"]
        self.call(*flags, "-xc++-header", library, "-o", f"{library}.gch")
        sources = [source for release in RELEASES for source in sorted(release.glob("*.cpp"))]
        self.assertTrue(sources)
        for source in sources:
            with self.subTest(source=source):
                # Each includes the library anyway, so its precompiled form hides nothing.
                self.assertIn("geodismantle/dismantle.hpp", source.read_text("utf-8"))
                self.call(*flags, f"-include{library}", source, "-o", "example")
                self.assertTrue(self.call("./example").stdout)
