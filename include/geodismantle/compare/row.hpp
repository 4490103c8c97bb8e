// The result of one run of a comparison.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// Where a network lies in a sweep over a model's parameter.
struct sweep_point {
  std::string series{};     ///< Such as "H2, gamma 2.2". Empty outside a sweep.
  std::string parameter{};  ///< Such as "temperature".
  double value = 0;
};

/// One method on one network, at one cost and with one seed. Those four identify it.
struct comparison_row {
  static constexpr double not_measured = std::numeric_limits<double>::quiet_NaN();

  std::string network{};
  std::string method{};
  std::string cost{};  ///< "unit", "degree" or "bond".
  std::uint64_t seed = 0;
  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
  std::uint64_t target = 0;
  double qc = not_measured;
  double robustness = not_measured;
  double reinserted_qc = not_measured;
  double reinserted_robustness = not_measured;
  double embedding_seconds = not_measured;  ///< Spent once, and shown in the row of each cost.
  double seconds = not_measured;            ///< Without the embedding and the reinsertion.
  double reinsertion_seconds = not_measured;
  sweep_point point{};
  std::string settings{};  ///< The study's, and after " | " any of the method's own.
  std::string failure{};   ///< Why there are no figures. Empty after a run that succeeded.
  /// Shares of the total cost and of the nodes, before reinsertion, thinned to about 100 points.
  /// Only for the first seed, and outside sweeps.
  std::vector<std::array<double, 2>> curve{};
  double budget = not_measured;  ///< Of a study of pairs, which has no figures after reinsertion.
  std::optional<std::uint64_t> pairs{};  ///< Still connected at the end of the order.
};

namespace detail {

inline auto identity_of(const comparison_row& row) {
  return std::tuple(row.network, row.method, row.cost, row.seed);
}

inline constexpr std::string_view settings_divider = " | ";

inline std::string joined_settings(const std::string& of_study, const std::string& of_method) {
  if (of_method.empty()) return of_study;
  return format_text("{}{}{}", of_study.empty() ? "default" : of_study, settings_divider,
                     of_method);
}

/// The study's part of joined settings.
inline std::string shared_part(const std::string& settings) {
  const std::size_t end = settings.find(settings_divider);
  const std::string shared = settings.substr(0, end);
  return end != std::string::npos && shared == "default" ? "" : shared;
}

/// Throws `input_error` unless `row` was run with `settings`. Those of another method may differ
/// in its own part.
inline void require_settings(const comparison_row& row, const std::string& settings,
                             bool same_method) {
  if (same_method ? row.settings == settings : shared_part(row.settings) == shared_part(settings)) {
    return;
  }
  throw input_error(format_text(
      "{} on {} was run with the settings '{}', not '{}'; one table holds one set of settings",
      row.method, row.network, row.settings, settings));
}

/// Throws `input_error` unless `row`, which succeeded, is of a network of this size.
inline void require_size(const comparison_row& row, std::uint64_t nodes, std::uint64_t edges) {
  if (row.nodes == nodes && row.edges == edges) return;
  throw input_error(format_text(
      "the table has a network called {} with {} nodes and {} edges, but this one has {} and {}; "
      "rename one of them, or use another table",
      row.network, row.nodes, row.edges, nodes, edges));
}

}  // namespace detail

/// One row for each run, sorted by network, method, cost and seed. Of repeats the last success
/// stays, or else the last failure. Throws `input_error` if the rows differ in their settings, or
/// in the size of a network.
inline std::vector<comparison_row> merge_rows(std::span<const comparison_row> rows) {
  std::map<decltype(detail::identity_of({})), const comparison_row*> kept;
  std::map<std::string, const comparison_row*> first_of_network;
  std::map<std::string, const comparison_row*> first_of_method;
  for (const comparison_row& row : rows) {
    detail::require_settings(row, rows.front().settings, false);
    detail::require_settings(
        row, first_of_method.try_emplace(row.method, &row).first->second->settings, true);
    if (row.failure.empty()) {
      const comparison_row& first = *first_of_network.try_emplace(row.network, &row).first->second;
      detail::require_size(first, row.nodes, row.edges);
    }
    const comparison_row*& slot = kept[detail::identity_of(row)];
    if (slot == nullptr || !slot->failure.empty() || row.failure.empty()) slot = &row;
  }
  std::vector<comparison_row> merged;
  merged.reserve(kept.size());
  for (const auto& [identity, row] : kept) merged.push_back(*row);
  return merged;
}

}  // namespace geodismantle
