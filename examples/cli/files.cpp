#include "files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>

#include "usage_error.hpp"

namespace cli {

namespace {

// Devices such as /dev/null may be shared.
bool same_file(const std::string& one, const std::string& other) {
  namespace fs = std::filesystem;
  if (one.empty() || other.empty() || one == "-" || other == "-") return false;
  std::error_code ignored;
  if (fs::exists(one, ignored)) {
    return fs::is_regular_file(one, ignored) && fs::equivalent(one, other, ignored);
  }
  return fs::absolute(one).lexically_normal() == fs::absolute(other).lexically_normal();
}

}  // namespace

gd::network load_network(const std::string& path, const input_settings& settings) {
  gd::network network = read_from(path, settings.reading, [](auto&& input, const auto& options) {
    return app::read_network(input, options);
  });
  if (settings.largest_component) network = gd::largest_component(network);
  note_on_file(path, network.summary());
  for (const std::string& warning : network.report.warnings) warn_of_file(path, warning);
  return network;
}

gd::network load_nonempty_network(const std::string& path, const input_settings& settings) {
  gd::network network = load_network(path, settings);
  if (network.graph.node_count() == 0) {
    throw gd::input_error(fmt::format("{}: the network is empty", display_name(path)));
  }
  return network;
}

void note_on_file(const std::string& path, const std::string& remark) {
  say(fmt::format("Read {}: {}\n", display_name(path), remark));
}

void warn_of_file(const std::string& path, const std::string& warning) {
  say(fmt::format("Warning: {}: {}\n", display_name(path), warning));
}

std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : std::filesystem::path(path).filename().string();
}

void check_distinct(const std::vector<std::string>& inputs,
                    const std::vector<std::string>& outputs) {
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) {
    throw usage_error("only one input can come from standard input (-)");
  }
  if (std::count(outputs.begin(), outputs.end(), "-") > 1) {
    throw usage_error("only one output, --json included, can go to standard output (-)");
  }
  for (auto path = outputs.begin(); path != outputs.end(); ++path) {
    const auto clashes = [&](const std::string& other) { return same_file(*path, other); };
    const auto overwrites = [&](const std::string& input) {
      return clashes(input == "-" ? "/dev/stdin" : input);
    };
    if (std::any_of(inputs.begin(), inputs.end(), overwrites)) {
      throw usage_error(fmt::format("{} is an input, and would be overwritten", *path));
    }
    if (std::any_of(outputs.begin(), path, clashes)) {
      throw usage_error(fmt::format("two outputs would both go to {}", *path));
    }
  }
}

void say(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void say_note(std::string_view text) { say(fmt::format("Note: {}\n", text)); }

void print(std::string_view text) {
  output("-").write([&](std::ostream& out) { out << text; });
}

}  // namespace cli
