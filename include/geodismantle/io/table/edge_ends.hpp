// Which two columns of a wider table are the ends of its edges.
//
// Names that mean two ends win. Otherwise the first two columns are read, unless a rival scores
// far better. The rules of end_rivals.hpp say which pairs are rivals, and when the user is warned.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "geodismantle/io/table/end_rivals.hpp"
#include "geodismantle/io/table/end_score.hpp"
#include "geodismantle/io/table/table.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

struct chosen_ends {
  column_pair columns{0, 1};
  std::string warning{};    ///< Empty unless another pair is about as likely.
  column_pair rival{0, 1};  ///< That other pair.
};

/// Ranks the pairs of columns on the rows that were profiled.
class end_ranking {
 public:
  /// `values` are columns that the user has said to be no ends.
  end_ranking(const table& top, std::vector<column_profile> columns,
              const std::vector<std::size_t>& values)
      : top_(&top), columns_(std::move(columns)) {
    const std::vector<column_pair> named = named_pairs();
    for (const column_pair pair : named.empty() ? all_pairs(usable_columns(values)) : named) {
      ranked_.push_back(reading_of(pair));
    }
    proposed_ = ranked_.front();
    const auto is_no_rival = [&](const reading& pair) {
      return named.empty() && !rules().may_rival(pair);
    };
    ranked_.erase(std::remove_if(ranked_.begin() + 1, ranked_.end(), is_no_rival), ranked_.end());
    const auto better = [](const reading& p, const reading& q) { return p.score > q.score; };
    std::stable_sort(ranked_.begin() + 1, ranked_.end(), better);
    if (named.empty() && ranked_.size() > 1 && unseats_proposal(ranked_[1])) {
      std::swap(ranked_[0], ranked_[1]);
      std::stable_sort(ranked_.begin() + 1, ranked_.end(), better);
    }
  }

  /// Whether the pair that names or habit propose has no close rival.
  [[nodiscard]] bool is_as_expected() const {
    return !is_unseated() && flaw_of(proposed_) == nullptr && close_rival() == nullptr;
  }

  /// Throws `input_error` if the proposed pair cannot be meant and no other is clear.
  [[nodiscard]] chosen_ends verdict(bool is_sample) const {
    const reading& taken = ranked_[0];
    const auto offer = [&](const reading& other) {
      return format_text("{} gives {} and {}{}", top_->flag_for("--columns", other.columns),
                         counted(other.counts.nodes, "node"), counted(other.counts.edges, "edge"),
                         is_sample ? " in a sample of " + counted(columns_[0].rows(), "row") : "");
    };
    const reading* rival = close_rival();
    const char* const flaw = flaw_of(proposed_);
    if (flaw != nullptr && (!is_unseated() || rival != nullptr || flaw_of(taken) != nullptr)) {
      const auto best = std::find_if(ranked_.begin(), ranked_.end(),
                                     [&](const reading& r) { return flaw_of(r) == nullptr; });
      top_->fail(format_text("{} do not look like the ends of edges: {}; {}",
                             top_->describe(proposed_.columns), flaw,
                             best == ranked_.end() ? "choose two with --columns" : offer(*best)));
    }
    if (rival == nullptr) return {taken.columns};
    return {
        taken.columns,
        format_text("read {} as the ends, but {} may be meant: {}", top_->describe(taken.columns),
                    top_->describe(rival->columns), offer(*rival)),
        rival->columns};
  }

 private:
  using reading = end_reading;

  static constexpr double lead_to_unseat = 13;
  static constexpr double lead_for_silence = 3;
  static constexpr double sound_score = 8;

  [[nodiscard]] rival_rules rules() const {
    return {top_->names(), columns_, proposed_, flaw_of(proposed_) != nullptr};
  }

  // A pair that shares its labels and scores well stands, even beside the names of its nodes.
  // A rival that shares none may be a handful of edges, or the leaves of a hub and their weights.
  [[nodiscard]] bool unseats_proposal(const reading& rival) const {
    const bool is_one_layer = columns_[0].is_constant() && !proposed_.counts.is_tree;
    if (is_one_layer && rules().has_one_mode(rival)) return true;
    const bool is_sound = proposed_.score >= sound_score && proposed_.shares_labels();
    const bool is_telling =
        rival.counts.shared >= 2 || (rival.counts.edges >= 6 && !columns_[0].is_constant());
    return rival.score >= proposed_.score + lead_to_unseat &&
           (flaw_of(proposed_) != nullptr || (is_telling && !is_sound));
  }

  [[nodiscard]] bool is_unseated() const { return ranked_[0].columns != proposed_.columns; }

