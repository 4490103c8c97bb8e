// Between a set of removals and a partition of the nodes into clusters within the target.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "geodismantle/bisect/split.hpp"
#include "geodismantle/greedy/ranking.hpp"
#include "geodismantle/greedy/window.hpp"
#include "geodismantle/replay/rebuild.hpp"
#include "geodismantle/search/moves/partition_annealer.hpp"

namespace geodismantle::detail {

/// Nodes that cover `edges`, and those that are too large. Each edge that is still open is covered
/// by the end that covers more of them for its cost. O(N + edges).
inline removal_order cover_of(const node_problem& task, const removal_order& edges) {
  const csr_graph& graph = task.graph();
  std::vector<std::uint32_t> reach(graph.node_count(), 0);
  for (const edge_id e : edges) {
    ++reach[graph.edges()[e].u];
    ++reach[graph.edges()[e].v];
  }
  const auto price = [&](node_id v) { return std::pair(task.cost(v) / reach[v], v); };
  std::vector<bool> chosen(graph.node_count(), false);
  removal_order nodes;
  for (const edge_id e : edges) {
    const auto [u, v] = graph.edges()[e];
    if (chosen[u] || chosen[v]) continue;
    nodes.push_back(price(u) < price(v) ? u : v);
    chosen[nodes.back()] = true;
  }
  return with_oversize(task, std::move(nodes));
}

/// The edges that go with `nodes`, each once. O(N + their edges).
inline removal_order edges_at(const csr_graph& graph, const removal_order& nodes) {
  std::vector<bool> done(graph.node_count(), false);
  removal_order edges;
  for (const node_id v : nodes) {
    done[v] = true;
    for (std::uint32_t i = 0; i < graph.degree(v); ++i) {
      if (!done[graph.neighbours(v)[i]]) edges.push_back(graph.incident_edges(v)[i]);
    }
  }
  return edges;
}

/// The graph of a problem with each group that protected elements hold together as one node.
template <element Removes>
class clustering {
 public:
  explicit clustering(const problem<Removes>& task) : task_(task) {
    cluster_data whole = whole_network(task);
    union_find held = protected_groups(whole);
    groups_ = number_sets(held);
    const auto count = static_cast<std::uint32_t>(groups_.size.size());
    graph_ = count == whole.graph.size() ? std::move(whole.graph)
                                         : contract(whole.graph, groups_.label, count);
    for (std::uint32_t& mass : graph_.mass) mass = std::min(mass, cap_of(task));
  }

  /// Each group alone.
  [[nodiscard]] std::vector<std::uint32_t> singletons() const {
    std::vector<std::uint32_t> labels(graph_.size());
    std::iota(labels.begin(), labels.end(), 0U);
    return labels;
  }

  /// The components that `removed` leaves.
  [[nodiscard]] std::vector<std::uint32_t> labels_after(const removal_order& removed) const {
    rebuild network(task_, removed);
    std::vector<std::uint32_t> labels(graph_.size());
    for (node_id v = 0; v < groups_.label.size(); ++v) {
      labels[groups_.label[v]] = network.sets().find(v);
    }
    return labels;
  }

  /// Anneals `labels`, and returns the edges between the clusters, or nodes that cover them.
  [[nodiscard]] removal_order anneal(std::vector<std::uint32_t> labels, cooling schedule,
                                     double work, const context& run) const {
    labels = partition_annealer(graph_, cap_of(task_), std::move(labels), run.seed(),
                                mean_mass(task_), in_masses(task_).grain())
                 .cool(schedule, work, run);
    removal_order between;
    for (edge_id e = 0; e < task_.graph().edge_count(); ++e) {
      const auto [u, v] = task_.graph().edges()[e];
      if (labels[groups_.label[u]] != labels[groups_.label[v]]) between.push_back(e);
    }
    if constexpr (Removes == element::node) return cover_of(task_, between);
    return between;
  }

 private:
  problem<Removes> task_;
  components groups_;
  weighted_graph graph_;
};

/// For edges of weight 1.
inline constexpr cooling bond_cooling{1.2, 0.1};

/// Growing clusters is a start, and leaves most of an effort to what follows.
inline constexpr double growing_share = 0.35;

/// What the strategy `partition` does.
template <element Removes>
removal_order grown_set(const problem<Removes>& task, effort level, const context& run) {
  const clustering clusters(task);
  const double work = growing_share * work_for(level, task.graph());
  return without_needless(task, clusters.anneal(clusters.singletons(), bond_cooling, work, run),
                          run.seed());
}

}  // namespace geodismantle::detail
