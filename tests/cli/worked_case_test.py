"""The commands of the worked case print the lines that its page shows."""

import re
from pathlib import Path

from program import PROGRAM, ProgramTest
from project import ROOT


class WorkedCaseTest(ProgramTest):
    def test_each_command(self) -> None:
        (self.folder / "examples").symlink_to(ROOT / "examples")
        page = (ROOT / "docs/worked-case.md").read_text("utf-8").replace("\\\n", "")
        steps = re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", page, re.MULTILINE)
        self.assertGreater(len(steps), 4)
        for command, shown in steps:
            with self.subTest(command=command):
                printed = self.call("sh", "-c", f'PATH="$0:$PATH"; {command}', Path(PROGRAM).parent)
                wanted = shown.splitlines()
                self.assertEqual([x for x in printed.stdout.splitlines() if x in wanted], wanted)
