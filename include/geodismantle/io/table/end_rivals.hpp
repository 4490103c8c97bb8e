// Which pairs of columns may be read in place of the first two, whatever they score.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "geodismantle/io/table/profile.hpp"
#include "geodismantle/io/text/header.hpp"

namespace geodismantle::detail {

/// Two columns, taken for the ends of edges.
struct end_reading {
  column_pair columns{};
  pair_counts counts{};
  double score = 0;

  /// Whether a quarter of the nodes stand at both ends, as half do even in a tree.
  [[nodiscard]] bool shares_labels() const { return 4 * counts.shared >= counts.nodes; }
};

/// Attributes of the edges often score well by chance, so a rival needs a sign of its own.
class rival_rules {
 public:
  /// `is_flawed` says that the `proposed` pair cannot be meant.
  rival_rules(const row& names, std::span<const column_profile> columns,
              const end_reading& proposed, bool is_flawed)
      : names_(&names), columns_(columns), proposed_(&proposed), is_flawed_(is_flawed) {}

  [[nodiscard]] bool may_rival(const end_reading& pair) const {
    if (is_called_like_a_measure(pair)) return false;
    if (passes_only_non_ends(pair) || follows_a_category(pair)) return true;
    return has_a_sign(pair) && !looks_like_attributes(pair);
  }

  /// Whether a rival that is read leaves no doubt about the columns before it.
  [[nodiscard]] bool needs_no_warning(const end_reading& taken) const {
    return is_flawed_ || passes_only_non_ends(taken);
  }

  /// Whether a rival that is not read may be offered.
  [[nodiscard]] bool is_worth_a_warning(const end_reading& rival) const {
    return !mostly_repeats(rival) || passes_only_non_ends(rival);
  }

  /// Whether both ends draw on one set of nodes.
  [[nodiscard]] bool has_one_mode(const end_reading& pair) const {
    return pair.shares_labels() && shares_by_design(pair);
  }

 private:
  // As many as there are ratings, hours or days of a month.
  static constexpr std::size_t few_numbers = 32;
  // Records tell of the past and the near future, while ids run on.
  static constexpr double last_year = 2040;

  // Any two columns of numbers share some, but unlike ends they are then equal in some rows.
  [[nodiscard]] bool shares_by_design(const end_reading& pair) const {
    return !columns_[pair.columns[0]].holds_numbers() ||
           4 * static_cast<double>(pair.counts.loops) <= pair.counts.loops_by_chance;
  }

  // A constant is the hub of a star, and a counter the children of a tree, if the proposal is one.
  [[nodiscard]] bool is_no_end(std::size_t column) const {
    const column_profile& cells = columns_[column];
    return cells.filled() == 0 || cells.holds_whole_dates() || cells.holds_clock_times() ||
           cells.holds_measurements() || names_a_step((*names_)[column]) ||
           ((cells.is_constant() || cells.counts_up()) && !proposed_->counts.is_tree);
  }

  // Between the two, only what is the same in each row is passed, such as an arrow.
  [[nodiscard]] bool passes_only_non_ends(const end_reading& pair) const {
    const auto [a, b] = pair.columns;
    for (std::size_t column = proposed_->columns[0]; column < a; ++column) {
      if (!is_no_end(column)) return false;
    }
    for (std::size_t column = a + 1; column < b; ++column) {
      if (columns_[column].distinct() > 1) return false;
    }
    return true;
  }

  // Whether the pair comes right after a first column that may be a step, a layer or a key.
  [[nodiscard]] bool follows_a_step(const end_reading& pair) const {
    const auto [first, second] = proposed_->columns;
    const column_profile& steps = columns_[first];
    return pair.columns == column_pair{second, second + 1} &&
           (steps.holds_numbers() || steps.never_recurs() || steps.is_constant());
  }

  [[nodiscard]] bool is_called_like_a_measure(const end_reading& pair) const {
    const auto is_measure = [&](std::size_t column) {
      return columns_[column].holds_numbers() && names_a_measure((*names_)[column]);
    };
    return (is_measure(pair.columns[0]) || is_measure(pair.columns[1])) && !has_one_mode(pair);
  }

  // A first column of words is a category if it has very few, or turns most rows into repeats.
  // The ends are then known by having two thirds of their labels in common.
  [[nodiscard]] bool follows_a_category(const end_reading& pair) const {
    const column_profile& first = columns_[proposed_->columns[0]];
    return !first.holds_numbers() && (first.holds_few_words() || mostly_repeats(*proposed_)) &&
           !mostly_repeats(pair) && 3 * pair.counts.shared >= 2 * pair.counts.nodes;
  }

  [[nodiscard]] bool has_a_sign(const end_reading& pair) const {
    if (is_flawed_ || names_a_pair(*names_, pair.columns)) return true;
    if (!follows_a_step(pair)) return has_one_mode(pair);
    return columns_[proposed_->columns[0]].rises() ||
           (pair.counts.shared == 0 ? is_of_one_kind(pair) : shares_by_design(pair));
  }

  [[nodiscard]] bool looks_like_attributes(const end_reading& pair) const {
    return (mostly_repeats(pair) && pair.counts.edges <= proposed_->counts.edges) ||
           (!is_flawed_ && (gives_up_words(pair) || adds_years(pair)));
  }

  [[nodiscard]] bool adds_years(const end_reading& pair) const {
    const column_profile& years = columns_[pair.columns[1]];
    return years.holds_dates() && !years.is_constant() && years.highest() <= last_year &&
           !columns_[pair.columns[0]].holds_dates() && pair.counts.shared == 0;
  }

  [[nodiscard]] bool gives_up_words(const end_reading& pair) const {
    const auto holds_words = [&](std::size_t column) { return !columns_[column].holds_numbers(); };
    const auto holds_few_numbers = [&](std::size_t column) {
      return columns_[column].holds_numbers() && columns_[column].distinct() <= few_numbers;
    };
    return holds_words(proposed_->columns[0]) && holds_words(proposed_->columns[1]) &&
           (holds_few_numbers(pair.columns[0]) || holds_few_numbers(pair.columns[1]));
  }

  [[nodiscard]] bool mostly_repeats(const end_reading& pair) const {
    return 2 * pair.counts.edges < columns_[0].rows() && !is_log(pair);
  }

  // A log, "time u v", repeats by its nature. Its ends draw on one set of labels, or they stand
  // after sorted steps and repeat far more often than chance or a category of the first would have
  // it.
  [[nodiscard]] bool is_log(const end_reading& pair) const {
    const column_profile& a = columns_[pair.columns[0]];
    const column_profile& b = columns_[pair.columns[1]];
    if (!follows_a_step(pair)) return false;
    if (pair.counts.shared > 0 && (pair.counts.loops == 0 || !a.holds_numbers())) return true;
    const auto cells = static_cast<double>(a.distinct() * b.distinct());
    const double by_chance = -cells * std::expm1(-static_cast<double>(a.rows()) / cells);
    return columns_[proposed_->columns[0]].rises() && is_of_one_kind(pair) &&
           pair.counts.edges > std::max(a.distinct(), b.distinct()) &&
           2 * static_cast<double>(pair.counts.edges) < by_chance;
  }

  [[nodiscard]] bool is_of_one_kind(const end_reading& pair) const {
    const column_profile& a = columns_[pair.columns[0]];
    const column_profile& b = columns_[pair.columns[1]];
    return a.holds_numbers() == b.holds_numbers() && a.holds_fractions() == b.holds_fractions();
  }

  const row* names_;
  std::span<const column_profile> columns_;
  const end_reading* proposed_;
  bool is_flawed_;
};

}  // namespace geodismantle::detail
