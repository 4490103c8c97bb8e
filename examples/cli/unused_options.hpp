// Tells the user of each option that was given but cannot change anything.
#pragma once

#include <set>
#include <span>
#include <string>

#include "methods.hpp"

namespace cli {

/// What decides whether an option has an effect.
struct circumstances {
  std::span<const method* const> methods{};
  const method_settings* settings = nullptr;
  bool removes_nodes = true;
  bool removes_edges = true;
  bool reinserts = true;
  bool draws_map = true;
  bool proves = false;
};

/// `given` has the options without their dashes.
void note_unused_options(const std::set<std::string>& given, const circumstances& now);

/// Whether the method searches for the fewest pairs. Any other is only judged by them.
bool seeks_pairs(const method& entry, const method_settings& settings);

}  // namespace cli
