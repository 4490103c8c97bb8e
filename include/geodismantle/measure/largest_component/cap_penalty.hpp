// The penalty of an annealing in which clusters may overflow a cap.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/search/moves/snapshot.hpp"

namespace geodismantle::detail {

/// A search wants no cluster above `cap`, at the lowest cost. Whenever the cost is within `budget`
/// too, it lowers the cap, by `step` at a time, down to `lowest_cap`.
struct size_goal {
  std::uint32_t cap = 1;
  std::uint32_t lowest_cap = 1;
  double budget = 0;
  std::uint32_t step = 1;
};

/// See `ledger` for what a penalty does.
class cap_penalty {
 public:
  static constexpr bool gains_from_any_split = false;

  struct penalties {
    double guess;    ///< At what it costs to lower the cap by 1.
    double stretch;  ///< The overflow at which that doubles.
  };

  /// The piece graph has `pieces` nodes, and the network this `mass`.
  cap_penalty(std::size_t pieces, double mass, size_goal goal, penalties scale)
      : goal_(goal),
        guess_(scale.guess),
        penalty_(scale.guess),
        stiffness_(1 / scale.stretch),
        clusters_(mass / goal.cap),
        first_cap_(goal.cap),
        of_mass_(can_fall() ? goal.cap / goal.step + 1 : 0, 0),
        cheapest_(pieces),
        affordable_(pieces) {}

  [[nodiscard]] double charge(std::uint32_t mass) const {
    if (mass <= goal_.cap) return 0;
    const double excess = mass - goal_.cap;
    return penalty_ * excess * (1 + stiffness_ * excess);
  }

  [[nodiscard]] double rate(std::uint32_t /*mass*/) const { return penalty_; }

  void count(std::uint32_t mass, int sign) {
    if (mass > goal_.cap) {
      overflowing_ += sign;
    } else if (!of_mass_.empty()) {
      of_mass_[(first_cap_ - mass) / goal_.step] += sign;
    }
  }

  void count_removed(std::uint32_t /*mass*/, int /*sign*/) {}

  void note_change(node_id v) {
    cheapest_.note_change(v);
    affordable_.note_change(v);
  }

  void note_all_changed() {
    cheapest_.note_all_changed();
    affordable_.note_all_changed();
  }

  void consider(const piece_labels& labels, double cost) {
    constexpr double rounding = 1e-9;
    if (overflowing_ > 0 || cost >= cheapest_cost_) return;
    cheapest_cost_ = cost * (1 - rounding);
    cheapest_.take(labels);
    if (cost > goal_.budget || !can_fall()) return;
    affordable_.take(labels);
    for (; overflowing_ == 0 && can_fall(); goal_.cap -= goal_.step) {
      overflowing_ = of_mass_[(first_cap_ - goal_.cap) / goal_.step];
    }
    if (overflowing_ > 0) cheapest_cost_ = infinite_cost;
  }

  /// The right penalty is the lowest at which the clusters keep to the cap, so it rises while too
  /// many overflow, and else falls. Fewer may overflow as it cools.
  void steer(double done, double rise) {
    constexpr double loose_share = 0.3;  // Of the clusters, that may overflow at first.
    constexpr double fall = 0.97;  // With the least rise, the cap holds after two sweeps in five.
    const bool tight = overflowing_ > loose_share * clusters_ * (1 - done);
    penalty_ = std::clamp(penalty_ * (tight ? rise : fall), guess_ / 10, guess_ * 1e6);
  }

  [[nodiscard]] std::uint32_t cap() const { return goal_.cap; }

  /// The cheapest state at the last cap, and the last that made the cap fall. Each may be empty.
  [[nodiscard]] const piece_labels& cheapest() const {
    return cheapest_cost_ == infinite_cost ? no_record_ : cheapest_.labels();
  }
  [[nodiscard]] const piece_labels& affordable() const { return affordable_.labels(); }

 private:
  [[nodiscard]] bool can_fall() const { return goal_.cap >= goal_.lowest_cap + goal_.step; }

  size_goal goal_;
  double guess_;
  double penalty_;  // Of the first unit beyond the cap.
  double stiffness_;
  double clusters_;
  std::uint32_t first_cap_;
  std::uint32_t overflowing_ = 0;
  std::vector<std::uint32_t> of_mass_;  // The clusters at each step below a cap that can fall.
  snapshot cheapest_;
  snapshot affordable_;
  piece_labels no_record_;
  double cheapest_cost_ = infinite_cost;
};

}  // namespace geodismantle::detail
