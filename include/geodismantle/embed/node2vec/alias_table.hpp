// Drawing from a fixed distribution in constant time (Walker 1977).
#pragma once

#include <array>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/platform/compiler.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

class alias_table {
 public:
  /// `items[i]` is drawn in proportion to `weights[i]`, which is positive. O(items).
  alias_table(std::span<const node_id> items, std::vector<double> weights) {
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<std::size_t> light;
    std::vector<std::size_t> heavy;
    for (std::size_t i = 0; i < items.size(); ++i) {
      weights[i] *= static_cast<double>(items.size()) / total;
      (weights[i] < 1 ? light : heavy).push_back(i);
      slots_.push_back({1, {items[i], items[i]}});
    }
    while (!light.empty() && !heavy.empty()) {
      const std::size_t filled = light.back();
      const std::size_t donor = heavy.back();
      light.pop_back();
      slots_[filled] = {static_cast<float>(weights[filled]), {items[filled], items[donor]}};
      weights[donor] -= 1 - weights[filled];
      if (weights[donor] < 1) {
        heavy.pop_back();
        light.push_back(donor);
      }
    }
  }

  /// Fills `drawn`, in two passes so that the cache misses overlap. The table must not be empty.
  void draw(std::span<node_id> drawn, random_engine& random) const {
    for (node_id& place : drawn) {
      place = random.below(slots_.size());
      load_soon(&slots_[place]);
    }
    for (node_id& item : drawn) {
      const slot& chosen = slots_[item];
      item = chosen.items[static_cast<std::size_t>(random.uniform() >= chosen.first_share)];
    }
  }

 private:
  struct slot {
    float first_share;
    std::array<node_id, 2> items;
  };
  std::vector<slot> slots_;
};

}  // namespace geodismantle::detail
