// The links of a network with their chances, and the worlds in which each passes or does not.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// A chance in units of 2^-31.
using scaled_chance = std::uint32_t;

inline constexpr scaled_chance certain = scaled_chance{1} << 31U;

inline scaled_chance scale_chance(double chance) {
  return static_cast<scaled_chance>(std::ceil(chance * certain));
}

/// A world settles for each link whether it passes an infection. This one is a hash of its seed and
/// the link, so it needs no memory, and is the same whatever is removed.
struct drawn_world {
  std::uint64_t seed;

  [[nodiscard]] bool passes(edge_id link, scaled_chance chance) const {
    return scramble(seed + link * golden_ratio_step) >> 33U < chance;
  }
};

/// One that is written out, for a sum over all worlds.
struct listed_world {
  std::vector<std::uint8_t> open;

  [[nodiscard]] bool passes(edge_id link, scaled_chance /*chance*/) const {
    return open[link] != 0;
  }
};

/// How an outbreak starts, which decides how it is best simulated.
enum class outbreak_kind : std::uint8_t {
  from_sources,
  from_any_node,  ///< Along one-way links. Each first case needs a search of its own.
  in_clusters,    ///< From any node, both ways. The clusters of one world serve all first cases.
};

/// What a simulation needs of a problem, in flat arrays. It does not refer to the problem.
class contact_network {
 public:
  struct contact {
    node_id to;
    edge_id link;
    scaled_chance chance;
  };

  /// `chances` goes by edge id, and each is from 0 to 1. O(N + M).
  template <element Removes>
  contact_network(const problem<Removes>& task, std::vector<double> chances)
      : chances_(std::move(chances)),
        kind_(task.has_sources()           ? outbreak_kind::from_sources
              : task.graph().is_directed() ? outbreak_kind::from_any_node
                                           : outbreak_kind::in_clusters) {
    const csr_graph& graph = task.graph();
    for (node_id v = 0; v < graph.node_count(); ++v) {
      for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
        const edge_id e = graph.incident_edges(v)[i];
        if (chances_[e] == 0 || !graph.leads_from(e, v)) continue;
        contacts_.push_back({graph.neighbours(v)[i], e, scale_chance(chances_[e])});
      }
      offsets_.push_back(contacts_.size());
      if (task.has_sizes()) {
        sizes_up_to_.push_back(task.size(v) + (v > 0 ? sizes_up_to_.back() : 0));
      }
    }
    for (edge_id e = 0; e < chances_.size(); ++e) {
      if (chances_[e] > 0 && chances_[e] < 1) uncertain_.push_back(e);
    }
  }

  [[nodiscard]] outbreak_kind kind() const { return kind_; }
  [[nodiscard]] std::span<const double> chances() const { return chances_; }

  /// The links that may pass or not.
  [[nodiscard]] std::span<const edge_id> uncertain() const { return uncertain_; }

  /// Those that `v` can infect.
  [[nodiscard]] std::span<const contact> row(node_id v) const {
    return {contacts_.data() + offsets_[v], contacts_.data() + offsets_[v + 1]};
  }

  /// The node at `place` of 2^64, when each takes room in proportion to its size. It needs sizes.
  [[nodiscard]] node_id node_at(std::uint64_t place) const {
    const double size = static_cast<double>(place >> 11U) * 0x1p-53 * sizes_up_to_.back();
    const auto found = std::upper_bound(sizes_up_to_.begin(), sizes_up_to_.end() - 1, size);
    return static_cast<node_id>(found - sizes_up_to_.begin());
  }

  /// The world in which every link passes that can.
  [[nodiscard]] listed_world worst_world() const {
    listed_world world;
    for (const double chance : chances_) world.open.push_back(chance > 0 ? 1 : 0);
    return world;
  }

  /// The world in which uncertain link i passes if bit i of `outcome` is set, and its probability.
  [[nodiscard]] std::pair<listed_world, double> world_of(std::uint64_t outcome) const {
    listed_world world{std::vector<std::uint8_t>(chances_.size())};
    for (edge_id e = 0; e < chances_.size(); ++e) world.open[e] = chances_[e] == 1 ? 1 : 0;
    double probability = 1;
    for (const edge_id e : uncertain_) {
      world.open[e] = outcome % 2;
      probability *= outcome % 2 == 1 ? chances_[e] : 1 - chances_[e];
      outcome /= 2;
    }
    return {std::move(world), probability};
  }

 private:
  std::vector<double> chances_;
  outbreak_kind kind_;
  std::vector<std::size_t> offsets_{0};
  std::vector<contact> contacts_;
  std::vector<double> sizes_up_to_;
  std::vector<edge_id> uncertain_;
};

/// Calls `visit(contact)` for each of `row` that passes. Which do is hard to predict, so they are
/// first gathered without a branch. `visit` does not use `passing`.
template <class Contact, class World, class Visit>
void for_each_passing(std::span<const Contact> row, const World& world,
                      std::vector<std::uint32_t>& passing, Visit visit) {
  if (passing.size() < row.size()) passing.resize(row.size());
  std::uint32_t count = 0;
  for (std::uint32_t i = 0; i < row.size(); ++i) {
    passing[count] = i;
    count += world.passes(row[i].link, row[i].chance) ? 1 : 0;
  }
  for (std::uint32_t i = 0; i < count; ++i) visit(row[passing[i]]);
}

struct drawn_case {
  node_id node;
  double weight;  ///< The mean is 1.
};

/// First cases that cover the nodes more evenly than independent draws, and are each as random.
/// Half of them ignore the sizes, or small nodes that infect a huge one would never be drawn.
class first_cases {
 public:
  explicit first_cases(std::uint64_t seed) : place_(scramble(seed)) {}

  template <element Removes>
  drawn_case next(const problem<Removes>& task, const contact_network& contacts) {
    place_ += golden_ratio_step;
    const node_id nodes = task.graph().node_count();
    const auto any = [&](std::uint64_t at) {
      return static_cast<node_id>((at >> 32U) * nodes >> 32U);
    };
    if (!task.has_sizes()) return {any(place_), 1};
    const node_id v = place_ >> 63U == 0 ? any(place_ << 1U) : contacts.node_at(place_ << 1U);
    return {v, 2 * task.size(v) / (task.size(v) + task.total_size() / nodes)};
  }

 private:
  std::uint64_t place_;
};

}  // namespace geodismantle::detail
