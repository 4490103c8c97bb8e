#include "geodismantle/io/output_file.hpp"

#ifndef _WIN32
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <catch2/catch.hpp>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

namespace output_file_test {

namespace fs = std::filesystem;
using Catch::Contains;
using geodismantle::output_file;

inline std::string content(const fs::path& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return line;
}

inline void write(const fs::path& path, const std::string& text) {
  output_file file(path);
  file.stream() << text;
  file.commit();
}

TEST_CASE("a file is written whole or not at all", "[io]") {
  const fs::path folder =
      fs::temp_directory_path() /
      ("output-file-" + std::to_string(geodismantle::detail::platform::process_number()));
  fs::remove_all(folder);
  fs::create_directory(folder);
  const fs::path path = folder / "order.txt";
  write(path, "old");

  SECTION("without a commit") {
    output_file(path).stream() << "new" << std::flush;
    CHECK(content(path) == "old");
  }
  SECTION("over an older one, byte for byte") {
    write(path, "a\nb\n");
    CHECK(fs::file_size(path) == 4);
  }
#ifndef _WIN32
  SECTION("when there is no room") {
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{.rlim_cur = 1000, .rlim_max = before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    std::string message;
    try {
      write(path, std::string(100'000, 'x'));
    } catch (const geodismantle::error& failure) {
      message = failure.what();
    }
    setrlimit(RLIMIT_FSIZE, &before);
    CHECK(std::signal(SIGXFSZ, handler) == SIG_IGN);
    CHECK_THAT(message, Contains("order.txt: File too large"));
    CHECK(content(path) == "old");
  }
  SECTION("through a link, keeping the permissions") {
    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink("order.txt", folder / "link");
    write(folder / "link", "new");
    CHECK(content(path) == "new");
    CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    fs::remove(folder / "link");
  }
  SECTION("to an open descriptor, after what is there") {
    const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND);
    write("/dev/fd/" + std::to_string(descriptor), " and new");
    close(descriptor);
    CHECK(content(path) == "old and new");
  }
#endif
  SECTION("where it cannot be") {
    CHECK_THROWS_WITH(output_file(folder / "no" / "file"), Contains("No such file"));
    CHECK_THROWS_WITH(output_file(folder), Contains("directory"));
  }
  CHECK(std::distance(fs::directory_iterator(folder), {}) == 1);
  fs::remove_all(folder);
}

}  // namespace output_file_test
