// The best of two orders, part by part.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "geodismantle/replay/rebuild.hpp"

namespace geodismantle::detail {

struct removal_effect {
  double cost;
  std::uint32_t size;  ///< Of the component that it falls in.
  std::uint64_t pairs_parted;
};

/// The components that the removals `shared` leave. Whatever else is removed in one of them has no
/// effect on another, so each can follow the order that does better there.
template <element Removes>
class independent_parts {
 public:
  independent_parts(const problem<Removes>& task, removal_order shared)
      : task_(task), shared_(std::move(shared)), network_(task, shared_) {}

  /// The shared removals, then in each part those of the order with the lower sum of
  /// `charge(removal_effect)` over its removals; on a tie, of `challenger`.
  /// Both orders hold every shared removal. Nearly O(N + M).
  template <class Charge>
  removal_order choose(const removal_order& holder, const removal_order& challenger,
                       Charge charge) {
    const std::vector<double> held = sums(holder, charge);
    const std::vector<double> challenged = sums(challenger, charge);
    removal_order chosen = shared_;
    for (const element_id id : holder) {
      if (!network_.is_gone(id) && held[part_of(id)] < challenged[part_of(id)]) {
        chosen.push_back(id);
      }
    }
    for (const element_id id : challenger) {
      if (!network_.is_gone(id) && held[part_of(id)] >= challenged[part_of(id)]) {
        chosen.push_back(id);
      }
    }
    return chosen;
  }

 private:
  node_id part_of(element_id id) { return network_.root_around(id); }

  template <class Charge>
  std::vector<double> sums(const removal_order& order, Charge charge) {
    std::vector<double> by_part(task_.graph().node_count(), 0.0);
    rebuild replay(task_, order);
    for (auto id = order.rbegin(); id != order.rend(); ++id) {
      if (network_.is_gone(*id)) continue;
      const std::uint64_t pairs = replay.pairs();
      const double cost = replay.restore(*id);
      by_part[part_of(*id)] +=
          charge(removal_effect{cost, replay.size_around(*id), replay.pairs() - pairs});
    }
    return by_part;
  }

  problem<Removes> task_;
  removal_order shared_;
  rebuild<Removes> network_;
};

/// A set that reaches the target and costs no more than either of two that do. With a penalty on
/// pairs, in the user's unit, what the connected pairs pay counts as cost.
template <element Removes>
removal_order cheaper_mix(const problem<Removes>& task, const removal_order& holder,
                          const removal_order& challenger, double pair_penalty = 0) {
  std::vector<bool> held(task.element_count(), false);
  for (const element_id id : holder) held[id] = true;
  removal_order shared = challenger;
  std::erase_if(shared, [&](element_id id) { return !held[id]; });
  return independent_parts(task, std::move(shared))
      .choose(holder, challenger, [&](const removal_effect& removal) {
        return removal.cost - pair_penalty * static_cast<double>(removal.pairs_parted);
      });
}

}  // namespace geodismantle::detail
