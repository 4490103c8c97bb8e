// What the cells of a column are like, whatever the column is called.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/graph/union_find.hpp"
#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/text/strings.hpp"

namespace geodismantle::detail {

/// Such as 2020-01-31, 31.1.2020, 1/31/20 or 12:30, with anything after a blank or a T.
inline bool is_date_or_time(std::string_view text) {
  std::string shape;  // Each run of digits is its length.
  for (const char c : text.substr(0, std::min(text.find_first_of(" T"), std::size_t{11}))) {
    if (is_digit(c) && !shape.empty() && is_digit(shape.back())) {
      ++shape.back();
    } else {
      shape += is_digit(c) ? '1' : c;
    }
  }
  std::replace(shape.begin(), shape.end(), '1', '2');
  return is_one_of(shape, "4-2-2 4/2/2 4-2 2/2/4 2/2/2 2.2.4 2-2-4 2:2 2:2:2");
}

/// Seconds or milliseconds since 1970, from about 1990 on.
constexpr bool is_unix_time(double x) { return (x > 6e8 && x < 2.2e9) || (x > 6e11 && x < 2.2e12); }

/// The network that two columns would give as the ends of edges.
struct pair_counts {
  std::size_t nodes = 0;
  std::size_t shared = 0;  ///< Nodes that occur at both ends.
  std::size_t edges = 0;   ///< Without loops and repeats.
  std::size_t loops = 0;
  double loops_by_chance = 0;  ///< The mean, were one column shuffled.
  bool is_tree = false;

  bool operator==(const pair_counts&) const = default;
};

class column_profile {
 public:
  void add(std::string_view cell) {
    cells_.push_back(label_key::of(cell).hash());
    if (cell.size() > 5 || !parse_flag(cell)) flags_ = false;
    if (cell.empty()) return;
    ++filled_;
    values_.push_back(cells_.back());
    const auto number = parse_number(cell);
    counts_up_ = counts_up_ && number &&
                 (filled_ == 1 ? *number == 0 || *number == 1 : *number == last_ + 1);
    if (!number) {
      dates_ += is_digit(cell.front()) && is_date_or_time(cell) ? 1 : 0;
      return;
    }
    ++numbers_;
    if (std::abs(*number) < 1e100) {  // NaN, and what stands for infinity, are in no range.
      rises_ = rises_ && *number >= highest_;
      lowest_ = std::min(lowest_, *number);
      highest_ = std::max(highest_, *number);
    }
    last_ = *number;
    zeros_ += *number == 0 ? 1 : 0;
    fractions_ = fractions_ || *number != std::floor(*number);
    years_ = years_ && cell.size() == 4 && *number >= 1800 && *number <= 2100;
  }

  /// To be called after the last cell.
  void finish() {
    std::sort(values_.begin(), values_.end());
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (i == 0 || values_[i] != values_[i - 1]) counts_.push_back(0);
      ++counts_.back();
    }
    values_.erase(std::unique(values_.begin(), values_.end()), values_.end());
    if (lowest_ > highest_) lowest_ = highest_ = 0;
  }

  [[nodiscard]] std::size_t rows() const { return cells_.size(); }
  [[nodiscard]] std::size_t filled() const { return filled_; }
  [[nodiscard]] std::size_t distinct() const { return values_.size(); }
  [[nodiscard]] std::size_t zero_or_empty() const { return zeros_ + rows() - filled_; }
  /// Filled but for a few rows, such as one of totals.
  [[nodiscard]] bool is_full() const { return 10 * (filled_ + 1) >= 9 * rows(); }

