"""pip builds the Python package from its source archive, and installs it where nothing else is."""

import shutil
import sys

from project import ROOT, FolderTest

SCRIPT = """
import geodismantle as gd
assert "site-packages" in gd.__file__
print(gd.dismantle([(0, 3), (1, 3), (2, 3), (3, 4)]).order)
"""

TYPED_SCRIPT = """
import geodismantle as gd
count: int = gd.dismantle([(1, 2)], target=0.5).qc
"""


class WheelTest(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "env")
        make = "import backend; print(backend.build_sdist('.'))"
        self.archive = self.call(
            "env", f"PYTHONPATH={ROOT / 'examples/python'}", sys.executable, "-c", make
        ).stdout.strip()

    def build_wheel(self, cmake_arguments: str, status: int = 0) -> str:
        done = self.call(
            "env",
            f"CMAKE_ARGS={cmake_arguments}",
            "env/bin/python",
            "-m",
            "pip",
            "wheel",
            "--no-index",
            "--no-build-isolation",
            "--no-deps",
            "--no-cache-dir",
            self.archive,
            status=status,
        )
        return " ".join((done.stdout + done.stderr).split())

    def test_it_installs_with_its_types(self) -> None:
        self.build_wheel("-DCMAKE_BUILD_TYPE=None")  # Unoptimised, to save time.
        self.call(
            "env/bin/python", "-m", "pip", "install", "--no-index", *self.folder.glob("*.whl")
        )
        self.assertEqual(self.call("env/bin/python", "-c", SCRIPT).stdout, "[3]\n")
        if shutil.which("ldd"):
            needed = self.call("ldd", *self.folder.glob("env/**/_core*.so")).stdout
            self.assertNotRegex(needed, r"libfmt|libstdc\+\+")
        checked = self.call(
            "env/bin/python",
            "-m",
            "mypy",
            "--strict",
            self.write("typed.py", TYPED_SCRIPT),
            status=1,
        )
        self.assertRegex(checked.stdout, '^typed.py:3: .* has type "float".*\nFound 1 error')

    def test_a_missing_package_is_named(self) -> None:
        for name, package in (
            ("Eigen3", "libeigen3-dev"),
            ("fmt", "libfmt-dev"),
            ("EXPAT", "libexpat1-dev"),
            ("pybind11", "pybind11-dev"),
        ):
            with self.subTest(name=name):
                output = self.build_wheel(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON", status=1)
                self.assertIn(f"install {package}", output)
