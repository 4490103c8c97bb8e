// The means of a comparison as text: Table I and Fig. 5 of Osat et al. (2023).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "geodismantle/compare/printed_table.hpp"
#include "geodismantle/compare/row.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

namespace detail {

struct run_totals {
  double runs = 0;
  double qc = 0;
  double robustness = 0;
  double reinserted_qc = 0;
  double reinserted_robustness = 0;
  double seconds = 0;
  double pairs = 0;
  double pair_share = 0;

  void add(const comparison_row& row) {
    ++runs;
    const auto connected = static_cast<double>(row.pairs.value_or(0));
    pairs += connected;
    pair_share += connected / std::max(1.0, static_cast<double>(pairs_among(row.nodes)));
    qc += row.qc;
    robustness += row.robustness;
    reinserted_qc += row.reinserted_qc;
    reinserted_robustness += row.reinserted_robustness;
    seconds += row.embedding_seconds + row.seconds + row.reinsertion_seconds;
  }
};

/// The runs at one cost, of one sweep or of none.
class summary_block {
 public:
  void add(const comparison_row& row) {
    totals_[row.method][row.point.series.empty() ? 0 : row.point.value].add(row);
    values_.insert(row.point.value);
    width_ = std::max(width_, row.method.size());
    parameter_ = row.point.parameter;
    by_pairs_ = !std::isnan(row.budget);
  }

  [[nodiscard]] printed_table means(const std::string& cost) const {
    if (by_pairs_) return pair_means(cost);
    printed_table table{cost + " cost",
                        {{"method", width_},
                         {"runs", 5},
                         {"q_c", 8},
                         {"R", 8},
                         {"q_c", 8, "reinserted"},
                         {"R", 8, "reinserted"},
                         {"seconds", 9}}};
    for (const auto& [method, by_value] : totals_) {
      const run_totals& sum = by_value.begin()->second;
      const auto mean = [&](double total) { return format_text("{:.4f}", total / sum.runs); };
      table.rows.push_back({method, format_text("{}", sum.runs), mean(sum.qc), mean(sum.robustness),
                            mean(sum.reinserted_qc), mean(sum.reinserted_robustness),
                            format_text("{:.3f}", sum.seconds / sum.runs)});
    }
    return table;
  }

  [[nodiscard]] printed_table sweep(const std::string& series, const std::string& cost) const {
    printed_table table{
        format_text("{}, {} cost: {}", series, cost, by_pairs_ ? "share of pairs connected" : "R"),
        {{parameter_, width_}}};
    for (const double value : values_) table.columns.push_back({format_text("{}", value), 7});
    for (const auto& [method, by_value] : totals_) {
      auto& row = table.rows.emplace_back(1, method);
      for (const double value : values_) {
        const auto found = by_value.find(value);
        row.push_back(found == by_value.end() ? "-"
                                              : format_text("{:.4f}", swept_mean(found->second)));
      }
    }
    return table;
  }

 private:
  [[nodiscard]] double swept_mean(const run_totals& sum) const {
    return (by_pairs_ ? sum.pair_share : sum.robustness) / sum.runs;
  }

  [[nodiscard]] printed_table pair_means(const std::string& cost) const {
    printed_table table{cost + " cost",
                        {{"method", width_},
                         {"runs", 5},
                         {"connected pairs", 16},
                         {"share of all", 12},
                         {"seconds", 9}}};
    for (const auto& [method, by_value] : totals_) {
      const run_totals& sum = by_value.begin()->second;
      table.rows.push_back({method, format_text("{}", sum.runs),
                            format_text("{:.1f}", sum.pairs / sum.runs),
                            format_text("{:.4g}", sum.pair_share / sum.runs),
                            format_text("{:.3f}", sum.seconds / sum.runs)});
    }
    return table;
  }

  std::map<std::string, std::map<double, run_totals>> totals_;  // By method and sweep value.
  std::set<double> values_;
  std::string parameter_;
  std::size_t width_ = 12;
  bool by_pairs_ = false;
};

}  // namespace detail

/// For each cost, the mean q_c and R of each method before and after reinsertion, and the mean time
/// of embedding, run and reinsertion together. For each sweep, the mean R at each value. Failed
/// runs are left out. A study of pairs has their means instead.
inline std::string comparison_summary(std::span<const comparison_row> rows, table_style style) {
  std::map<std::pair<std::string, std::string>, detail::summary_block> blocks;
  for (const comparison_row& row : rows) {
    if (row.failure.empty()) blocks[{row.point.series, row.cost}].add(row);
  }
  std::string text;
  for (const auto& [key, block] : blocks) {
    const auto& [series, cost] = key;
    if (!text.empty()) text += '\n';
    text += (series.empty() ? block.means(cost) : block.sweep(series, cost)).in(style);
  }
  return text;
}

/// The same as plain text.
inline std::string comparison_summary(std::span<const comparison_row> rows) {
  return comparison_summary(rows, table_style::text);
}

}  // namespace geodismantle
