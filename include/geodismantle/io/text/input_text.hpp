// The content of a file, and errors that point into it.
#pragma once

#include <algorithm>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <istream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "geodismantle/io/read_options.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/huge_pages.hpp"

namespace geodismantle::detail {

/// A file is held whole, so that a guess about its layout can rest on all of it. The text is freed
/// before the graph, which is larger, is built.
struct input_text {
  std::string name{};
  std::string bytes{};
  std::string remark{};         ///< On the encoding, when that was a guess.
  char single_quoted = '\0';    ///< The delimiter between fields that may be in single quotes.
  std::size_t packed_size = 0;  ///< Of a file that was compressed; else 0.

  [[nodiscard]] std::string_view text() const { return bytes; }

  /// In lower case and without the dot. That of "a.csv.gz" is "csv".
  [[nodiscard]] std::string extension() const {
    std::filesystem::path path = lowered(name);
    if (path.extension() == ".gz" || path.extension() == ".xz") path = path.stem();
    return path.has_extension() ? path.extension().string().substr(1) : "";
  }

  /// Of a place in `bytes`. O(size): lines are counted only when there is something to say.
  [[nodiscard]] std::size_t line_of(const char* place) const {
    std::size_t line = 1;
    for (const char* c = bytes.data(); c < place; ++c) {
      if (*c == '\n' || (*c == '\r' && c[1] != '\n')) ++line;
    }
    return line;
  }

  /// A place on the last line that is not blank.
  [[nodiscard]] const char* end() const {
    const std::string_view content = trimmed(bytes);
    return content.data() + content.size();
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw input_error(format_text("{}: {}", name, cause));
  }
  [[noreturn]] void fail_on_line(std::size_t line, std::string_view cause) const {
    throw input_error(format_text("{}, line {}: {}", name, line, cause));
  }
  /// A binary file has no lines, and gives a null `place`.
  [[noreturn]] void fail(const char* place, std::string_view cause) const {
    if (place == nullptr) fail(cause);
    fail_on_line(line_of(place), cause);
  }

  void require_size(std::uint64_t size, std::uint64_t limit) const {
    if (size > limit) fail(format_text("the content is over the limit of {} bytes", limit));
  }

  [[nodiscard]] std::uint64_t count(const char* place, std::string_view word,
                                    std::string_view what) const {
    if (const auto value = parse_count(word)) return *value;
    if (is_digits(word)) fail(place, format_text("{}, {}, is over the limit", what, shown(word)));
    fail(place, format_text("expected {}, found {}", what, word.empty() ? "nothing" : shown(word)));
  }
};

inline void append_stream(input_text& file, std::istream& in, std::uint64_t max_bytes) {
  std::string block(std::size_t{1} << 16U, '\0');
  while (in.read(block.data(), std::ssize(block)) || in.gcount() > 0) {
    const std::string_view part(block.data(), static_cast<std::size_t>(in.gcount()));
    file.require_size(file.bytes.size() + part.size(), max_bytes);
    // Spares reading up to the limit from a blank disk image or device.
    if (file.bytes.empty() && part.size() > 8 && part.find_first_not_of('\0') == nowhere) {
      file.fail("the content is zero bytes, not text");
    }
    file.bytes += part;
  }
  if (in.bad()) file.fail("reading failed");
}

inline input_text load(std::istream& in, const read_options& settings) {
  input_text file{.name = settings.name.empty() ? "input" : settings.name};
  if (in.fail()) file.fail("the stream cannot be read");
  append_stream(file, in, settings.limits.max_bytes);
  return file;
}

inline input_text load(const std::filesystem::path& path, const read_options& settings) {
  input_text file{.name = path.string()};
  std::error_code fault;
  if (std::filesystem::is_directory(path, fault)) file.fail("this is a directory, not a file");
  std::ifstream in(path, std::ios::binary);
  if (!in) file.fail("cannot open the file: " + std::generic_category().message(errno));
  if (const std::uintmax_t size = std::filesystem::file_size(path, fault); !fault) {
    file.require_size(size, settings.limits.max_bytes);
    reserve_huge(file.bytes, size);
  }
  append_stream(file, in, settings.limits.max_bytes);
  return file;
}

}  // namespace geodismantle::detail
