"""A project outside the checkout can use the library in each of CMake's three ways."""

import shutil

from project import ROOT, FolderTest

USER_PROJECT = """
cmake_minimum_required(VERSION 3.21)
project(user CXX)
{}
add_executable(user main.cpp)
target_link_libraries(user PRIVATE geodismantle::geodismantle)
"""

USER_PROGRAM = """
#include <geodismantle/dismantle.hpp>
int main() {
  const geodismantle::csr_graph star(5, {{3, 0}, {3, 1}, {3, 2}, {3, 4}});
  fmt::print("{}", geodismantle::dismantle(star, geodismantle::adaptive_degree{}).order().at(0));
}
"""

READER_PROGRAM = """
#include <geodismantle/io/any_network.hpp>
#include <iostream>
int main() { std::cout << geodismantle::read_any_network(std::cin).graph.node_count(); }
"""


class PackageTest(FolderTest):
    def check_user_project(self, how: str, *options: str) -> None:
        self.write("user/CMakeLists.txt", USER_PROJECT.format(how))
        self.write("user/main.cpp", USER_PROGRAM)
        self.call("cmake", "-S", "user", "-B", "built", "-G", "Ninja", *options)
        self.call("cmake", "--build", "built")
        self.assertEqual(self.call("built/user").stdout, "3")
        compiled = [path.name for path in self.folder.glob("built/**/*.cpp.o")]
        self.assertEqual(compiled, ["main.cpp.o"])

    def test_find_package(self) -> None:
        self.call("cmake", "-S", ROOT, "-B", "library", "-G", "Ninja",
                  "-DGEODISMANTLE_BUILD_PROGRAM=OFF")
        self.call("cmake", "--install", "library", "--prefix", "prefix")
        self.check_user_project("find_package(geodismantle 1.0 REQUIRED)",
                                f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        self.write("user/main.cpp", READER_PROGRAM)
        self.write("user/CMakeLists.txt", self.read("user/CMakeLists.txt").replace(
            "geodismantle::geodismantle", "geodismantle::formats"))
        self.call("cmake", "--build", "built")
        document = '<graphml><graph><node id="a"/><node id="b"/></graph></graphml>'
        self.assertEqual(self.call("built/user", stdin=document).stdout, "2")

    def test_fetch_content(self) -> None:
        # A repository of the files as they are now, whether or not they are committed.
        copy = self.folder / "repository"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "build-*"))
        git = ("git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.org")
        self.call(*git, "init", "--initial-branch=main")
        self.call(*git, "add", ".")
        self.call(*git, "commit", "--no-gpg-sign", "-m", "Snapshot")
        self.check_user_project(f"""
            include(FetchContent)
            FetchContent_Declare(geodismantle GIT_REPOSITORY "file://{copy}" GIT_TAG main)
            FetchContent_MakeAvailable(geodismantle)""")

    def test_add_subdirectory(self) -> None:
        """The parent makes fmt::fmt itself, as one that builds fmt from source does."""
        self.check_user_project(f"""
            add_library(own_fmt INTERFACE)
            add_library(fmt::fmt ALIAS own_fmt)
            target_compile_definitions(own_fmt INTERFACE FMT_HEADER_ONLY)
            add_subdirectory("{ROOT}" geodismantle)""")