  /// A stray word does not make a column of numbers text; it is for the reader to refuse.
  [[nodiscard]] bool holds_numbers() const { return 2 * numbers_ > filled_; }
  [[nodiscard]] bool holds_only_numbers() const { return numbers_ == filled_; }
  [[nodiscard]] bool holds_fractions() const { return holds_numbers() && fractions_; }
  [[nodiscard]] bool holds_flags() const { return flags_ && filled_ > 0; }
  /// Fractions, most of which occur once.
  [[nodiscard]] bool holds_measurements() const {
    return holds_fractions() && rows() > 2 && !mostly_recurs();
  }
  [[nodiscard]] bool holds_whole_dates() const { return 2 * dates_ > filled_; }
  /// Unix times in their order.
  [[nodiscard]] bool holds_clock_times() const {
    return holds_numbers() && rises_ && distinct() > 2 && is_unix_time(lowest_) &&
           highest_ < 1.3 * lowest_;
  }
  /// Also numbers that could be years or Unix times.
  [[nodiscard]] bool holds_dates() const {
    return holds_whole_dates() || (holds_numbers() && years_) || holds_clock_times();
  }
  /// As a column of kinds or colours does.
  [[nodiscard]] bool holds_few_words() const {
    return !holds_numbers() && distinct() < 6 && mostly_recurs();
  }
  [[nodiscard]] bool is_constant() const { return distinct() == 1; }
  [[nodiscard]] bool never_recurs() const { return distinct() == filled_; }
  [[nodiscard]] bool mostly_recurs() const { return 2 * distinct() <= rows(); }

  /// In steps of 1 from 0 or 1, as row numbers do.
  [[nodiscard]] bool counts_up() const { return counts_up_ && filled_ == rows(); }

  /// Whether its numbers are sorted, and not all the same.
  [[nodiscard]] bool rises() const { return rises_ && lowest_ < highest_; }
  [[nodiscard]] double lowest() const { return lowest_; }
  [[nodiscard]] double highest() const { return highest_; }
  [[nodiscard]] double span() const { return highest_ - lowest_ + 1; }
  /// The share of the whole numbers in its span that occur.
  [[nodiscard]] double density() const {
    return std::min(1.0, static_cast<double>(distinct()) / span());
  }

  /// O(rows log rows). Rows with an empty cell give no edge.
  [[nodiscard]] pair_counts paired_with(const column_profile& other) const {
    pair_counts found;
    for (std::size_t mine = 0, theirs = 0; mine < distinct(); ++mine) {
      while (theirs < other.distinct() && other.values_[theirs] < values_[mine]) ++theirs;
      if (theirs == other.distinct() || other.values_[theirs] != values_[mine]) continue;
      ++found.shared;
      found.loops_by_chance += static_cast<double>(counts_[mine] * other.counts_[theirs]);
    }
    found.loops_by_chance /= static_cast<double>(std::max<std::size_t>(rows(), 1));
    found.nodes = distinct() + other.distinct() - found.shared;
    std::vector<value_pair> edges;
    const std::uint64_t empty = label_key::of("").hash();
    for (std::size_t i = 0; i < rows(); ++i) {
      if (cells_[i] == empty || other.cells_[i] == empty) continue;
      if (cells_[i] == other.cells_[i]) {
        ++found.loops;
      } else {
        edges.emplace_back(std::minmax(cells_[i], other.cells_[i]));
      }
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    found.edges = edges.size();
    found.is_tree =
        found.edges == rows() && found.nodes == rows() + 1 && connects_all(edges, other);
    return found;
  }

 private:
  using value_pair = std::pair<std::uint64_t, std::uint64_t>;

  [[nodiscard]] bool connects_all(const std::vector<value_pair>& edges,
                                  const column_profile& other) const {
    std::vector<std::uint64_t> labels;
    std::set_union(values_.begin(), values_.end(), other.values_.begin(), other.values_.end(),
                   std::back_inserter(labels));
    const auto node = [&](std::uint64_t value) {
      return static_cast<node_id>(std::lower_bound(labels.begin(), labels.end(), value) -
                                  labels.begin());
    };
    union_find parts(labels.size());
    for (const auto& [u, v] : edges) parts.unite(node(u), node(v));
    return parts.size_of(0) == labels.size();
  }

  std::vector<std::uint64_t> cells_;  // Hashes, by row.
  std::vector<std::uint64_t> values_;
  std::vector<std::uint64_t> counts_;  // Of each value.
  std::size_t filled_ = 0;
  std::size_t numbers_ = 0;
  std::size_t zeros_ = 0;
  std::size_t dates_ = 0;
  double lowest_ = std::numeric_limits<double>::infinity();
  double highest_ = -std::numeric_limits<double>::infinity();
  double last_ = 0;
  bool fractions_ = false;
  bool flags_ = true;
  bool years_ = true;
  bool rises_ = true;
  bool counts_up_ = true;
};

}  // namespace geodismantle::detail
