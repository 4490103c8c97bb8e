// The second-order random walks of Node2vec, without a table for each edge.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "geodismantle/graph/csr_graph.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// A step back weighs 1 / p, a step to a neighbour of the previous node 1, and any other 1 / q.
class walker {
 public:
  walker(const csr_graph& graph, double p, double q)
      : graph_(graph), back_(1 / p), outward_(1 / q), ceiling_(std::max(1.0, outward_)) {}

  /// Fills `walks` with one walk of `length` nodes from each start, none of them isolated.
  /// The walks advance together, so that their cache misses overlap.
  void walk(std::span<const node_id> starts, std::size_t length, std::span<node_id> walks,
            random_engine& random) const {
    const bool biased = back_ != 1 || outward_ != 1;
    for (std::size_t w = 0; w < starts.size(); ++w) walks[w * length] = starts[w];
    for (std::size_t step = 1; step < length; ++step) {
      for (std::size_t at = step; at < starts.size() * length; at += length) {
        walks[at] = biased && step > 1 ? biased_step(walks[at - 2], walks[at - 1], random)
                                       : any_neighbour(walks[at - 1], random);
      }
    }
  }

 private:
  node_id any_neighbour(node_id v, random_engine& random) const {
    return graph_.neighbours(v)[random.below(graph_.degree(v))];
  }

  // Any neighbour of `current` but `previous`.
  node_id any_onward(node_id previous, node_id current, random_engine& random) const {
    const auto row = graph_.neighbours(current);
    const node_id next = row[random.below(row.size() - 1)];
    return next == previous ? row.back() : next;
  }

  [[nodiscard]] bool adjacent(node_id u, node_id v) const {
    return graph_.find_edge(u, v).has_value();
  }

  // Rejection sampling, in O(log degree) for moderate q. A rejection forgets the past, so handing
  // over to the slower method after some of them leaves the distribution exact.
  node_id biased_step(node_id previous, node_id current, random_engine& random) const {
    constexpr int most_trials = 24;
    const double onward = graph_.degree(current) - 1;
    if (onward == 0) return previous;
    for (int trial = 0; trial < most_trials; ++trial) {
      if (random.uniform() * (back_ + onward * ceiling_) < back_) return previous;
      const node_id next = any_onward(previous, current, random);
      const double height = random.uniform() * ceiling_;
      if (height < std::min(1.0, outward_)) return next;
      if (height < (adjacent(previous, next) ? 1 : outward_)) return next;
    }
    return counted_step(previous, current, random);
  }

  // Counts the steps of each kind, in O(smaller degree * log degree).
  node_id counted_step(node_id previous, node_id current, random_engine& random) const {
    const bool previous_is_smaller = graph_.degree(previous) < graph_.degree(current);
    const auto [sparser, denser] =
        previous_is_smaller ? std::pair(previous, current) : std::pair(current, previous);
    std::uint32_t common = 0;
    node_id any_common = none;
    for (const node_id v : graph_.neighbours(sparser)) {
      if (adjacent(denser, v) && random.below(++common) == 0) any_common = v;
    }
    const std::uint32_t outward = graph_.degree(current) - 1 - common;
    const double height = random.uniform() * (back_ + common + outward * outward_);
    if (height < common) return any_common;
    if (height < common + back_ || outward == 0) return previous;
    while (true) {
      const node_id next = any_onward(previous, current, random);
      if (!adjacent(previous, next)) return next;
    }
  }

  const csr_graph& graph_;
  double back_;
  double outward_;
  double ceiling_;  // The highest weight of an onward step.
};

}  // namespace geodismantle::detail
