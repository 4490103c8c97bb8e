// The paper's recursion: cut every cluster above the target, then cut the pieces.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <mutex>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/bisect/split.hpp"

namespace geodismantle::detail {

/// The removals that split one cluster.
struct cluster_cut {
  node_id cluster_size = 0;
  node_id lowest_node = 0;
  removal_order removals;
};

/// `cut` returns a completed cut. Clusters are independent jobs, seeded by their content, and the
/// work on each is proportional to its own size.
template <element Removes, own_coordinates C>
class recursion {
 public:
  recursion(const problem<Removes>& task, cut_function<C> cut, context run)
      : task_(task), cut_(std::move(cut)), run_(std::move(run)), jobs_(pool_of(run_)) {}

  /// Every cut, largest cluster first. `points` has a row for each node, or none.
  std::vector<cluster_cut> cut_all(C points) {
    whole_work_ = work_in(in_masses(task_).total);
    {
      const cluster_data whole = whole_network(task_);
      queue_pieces(whole, pieces_after(whole.graph, std::vector(whole.graph.size(), side::first)),
                   points);
    }
    points = {};
    jobs_.wait();
    std::sort(cuts_.begin(), cuts_.end(), [](const cluster_cut& a, const cluster_cut& b) {
      return std::tie(b.cluster_size, a.lowest_node) < std::tie(a.cluster_size, b.lowest_node);
    });
    return std::move(cuts_);
  }

 private:
  struct job {
    cluster part;
    C points;
  };

  // For the progress report: n log(n / target), as if every cut were even.
  [[nodiscard]] double work_in(double size) const {
    return size * std::log(std::max(1.0, size / cap_of(task_)));
  }

  void queue_pieces(const cluster_data& parent, const components& pieces, const C& points) {
    const buckets members(pieces.label, pieces.size.size());
    std::vector<node_id> local(parent.graph.size());
    double finished = work_in(parent.graph.total_mass());
    for (std::size_t piece = 0; piece < pieces.size.size(); ++piece) {
      if (pieces.size[piece] <= cap_of(task_)) continue;
      finished -= work_in(pieces.size[piece]);
      auto next = std::make_shared<job>(job{extract_piece(parent, pieces, members[piece], local),
                                            select_rows(points, members[piece])});
      jobs_.run([this, next] { split(next->part, next->points); });
    }
    std::unique_lock lock(mutex_);
    const double done = work_done_ += finished;
    lock.unlock();
    if (whole_work_ > 0) run_.report("cutting", done / whole_work_);
  }

  void split(const cluster& part, C& points) {
    const std::uint64_t name = (std::uint64_t{part.size()} << 32U) | part.node(0);
    const weighted_graph& graph = data_of(part).graph;
    const auto mass = static_cast<std::uint32_t>(graph.total_mass());
    std::vector<side> sides(part.size(), side::first);
    // No cut helps a node that is too large by itself, and most of its cluster.
    if (const auto heaviest = std::max_element(graph.mass.begin(), graph.mass.end());
        Removes == element::node && *heaviest > std::max(cap_of(task_), mass / 2)) {
      sides[static_cast<std::size_t>(heaviest - graph.mass.begin())] = side::removed;
    } else {
      sides = cut_(part, points, run_.fork(name).quiet());
    }
    cluster_cut found{mass, part.node(0), removals_of(part, sides)};
    {
      const std::lock_guard lock(mutex_);
      cuts_.push_back(std::move(found));
    }
    queue_pieces(data_of(part), pieces_after(graph, sides), points);
  }

  [[nodiscard]] removal_order removals_of(const cluster& part,
                                          const std::vector<side>& sides) const {
    removal_order removals;
    for (node_id v = 0; v < part.size(); ++v) {
      if constexpr (Removes == element::node) {
        if (sides[v] == side::removed) removals.push_back(part.node(v));
      } else if (sides[v] == side::first) {
        for (const node_id u : part.neighbours(v)) {
          if (sides[u] != side::first) {
            removals.push_back(task_.graph().find_edge(part.node(v), part.node(u)).value_or(none));
          }
        }
      }
    }
    return removals;
  }

  problem<Removes> task_;
  cut_function<C> cut_;
  context run_;
  std::mutex mutex_;
  std::vector<cluster_cut> cuts_;
  double whole_work_ = 1;
  double work_done_ = 0;
  job_group jobs_;  // Last, so that its jobs end before anything that they use.
};

}  // namespace geodismantle::detail
