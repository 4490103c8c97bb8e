// The state of the explosive methods, which rebuild a network from nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/cost/problem.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/support/random.hpp"

namespace geodismantle::detail {

/// The elements that are still out, from which the most harmless of a random sample is taken.
/// After the time limit the samples are small.
class candidate_pool {
 public:
  /// A harm that no other beats, so that the draw ends at once.
  static constexpr float unbeatable = -1;

  struct candidate {
    element_id id;
    float floor;  ///< Its harm will never be lower, so it need not be looked at to lose.
  };

  candidate_pool(std::span<const element_id> ids, std::uint32_t sample, context run)
      : sample_(sample), random_(run.seed()), run_(std::move(run)) {
    for (const element_id id : ids) pool_.push_back({id, unbeatable});
    random_.shuffle(pool_);
  }

  /// `harm(candidate&, lowest so far)` may raise the floor, and may stop early with any value that
  /// is not below the lowest.
  template <class Harm>
  element_id take(Harm&& harm) {
    constexpr std::uint32_t hurried_sample = 4;
    if (pool_.size() % 64 == 0 && run_.is_out_of_time()) {
      sample_ = std::min(sample_, hurried_sample);
    }
    const bool all = pool_.size() <= sample_;
    const std::size_t draws = std::min<std::size_t>(pool_.size(), sample_);
    std::size_t best = all ? 0 : random_.below(pool_.size());
    float lowest = harm(pool_[best], std::numeric_limits<float>::infinity());
    for (std::size_t draw = 1; draw < draws && lowest > unbeatable; ++draw) {
      const std::size_t at = all ? draw : random_.below(pool_.size());
      if (pool_[at].floor >= lowest) continue;
      if (const float found = harm(pool_[at], lowest); found < lowest) {
        lowest = found;
        best = at;
      }
    }
    const element_id id = pool_[best].id;
    pool_[best] = pool_.back();
    pool_.pop_back();
    return id;
  }

 private:
  std::vector<candidate> pool_;
  std::uint32_t sample_;
  random_engine random_;
  context run_;
};

/// `per_cost` in the precision of a candidate's floor.
template <element Removes>
float harm_per_cost(const problem<Removes>& task, element_id id, double harm) {
  return static_cast<float>(
      std::min<double>(per_cost(task, id, harm), std::numeric_limits<float>::max()));
}

/// The degree without leaves and without strong hubs, which will be removed anyway. A strong hub
/// has an effective degree of 6 or more, so the definition is iterated. O(M).
inline std::vector<std::uint32_t> effective_degrees(const csr_graph& graph) {
  constexpr std::uint32_t strong = 6;
  constexpr int most_passes = 30;
  std::vector<std::uint32_t> effective(graph.node_count());
  for (node_id v = 0; v < effective.size(); ++v) effective[v] = graph.degree(v);
  bool changed = true;
  for (int pass = 0; changed && pass < most_passes; ++pass) {
    changed = false;
    for (node_id v = 0; v < effective.size(); ++v) {
      std::uint32_t count = 0;
      for (const node_id u : graph.neighbours(v)) {
        if (graph.degree(u) > 1 && effective[u] < strong) ++count;
      }
      changed |= count != effective[v];
      effective[v] = count;
    }
  }
  return effective;
}

/// A network into which nodes return, with the two scores of Explosive Immunization.
class immunized_network {
 public:
  immunized_network(const node_problem& task, std::span<const node_id> out)
      : task_(task),
        network_(task, out),
        effective_(effective_degrees(task.graph())),
        seen_at_(task.graph().node_count(), 0) {
    for (node_id v = 0; v < seen_at_.size(); ++v) {
      if (!network_.is_gone(v)) note_growth(v);
    }
  }

  void restore(node_id v) {
    network_.restore(v);
    note_growth(v);
  }

  [[nodiscard]] bool is_out(node_id v) const { return network_.is_gone(v); }

  /// Whether `v` can return without making a cluster above the target.
  bool fits(node_id v) {
    std::uint64_t joined = 1;
    return for_each_cluster(
        v, [&](node_id, std::uint32_t size) { return (joined += size) <= task_.target(); });
  }

  /// 1 + the effective degree + the sum of sqrt(size) - 1 over the adjacent clusters. It is
  /// unbeatable for a node that would make a cluster above `limit`, which the caller sets aside.
  float first_score(candidate_pool::candidate& node, std::uint32_t limit) {
    double roots = 0;
    std::uint64_t joined = 1;
    std::uint64_t clusters = 0;
    const bool fitting = for_each_cluster(node.id, [&](node_id, std::uint32_t size) {
      roots += std::sqrt(size) - 1;
      ++clusters;
      return (joined += size) <= limit;
    });
    if (!fitting) return candidate_pool::unbeatable;
    // The score is lowest if all these clusters merge.
    const double degree = effective_[node.id];
    node.floor =
        harm_per_cost(task_, node.id, degree + std::sqrt(static_cast<double>(joined - clusters)));
    return harm_per_cost(task_, node.id, 1 + degree + roots);
  }

  /// The number of adjacent clusters, with ties going to the smaller second-largest one. Nodes
  /// that do not touch the largest cluster come after all that do.
  float second_score(node_id v, float lowest) {
    const node_id giant = giant_ == none ? none : network_.sets().find(giant_);
    const double nodes = task_.graph().node_count();
    const double losing = lowest * listed_cost(task_, v);
    double clusters = 0;
    std::uint32_t second = 0;
    bool touches = false;
    for_each_cluster(v, [&](node_id root, std::uint32_t size) {
      touches |= root == giant;
      if (root != giant) second = std::max(second, size);
      return !(++clusters > losing);
    });
    return harm_per_cost(task_, v, clusters + second / (second + 16.0) + (touches ? 0 : nodes));
  }

 private:
  void note_growth(node_id v) {
    if (giant_ == none || network_.size_around(v) > network_.size_around(giant_)) giant_ = v;
  }

  // Calls `visit(root, size)` once for each adjacent cluster, until it returns false.
  template <class Visit>
  bool for_each_cluster(node_id v, Visit&& visit) {
    ++look_;
    const auto row = task_.graph().neighbours(v);
    return std::all_of(row.begin(), row.end(), [&](node_id u) {
      if (network_.is_gone(u)) return true;
      const node_id root = network_.sets().find(u);
      return std::exchange(seen_at_[root], look_) == look_ ||
             visit(root, network_.sets().root_size(root));
    });
  }

  node_problem task_;
  rebuild<element::node> network_;
  std::vector<std::uint32_t> effective_;
  std::vector<std::uint64_t> seen_at_;
  std::uint64_t look_ = 0;
  node_id giant_ = none;
};

}  // namespace geodismantle::detail
