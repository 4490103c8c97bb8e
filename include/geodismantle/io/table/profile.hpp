// What the cells of a column are like, whatever the column is called.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/io/labels.hpp"
#include "geodismantle/io/text/strings.hpp"

namespace geodismantle::detail {

/// Yes or no, as people and programs write them. An empty cell is no.
inline std::optional<bool> parse_flag(std::string_view text) {
  const std::string word = lowered(text);
  if (is_one_of(word, "yes y true t x 1 1.0")) return true;
  if (word.empty() || is_one_of(word, "no n false f 0 0.0")) return false;
  return std::nullopt;
}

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
    if (numbers_++ == 0) first_ = *number;
    clock_ = clock_ && is_unix_time(*number) && *number >= last_ && *number < 1.3 * first_;
    last_ = *number;
    zeros_ += *number == 0 ? 1 : 0;
    fractions_ = fractions_ || *number != std::floor(*number);
    years_ = years_ && cell.size() == 4 && *number >= 1800 && *number <= 2100;
  }

  /// To be called after the last cell.
  void finish() {
    std::sort(values_.begin(), values_.end());
    values_.erase(std::unique(values_.begin(), values_.end()), values_.end());
  }

  [[nodiscard]] std::size_t rows() const { return cells_.size(); }
  [[nodiscard]] std::size_t filled() const { return filled_; }
  [[nodiscard]] std::size_t distinct() const { return values_.size(); }
  [[nodiscard]] std::size_t zero_or_empty() const { return zeros_ + rows() - filled_; }

  /// A stray word does not make a column of numbers text; it is for the reader to refuse.
  [[nodiscard]] bool holds_numbers() const { return 2 * numbers_ > filled_; }
  [[nodiscard]] bool holds_only_numbers() const { return numbers_ == filled_; }
  [[nodiscard]] bool holds_fractions() const { return holds_numbers() && fractions_; }
  [[nodiscard]] bool holds_flags() const { return flags_ && filled_ > 0; }
  [[nodiscard]] bool holds_dates() const {
    return 2 * dates_ > filled_ || (holds_numbers() && (years_ || (clock_ && distinct() > 2)));
  }
  [[nodiscard]] bool is_constant() const { return distinct() == 1; }
  [[nodiscard]] bool never_recurs() const { return distinct() == filled_; }

  /// In steps of 1 from 0 or 1, as row numbers do.
  [[nodiscard]] bool counts_up() const { return counts_up_ && filled_ == rows(); }

  /// The number of distinct values that both columns have.
  [[nodiscard]] std::size_t shared_with(const column_profile& other) const {
    std::size_t count = 0;
    auto theirs = other.values_.begin();
    for (const std::uint64_t value : values_) {
      while (theirs != other.values_.end() && *theirs < value) ++theirs;
      count += theirs != other.values_.end() && *theirs == value ? 1 : 0;
    }
    return count;
  }

  /// The number of rows in which both columns have the same value.
  [[nodiscard]] std::size_t rows_equal_to(const column_profile& other) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < rows(); ++i) count += cells_[i] == other.cells_[i] ? 1 : 0;
    return count;
  }

  /// The number of rows whose two values an earlier row has too.
  [[nodiscard]] std::size_t rows_repeated_with(const column_profile& other) const {
    std::vector<std::pair<std::uint64_t, std::uint64_t>> pairs;
    for (std::size_t i = 0; i < rows(); ++i) pairs.emplace_back(cells_[i], other.cells_[i]);
    std::sort(pairs.begin(), pairs.end());
    return static_cast<std::size_t>(pairs.end() - std::unique(pairs.begin(), pairs.end()));
  }

 private:
  std::vector<std::uint64_t> cells_;  // Hashes, by row.
  std::vector<std::uint64_t> values_;
  std::size_t filled_ = 0;
  std::size_t numbers_ = 0;
  std::size_t zeros_ = 0;
  std::size_t dates_ = 0;
  double first_ = 0;
  double last_ = 0;
  bool fractions_ = false;
  bool flags_ = true;
  bool years_ = true;
  bool clock_ = true;
  bool counts_up_ = true;
};

}  // namespace geodismantle::detail