  // Passes over empty columns, the unnamed index of a data frame, and the arrow of `a -> b`.
  [[nodiscard]] std::vector<std::size_t> usable_columns(
      const std::vector<std::size_t>& values) const {
    std::vector<std::size_t> usable;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const bool is_index = column == 0 && top_->names().size() > 2 && top_->names()[0].empty();
      const bool is_arrow = is_one_of(top_->body()[0][column], "-- -> <->");
      if (!is_index && !is_arrow && std::count(values.begin(), values.end(), column) == 0 &&
          columns_[column].filled() > 0) {
        usable.push_back(column);
      }
    }
    return usable.size() < 2 ? std::vector<std::size_t>{0, 1} : usable;
  }

  // Without those that the cells belie. From and To may bound a period, beside other ends.
  [[nodiscard]] std::vector<column_pair> named_pairs() const {
    const row& names = top_->names();
    std::vector<column_pair> pairs = pairs_named_as_ends(names, columns_.size());
    std::erase_if(pairs, [&, several = pairs.size() > 1](column_pair pair) {
      const column_profile& cells = columns_[pair[0]];
      const bool is_span = cells.holds_numbers() && has_word(names[pair[0]], "start head") &&
                           cells.paired_with(columns_[pair[1]]).shared == 0;
      const bool holds_times = has_word(names[pair[0]], "from start von") &&
                               (cells.holds_dates() || cells.holds_fractions());
      const bool is_period = (several || pair[0] > 1) && (is_span || holds_times) &&
                             !share_a_node_word(names[pair[0]], names[pair[1]]);
      // Under a header that is one name short, the first column may name the rows.
      return is_period || cells.holds_whole_dates() || (pair[0] == 0 && top_->lacks_a_name());
    });
    return pairs;
  }

  // The proposal comes first: a pair near the start that is called alike, or else the first two.
  [[nodiscard]] std::vector<column_pair> all_pairs(const std::vector<std::size_t>& usable) const {
    std::vector<column_pair> pairs;
    for (const std::size_t a : usable) {
      for (const std::size_t b : usable) {
        if (a < b && (pairs.empty() || (columns_[a].is_full() && columns_[b].is_full()))) {
          pairs.push_back({a, b});
        }
      }
    }
    const auto named = std::find_if(pairs.begin(), pairs.end(), [&](column_pair pair) {
      return pair[0] <= usable[1] && names_a_pair(top_->names(), pair) &&
             !columns_[pair[0]].holds_whole_dates() && !columns_[pair[0]].holds_measurements();
    });
    if (named != pairs.end()) std::iter_swap(pairs.begin(), named);
    return pairs;
  }

  [[nodiscard]] reading reading_of(column_pair pair) const {
    const column_profile& a = columns_[pair[0]];
    const column_profile& b = columns_[pair[1]];
    const pair_counts counts = a.paired_with(b);
    return {pair, counts,
            points_for_labels(a, b, counts) + points_for_shape(a, b, counts) + points_for_cells(a) +
                points_for_cells(b) + points_for_place(pair, counts)};
  }

  // Ends are called alike, or stand side by side and early.
  [[nodiscard]] double points_for_place(column_pair pair, const pair_counts& counts) const {
    const auto [left, right] = std::minmax(pair[0], pair[1]);
    if (names_a_pair(top_->names(), pair)) {
      return left > 1 && columns_[left].holds_numbers() && names_a_measure(top_->names()[left]) ? -8
                                                                                                : 8;
    }
    const double points = (right > left + 1 ? -4 : 0) + (left > 1 && !top_->has_names() ? -8 : 0);
    if (left > 0) return points;
    // A first column of steps or layers is sorted, or constant without being the hub of a star.
    if (columns_[0].is_constant() && !counts.is_tree) return points - 10;
    return columns_[0].rises() ? points - 3 : points;
  }

  [[nodiscard]] const reading* close_rival() const {
    const reading& taken = ranked_[0];
    if (is_unseated() && !rules().needs_no_warning(taken)) return &proposed_;
    const auto rival = std::find_if(ranked_.begin() + 1, ranked_.end(), [&](const reading& other) {
      // Ids and names of the same nodes give the same network.
      const bool is_twin =
          other.counts == taken.counts &&
          std::find_first_of(other.columns.begin(), other.columns.end(), taken.columns.begin(),
                             taken.columns.end()) == other.columns.end();
      return other.score + lead_for_silence > taken.score && !is_twin &&
             flaw_of(other) == nullptr && rules().is_worth_a_warning(other);
    });
    return rival == ranked_.end() ? nullptr : &*rival;
  }

  // Why the pair cannot be meant, or null. Any cells are labels if they occur at both ends.
  [[nodiscard]] const char* flaw_of(const reading& pair) const {
    const column_profile& a = columns_[pair.columns[0]];
    const column_profile& b = columns_[pair.columns[1]];
    const bool same_kind = a.holds_fractions() == b.holds_fractions();
    if (same_kind && pair.counts.shared > 0) return nullptr;
    if (a.holds_whole_dates() || b.holds_whole_dates()) return "they hold dates or times";
    if (pair.columns == named_ends(top_->names())) return nullptr;
    if (a.holds_measurements() || b.holds_measurements()) return "they hold fractions";
    const bool lists_items = top_->has_names() && a.never_recurs() && b.never_recurs() &&
                             a.holds_numbers() != b.holds_numbers();
    return lists_items ? "they give each row a number and a name" : nullptr;
  }

  const table* top_;
  std::vector<column_profile> columns_;
  reading proposed_;
  std::vector<reading> ranked_;  // The pair to read, and then the others by their score.
};

/// Among the first `width` columns, at least three. Unless the top of the table is as expected,
/// up to half a million cells from all over it decide.
inline chosen_ends find_edge_ends(const table& top, std::size_t width,
                                  const std::vector<std::size_t>& values) {
  constexpr std::size_t top_rows = 2048;
  const end_ranking first(top, top.profile(top_rows, width), values);
  if (first.is_as_expected()) return first.verdict(false);
  const std::size_t rows = (std::size_t{1} << 19U) / std::min(width, table::max_profiled_columns);
  const std::size_t stride = top.file().line_of(top.file().end()) / rows + 1;
  return end_ranking(top, top.profile(rows, width, stride), values).verdict(stride > 1);
}

}  // namespace geodismantle::detail
