// Which two columns of a wider table are the ends of its edges.
//
// The names propose a pair, or else habit does: the first two. The data can unseat it, since the
// ends of edges draw on one set of labels that recur. A rival that the names or the kind of its
// cells confirm is read instead; with any other rival, the table is refused.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/io/table/table.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Two columns, taken for the ends of edges.
struct pairing {
  column_pair columns{};
  std::size_t shared = 0;  ///< Labels that occur at both ends.
  std::size_t labels = 0;
  std::size_t loops = 0;
  bool text = false;  ///< Numbers are shared by chance, as by a node and a weight; words are not.
  bool named = false;

  /// Whether at least one label in `parts` occurs at both ends.
  [[nodiscard]] bool shares_one_in(std::size_t parts) const { return parts * shared >= labels; }
};

/// The case for and against the proposed ends, on the rows that were profiled.
class end_contest {
 public:
  /// `weights` is a column that the user has said to be no end.
  end_contest(const table& top, std::vector<column_profile> columns,
              std::optional<std::size_t> weights)
      : top_(&top), columns_(std::move(columns)), rows_(columns_.front().rows()) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const bool is_index = column == 0 && top.names().size() > 2 && top.names()[0].empty();
      if (!is_index && column != weights && 10 * columns_[column].filled() >= 9 * rows_) {
        usable_.push_back(column);
      }
    }
    propose();
    standing_ = judge_proposal();
    for (const std::size_t a : usable_) {
      for (const std::size_t b : usable_) {
        if (a < b && !(is_proposed(a) && is_proposed(b)) && holds_labels(a) && holds_labels(b)) {
          others_.push_back(pair_up({a, b}));
        }
      }
    }
    std::stable_sort(others_.begin(), others_.end(), [&](const pairing& p, const pairing& q) {
      return std::tuple(beats_proposal(p), recurs(p), p.named, p.shared) >
             std::tuple(beats_proposal(q), recurs(q), q.named, q.shared);
    });
  }

  /// Empty when names and data do not settle it.
  [[nodiscard]] std::optional<column_pair> winner() const {
    if (!has_rival()) return proposal_stands() ? std::optional(proposed_.columns) : std::nullopt;
    const pairing& best = others_.front();
    // Ids and names of the same nodes give the same counts, and the same network.
    const auto competes = [&](const pairing& p) {
      return beats_proposal(p) && recurs(p) && p.named == best.named &&
             2 * p.shared >= best.shared &&
             (p.shared != best.shared || p.labels != best.labels ||
              p.columns[0] == best.columns[1] || p.columns[1] == best.columns[1] ||
              p.columns[0] == best.columns[0]);
    };
    if (!is_confirmed(best) || std::any_of(others_.begin() + 1, others_.end(), competes)) return {};
    return best.columns;
  }

  /// Whether the proposal has won so clearly that more rows would not change it.
  [[nodiscard]] bool is_final() const {
    const auto could_outgrow = [&](std::size_t column) {
      const column_profile& cells = columns_[column];
      const bool is_id =
          standing_ == standing::possible && cells.holds_numbers() && cells.never_recurs();
      return !is_proposed(column) && holds_labels(column) && !is_id &&
             cells.distinct() >= std::max(min_shared, 2 * proposed_.shared);
    };
    return winner() == proposed_.columns &&
           (standing_ == standing::sound ||
            std::none_of(usable_.begin(), usable_.end(), could_outgrow));
  }

  /// Throws with the candidates, the likeliest first.
  [[noreturn]] void refuse() const {
    std::string text = "it is not clear which columns are the ends of the edges";
    for (const std::size_t& column : proposed_.columns) {
      if (const char* flaw = flaw_of(column)) {
        text += fmt::format("; {} {}", top_->describe({&column, 1}), flaw);
      }
    }
    std::vector<pairing> offered;
    for (const pairing& p : others_) {
      // Without a rival, a bipartite network may follow an id; other pairs would be wild guesses.
      const bool likely = has_rival() ? beats_proposal(p)
                                      : p.named ||
                                            (p.columns[0] == proposed_.columns[1] &&
                                             p.columns[1] == p.columns[0] + 1) ||
                                            p.shares_one_in(4);
      if (offered.size() < 3 && likely && (recurs(p) || &p == others_.data())) offered.push_back(p);
    }
    if (!is_flawed() || is_tree()) offered.push_back(proposed_);
    text += has_rival() ? ". Choose " : ". If the rows are edges, choose ";
    if (offered.empty()) text += "the two with --columns";
    for (const pairing& p : offered) {
      text +=
          fmt::format("{}{} ({} of {} at both ends)", &p == offered.data() ? "" : " or ",
                      top_->flag_for("--columns", p.columns), p.shared, counted(p.labels, "label"));
    }
    top_->fail(text);
  }

 private:
  /// Of the proposal, before any rival is heard.
  enum class standing : std::uint8_t {
    sound,     ///< Its labels recur, and many are at both ends.
    possible,  ///< As a bipartite network or a tree would be.
    doubtful   ///< It has a flaw, or it shares little and repeats its pairs or mixes kinds.
  };

  // With less, a column looks special and two columns look alike by chance.
  static constexpr std::size_t min_rows_for_flaw = 3;
  static constexpr std::size_t min_rows_for_doubt = 8;
  static constexpr std::size_t min_shared = 4;

  [[nodiscard]] pairing pair_up(column_pair ends) const {
    const column_profile& a = columns_.at(ends[0]);
    const column_profile& b = columns_.at(ends[1]);
    const std::size_t shared = a.shared_with(b);
    return {.columns = ends,
            .shared = shared,
            .labels = a.distinct() + b.distinct() - shared,
            .loops = a.rows_equal_to(b),
            .text = !a.holds_numbers() && !b.holds_numbers(),
            .named = !top_->lacks_a_name() && names_a_pair(top_->names(), ends)};
  }

  // Names such as Source and Target, or a pair such as bus0 and bus1 near the start, or habit.
  void propose() {
    if (const auto ends = named_ends(top_->names());
        ends && std::max((*ends)[0], (*ends)[1]) < columns_.size()) {
      proposed_ = pair_up(*ends);
      proposed_.named = !top_->lacks_a_name();
      return;
    }
    const std::size_t first = next_used_column(0);
    proposed_ = pair_up({first, next_used_column(first + 1)});
    for (const std::size_t a : proposed_.columns) {
      for (const std::size_t b : usable_) {
        if (a < b && names_a_pair(top_->names(), {a, b}) && !is_measured(a) && !is_measured(b)) {
          proposed_ = pair_up({a, b});
          return;
        }
      }
    }
  }

  // Passes over empty columns, the unnamed index of a data frame, and the arrow of `a -> b`.
  [[nodiscard]] std::size_t next_used_column(std::size_t column) const {
    const auto is_unused = [&] {
      return (column == 0 && top_->names().size() > 2 && top_->names()[0].empty()) ||
             columns_[column].filled() == 0 ||
             (columns_[column].is_constant() && is_one_of(top_->body()[0][column], "-- -> <->"));
    };
    const std::size_t last = columns_.size() - (column == 0 ? 2 : 1);
    while (column < last && is_unused()) ++column;
    return column;
  }

  [[nodiscard]] bool is_measured(std::size_t column) const {
    const column_profile& cells = columns_[column];
    return cells.holds_dates() ||
           (cells.holds_fractions() && rows_ >= min_rows_for_flaw && 2 * cells.distinct() > rows_);
  }

  // Null for a column of labels that recur.
  [[nodiscard]] const char* flaw_of(std::size_t column) const {
    const column_profile& cells = columns_[column];
    if (is_measured(column)) return cells.holds_dates() ? "holds dates" : "holds fractions";
    if (rows_ < min_rows_for_flaw) return nullptr;
    if (cells.is_constant()) return "is constant";
    if (cells.counts_up()) return "counts up";
    return cells.never_recurs() ? "never recurs" : nullptr;
  }

  [[nodiscard]] bool holds_labels(std::size_t column) const {
    const column_profile& cells = columns_[column];
    return !cells.holds_dates() && !cells.holds_fractions() &&
           (!cells.is_constant() || rows_ < min_rows_for_flaw);
  }

  [[nodiscard]] bool recurs(const pairing& ends) const {
    return flaw_of(ends.columns[0]) == nullptr && flaw_of(ends.columns[1]) == nullptr;
  }

  [[nodiscard]] bool is_proposed(std::size_t column) const {
    return column == proposed_.columns[0] || column == proposed_.columns[1];
  }

  [[nodiscard]] const column_profile& end(std::size_t which) const {
    return columns_[proposed_.columns.at(which)];
  }

  [[nodiscard]] bool is_flawed() const { return !recurs(proposed_); }

  [[nodiscard]] bool has_measured_end() const {
    return is_measured(proposed_.columns[0]) || is_measured(proposed_.columns[1]);
  }

  // A list of children and their parents has a column that never recurs, as have a path and a
  // ring. Unlike row numbers beside node numbers, it has no loop, and a root that is no child.
  [[nodiscard]] bool is_tree() const {
    const bool rooted =
        !end(0).never_recurs() || end(1).never_recurs() || proposed_.shared < end(1).distinct();
    return rooted && proposed_.loops == 0 && proposed_.shared > 0 && !has_measured_end() &&
           !end(0).is_constant();
  }

  [[nodiscard]] standing judge_proposal() const {
    if (is_flawed()) {
      const bool could_be_ids = end(0).never_recurs() && !proposed_.named;
      return is_tree() && !could_be_ids && proposed_.shares_one_in(4) ? standing::possible
                                                                      : standing::doubtful;
    }
    if (proposed_.shares_one_in(3)) return standing::sound;
    const bool mixed = end(0).holds_numbers() != end(1).holds_numbers();
    return mixed || 10 * end(0).rows_repeated_with(end(1)) > rows_ ? standing::doubtful
                                                                   : standing::possible;
  }

  [[nodiscard]] bool has_rival() const {
    return !others_.empty() && beats_proposal(others_.front());
  }

  [[nodiscard]] bool beats_proposal(const pairing& rival) const {
    if (rival.shared < (rival.text ? 2 : min_shared) || 10 * rival.loops > rows_) return false;
    const bool outshares = rival.shared >= 2 * proposed_.shared;
    // Numbers after named ends are their weights, however alike.
    if (proposed_.named && !has_measured_end() && !rival.text &&
        rival.columns[1] > proposed_.columns[0]) {
      return false;
    }
    // A tree or a path may follow a column that is no end.
    if (!recurs(rival) &&
        (rival.loops > 0 || rival.columns[0] == proposed_.columns[0] || !outshares)) {
      return false;
    }
    if (standing_ == standing::sound) return rival.text && !proposed_.text && outshares;
    if (standing_ == standing::possible) {
      return outshares &&
             (rival.text ? rival.shares_one_in(4) : recurs(rival) && rival.shares_one_in(2));
    }
    if (is_tree() && (rival.loops > 0 || 4 * rival.shared < proposed_.shared)) return false;
    return (is_flawed() || outshares) && rival.shares_one_in(rival.text ? 10 : 4);
  }

  [[nodiscard]] bool is_confirmed(const pairing& rival) const {
    if (proposed_.named && !has_measured_end()) return false;
    if (rival.named && (rival.text || (is_flawed() && !is_tree()))) return true;
    const bool constant = end(0).is_constant() || end(1).is_constant();
    return is_flawed() && proposed_.shared == 0 && (rival.text || (constant && recurs(rival)));
  }

  // Without a rival. Stars, trees and bipartite networks have flawed ends too, so a flaw counts
  // only if another column could take the place.
  [[nodiscard]] bool proposal_stands() const {
    if (!is_flawed()) return true;
    const auto spare = [&](auto test) {
      return std::count_if(usable_.begin(), usable_.end(), [&](std::size_t column) {
        return !is_proposed(column) && holds_labels(column) && test(columns_[column]);
      });
    };
    const auto spare_texts = spare([](const column_profile& c) { return !c.holds_numbers(); });
    const auto spares = spare([](const column_profile&) { return true; });
    if (has_measured_end()) {
      const bool both = is_measured(proposed_.columns[0]) && is_measured(proposed_.columns[1]);
      if (both && (proposed_.named || proposed_.shared > 0)) return spare_texts < 2;
      return proposed_.named || proposed_.shares_one_in(4) ||
             (spares == 0 && !end(0).holds_fractions() && !end(1).holds_fractions());
    }
    if (proposed_.named || is_tree() || rows_ < min_rows_for_doubt) return true;
    if (end(0).never_recurs() && end(1).never_recurs()) return false;  // A table of nodes.
    if (end(0).is_constant() || end(1).is_constant()) return is_star();
    return spares == 0 || (proposed_.text && spare_texts == 0);
  }

  [[nodiscard]] bool is_star() const {
    return (end(0).never_recurs() || end(1).never_recurs()) && proposed_.loops == 0 &&
           end(0).holds_numbers() == end(1).holds_numbers();
  }

  const table* top_;
  std::vector<column_profile> columns_;
  std::size_t rows_;
  std::vector<std::size_t> usable_;
  pairing proposed_;
  standing standing_ = standing::doubtful;
  std::vector<pairing> others_;  // Those that beat the proposal come first.
};

/// Among the first `width` columns, at least three. Looks at more rows while there is doubt, up to
/// half a million cells. Throws `input_error` with the candidates if the doubt stays.
inline column_pair find_edge_ends(const table& top, std::size_t width,
                                  std::optional<std::size_t> weights) {
  const std::size_t most_rows =
      (std::size_t{1} << 19U) / std::min(width, table::max_profiled_columns);
  for (std::size_t rows = 2048;; rows = std::min(8 * rows, most_rows)) {
    std::vector<column_profile> columns = top.profile(rows, width);
    const bool is_last = columns.front().rows() < rows || rows == most_rows;
    const end_contest contest(top, std::move(columns), weights);
    if (!is_last && !contest.is_final()) continue;
    if (const auto ends = contest.winner()) return *ends;
    contest.refuse();
  }
}

}  // namespace geodismantle::detail
