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

  [[nodiscard]] std::string means(const std::string& cost) const {
    if (by_pairs_) return pair_means(cost);
    constexpr const char* layout = "{:<{}} {:>5} {:>8} {:>8} {:>8} {:>8} {:>9}\n";
    std::string text = format_text("{:<{}} {:>41}\n", cost + " cost", width_, "reinserted");
    text += format_text(layout, "method", width_, "runs", "q_c", "R", "q_c", "R", "seconds");
    for (const auto& [method, by_value] : totals_) {
      const run_totals& sum = by_value.begin()->second;
      const auto mean = [&](double total) { return format_text("{:.4f}", total / sum.runs); };
      text += format_text(layout, method, width_, sum.runs, mean(sum.qc), mean(sum.robustness),
                          mean(sum.reinserted_qc), mean(sum.reinserted_robustness),
                          format_text("{:.3f}", sum.seconds / sum.runs));
    }
    return text;
  }

  [[nodiscard]] std::string sweep(const std::string& series, const std::string& cost) const {
    std::string text =
        format_text("{}, {} cost: {}\n{:<{}}", series, cost,
                    by_pairs_ ? "share of pairs connected" : "R", parameter_, width_);
    for (const double value : values_) text += format_text(" {:>7}", value);
    for (const auto& [method, by_value] : totals_) {
      text += format_text("\n{:<{}}", method, width_);
      for (const double value : values_) {
        const auto found = by_value.find(value);
        text += found == by_value.end()
                    ? "       -"
                    : format_text(" {:7.4f}", (by_pairs_ ? found->second.pair_share
                                                         : found->second.robustness) /
                                                  found->second.runs);
      }
    }
    return text + '\n';
  }

 private:
  [[nodiscard]] std::string pair_means(const std::string& cost) const {
    std::string text = format_text("{} cost\n{:<{}} {:>5} {:>16} {:>12} {:>9}\n", cost, "method",
                                   width_, "runs", "connected pairs", "share of all", "seconds");
    for (const auto& [method, by_value] : totals_) {
      const run_totals& sum = by_value.begin()->second;
      text += format_text("{:<{}} {:>5} {:>16.1f} {:>12.4g} {:>9.3f}\n", method, width_, sum.runs,
                          sum.pairs / sum.runs, sum.pair_share / sum.runs, sum.seconds / sum.runs);
    }
    return text;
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
inline std::string comparison_summary(std::span<const comparison_row> rows) {
  std::map<std::pair<std::string, std::string>, detail::summary_block> blocks;
  for (const comparison_row& row : rows) {
    if (row.failure.empty()) blocks[{row.point.series, row.cost}].add(row);
  }
  std::string text;
  for (const auto& [key, block] : blocks) {
    const auto& [series, cost] = key;
    if (!text.empty()) text += '\n';
    text += series.empty() ? block.means(cost) : block.sweep(series, cost);
  }
  return text;
}

}  // namespace geodismantle
