"""Builds the wheel and the source archive for pip (PEP 517), with CMake and the standard library.

CMAKE_ARGS in the environment adds to CMake's arguments.
"""

import base64
import hashlib
import importlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [
    "CMakeLists.txt",
    "LICENSE",
    "README.md",
    "pyproject.toml",
    "include",
    "examples/shared",
    "examples/python",
]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
VERSION = re.findall(
    r"project\(\w+ VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text("utf-8")
)[0]
RELEASE = f"{PROJECT['name']}-{VERSION}"


def metadata() -> bytes:
    fields = [
        ("Metadata-Version", "2.1"),
        ("Name", PROJECT["name"]),
        ("Version", VERSION),
        ("Summary", PROJECT["description"]),
        ("License", PROJECT["license"]["text"]),
        ("Requires-Python", PROJECT["requires-python"]),
        ("Description-Content-Type", "text/markdown"),
    ]
    fields += [("Requires-Dist", needed) for needed in PROJECT["dependencies"]]
    for extra, packages in PROJECT["optional-dependencies"].items():
        fields.append(("Provides-Extra", extra))
        fields += [("Requires-Dist", f'{needed}; extra == "{extra}"') for needed in packages]
    head = "".join(f"{name}: {value}\n" for name, value in fields)
    return f"{head}\n".encode() + Path(ROOT, PROJECT["readme"]).read_bytes()


def files_under(path: Path) -> list[Path]:
    found = [path] if path.is_file() else sorted(path.rglob("*"))
    return [file for file in found if file.is_file() and "__pycache__" not in file.parts]


def pybind11_options() -> list[str]:
    """CMake finds the system's pybind11 by itself, but not the one that pip installs."""
    try:
        return [f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}"]
    except ImportError:
        return []


def compile_package(folder: str) -> None:
    if not shutil.which("cmake"):
        sys.exit("geodismantle needs CMake 3.21 or later: install the package cmake")
    configure = [
        "cmake",
        "-S",
        str(ROOT),
        "-B",
        folder,
        "-DGEODISMANTLE_BUILD_PROGRAM=OFF",
        "-DGEODISMANTLE_BUILD_PYTHON=ON",
        "-DGEODISMANTLE_STANDALONE=ON",
        f"-DPython3_EXECUTABLE={sys.executable}",
        *pybind11_options(),
        *shlex.split(os.environ.get("CMAKE_ARGS", "")),
    ]
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    for command in (configure, ["cmake", "--build", folder, "--parallel", jobs]):
        if subprocess.run(command).returncode != 0:
            sys.exit("geodismantle could not be built; the cause is above")


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
    return f"{python}-{python}{getattr(sys, 'abiflags', '')}-{platform}"


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    with tempfile.TemporaryDirectory() as folder:
        compile_package(folder)
        built = Path(folder, "python")
        files = {
            file.relative_to(built).as_posix(): file.read_bytes() for file in files_under(built)
        }
    info = f"{RELEASE}.dist-info"
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: {PROJECT['name']}\n"
        f"Root-Is-Purelib: false\nTag: {wheel_tag()}\n"
    ).encode()
    record = "".join(record_line(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"{RELEASE}-{wheel_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {
        file.relative_to(ROOT).as_posix(): file.read_bytes()
        for source in SOURCES
        for file in files_under(ROOT / source)
    }
    files["PKG-INFO"] = metadata()
    with tarfile.open(Path(sdist_directory, f"{RELEASE}.tar.gz"), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{RELEASE}/{name}")
            entry.size, entry.mtime = len(content), int((ROOT / "CMakeLists.txt").stat().st_mtime)
            archive.addfile(entry, io.BytesIO(content))
    return f"{RELEASE}.tar.gz"
