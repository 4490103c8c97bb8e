#include "unused_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "geodismantle/io/text/strings.hpp"

namespace app {

namespace {

using gd::detail::is_one_of;

bool places_nodes(std::string_view option) {
  return is_one_of(option, "coordinates coordinate-columns");
}

bool takes(const method& entry, std::string_view option) {
  if (places_nodes(option)) option = "cut";
  if (option == "paper") {
    return !is_one_of(entry.name, "auto betweenness adaptive-betweenness pagerank eigenvector own");
  }
  return std::count(entry.settings.begin(), entry.settings.end(), option) > 0;
}

/// Why an option that `entry` takes does nothing now. Null if it does something.
const char* obstacle(const method& entry, std::string_view option, const circumstances& now) {
  const gd::cut_kind usual = entry.name == "laplacian" ? gd::cut_kind::flow : gd::cut_kind::paper;
  const bool cuts =
      is_one_of(option, "cut cover shuffle-cuts plain-halves coordinates coordinate-columns paper");
  if (now.settings->coordinates && takes(entry, "cut") && !cuts) {
    return "the coordinates replace the embedding";
  }
  if (option == "plain-halves" && now.settings->cut.value_or(usual) != gd::cut_kind::paper) {
    return "it is for --cut paper";
  }
  if (!now.removes_nodes && is_one_of(option, "cover plain")) return "it is for removing nodes";
  if (!now.removes_edges && option == "exact" && entry.name == "adaptive-degree") {
    return "the degrees of nodes are always exact";
  }
  return nullptr;
}

/// Whether the option changes the start of the automatic method.
bool serves_start(std::string_view option, circumstances now) {
  const std::string_view name = gd::detail::start_method_in(*now.settings);
  const auto has_start = [](const method* entry) { return takes(*entry, "start-method"); };
  if (name.empty() || std::none_of(now.methods.begin(), now.methods.end(), has_start)) return false;
  if (places_nodes(option)) return name == "coordinates";
  const method_settings of_start = gd::detail::settings_of_start(*now.settings);
  now.settings = &of_start;
  return takes(method_named(name), option) && obstacle(method_named(name), option, now) == nullptr;
}

/// Empty if the option has an effect.
std::string reason_unused(std::string_view option, const circumstances& now) {
  if (option == "plain-reinsertion" && !now.reinserts) return "it is for --reinsert";
  if (option == "objective" && now.settings->automatic.objective == gd::objective::pairs) return {};
  if (option == "reinsert" && seeks_pairs(*now.methods.front(), *now.settings)) {
    return "putting anything back would connect more pairs";
  }
  if (option == "effort" && now.proves) return {};
  if (places_nodes(option) && now.draws_map) return {};
  std::vector<std::string_view> users;
  for (const method& entry : methods()) {
    if (takes(entry, option)) users.push_back(entry.name);
  }
  if (users.empty()) return {};
  if (places_nodes(option)) users.emplace_back("--report");
  std::string reason = fmt::format("it is for {}", fmt::join(users, ", "));
  for (const method* entry : now.methods) {
    if (!takes(*entry, option)) continue;
    const char* const found = obstacle(*entry, option, now);
    if (found == nullptr) return {};
    reason = found;
  }
  return serves_start(option, now) ? "" : reason;
}

}  // namespace

bool seeks_pairs(const method& entry, const method_settings& settings) {
  return takes(entry, "objective") && settings.automatic.objective == gd::objective::pairs;
}

void note_unused_options(const given_options& given, const circumstances& now,
                         const note_sink& note) {
  for (const auto& [option, value] : given) {
    if (const std::string reason = reason_unused(option, now); !reason.empty()) {
      note(fmt::format("--{} has no effect here; {}", option, reason));
    }
  }
}

void note_improved_form(std::string_view name, const given_options& given, const circumstances& now,
                        const note_sink& note) {
  if (name.empty() || given.contains("paper")) return;
  const method& entry = method_named(name);
  const auto is_short_name = [&](std::string_view alias) {
    using gd::detail::lowered;
    return lowered(alias) == lowered(name) && lowered(alias) != alias;
  };
  if (std::none_of(entry.aliases.begin(), entry.aliases.end(), is_short_name)) return;
  const auto is_improved = [&](const char* option) {
    return takes(entry, option) && obstacle(entry, option, now) == nullptr &&
           !given.contains(option);
  };
  constexpr std::array improvements{"cut", "radius", "exact", "plain"};
  if (std::none_of(improvements.begin(), improvements.end(), is_improved)) return;
  note(
      fmt::format("{} runs our improved form of the method {}, not the published one; the option "
                  "--paper runs that",
                  name, entry.name));
}

void note_on_options(const given_options& given, const question& asked, const approach& way,
                     bool draws_map, const note_sink& note) {
  const bool edges = asked.removes() == gd::element::edge;
  const std::array chosen{way.chosen};
  const circumstances now{.methods = chosen,
                          .settings = &way.settings,
                          .removes_nodes = !edges,
                          .removes_edges = edges,
                          .reinserts = way.reinsert,
                          .draws_map = draws_map,
                          .proves = way.bound};
  note_unused_options(given, now, note);
  if (!way.own) note_improved_form(way.called, given, now, note);
}

}  // namespace app
