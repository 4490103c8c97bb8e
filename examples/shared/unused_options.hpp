// Tells the user of each option that cannot change anything, and of the one that a citation needs.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "question.hpp"

namespace app {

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

using note_sink = std::function<void(std::string_view)>;

void note_unused_options(const given_options& given, const circumstances& now,
                         const note_sink& note);

/// Says so if `name` is a short name from the literature, such as GND, whose method will not run in
/// its published form.
void note_improved_form(std::string_view name, const given_options& given, const circumstances& now,
                        const note_sink& note);

/// Both, for a call of `dismantle`.
void note_on_options(const given_options& given, const question& asked, const approach& way,
                     bool draws_map, const note_sink& note);

/// Whether the method searches for the fewest pairs. Any other is only judged by them.
bool seeks_pairs(const method& entry, const method_settings& settings);

}  // namespace app
