// The means of a comparison as text: Table I and Fig. 5 of Osat et al. (2023).
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "geodismantle/compare/row.hpp"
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

  void add(const comparison_row& row) {
    ++runs;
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
  }

  [[nodiscard]] std::string means(const std::string& cost) const {
    constexpr const char* layout = "{:<{}} {:>5} {:>8} {:>8} {:>8} {:>8} {:>9}\n";
    std::string text = fmt::format("{:<{}} {:>41}\n", cost + " cost", width_, "reinserted");
    text += fmt::format(layout, "method", width_, "runs", "q_c", "R", "q_c", "R", "seconds");
    for (const auto& [method, by_value] : totals_) {
      const run_totals& sum = by_value.begin()->second;
      const auto mean = [&](double total) { return fmt::format("{:.4f}", total / sum.runs); };
      text += fmt::format(layout, method, width_, sum.runs, mean(sum.qc), mean(sum.robustness),
                          mean(sum.reinserted_qc), mean(sum.reinserted_robustness),
                          fmt::format("{:.3f}", sum.seconds / sum.runs));
    }
    return text;
  }

  [[nodiscard]] std::string sweep(const std::string& series, const std::string& cost) const {
    std::string text = fmt::format("{}, {} cost: R\n{:<{}}", series, cost, parameter_, width_);
    for (const double value : values_) text += fmt::format(" {:>7}", value);
    for (const auto& [method, by_value] : totals_) {
      text += fmt::format("\n{:<{}}", method, width_);
      for (const double value : values_) {
        const auto found = by_value.find(value);
        text += found == by_value.end()
                    ? "       -"
                    : fmt::format(" {:7.4f}", found->second.robustness / found->second.runs);
      }
    }
    return text + '\n';
  }

 private:
  std::map<std::string, std::map<double, run_totals>> totals_;  // By method and sweep value.
  std::set<double> values_;
  std::string parameter_;
  std::size_t width_ = 12;
};

}  // namespace detail

/// For each cost, the mean q_c and R of each method before and after reinsertion, and the mean time
/// of embedding, run and reinsertion together. For each sweep, the mean R at each value. Failed
/// runs are left out.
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
