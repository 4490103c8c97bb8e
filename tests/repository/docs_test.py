"""The manual shows only code that is compiled or run, and its links lead somewhere."""

import re
import unittest

from project import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def unindented(text: str) -> str:
    return "".join(f"\n{line.strip()}" for line in text.strip().splitlines()) + "\n"


class DocsTest(unittest.TestCase):
    def test_code_is_an_excerpt_of_an_example(self) -> None:
        examples = [
            unindented(path.read_text("utf-8"))
            for pattern in ("**/*.?pp", "*.py")
            for path in (ROOT / "examples").glob(pattern)
        ]
        code = re.compile(r"```(?:cpp|python)\n(.*?)```", re.DOTALL)
        blocks = [
            (page, block) for page in PAGES for block in code.findall(page.read_text("utf-8"))
        ]
        self.assertTrue(blocks)
        for page, block in blocks:
            with self.subTest(page=page.name):
                self.assertTrue(
                    any(unindented(block) in example for example in examples),
                    f"no file in examples/ has this block:\n{block}",
                )

    def test_links_lead_to_files(self) -> None:
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
            for link in re.findall(r"\]\(([^)#:]+)[)#]", prose):
                with self.subTest(page=page.name, link=link):
                    self.assertTrue((page.parent / link).exists())
