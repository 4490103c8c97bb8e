// The penalty of an annealing for the fewest connected pairs within a budget.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/search/moves/snapshot.hpp"

namespace geodismantle::detail {

/// Every pair pays a penalty. Where further removals gain ever more, as on the fringe of a giant,
/// no fixed penalty holds the cost at the budget. So it falls as the cost rises, move by move. See
/// `ledger` for what a penalty does.
class pairs_penalty {
 public:
  static constexpr bool gains_from_any_split = true;

  struct penalties {
    double guess;    ///< At what it costs to part one more pair.
    double stretch;  ///< The excess over the budget at which the penalty halves.
  };

  pairs_penalty(std::size_t pieces, double budget, penalties scale)
      : budget_(budget), scale_(scale), level_(scale.guess), penalty_(level_), best_(pieces) {}

  [[nodiscard]] double charge(std::uint32_t mass) const {
    return penalty_ * mass * (mass - 1.0) / 2;
  }
  [[nodiscard]] double rate(std::uint32_t mass) const { return penalty_ * mass; }

  void count(std::uint32_t mass, int sign) {
    pairs_ += static_cast<std::uint64_t>(sign) * pairs_among(mass);
  }

  /// The pairs within a node are there whether it is removed or not.
  void count_removed(std::uint32_t mass, int sign) { count(mass, sign); }

  void note_change(node_id v) { best_.note_change(v); }
  void note_all_changed() { best_.note_all_changed(); }

  void consider(const piece_labels& labels, double cost) {
    const double excess = (cost - budget_) / scale_.stretch;
    penalty_ = level_ * (excess > 0 ? 1 / (1 + excess) : 1 - excess);
    if (cost > budget_ || pairs_ >= fewest_) return;
    fewest_ = pairs_;
    best_.take(labels);
  }

  /// The penalty at the budget follows the one in force, so that the cost stays near the budget.
  /// Early states are forgotten, or an annealing would mostly hand back its own start.
  void steer(double done, double rise) {
    constexpr double melting = 0.3;  // Of the annealing.
    constexpr double lag = 0.7;  // It follows more slowly than a cap's penalty, or it would swing.
    if (done < melting) fewest_ = std::numeric_limits<std::uint64_t>::max();
    const double pull = std::min(1.0, lag * (rise - 1));
    level_ =
        std::clamp(level_ + pull * (penalty_ - level_), scale_.guess / 1e3, scale_.guess * 1e3);
  }

  [[nodiscard]] double level() const { return level_; }

  /// A state within the budget, of the fewest pairs after the melting. Empty if there was none.
  [[nodiscard]] const piece_labels& best() const { return best_.labels(); }

 private:
  double budget_;
  penalties scale_;
  double level_;
  double penalty_;
  std::uint64_t pairs_ = 0;  // Too many, where a cluster has fallen apart unnoticed.
  std::uint64_t fewest_ = std::numeric_limits<std::uint64_t>::max();
  snapshot best_;
};

}  // namespace geodismantle::detail
