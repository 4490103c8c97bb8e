// The program's inputs and outputs, where "-" stands for a standard stream.
#pragma once

#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/network.hpp"
#include "geodismantle/io/output_file.hpp"
#include "reading.hpp"

namespace cli {

using namespace app;

struct input_settings {
  gd::read_options reading{};
  bool largest_component = false;
};

/// Reads any format, and says on standard error what it found.
gd::network load_network(const std::string& path, const input_settings& settings);

/// The same, but throws for a network without nodes, which is more likely a failed export.
gd::network load_nonempty_network(const std::string& path, const input_settings& settings);

/// The file's name without its folder, for titles.
std::string display_name(const std::string& path);

/// Says on standard error what a reader guessed about a file.
void note_on_file(const std::string& path, const std::string& remark);

/// The same for a guess that may well be wrong.
void warn_of_file(const std::string& path, const std::string& warning);

/// Calls `read(input, options)` with the path, or with standard input.
template <class Read>
auto read_from(const std::string& path, gd::read_options options, Read read) {
  options.on_remark = [&](const std::string& remark) { note_on_file(path, remark); };
  options.on_warning = [&](const std::string& warning) { warn_of_file(path, warning); };
  if (path != "-") return read(std::filesystem::path(path), options);
  options.name = display_name(path);
  return read(std::cin, options);
}

/// Throws `usage_error` when files would get in each other's way: two on one stream, or an output
/// over an input or another output. Empty paths are ignored.
void check_distinct(const std::vector<std::string>& inputs,
                    const std::vector<std::string>& outputs);

/// An output that the user may have asked for. Make it before the long work: it throws at once if
/// the path cannot be written.
class output {
 public:
  explicit output(const std::string& path) {
    if (!path.empty()) file_.emplace(path == "-" ? "/dev/stdout" : path);
  }

  [[nodiscard]] bool wanted() const { return file_.has_value(); }

  /// If it is wanted, calls `fill(stream)` and puts the whole file in place.
  template <class Fill>
  void write(Fill fill) {
    if (!file_) return;
    fill(file_->stream());
    file_->commit();
  }

 private:
  std::optional<gd::output_file> file_;
};

/// Writes to standard error. A message that cannot be written is no reason to lose a result.
void say(std::string_view text);

/// Says "Note: " and a line.
void say_note(std::string_view text);

/// Writes to standard output. Throws if that fails.
void print(std::string_view text);

}  // namespace cli
